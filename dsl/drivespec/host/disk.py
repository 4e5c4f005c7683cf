"""A spec's files on disk.

Specs come from pull requests, and errors quote source lines. So only `.drive` and `.csv` files inside the project or
an included folder are read, and a link counts as the file that it leads to.
"""

import os
import stat
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from drivespec.host.decoding import MAX_FILE_BYTES, decode
from drivespec.host.names import SPEC_SUFFIX, is_readable, not_found, portable, require_readable, user_file
from drivespec.host.project import project_root, real, relative_name, system_name, text_name
from drivespec.resolve.sources import Source, SourceError


class DiskSources:
    """`spec` is the spec's name in spans. An import is looked for beside its importer, then in each of `include`."""

    def __init__(self, spec: Path, include: Iterable[Path] = ()) -> None:
        self.spec = user_file(text_name(spec.name) or ".")
        self._folder = real(spec.parent)
        self._include = tuple(real(folder) for folder in include)
        self._permitted = (project_root(self._folder), *self._include)

    def locate(self, importer: str, target: str) -> str:
        require_readable(target)
        places = [
            real(folder / spelling)
            for folder in (self._path(importer).parent, *self._include)
            for spelling in _spellings(target)
        ]
        found = next((place for place in places if self._permits(place) and os.path.lexists(place)), places[0])
        self._admit(target, found)
        if found == real(self._path(self.spec)):
            return self.spec
        return user_file(relative_name(found, self._folder))

    def read(self, file: str) -> Source:
        path = self._path(file)
        try:
            if file == self.spec:
                _require_spec(file, path)
            self._admit(file, real(path))
            return decode(file, _regular_file_bytes(file, path))
        except (FileNotFoundError, NotADirectoryError, ValueError):
            advice = (
                "Check the path." if file == self.spec else "A path starts at the folder of the file that names it."
            )
            raise not_found(file, self._files_in(real(path.parent)), advice) from None
        except OSError as error:
            message = f"`{file}` cannot be read: {error.strerror}"
            raise SourceError("unreadable-file", message, "Check the file and your right to read it.") from None

    def _path(self, file: str) -> Path:
        return self._folder / system_name(file)

    def _permits(self, path: Path) -> bool:
        return any(path.is_relative_to(folder) for folder in self._permitted)

    def _admit(self, name: str, path: Path) -> None:
        if not self._permits(path):
            raise SourceError(
                "outside-project",
                f"`{name}` leads outside the project",
                "A spec reads only inside its git repository, or inside its own folder where there is none. "
                "Move the file there, or allow its folder with `--include`.",
            )
        if not is_readable(path.name):
            raise SourceError(
                "wrong-file-type",
                f"`{name}` is a link to something other than a `.drive` or `.csv` file",
                "A spec reads only these two kinds of file.",
            )

    def _files_in(self, folder: Path) -> list[str]:
        try:
            return [text_name(path.name) for path in folder.iterdir()] if self._permits(folder) else []
        except (OSError, ValueError):
            return []


def _spellings(target: str) -> Iterable[str]:
    """As typed, then with accents composed and decomposed: editors and file systems disagree on that."""
    typed = portable(target)
    spellings = [typed, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed)]
    return dict.fromkeys(map(system_name, spellings))


def _require_spec(name: str, path: Path) -> None:
    if stat.S_ISDIR(path.stat().st_mode):
        raise SourceError("not-a-file", f"`{name}` is a folder, not a spec", "Name the `.drive` files in it.")
    if not name.lower().endswith(SPEC_SUFFIX):
        raise SourceError("wrong-file-type", f"`{name}` is not a `.drive` file", "A spec's name ends in `.drive`.")


def _regular_file_bytes(name: str, path: Path) -> bytes:
    # Opening a named pipe would wait for ever.
    if not stat.S_ISREG(path.stat().st_mode):
        raise SourceError("not-a-file", f"`{name}` is a folder, pipe or device, not a file", "Name a text file.")
    with path.open("rb") as stream:
        return stream.read(MAX_FILE_BYTES + 1)
