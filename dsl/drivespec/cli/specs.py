"""What a folder on the command line stands for."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import click

from drivespec.host.disk import DiskSources
from drivespec.host.finding import drive_files, may_have_axis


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
