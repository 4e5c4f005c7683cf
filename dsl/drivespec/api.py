"""The Python API. Faults in a spec or its files come back as diagnostics, never as exceptions."""

from collections.abc import Iterable, Mapping
from functools import cache
from os import PathLike
from pathlib import Path

from drivespec.compilation import Compilation
from drivespec.host.disk import DiskSources
from drivespec.host.memory import MemorySources
from drivespec.host.stdlib import StdlibSources
from drivespec.pipeline import compile_spec
from drivespec.resolve.library import Library

_Path = str | PathLike[str]


@cache
def standard_library() -> Library:
    """The one library of this process. It reads each of its files when first needed."""
    return Library(StdlibSources())


def compile_file(path: _Path, *, include: Iterable[_Path] = ()) -> Compilation:
    """Compiles the spec at `path`, and writes nothing.

    The spec may read `.drive` and `.csv` files in its project (its git root, else its folder) and in the `include`
    folders. File names in the result are relative to the spec's folder.
    """
    folders = [include] if isinstance(include, str | PathLike) else include
    sources = DiskSources(Path(path), [Path(folder) for folder in folders])
    return compile_spec(sources.spec, sources, standard_library())


def compile_text(text: str, *, name: str = "spec.drive", files: Mapping[str, str] | None = None) -> Compilation:
    """Compiles `text` as a spec called `name`, and reads none of the user's files.

    `files` holds what it may import: texts under their paths from the spec's folder.
    """
    sources = MemorySources(name, text, files or {})
    return compile_spec(sources.spec, sources, standard_library())
