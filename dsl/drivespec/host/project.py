"""Where a project's files really lie."""

import os
from pathlib import Path


def real(path: Path) -> Path:
    """The absolute path with every link followed. Unlike `Path.resolve`, a loop of links raises nothing here."""
    return Path(os.path.realpath(path))


def project_root(folder: Path) -> Path:
    """The git work tree that holds `folder`, else `folder` itself."""
    folder = real(folder)
    # `.git` is a file in a submodule or a linked work tree.
    return next((above for above in (folder, *folder.parents) if os.path.lexists(above / ".git")), folder)


def relative_name(path: Path, folder: Path) -> str:
    """The way from `folder` to `path`, with `/`; on Windows there is none between two drives."""
    return Path(os.path.relpath(path, folder) if path.drive == folder.drive else path).as_posix()
