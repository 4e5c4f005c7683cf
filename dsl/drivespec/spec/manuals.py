"""Reads `manual` blocks: the terminals and settings of a module that its catalogue leaves to the device's manual."""

from collections.abc import Iterable, Iterator

from drivespec.blocks.scope import defined_twice
from drivespec.blocks.shapes import Shape, has_shape, refuse
from drivespec.diagnostics import Problem, did_you_mean, listing
from drivespec.formulas.tree import Constant
from drivespec.library.definitions import Definitions
from drivespec.model import schema
from drivespec.model.definition import Definition, Entry, Member
from drivespec.model.machine import Manual
from drivespec.model.schema import FieldSpec
from drivespec.records import evolve
from drivespec.spec.fields import FieldReader, refuse_unknown_size
from drivespec.syntax import ast

_MANUAL = Shape('manual name: module { source = …, terminal role = "…" }', name=True, type=True, body=True)
_KINDS = ("terminal", "setting")


def read_manual(block: ast.Block, definitions: Definitions, reader: FieldReader) -> Manual:
    """Raises Problem."""
    if not has_shape(block, _MANUAL, reader.report) or block.name is None or block.type is None:
        raise Problem
    module = definitions.module(block.type)
    written = evolve(block, body=tuple(each for each in block.body if isinstance(each, ast.Field)))
    conditions = {spec.name: spec for spec in _conditions(module)}
    fields, whole = reader.block(written, {**conditions, **schema.MANUAL}, "a manual", block.name.text)
    texts: dict[str, dict[str, str]] = {kind: {} for kind in _KINDS}
    places: dict[tuple[str, str], ast.Name] = {}
    for statement in block.body:
        if isinstance(statement, ast.Block) and statement.kind.text in _KINDS:
            kind, (name, text) = statement.kind.text, _entry(statement, module, reader)
            if (first := places.setdefault((kind, name.text), name)) is not name:
                raise Problem(defined_twice(name, first.span))
            texts[kind][name.text] = text
        elif not isinstance(statement, ast.Field):
            refuse(statement, "in a manual", _KINDS, reader.report)
    if not whole:
        raise Problem
    size, source = fields.text("size"), fields.text("source") or ""
    if size is not None:
        refuse_unknown_size(f"`{module.name}`", size, module.sizes, fields.given["size"].span)
    if not source.strip():
        message = "a manual must say where it was read"
        raise Problem.at(fields.given["source"].span, "missing-field", message, schema.MANUAL["source"].meaning)
    stated = {name: given.value for name, given in fields.given.items() if name in conditions}
    return Manual(block.name.text, module.name, size, source, texts["terminal"], texts["setting"], stated, block.head)


def _entries(module: Definition, kind: str) -> dict[str, Entry]:
    return {entry.name: entry for entry in module.device.entries if entry.kind == kind}


def _conditions(module: Definition) -> Iterator[FieldSpec]:
    """What a module is set to, such as its overexcitation time. A resistor or a switch position holds for one value."""
    members: Iterable[Member | None] = map(module.device.members.get, _entries(module, "setting"))
    for member in filter(None, members):
        meaning = "What the settings were looked up for."
        if member.type.shape == "quantity":
            yield FieldSpec(member.name, meaning, "quantity", (member.type.unit or "",), "not_negative")
        elif member.type.shape == "flag":
            yield FieldSpec(member.name, meaning, "flag")
        else:
            yield FieldSpec(member.name, meaning, "word", choices=member.type.choices)


def _entry(block: ast.Block, module: Definition, reader: FieldReader) -> tuple[ast.Name, str]:
    kind = block.kind.text
    shape = Shape(f'{kind} name = "…"', name=True, value=True)
    if not has_shape(block, shape, reader.report) or block.name is None or block.value is None:
        raise Problem
    name, entries = block.name, _entries(module, kind)
    if name.text not in entries:
        known = f"Its {kind}s are {listing(entries, 'and')}." if entries else "Remove it."
        message = f"`{module.name}` has no {kind} `{name.text}`"
        raise Problem.at(name.span, "unknown-name", message, did_you_mean(name.text, entries, known))
    text = str(reader.value(block.value, FieldSpec(name.text, "As the manual prints it.", "text")).value).strip()
    if not text:
        raise Problem.at(block.value.span, "impossible-value", f"the {kind} is empty", "Write what the manual prints.")
    printed = entries[name.text].value
    # Where the catalogue prints a choice, such as "8 or 9", the manual decides.
    if kind == "terminal" and isinstance(printed, Constant) and text not in str(printed.value).split(" or "):
        message = f"the catalogue names the terminal `{name.text}` {printed.value}"
        hint = "Remove it. If your device differs, describe it as a `module` of your own."
        raise Problem.at(block.value.span, "impossible-value", message, hint)
    return name, text
