"""All the files of a build."""

from collections.abc import Callable, Iterator, Sequence

from attrs import evolve

from drivespec.compilation import Compilation
from drivespec.emit.bom import BomLine, BomRow, bom_lines, bom_row, split_off_spares
from drivespec.emit.csv_file import csv_bytes
from drivespec.emit.document.blocks import Block, Section
from drivespec.emit.document.html import html
from drivespec.emit.document.markdown import markdown
from drivespec.emit.document.notation import Notation
from drivespec.emit.files import OutputFiles, file_stems
from drivespec.emit.json_result import json_pieces, result_by_axis
from drivespec.emit.settings import PLAIN, OutputSettings
from drivespec.emit.sheet.documents import (
    Chapter,
    axis_sheet,
    axis_work,
    chapter_title,
    purchases_section,
    report,
    report_chapter,
    wiring_pictures,
)
from drivespec.emit.sheet.warnings import warnings_by_axis
from drivespec.emit.wires import WIRE_HEADER, wire_rows
from drivespec.emit.wiring import draw_wiring

_WIRE_FIGURES = ("voltage", "current", "section")


def build_outputs(compilation: Compilation, settings: OutputSettings = PLAIN) -> dict[str, bytes]:
    """The contents by POSIX path, relative to the output folder."""
    return dict(output_files(compilation, settings, lambda number: None))


def output_files(compilation: Compilation, settings: OutputSettings, on_sheet: Callable[[int], None]) -> OutputFiles:
    """Holds the work on only one axis at a time, unless a PDF needs all. `on_sheet` is told as each begins."""
    notation, lines = Notation(settings.decimal_comma, settings.us_units), bom_lines(compilation)
    files = OutputFiles()
    for name, content in bom_files(lines, settings).items():
        files.append(name, content)
    wires = _wires(compilation, settings)
    files.append("wires.csv", csv_bytes(WIRE_HEADER, wires, decimal_comma=settings.decimal_comma))
    for piece in json_pieces(iter(result_by_axis(compilation, lines).items())):
        files.append("result.json", piece)
    stems = file_stems([axis.axis.name for axis in compilation.axes])
    warnings = warnings_by_axis(compilation)
    every_warning = dict.fromkeys(warning for axis in compilation.axes for warning in warnings[axis.axis.name])
    document = report(compilation, list(every_warning), purchases_section(lines))
    axes = {chapter_title(axis): (number, axis) for number, axis in enumerate(compilation.axes, 1)}

    def filled(block: Block) -> Block:
        """A chapter of the report. The axis's own files come of the same work."""
        if not isinstance(block, Section) or block.title not in axes:
            return block
        number, axis = axes[block.title]
        on_sheet(number)
        name = axis.axis.name
        sheets = draw_wiring(compilation, axis, Notation(settings.decimal_comma).prose)
        drawings = {f"wiring/{stems[name]}{suffix}.svg": svg for suffix, svg in sheets.items()}
        work = axis_work(compilation.machine, axis, notation)
        chapter = Chapter(axis, warnings[name], work, wiring_pictures(name, drawings))
        sheet = markdown(axis_sheet(compilation, chapter), "sheets", notation)
        for path, text in {f"sheets/{stems[name]}.md": sheet, **drawings}.items():
            files.append(path, text.encode(errors="replace"))
        return report_chapter(compilation, chapter)

    blocks = tuple(map(filled, document.blocks)) if settings.pdf else map(filled, document.blocks)
    for text in html(document, blocks, notation):
        files.append("report.html", text.encode(errors="replace"))
    if settings.pdf:
        from drivespec.emit.document.pdf import pdf

        files.append("report.pdf", pdf(evolve(document, blocks=tuple(blocks)), notation))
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
