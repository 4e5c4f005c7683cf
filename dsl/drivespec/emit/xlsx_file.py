"""The bill of material as a workbook: a sheet of parts, and one of spares."""

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from drivespec.emit.bom import BomRow, BomTable
from drivespec.emit.document.notation import one_line
from drivespec.emit.document.palette import WASH

# The format wants a date; a fixed one keeps the bytes the same.
_CREATED = datetime(2000, 1, 1)
_WIDTHS = {"order_code": 36, "description": 38, "rating": 40, "designators": 26, "remark": 44, "article": 16}
_USUAL_WIDTH = 12
_A4 = 9


def bom_workbook(table: BomTable) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"title": "Bill of material", "created": _CREATED})
        _add_sheet(book, "Parts", table.fitted)
        _add_sheet(book, "Spares", table.spares)
    return buffer.getvalue()


def _add_sheet(book: Any, name: str, rows: Sequence[BomRow]) -> None:
    sheet = book.add_worksheet(name)
    head = book.add_format({"bold": True, "bottom": 1, "bg_color": WASH})
    for column, title in enumerate(BomRow._fields):
        sheet.set_column(column, column, _WIDTHS.get(title, _USUAL_WIDTH))
        sheet.write_string(0, column, title, head)
    for number, row in enumerate(rows, 1):
        style = {"valign": "top", "bold": row.use == "total"}
        # The quote prefix keeps a cell from turning into a formula when someone edits it.
        text = book.add_format({**style, "text_wrap": True, "quote_prefix": True})
        for column, cell in enumerate(row):
            if isinstance(cell, str) and cell:
                # A cell of this shape would be taken for rich text, and written without escaping.
                sheet.write_string(number, column, one_line(cell) + " " * cell.endswith("</r>"), text)
            elif cell:
                shape = "0" if isinstance(cell, int) else "#,##0.00##"
                sheet.write_number(number, column, cell, book.add_format({**style, "num_format": shape}))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, sum(row.use != "total" for row in rows), len(BomRow._fields) - 1)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
