"""The library as text for a terminal."""

from collections.abc import Sequence

from attrs import evolve

from drivespec.catalog.bench import on_bench
from drivespec.catalog.decode import Decoded
from drivespec.emit.terminal.style import PLAIN
from drivespec.emit.terminal.table import render_table
from drivespec.formulas.evaluate import plain_text
from drivespec.formulas.tables import Note, Table
from drivespec.model.definition import Definition, Member, Option
from drivespec.units import format_quantity


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    return render_table(rows, PLAIN).splitlines()


def sizes_of(definition: Definition) -> str:
    return ", ".join(plain_text(size) or "none" for size in definition.sizes if size != "?") or "on request"


def overview(families: Sequence[Definition], modules: Sequence[Definition]) -> str:
    rows = [
        (f.name, ", ".join(f.serves), f.title + (" (only by name)" if f.named_only else ""), sizes_of(f))
        for f in families
    ]
    lines = ["Families", *aligned([("name", "serves as", "title", "sizes"), *rows]), "", "Modules"]
    rows = [(m.name, ", ".join(m.known_as), m.title, sizes_of(m)) for m in modules]
    return "\n".join([*lines, *aligned([("name", "pinned as", "title", "sizes"), *rows]), ""])


def option_values(option: Option) -> str:
    kind = option.type
    if option.searched:
        values = (_shown(value, option) for value in option.searched)
        return f"{', '.join(values)} (searched)"
    return ", ".join(kind.choices) or (
        f"in {kind.unit}" if kind.unit else "a number" if kind.shape == "quantity" else str(kind)
    )


def check_names(definition: Definition) -> list[str]:
    return list(dict.fromkeys(rule.name for level in definition.levels for rule in level.checks))


def tables_of(definition: Definition, size: str | None) -> list[Table]:
    """Cut to one size, or to the sizes that the definition has: a shared table may hold more."""
    wanted = [size] if size else [plain_text(known) for known in definition.sizes]
    cut = []
    for table in definition.tables:
        at = table.position("size") if "size" in table.keys else None
        rows = tuple(row for row in table.rows if at is None or plain_text(row[at].value) in wanted)
        cut += [evolve(table, rows=rows)] if rows else []
    return cut


def table_grid(table: Table) -> tuple[list[list[str]], list[Note]]:
    """Headings and cells, turned so that the longer side runs down, and the notes that their marks number."""
    notes = list(dict.fromkeys(note for row in table.rows for cell in row for note in cell.notes))
    general = [note for note in notes if all(note in cell.notes for row in table.rows for cell in row)]
    headings = [f"{c.name} [{c.type.unit}]" if c.type.unit else c.name for c in table.columns]
    rows = [
        [
            cell.text + "".join(f" ({notes.index(note) + 1})" for note in cell.notes if note not in general)
            for cell in row
        ]
        for row in table.rows
    ]
    grid = [headings, *rows]
    return [list(line) for line in zip(*grid, strict=True)] if len(rows) <= min(len(headings) + 6, 11) else grid, notes


def data_sheet(definition: Definition, size: str | None) -> str:
    lines = [f"{definition.title}{f', size {size}' if size else ''} ({definition.name})", definition.catalogue, ""]
    if definition.kind == "family":
        options = [(option.name, option_values(option), option.title) for option in definition.options.values()]
        lines += ["Options", *aligned(options), ""] if options else []
    lines += ["Checks", f"  {', '.join(check_names(definition))}", ""]
    if definition.modules:
        lines += ["Modules", f"  {', '.join(module.name for module in definition.modules)}", ""]
    for table in tables_of(definition, size):
        grid, notes = table_grid(table)
        place = table.source.removeprefix(definition.catalogue).removeprefix(", ")
        lines += [f"{table.title} ({place})" if table.title else place or table.source, *aligned(grid)]
        lines += [*(f"  ({number}) {note.kind}: {note.text}" for number, note in enumerate(notes, 1)), ""]
    return "\n".join(lines)


def _shown(value: float | str | bool | None, of: Member | Option) -> str:
    if isinstance(value, float):
        return format_quantity(value, of.type.dimension, of.type.unit, 6)
    return "left open" if value is None else plain_text(value)


def explanation(decoded: Decoded) -> str:
    definition = decoded.definition
    members = definition.device.members
    rows = [(name, _shown(value, members[name]), members[name].title) for name, value in decoded.decisions.items()]
    trial = on_bench(definition, decoded.decisions)
    ratings = (member for member in members.values() if member.symbol and member.role == "column")
    figures = [(m.title, _shown(value, m)) for m in ratings if (value := trial.known(m.name)) is not None]
    lines = [f"{definition.title} ({definition.name})", f"  {decoded.order_code}", "", *aligned(rows)]
    lines += ["", *aligned(figures)] if figures else []
    lines += ["", *(f"cannot be ordered: {refusal}" for refusal in decoded.refusals)]
    lines += [f"open: {reservation}" for reservation in decoded.reservations]
    lines += [f"{note.kind}: {note.text}" for note in decoded.notes if note.kind in ("doubt", "correction")]
    if not decoded.refusals and not decoded.reservations:
        lines.append(f"The order key of {definition.catalogue} allows this code.")
    return "\n".join([*lines, ""])
