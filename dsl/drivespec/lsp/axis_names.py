"""The names that an axis gives: its parts, its duties, and the values and checks of its devices."""

from collections.abc import Iterator

from drivespec.diagnostics import Span
from drivespec.lsp.index import Index, blocks_in, name_of, type_of
from drivespec.lsp.symbols import Kind, Symbol, of_block, of_member
from drivespec.model import schema
from drivespec.model.definition import Definition
from drivespec.spec.elements import motions
from drivespec.spec.requirements import public_members
from drivespec.syntax import ast


class AxisNames:
    """Of an axis with its template, or of a template. Without a `block` there are none."""

    def __init__(self, index: Index, block: ast.Block | None) -> None:
        self._index = index
        self._bodies = index.bodies(block) if block else []

    def blocks(self, *kinds: str) -> list[ast.Block]:
        """The template's first."""
        return [block for body in reversed(self._bodies) for block in blocks_in(body.body, *kinds)]

    def parts(self, *kinds: str) -> list[Symbol]:
        return [of_block(block, "part") for block in self.blocks(*kinds) if block.name]

    def lets(self) -> list[Symbol]:
        own = [of_block(block, "let") for block in self.blocks("let") if block.name]
        return [*own, *(symbol for body in self._bodies for symbol in parameters_of(body, "let"))]

    def motion_at(self, word: Span) -> str | None:
        """At a block that starts with this word, even if it does not parse. None where it may yet be either."""
        elements = self.blocks(*schema.ELEMENTS)
        later = [block for body in self._bodies[:1] for block in blocks_in(body.body) if block.span[:3] >= word[:3]]
        if any(block.kind.text in schema.TO_LINEAR and block not in later for block in elements):
            return "linear"
        return next(motions(elements, has_gaps=all(block.kind.text == "load" for block in elements)), None)

    def families(self, kind: str, wanted: str, word: Span) -> list[Definition]:
        """Those that could serve a device of this kind, which starts with this word."""
        found, motion = self._index.families(wanted), self.motion_at(word)
        return [family for family in found if kind in family.serves and motion in (None, family.motion)] or found

    def values(self, path: list[str]) -> Iterator[Symbol]:
        """What can follow `DEVICE.` or `DEVICE.DUTY.`."""
        prefix, duties = ".".join([*path, ""]), {name_of(duty): duty for duty in self.blocks("duty") if duty.name}
        families, kind = self._families_of(path[0]), None
        if len(path) == 2 and path[1] in duties and type_of(duties[path[1]]) in schema.DUTIES:
            kind = type_of(duties[path[1]])
        elif len(path) > 1 or not families:
            return
        else:
            yield from (of_block(duty, "part", prefix) for duty in duties.values())
        for family in families:
            yield from (of_member(prefix + name, member) for name, member in public_members(family, kind).items())

    def checks(self, device: str) -> Iterator[Symbol]:
        for family in self._families_of(device):
            for definition in (family, *family.modules):
                for rule in (rule for level in definition.levels for rule in level.checks):
                    yield Symbol(f"{device}.{rule.name}", "check", rule.title, f"Source: {rule.source}.")
            yield Symbol(f"{device}.require", "check", "The requirements of the spec")
            yield Symbol(f"{device}.order_code", "check", "The order code is complete")

    def _families_of(self, device: str) -> list[Definition]:
        block = next((block for block in self.blocks(*schema.DEVICE_KINDS) if name_of(block) == device), None)
        return self.families(block.kind.text, type_of(block), block.kind.span) if block else []


def parameters_of(block: ast.Block, kind: Kind) -> list[Symbol]:
    """As the `let`s that they are inside it, or as the `field`s that a call gives."""
    return [
        Symbol(
            parameter.name.text,
            kind,
            f"parameter of {name_of(block)}",
            places=(parameter.name.span,),
        )
        for parameter in block.parameters or ()
    ]
