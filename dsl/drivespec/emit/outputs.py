"""All the files of a build."""

from collections.abc import Iterator, Sequence

from drivespec.compilation import Compilation
from drivespec.emit.bom import BomLine, bom_lines
from drivespec.emit.bom_table import BomRow, bom_row, split_off_spares
from drivespec.emit.csv_file import csv_bytes
from drivespec.emit.document.html import html
from drivespec.emit.document.markdown import markdown
from drivespec.emit.document.notation import Notation
from drivespec.emit.file_names import file_stems
from drivespec.emit.json_file import json_bytes
from drivespec.emit.json_result import result_json
from drivespec.emit.settings import PLAIN, OutputSettings
from drivespec.emit.sheet.axis import axis_work, wiring_pictures
from drivespec.emit.sheet.documents import Chapter, axis_sheet, report
from drivespec.emit.sheet.purchases import purchases_section
from drivespec.emit.sheet.warnings import warnings_by_axis
from drivespec.emit.wires import WIRE_HEADER, wire_rows
from drivespec.emit.wiring import draw_wiring

_WIRE_FIGURES = ("voltage", "current")


def build_outputs(compilation: Compilation, settings: OutputSettings = PLAIN) -> dict[str, bytes]:
    """The contents by POSIX path, relative to the output folder."""
    notation, lines = Notation(settings.decimal_comma, settings.us_units), bom_lines(compilation)
    files = bom_files(lines, settings)
    files["wires.csv"] = csv_bytes(WIRE_HEADER, _wires(compilation, settings), decimal_comma=settings.decimal_comma)
    files["result.json"] = json_bytes(result_json(compilation))
    stems = file_stems([axis.axis.name for axis in compilation.axes])
    warnings = warnings_by_axis(compilation)
    chapters = []
    texts: dict[str, str] = {}
    for axis in compilation.axes:
        name = axis.axis.name
        sheets = draw_wiring(compilation, axis, Notation(settings.decimal_comma).prose)
        drawings = {f"wiring/{stems[name]}{suffix}.svg": svg for suffix, svg in sheets.items()}
        work = axis_work(compilation.machine, axis, notation)
        chapters.append(Chapter(axis, warnings[name], work, wiring_pictures(name, drawings)))
        texts[f"sheets/{stems[name]}.md"] = markdown(axis_sheet(compilation, chapters[-1]), "sheets", notation)
        texts |= drawings
    document = report(compilation, chapters, purchases_section(lines))
    texts["report.html"] = html(document, notation)
    files |= {path: text.encode(errors="replace") for path, text in texts.items()}
    if settings.pdf:
        from drivespec.emit.document.pdf import pdf

        files["report.pdf"] = pdf(document, notation)
    return files


def bom_files(lines: Sequence[BomLine], settings: OutputSettings) -> dict[str, bytes]:
    notation = Notation(settings.decimal_comma)
    if settings.prices:
        from drivespec.emit.costing import priced_table

        table = priced_table(lines, settings.prices, notation)
    else:
        table = split_off_spares([bom_row(line, notation) for line in lines])
    rows = (*table.fitted, *table.spares)
    files = {"bom.csv": csv_bytes(BomRow._fields, rows, decimal_comma=settings.decimal_comma)}
    if settings.xlsx:
        from drivespec.emit.xlsx_file import bom_workbook

        files["bom.xlsx"] = bom_workbook(table)
    return files


def _wires(compilation: Compilation, settings: OutputSettings) -> Iterator[list[str]]:
    words = Notation(settings.decimal_comma).prose
    for row in wire_rows(compilation):
        yield [words(cell) if name in _WIRE_FIGURES else cell for name, cell in zip(WIRE_HEADER, row, strict=True)]
