"""Where files are looked up: on disk, or in a commit (`revision.py`)."""

import os
import stat
from pathlib import Path

from drivespec.host.decoding import MAX_FILE_BYTES
from drivespec.host.project import real


class NotAFileError(OSError):
    """The path names a pipe or a device."""


class Tree:
    """The files on disk. Paths are absolute."""

    def real(self, path: Path) -> Path:
        return real(path)

    def exists(self, path: Path) -> bool:
        return os.path.lexists(path)

    def is_folder(self, path: Path) -> bool:
        return stat.S_ISDIR(path.stat().st_mode)

    def names_in(self, folder: Path) -> list[str]:
        return [path.name for path in folder.iterdir()]

    def read(self, path: Path, *, whole: bool = False) -> bytes:
        """Unless `whole`, only enough to tell that a file is too large. Raises OSError."""
        # Opening a named pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise NotAFileError
        with path.open("rb") as stream:
            return stream.read(-1 if whole else MAX_FILE_BYTES + 1)


DISK = Tree()
