"""What a folder on the command line stands for: its specs, or all its `.drive` files."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import click

from drivespec.blocks.imports import Files, SourceError
from drivespec.diagnostics import Report
from drivespec.host.sources import SPEC_SUFFIX, DiskSources
from drivespec.syntax import ast

_AXIS_HEAD = r"(?m)^[ \t]*axis[ \t]+[^\s=]"


def walk(folder: Path, *, strict: bool = False) -> Iterator[tuple[Path, list[str]]]:
    """Each folder with its files' names. Hidden folders, linked ones and Python environments are passed over."""
    for parent, folders, names in os.walk(folder, onerror=_raise if strict else None):
        here = Path(parent)
        folders[:] = sorted(name for name in folders if name[0] != "." and not _is_environment(here / name))
        yield here, names


def _is_environment(folder: Path) -> bool:
    return os.path.lexists(folder / "pyvenv.cfg")


def drive_files(folder: Path, *, strict: bool = True) -> list[Path]:
    """At any depth, sorted, without the hidden ones."""
    found = [here / name for here, names in walk(folder, strict=strict) for name in names if is_drive_file(Path(name))]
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


def expand(paths: Iterable[Path], include: Sequence[Path]) -> list[Path]:
    """Each folder gives way to the specs in it. One without any is refused, so that no check passes on nothing."""
    return expand_with(paths, lambda folder: specs_in(folder, include))


def expand_with(paths: Iterable[Path], find_specs: Callable[[Path], list[Path]]) -> list[Path]:
    return _expanded(paths, find_specs, "`.drive` file with an axis")


def expand_to_files(paths: Iterable[Path]) -> list[Path]:
    """Each folder gives way to all its `.drive` files."""
    return _expanded(paths, _files_in, "`.drive` file")


def specs_in(folder: Path, include: Sequence[Path]) -> list[Path]:
    return [path for path in _files_in(folder) if may_have_axis(DiskSources(path, include))]


def names_several(paths: Sequence[Path]) -> bool:
    """A folder counts as several however many specs it holds, so that a second spec changes no layout of output."""
    return len(paths) > 1 or any(map(is_folder, paths))


def is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def _expanded(paths: Iterable[Path], find: Callable[[Path], list[Path]], wanted: str) -> list[Path]:
    files = []
    for path in paths:
        found = find(path) if is_folder(path) else [path]
        if not found:
            raise click.UsageError(f"The folder {str(path)!r} holds no {wanted}.")
        files += found
    return files


def _files_in(folder: Path) -> list[Path]:
    try:
        return drive_files(folder)
    except OSError as error:
        raise click.ClickException(f"The folder {error.filename!r} cannot be read: {error.strerror}.") from None
