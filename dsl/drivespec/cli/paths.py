"""Paths as the user can click or type them."""

import os
from pathlib import Path

from drivespec.blocks.imports import STDLIB_PREFIX
from drivespec.host.installation import stdlib_path
from drivespec.host.project import project_root, real, relative_name, system_name, text_name


def is_override(file: str) -> bool:
    """The text of a `--set` stands in spans as if it were a file."""
    return file.startswith("--set ")


def repository_path(spec: Path, file: str) -> str | None:
    """The way to a file of the user's from the root of the current project, which is how pipelines name files."""
    if file.startswith(STDLIB_PREFIX) or is_override(file):
        return None
    return relative_name(Path(os.path.normpath(real(spec.parent) / system_name(file))), project_root(Path()))


def shown_path(spec: Path, file: str) -> str:
    """The way from the current folder to a file that a span of `spec` names, in the manner `spec` was given."""
    if file.startswith(STDLIB_PREFIX):
        return str(stdlib_path(file))
    if is_override(file):
        return file
    path = spec.parent / system_name(file)
    short = Path(os.path.normpath(path))
    # `link/..` is not the folder that holds the link.
    return text_name(str(short if real(short) == real(path) else real(path)))
