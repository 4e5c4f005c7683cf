"""The files of the standard library."""

from pathlib import Path

from drivespec.bundled import bundled_folder
from drivespec.host.decoding import decode
from drivespec.host.names import SPEC_SUFFIX, beside
from drivespec.resolve.sources import STDLIB_PREFIX, Source, SourceError


def stdlib_path(file: str) -> Path:
    """Where a file that spans call `stdlib:…` lies on this machine."""
    return bundled_folder("stdlib") / file.removeprefix(STDLIB_PREFIX)


class StdlibSources:
    def listing(self) -> tuple[str, ...]:
        folder = bundled_folder("stdlib")
        names = (path.relative_to(folder).as_posix() for path in folder.rglob(f"[!.]*{SPEC_SUFFIX}"))
        return tuple(sorted(STDLIB_PREFIX + name for name in names))

    def locate(self, importer: str, target: str) -> str:
        return STDLIB_PREFIX + beside(importer.removeprefix(STDLIB_PREFIX), target)

    def read(self, file: str) -> Source:
        name = beside("", file.removeprefix(STDLIB_PREFIX))
        if name.startswith(("../", "/")) or not stdlib_path(name).is_file():
            raise SourceError("file-not-found", f"the standard library has no file `{name}`", "Check the name.")
        return decode(file, stdlib_path(name).read_bytes())
