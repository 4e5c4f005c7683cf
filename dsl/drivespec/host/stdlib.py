"""The files of the standard library."""

from pathlib import Path

from drivespec.bundled import bundled_folder
from drivespec.host.decoding import decode
from drivespec.host.installation import library_files
from drivespec.host.names import beside
from drivespec.resolve.sources import STDLIB_PREFIX, Source, SourceError


def stdlib_path(file: str) -> Path:
    """Where a file that spans call `stdlib:…` lies on this machine."""
    return bundled_folder("stdlib") / file.removeprefix(STDLIB_PREFIX)


class StdlibSources:
    def listing(self) -> tuple[str, ...]:
        return tuple(sorted(STDLIB_PREFIX + name for name in library_files()))

    def locate(self, importer: str, target: str) -> str:
        return STDLIB_PREFIX + beside(importer.removeprefix(STDLIB_PREFIX), target)

    def read(self, file: str) -> Source:
        name = beside("", file.removeprefix(STDLIB_PREFIX))
        if name not in library_files():
            raise SourceError("file-not-found", f"the standard library has no file `{name}`", "Check the name.")
        return decode(file, library_files()[name])
