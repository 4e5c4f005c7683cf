"""The names of families, methods and modules, and those that stand inside their definitions."""

from collections.abc import Iterator
from contextlib import suppress

from drivespec.diagnostics import Problem, Span
from drivespec.library.forms import FORMS
from drivespec.library.outline import MEMBER_FIELDS
from drivespec.library.released import in_library
from drivespec.lsp.index import NOWHERE, Index, blocks_in
from drivespec.lsp.symbols import Symbol, of_block, of_definition, of_member
from drivespec.model.definition import Definition
from drivespec.model.facts import fact_members
from drivespec.records import evolve
from drivespec.syntax import ast


def products(families: list[Definition]) -> list[Symbol]:
    """The families, after their groups."""
    groups: dict[str, list[Definition]] = {}
    described = [family for family in families if family.is_pinned_by_name and in_library(family.span)]
    families = [family for family in families if family not in described]
    for family in families:
        if "." in family.name:
            groups.setdefault(family.name.partition(".")[0], []).append(family)
    return [
        *(
            Symbol(name, "product", "group", f"Stands for {', '.join(f'`{f.name}`' for f in own)}.", _places(own))
            for name, own in groups.items()
        ),
        *map(of_definition, families),
        # The device's kind and place choose the form, so its group's name is enough.
        *(evolve(of_definition(family), name=family.name.partition(".")[0]) for family in described[:1]),
    ]


def curves(families: list[Definition]) -> Iterator[Symbol]:
    """`FAMILY.CURVE` and `GROUP.CURVE`, as a reading names them."""
    for family in families:
        for member in (member for level in family.levels for member in level.members.values()):
            for owner in dict.fromkeys((family.name, family.name.partition(".")[0])) if member.curve else ():
                assert member.curve is not None
                yield of_member(f"{owner}.{member.curve.reading}", member)


def methods(index: Index) -> Iterator[Symbol]:
    for name in index.definitions.names("method"):
        with suppress(Problem):
            yield of_block(index.definitions.method(ast.Name(name, NOWHERE)), "product")


def modules(index: Index) -> Iterator[Symbol]:
    for name in index.definitions.names("module"):
        with suppress(Problem):
            yield of_definition(index.definitions.definition("module", name))


def members(index: Index, definition: ast.Block) -> Iterator[Symbol]:
    """What a definition and its methods declare."""
    for block in index.lineage(definition):
        for level in (block, *blocks_in(block.body, "per")):
            yield from (of_block(m, "value") for m in blocks_in(level.body, *MEMBER_FIELDS, "table") if m.name)


def columns(index: Index, definition: ast.Block) -> Iterator[Symbol]:
    for table in (table for block in index.lineage(definition) for table in blocks_in(block.body, "table")):
        rows = [row for row in table.body if isinstance(row, ast.Row)]
        is_transposed = any(isinstance(s, ast.Field) and s.name.text == "transposed" for s in table.body)
        headings = [
            (c, row) for row in (rows if is_transposed else rows[:1]) for c in row.cells[: 1 if is_transposed else None]
        ]
        for heading, row in headings:
            name = heading.partition("[")[0].partition("*")[0].strip()
            yield Symbol(f"{table.name.text}.{name}" if table.name else name, "value", "column", places=(row.span,))


def built_ins() -> Iterator[Symbol]:
    """The facts and forms that only a definition's formulas have."""
    for motion in ("rotary", "linear"):
        for in_duty in (False, True):
            yield from (of_member(name, fact) for name, fact in fact_members(motion, in_duty=in_duty).items())
    yield from (Symbol(name, "function", f"({', '.join(parameters)})") for name, parameters in FORMS.items())


def _places(families: list[Definition]) -> tuple[Span, ...]:
    return tuple(family.span for family in families)
