"""The cells of a CSV or XLSX file, before any meaning is given to them."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple
from zipfile import ZipFile

from drivespec.diagnostics import Problem
from drivespec.purchasing.prices import split_currency


class Cell(NamedTuple):
    """A workbook's numeric cell has a `number`, and the `currency` of its format."""

    text: str
    number: Decimal | None = None
    currency: str = ""


class Row(NamedTuple):
    """`place` is as a message names it: `line 4`. Only in a row that `is_split` from text can cells slip sideways."""

    place: str
    cells: tuple[Cell, ...]
    is_split: bool = True


Sheet = list[Row]

_EMPTY = Cell("")
_DELIMITERS = ";,\t|"
_LAST_ROW = 1_048_576
MOST_CELLS = 2_000_000
MOST_UNPACKED_MEGABYTES = 50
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
        if sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist()) > MOST_UNPACKED_MEGABYTES * 10**6:
            raise _too_large(f"unpacked, it has more than {MOST_UNPACKED_MEGABYTES} MB")
        # It warns of each feature that it does not read, and raises whatever its XML and ZIP readers do.
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return _filled_rows([sheet for sheet in book.worksheets if sheet.sheet_state == "visible"])
    except Problem:
        raise
    except Exception:
        hint = "Save it as an Excel workbook (.xlsx) or as CSV."
        raise Problem.at(None, "unreadable-prices", "it is damaged, or is not an XLSX workbook", hint) from None


def _filled_rows(worksheets: list[Any]) -> list[Sheet]:
    sheets: list[Sheet] = []
    visited = 0.0
    for worksheet in worksheets:
        # The stated size reaches to the last cell that was ever coloured, and each row would be filled up to it.
        worksheet.reset_dimensions()
        sheets.append([])
        for number, row in enumerate(islice(worksheet.iter_rows(), _LAST_ROW), 1):
            # An empty row is quicker to pass than a cell.
            visited += len(row) or 0.1
            if visited > MOST_CELLS:
                raise _too_large(f"it has more than {MOST_CELLS:,} cells")
            if row and any(cell.value is not None for cell in row):
                cells = tuple(_EMPTY if cell.value is None else _cell(cell.value, cell.number_format) for cell in row)
                sheets[-1].append(Row(f"row {number} of `{worksheet.title}`", cells, is_split=False))
    return sheets


def _too_large(message: str) -> Problem:
    hint = "Copy the columns of the price list into a new workbook, or save it as CSV."
    return Problem.at(None, "limit-exceeded", message, hint)


def _cell(value: object, number_format: str) -> Cell:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(str(value).strip())
    # Excel keeps 15 digits; the rest is the noise of binary fractions.
    text = f"{value:.15g}"
    padded = text.zfill(len(number_format)) if set(number_format) == {"0"} else text
    shown = _FORMAT_TAG.sub(r" \1 ", number_format).replace("\\", "").replace("_", " ")
    return Cell(padded, Decimal(text), split_currency(shown)[1])
