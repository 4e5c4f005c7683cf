"""The rules for file names, whether the files lie on disk or in memory."""

import posixpath
from collections.abc import Iterable

from drivespec.blocks.imports import STDLIB_PREFIX, SourceError
from drivespec.diagnostics import nearest

SPEC_SUFFIX = ".drive"
LOCK_SUFFIX = ".lock"
READABLE_SUFFIXES = (SPEC_SUFFIX, ".csv")


def portable(target: str) -> str:
    """A path as typed in a spec, with `/` between folders, so that one written on Windows works everywhere."""
    return target.replace("\\", "/")


def beside(importer: str, target: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), portable(target)))


def user_file(name: str) -> str:
    """Keeps a user's file from passing as one of the standard library."""
    return f"./{name}" if name.startswith(STDLIB_PREFIX) else name


def is_readable(name: str) -> bool:
    return name.lower().endswith(READABLE_SUFFIXES)


def require_readable(name: str) -> None:
    if not is_readable(name):
        raise SourceError(
            "wrong-file-type",
            f"`{name}` is not a `.drive` or `.csv` file",
            "A spec reads only these two kinds of file. Write the name with its ending.",
        )


def not_found(name: str, neighbours: Iterable[str], otherwise: str) -> SourceError:
    """`neighbours` are the names of the files in the folder where it was looked for."""
    folder, missing = posixpath.split(name)
    stem, suffix = posixpath.splitext(missing)
    # The common ending would make any two short names look alike.
    by_stem = {
        posixpath.splitext(other)[0]: other
        for other in sorted(neighbours)
        if other != missing and other.lower().endswith(suffix.lower() or SPEC_SUFFIX)
    }
    match = nearest(stem, by_stem)
    hint = f"Did you mean `{posixpath.join(folder, by_stem[match])}`?" if match else otherwise
    return SourceError("file-not-found", f"there is no file `{name}`", hint)
