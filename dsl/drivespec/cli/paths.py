"""Paths as the user can click or type them."""

import os
from pathlib import Path

from drivespec.host.project import real, system_name, text_name
from drivespec.host.stdlib import stdlib_path
from drivespec.resolve.sources import STDLIB_PREFIX


def shown_path(spec: Path, file: str) -> str:
    """The way from the current folder to a file that a span of `spec` names, in the manner `spec` was given."""
    if file.startswith(STDLIB_PREFIX):
        return str(stdlib_path(file))
    path = spec.parent / system_name(file)
    short = Path(os.path.normpath(path))
    # `link/..` is not the folder that holds the link.
    return text_name(str(short if real(short) == real(path) else real(path)))
