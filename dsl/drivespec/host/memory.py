"""Sources that are given as texts."""

import posixpath
from collections.abc import Mapping

from drivespec.blocks.imports import Source
from drivespec.host.decoding import from_text
from drivespec.host.names import beside, not_found, require_readable, user_file


class MemorySources:
    """`files` holds further texts under their paths from the spec's folder. `spec` is the spec's name in spans."""

    def __init__(self, name: str, text: str, files: Mapping[str, str]) -> None:
        self.spec = user_file(beside("", name))
        self._texts = {user_file(beside(self.spec, path)): other for path, other in files.items()}
        self._texts[self.spec] = text

    def locate(self, importer: str, target: str) -> str:
        require_readable(target)
        return user_file(beside(importer, target))

    def read(self, file: str) -> Source:
        if file not in self._texts:
            folder = posixpath.dirname(file)
            neighbours = [posixpath.basename(other) for other in self._texts if posixpath.dirname(other) == folder]
            raise not_found(file, neighbours, "Give its text in `files`.")
        return from_text(file, self._texts[file])
