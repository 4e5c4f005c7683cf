"""Where a project's files really lie."""

import os
from collections.abc import Iterable
from pathlib import Path


def real(path: Path) -> Path:
    """The absolute path with every link followed. Unlike `Path.resolve`, it raises for no loop and no odd name."""
    try:
        return Path(os.path.realpath(path))
    except ValueError:
        return path.absolute()


def may_track(root: Path, names: Iterable[str]) -> bool:
    """False only where git's index plainly has no file of these names. Starting git would slow every build."""
    try:
        index = (root / ".git" / "index").read_bytes()
    except OSError:
        return True
    # Version 4 shortens the paths, and a split index keeps them in a second file.
    is_plain = index.startswith((b"DIRC\0\0\0\2", b"DIRC\0\0\0\3")) and b"link\0" not in index
    return not is_plain or any(not name.isascii() or name.encode() in index for name in names)


def system_name(name: str) -> str:
    """A name as the system takes it. File names count as UTF-8 under every locale, as they do in git."""
    try:
        return os.fsdecode(name.encode("utf-8", "surrogateescape"))
    except UnicodeError:
        return name


def text_name(name: str) -> str:
    """The reverse of `system_name`."""
    try:
        return os.fsencode(name).decode("utf-8", "surrogateescape")
    except UnicodeError:
        return name


def project_root(folder: Path) -> Path:
    """The git work tree that holds `folder`, else `folder` itself."""
    folder = real(folder)
    # `.git` is a file in a submodule or a linked work tree.
    return next((above for above in (folder, *folder.parents) if os.path.lexists(above / ".git")), folder)


def relative_name(path: Path, folder: Path) -> str:
    """The way from `folder` to `path`, with `/`; on Windows there is none between two drives."""
    return text_name(Path(os.path.relpath(path, folder) if path.drive == folder.drive else path).as_posix())
