"""A spec's files, on disk or as a commit has them.

Specs come from pull requests, and errors quote source lines. So only `.drive` and `.csv` files inside the project or
an included folder are read, and a link counts as the file that it leads to.
"""

import unicodedata
from collections.abc import Iterable
from pathlib import Path

from drivespec.blocks.imports import Source, SourceError
from drivespec.host.decoding import decode
from drivespec.host.names import LOCK_SUFFIX, SPEC_SUFFIX, is_readable, not_found, portable, require_readable, user_file
from drivespec.host.project import project_root, real, relative_name, system_name, text_name
from drivespec.host.tree import DISK, NotAFileError, Tree


class DiskSources:
    """`spec` and `lock` are names in spans. An import is looked for beside its importer, then in each of `include`."""

    def __init__(self, spec: Path, include: Iterable[Path] = (), tree: Tree = DISK) -> None:
        self.spec = user_file(text_name(spec.name) or ".")
        self.lock = self.spec[: -len(SPEC_SUFFIX)] + LOCK_SUFFIX
        self._tree = tree
        self._folder = real(spec.parent)
        self._include = tuple(real(folder) for folder in include)
        self._permitted = (project_root(self._folder), *self._include)

    def locate(self, importer: str, target: str) -> str:
        require_readable(target)
        places = [
            self._tree.real(folder / spelling)
            for folder in (self._path(importer).parent, *self._include)
            for spelling in _spellings(target)
        ]
        found = next((place for place in places if self._permits(place) and self._tree.exists(place)), places[0])
        self._admit(target, found)
        if found == self._tree.real(self._path(self.spec)):
            return self.spec
        return user_file(relative_name(found, self._folder))

    def read(self, file: str) -> Source:
        return decode(file, self.content(file))

    def read_lock(self) -> Source | None:
        """None where the spec has no lock. Raises SourceError."""
        if not self.spec.lower().endswith(SPEC_SUFFIX) or not self.exists(self.lock):
            return None
        return self.read(self.lock)

    def exists(self, file: str) -> bool:
        return self._tree.exists(self._path(file))

    def content(self, file: str) -> bytes:
        """Raises SourceError."""
        path = self._path(file)
        try:
            if file == self.spec:
                self._require_spec(path)
            self._admit(file, self._tree.real(path))
            return self._tree.read(path)
        except NotAFileError:
            message = f"`{file}` is a folder, pipe or device, not a file"
            raise SourceError("not-a-file", message, "Name a text file.") from None
        except (FileNotFoundError, NotADirectoryError, ValueError):
            advice = (
                "Check the path." if file == self.spec else "A path starts at the folder of the file that names it."
            )
            raise not_found(file, self._files_in(self._tree.real(path.parent)), advice) from None
        except OSError as error:
            message = f"`{file}` cannot be read: {error.strerror}"
            raise SourceError("unreadable-file", message, "Check the file and your right to read it.") from None

    def _path(self, file: str) -> Path:
        return self._folder / system_name(file)

    def _require_spec(self, path: Path) -> None:
        name = self.spec
        if self._tree.is_folder(path):
            raise SourceError("not-a-file", f"`{name}` is a folder, not a spec", "Name the `.drive` files in it.")
        if not name.lower().endswith(SPEC_SUFFIX):
            raise SourceError("wrong-file-type", f"`{name}` is not a `.drive` file", "A spec's name ends in `.drive`.")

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
        if not (path.suffix == LOCK_SUFFIX if name == self.lock else is_readable(path.name)):
            raise SourceError(
                "wrong-file-type",
                f"`{name}` is a link to something other than a `.drive` or `.csv` file",
                "A spec reads only these two kinds of file.",
            )

    def _files_in(self, folder: Path) -> list[str]:
        try:
            return [text_name(name) for name in self._tree.names_in(folder)] if self._permits(folder) else []
        except (OSError, ValueError):
            return []


def _spellings(target: str) -> Iterable[str]:
    """As typed, then with accents composed and decomposed: editors and file systems disagree on that."""
    typed = portable(target)
    spellings = [typed, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed)]
    return dict.fromkeys(map(system_name, spellings))
