"""The cells of a CSV or XLSX file, before any meaning is given to them."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from drivespec.diagnostics import Problem
from drivespec.purchasing.prices import split_currency


class Cell(NamedTuple):
    """A workbook's numeric cell has a `number`, and the `currency` of its format."""

    text: str
    number: Decimal | None = None
    currency: str = ""


class Row(NamedTuple):
    """`place` is as a message names it: `line 4`."""

    place: str
    cells: tuple[Cell, ...]


Sheet = list[Row]

_DELIMITERS = ";,\t|"
# In a number format, `[$€-407]` is a currency and `[$-407]` only a language.
_FORMAT_TAG = re.compile(r"\[\$([^\]-]*)[^\]]*\]")


def text_readings(text: str) -> Iterator[Sheet]:
    """The text split at each delimiter in turn. Only the header can tell which is right."""
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            yield [Row(f"line {reader.line_num}", tuple(Cell(cell.strip()) for cell in row)) for row in reader]
        except csv.Error:
            continue


def workbook_sheets(data: bytes) -> list[Sheet]:
    """The visible sheets, with the results of formulas. Raises Problem."""
    import openpyxl

    try:
        # It warns of each feature that it does not read, and raises whatever its XML and ZIP readers do.
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    except Exception:
        hint = "Save it as an Excel workbook (.xlsx) or as CSV."
        raise Problem.at(None, "unreadable-prices", "it is damaged, or no XLSX workbook", hint) from None
    return [
        [
            Row(f"row {number} of `{sheet.title}`", tuple(_cell(cell.value, cell.number_format) for cell in row))
            for number, row in enumerate(sheet.iter_rows(), 1)
        ]
        for sheet in book.worksheets
        if sheet.sheet_state == "visible"
    ]


def _cell(value: object, number_format: str) -> Cell:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell("" if value is None else str(value).strip())
    # Excel keeps 15 digits; the rest is the noise of binary fractions.
    text = f"{value:.15g}"
    padded = text.zfill(len(number_format)) if set(number_format) == {"0"} else text
    shown = _FORMAT_TAG.sub(r" \1 ", number_format).replace("\\", "").replace("_", " ")
    return Cell(padded, Decimal(text), split_currency(shown)[1])
