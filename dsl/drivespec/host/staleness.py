"""Compares a build's files with those on disk."""

from collections.abc import Mapping
from pathlib import Path

from drivespec.diagnostics import Problem
from drivespec.host.ownership import comparable, is_binary, left_over
from drivespec.host.project import system_name
from drivespec.review.mismatch import Mismatch


def mismatches(folder: Path, files: Mapping[str, bytes]) -> list[Mismatch]:
    """Raises Problem."""
    try:
        found = [_compare(folder, name, content) for name, content in files.items()]
        surplus = [Mismatch(str(folder / name), "left over") for name in left_over(folder, files)]
    except OSError as error:
        message = f"`{error.filename}` cannot be read: {error.strerror}"
        raise Problem.at(None, "unreadable-file", message, "Check your right to read it.") from None
    return [*filter(None, found), *surplus]


def _compare(folder: Path, name: str, content: bytes) -> Mismatch | None:
    path, shown = folder / system_name(name), str(folder / name)
    # The difference is printed, so a link must not bring another file's lines into a log.
    if path.is_symlink() or not path.is_file():
        return Mismatch(shown, "missing")
    old, new = comparable(name, path.read_bytes()), comparable(name, content)
    if old == new:
        return None
    if is_binary(name):
        return Mismatch(shown, "stale")
    return Mismatch(shown, "stale", old.decode(errors="replace"), new.decode(errors="replace"))
