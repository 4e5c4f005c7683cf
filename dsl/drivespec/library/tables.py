"""Reads a `table` block."""

import re
from collections.abc import Callable
from typing import Literal, cast, get_args

from drivespec.blocks.shapes import Shape, fields_by_name, has_shape, refuse
from drivespec.diagnostics import Problem, Report, Span, did_you_mean
from drivespec.formulas.checker import unit_type
from drivespec.formulas.tables import Cell, Column, Note, NoteKind, Table
from drivespec.formulas.types import FLAG, GAP, PLAIN, TEXT
from drivespec.library import literals
from drivespec.library.released import in_library
from drivespec.library.sum_rows import refuse_sum_rows
from drivespec.syntax import ast, read_number
from drivespec.units import parse_unit

RowsOfFile = Callable[[ast.String], list[ast.Row]]
Written = tuple[str, Span]
"""A cell's text, and the row it stands in."""

TABLE_FIELDS = ("source", "keys", "transposed", "at_or_below", "at_or_above", "outline", "file")
NOTE_KINDS: tuple[str, ...] = get_args(NoteKind)
_NOTE = Shape('doubt a "Why it is doubtful."', name=None, labels=1)
_MARKS = re.compile(r"(.*?)((?:\s*\*\w+)*)", re.DOTALL)
_HEADER = re.compile(r"([^\W\d]\w*)\s*(?:\[(.*)\])?")
_NO_FIGURE = ("-", "?")


def read_table(block: ast.Block, cite: Callable[[str], str], rows_of_file: RowsOfFile, report: Report) -> Table:
    """Raises Problem."""
    fields = {name: f.value for name, f in fields_by_name(block.body, TABLE_FIELDS, "a table", report).items()}
    source = cite(literals.text(fields, "source"))
    if not source:
        raise Problem.at(block.head, "missing-field", "a table needs `source`", "Say where its figures are printed.")
    rows = [statement for statement in block.body if isinstance(statement, ast.Row)]
    if literals.text(fields, "file"):
        rows += rows_of_file(cast("ast.String", fields["file"]))
    notes = _notes(block, source, report)
    written = _by_column(rows, literals.flag(fields, "transposed"), block.head)
    read = [_column(cells, notes) for cells in written]
    columns = tuple(column for column, _ in read)
    names = tuple(column.name for column in columns)
    if repeated := next((name for name in names if names.count(name) > 1), None):
        raise Problem.at(rows[0].span, "malformed-table", f"the column `{repeated}` stands twice", "Remove one.")
    keys = literals.words(fields, "keys", names) if "keys" in fields else names[:1]
    stepped: tuple[str, Literal["below", "above"]] | None = None
    if key := literals.word(fields, "at_or_below", keys):
        stepped = key, "below"
    elif key := literals.word(fields, "at_or_above", keys):
        stepped = key, "above"
    name = block.name.text if block.name else None
    title = block.labels[0].text if block.labels else ""
    cells = tuple(zip(*(cells for _, cells in read), strict=True))
    table = Table(name, title, source, columns, cells, keys, stepped, literals.flag(fields, "outline"))
    if not in_library(block.head):
        refuse_sum_rows(table, [span for _, span in written[0][1:]])
    _refuse_bad_keys(table, block.head)
    return table


def _notes(block: ast.Block, source: str, report: Report) -> dict[str, list[Note]]:
    """By mark. Those without a mark, under "", hold for every cell."""
    notes: dict[str, list[Note]] = {"": []}
    for statement in block.body:
        if isinstance(statement, ast.Field | ast.Row):
            continue
        if not isinstance(statement, ast.Block) or statement.kind.text not in NOTE_KINDS:
            refuse(statement, "in a table", NOTE_KINDS, report)
        elif has_shape(statement, _NOTE, report):
            note = Note(cast("NoteKind", statement.kind.text), "".join(x.text for x in statement.labels), source)
            notes.setdefault(statement.name.text if statement.name else "", []).append(note)
    return notes


def _by_column(rows: list[ast.Row], transposed: bool, place: Span) -> list[list[Written]]:
    if not rows or (len(rows[0].cells) if transposed else len(rows)) < 2:
        hint = "Write a header such as `| size | mass [kg] |`, and a row for each size."
        raise Problem.at(place, "malformed-table", "this table has no figures", hint)
    for row in rows:
        if len(row.cells) != len(rows[0].cells):
            message = f"this row has {len(row.cells)} cells, but the first has {len(rows[0].cells)}"
            raise Problem.at(row.span, "malformed-table", message, "Write `?` for a figure that is not known.")
    grid = [[(cell, row.span) for cell in row.cells] for row in rows]
    return grid if transposed else [list(column) for column in zip(*grid, strict=True)]


def _unmarked(written: Written, notes: dict[str, list[Note]]) -> tuple[str, tuple[Note, ...]]:
    text, span = written
    if "*" not in text:
        return text, ()
    match = _MARKS.fullmatch(text)
    assert match is not None
    marks = match[2].replace("*", " ").split()
    for mark in marks:
        if mark not in notes:
            hint = did_you_mean(mark, filter(None, notes), f'Add `doubt {mark} "…"` to the table.')
            raise Problem.at(span, "malformed-table", f"the table has no note `{mark}`", hint)
    return match[1], tuple(note for mark in marks for note in notes[mark])


def _column(written: list[Written], notes: dict[str, list[Note]]) -> tuple[Column, list[Cell]]:
    header, shared = _unmarked(written[0], notes)
    match = _HEADER.fullmatch(header)
    if match is None:
        hint = "Write a name, and any unit in brackets: `rated_torque [Nm]`."
        raise Problem.at(written[0][1], "malformed-table", f"`{header}` is not a column heading", hint)
    name, unit = match[1], (match[2] or "").strip()
    entries = [_unmarked(cell, notes) for cell in written[1:]]
    figures = [text for text, _ in entries if text not in _NO_FIGURE]
    if unit:
        kind = unit_type(unit, written[0][1])
    elif not figures:
        kind = GAP
    elif all(text in ("true", "false") for text in figures):
        kind = FLAG
    else:
        kind = PLAIN if all(read_number(text) is not None and not re.match(r"0\d", text) for text in figures) else TEXT
    cells: dict[tuple[str, tuple[Note, ...]], Cell] = {}
    for (text, own), (_, span) in zip(entries, written[1:], strict=True):
        if (text, own) not in cells:
            value = None if text in _NO_FIGURE else _value(text, kind.shape, unit, name, span)
            cells[text, own] = Cell(value, text.strip('"'), (*notes[""], *shared, *own))
    return Column(name, kind), [cells[entry] for entry in entries]


def _value(text: str, shape: str, unit: str, column: str, span: Span) -> float | str | bool:
    if shape == "flag":
        return text == "true"
    if shape == "text" and text:
        return text.strip('"')
    number = read_number(text)
    if number is None:
        found = f"`{text}` is not a number" if text else "a cell is empty"
        hint = "Write a number with a decimal point, `?` if it is not known, or `-` if it does not apply."
        raise Problem.at(span, "malformed-table", f"in the column `{column}`, {found}", hint)
    return parse_unit(unit).to_si(number) if unit else number


def _refuse_bad_keys(table: Table, place: Span) -> None:
    positions = [table.position(key) for key in table.keys]
    if table.stepped and table.columns[table.position(table.stepped[0])].type.shape != "quantity":
        raise Problem.at(place, "malformed-table", f"`{table.stepped[0]}` has no steps", "Steps are numbers.")
    seen = set()
    for row in table.rows:
        key = tuple(row[at].value for at in positions)
        if key in seen or None in key:
            shown = ", ".join(f"{name} {row[at].text}" for name, at in zip(table.keys, positions, strict=True))
            hint = "Give each row its own key. `keys = [size, strength]` names the columns that tell rows apart."
            raise Problem.at(place, "malformed-table", f"the table cannot tell which row {shown} means", hint)
        seen.add(key)
