"""Tells when a file that a run has read, or looked for in vain, is no longer as it was.

It asks the system for each file's size and times. That works alike on every system and on network drives, and opens
no file, which on Windows would keep an editor from replacing it.
"""

import os
import time
from pathlib import Path

from drivespec.host.sources import Tree

_SECOND = 10**9
# FAT and some network drives round a file's time, to two seconds at most.
_COARSEST_TIME = 2 * _SECOND

Stamp = tuple[int, ...]


def stamp(path: Path) -> Stamp:
    """Differs after each save. Where a second save could get the same rounded time, it differs once more later."""
    try:
        found = path.stat()
    except (OSError, ValueError):
        return ()
    is_unsure = found.st_mtime_ns % _SECOND == 0 and abs(time.time_ns() - found.st_mtime_ns) < _COARSEST_TIME
    return found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns, is_unsure


class WatchedDisk(Tree):
    """Stamps each file before it is first used, so that a save in the middle of a run is not missed."""

    def __init__(self) -> None:
        self.stamps: dict[Path, Stamp] = {}

    def watch(self, path: Path) -> None:
        if path not in self.stamps:
            self.stamps[path] = stamp(path)

    def stamps_now(self) -> dict[Path, Stamp]:
        return {path: stamp(path) for path in self.stamps}

    def real(self, path: Path) -> Path:
        """Every file is resolved before it is read. By this name, a link that is led elsewhere is noticed too."""
        if not os.path.isdir(path):  # noqa: PTH112
            self.watch(path)
        return super().real(path)

    def exists(self, path: Path) -> bool:
        self.watch(path)
        return super().exists(path)

    def is_folder(self, path: Path) -> bool:
        self.watch(path)
        return super().is_folder(path)
