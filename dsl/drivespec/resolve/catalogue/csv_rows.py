"""A table kept in a CSV file, read as spreadsheets save it."""

import csv
import io
import re

from drivespec.diagnostics import Problem, Span
from drivespec.syntax import ast

_DECIMAL_COMMA = re.compile(r"([-+]?\d*),(\d+(?:[eE][-+]?\d+)?(?:\s*\*\w+)*)")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")


def csv_rows(text: str, file: str) -> list[ast.Row]:
    """The header and the rows below it. A title above the header and empty rows are passed over."""
    delimiter = max(";\t,", key=lambda mark: _header_width(text, mark))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[ast.Row] = []
    try:
        for cells in reader:
            stripped = [cell.strip() for cell in cells]
            while stripped and not stripped[-1]:
                stripped.pop()
            if len(stripped) > 1 or (rows and stripped):
                rows.append(ast.Row(tuple(stripped), Span(file, reader.line_num, 1, reader.line_num, 2)))
    except csv.Error as error:
        place = Span(file, reader.line_num, 1, reader.line_num, 2)
        hint = "Look for a quote that is not closed, or save the file again as CSV."
        raise Problem.at(place, "malformed-table", f"this is no valid CSV: {error}", hint) from None
    return [ast.Row(tuple(_with_point(cell, row, delimiter) for cell in row.cells), row.span) for row in rows]


def _header_width(text: str, delimiter: str) -> int:
    """Decimal commas stand only below the header, so the first line with a unit in it tells the delimiter."""
    lines = text.split("\n", 20)[:20]
    return next((line for line in lines if "[" in line), lines[0]).count(delimiter)


def _with_point(cell: str, row: ast.Row, delimiter: str) -> str:
    thousands = _MAYBE_THOUSANDS.fullmatch(cell)
    if thousands and (thousands[1] == ",") == (delimiter == ","):
        whole, rest = cell.split(thousands[1])
        message = f"`{cell}` may mean {whole}{rest} or {whole}.{rest}"
        raise Problem.at(row.span, "ambiguous-number", message, "Save the numbers without a thousands separator.")
    comma = _DECIMAL_COMMA.fullmatch(cell)
    return f"{comma[1]}.{comma[2]}" if comma else cell
