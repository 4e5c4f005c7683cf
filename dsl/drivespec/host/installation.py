"""What is installed: the library's files, and the cache that belongs to them and to this compiler."""

import os
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from drivespec.bundled import bundled_folder
from drivespec.host.cache import Cache, cache_folder
from drivespec.host.names import SPEC_SUFFIX

# The packages that take part in making what is cached.
FRONT_END = ("diagnostics", "units", "syntax", "formulas", "resolve", "host")
_PACKAGE = Path(__file__).parent.parent


def contents(folder: str | Path, suffix: str, prefix: str = "") -> Iterator[tuple[str, bytes]]:
    """The files at any depth, by POSIX path. Every start reads some 250, for which pathlib is too slow."""
    with os.scandir(folder) as entries:
        found = sorted((entry.name, entry.path, entry.is_dir()) for entry in entries)
    for name, path, is_folder in found:
        if name.startswith((".", "__pycache__")):
            continue
        if is_folder:
            yield from contents(path, suffix, f"{prefix}{name}/")
        elif name.endswith(suffix):
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                yield prefix + name, file.readall()


@cache
def library_files() -> dict[str, bytes]:
    """Read once, so that what is cached is made from the very bytes that its key stands for."""
    return dict(contents(bundled_folder("stdlib"), SPEC_SUFFIX))


def remember(name: str, make: Callable[[], Any]) -> Any:
    return user_cache().remember(name, make)


@cache
def user_cache() -> Cache:
    folder = cache_folder()
    if folder is None:
        return Cache(None, b"")
    files = [*library_files().items(), *contents(bundled_folder("grammar"), ".lark")]
    files.append(("records.py", (_PACKAGE / "records.py").read_bytes()))
    for package in FRONT_END:
        files += contents(_PACKAGE / package, ".py", f"{package}/")
    return Cache(folder, b"\0".join(part for name, content in files for part in (os.fsencode(name), content)))
