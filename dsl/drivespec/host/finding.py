"""Finds the `.drive` files in a folder, and tells specs from files that are only imported."""

import os
import re
from pathlib import Path

from drivespec.blocks.imports import Files, SourceError
from drivespec.diagnostics import Report
from drivespec.host.disk import DiskSources
from drivespec.host.names import SPEC_SUFFIX
from drivespec.syntax import ast

_AXIS_HEAD = r"(?m)^[ \t]*axis[ \t]+[^\s=]"


def drive_files(folder: Path) -> list[Path]:
    """At any depth, sorted. Hidden files and folders, linked folders and Python environments are passed over."""
    found = []
    for parent, folders, names in os.walk(folder, onerror=_raise):
        here = Path(parent)
        folders[:] = [name for name in folders if name[0] != "." and not os.path.lexists(here / name / "pyvenv.cfg")]
        found += [here / name for name in names if is_drive_file(Path(name))]
    return sorted(found, key=lambda path: path.parts)


def is_drive_file(relative: Path) -> bool:
    return relative.name.lower().endswith(SPEC_SUFFIX) and not any(part[0] == "." for part in relative.parts)


def _raise(error: OSError) -> None:
    """A folder that cannot be listed may hold a spec that fails."""
    raise error


def may_have_axis(sources: DiskSources) -> bool:
    """Its own or an imported one. A file that cannot be read whole counts, so that its errors are shown."""
    try:
        if re.search(_AXIS_HEAD, sources.read(sources.spec).text):
            return True
    except SourceError:
        return True
    files, report = Files(sources), Report()
    files.load(sources.spec, report)
    blocks = (statement for statement, _ in files.statements if isinstance(statement, ast.Block))
    return report.has_errors or any(block.kind.text == "axis" for block in blocks)
