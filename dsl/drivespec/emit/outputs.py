"""All the files of a build."""

from drivespec.compilation import Compilation
from drivespec.emit.bom import BOM_HEADER, bom_lines, bom_rows
from drivespec.emit.csv_file import csv_bytes
from drivespec.emit.document.markdown import markdown
from drivespec.emit.file_names import file_stems
from drivespec.emit.json_file import json_bytes
from drivespec.emit.json_result import result_json
from drivespec.emit.settings import PLAIN, OutputSettings
from drivespec.emit.sheet.axis import axis_sheet
from drivespec.emit.sheet.warnings import warnings_by_axis
from drivespec.emit.wires import WIRE_HEADER, wire_rows
from drivespec.emit.wiring import draw_wiring


def build_outputs(compilation: Compilation, settings: OutputSettings = PLAIN) -> dict[str, bytes]:
    """The contents by POSIX path, relative to the output folder."""
    files = {
        "bom.csv": csv_bytes(BOM_HEADER, bom_rows(bom_lines(compilation))),
        "wires.csv": csv_bytes(WIRE_HEADER, wire_rows(compilation)),
        "result.json": json_bytes(result_json(compilation)),
    }
    stems = file_stems([axis.axis.name for axis in compilation.axes])
    warnings = warnings_by_axis(compilation)
    for axis in compilation.axes:
        name = axis.axis.name
        stem = stems[name]
        drawings = {f"wiring/{stem}{suffix}.svg": svg for suffix, svg in draw_wiring(compilation, axis).items()}
        sheet = markdown(axis_sheet(compilation.machine, axis, warnings[name], tuple(drawings)), folder="sheets")
        texts = {f"sheets/{stem}.md": sheet, **drawings}
        files |= {path: text.encode(errors="replace") for path, text in texts.items()}
    return files
