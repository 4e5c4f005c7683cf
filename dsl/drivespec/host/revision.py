"""The files of a git commit, read without touching the work tree."""

import os
import subprocess
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from drivespec.host.project import project_root
from drivespec.host.sources import DISK, NotAFileError, Tree

_LINK, _SUBMODULE, _FOLDER = "120000", "160000", "040000"
_MOST_LINKS = 40
# Git sets these for its hooks, and they would lead a command in a submodule to the repository above.
_REPOSITORY_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


class GitError(Exception):
    """Says what went wrong and what to do, in sentences."""


class _Entry(NamedTuple):
    mode: str
    object_id: str


def revision_of(folder: Path, ref: str) -> "Revision":
    """The commit `ref` of the repository that holds `folder`. Raises GitError."""
    root = project_root(folder)
    if not os.path.lexists(root / ".git"):
        raise GitError(f"{str(folder)!r} is not in a git repository. Compare two files with `drivec diff OLD NEW`.")
    if not ref or ref.startswith(("-", "^")) or "\0" in ref:
        raise GitError(f"{ref!r} is no git revision. Name a branch, a tag or a commit.")
    _git(root, "rev-parse", "--git-dir")
    try:
        # In two steps, since a suffix would become part of a ref such as `:/message`.
        named = _git(root, "rev-parse", "--verify", "--quiet", ref).decode().strip()
        return Revision(root, _git(root, "rev-parse", "--verify", "--quiet", f"{named}^{{commit}}").decode().strip())
    except GitError:
        raise GitError(f"git knows no commit {ref!r}. Check the name; in a shallow clone, fetch it first.") from None


def is_tracked(path: Path, root: Path) -> bool:
    """Raises GitError."""
    return bool(_git(root, "--literal-pathspecs", "ls-files", "--", path.relative_to(root).as_posix()))


class Revision(Tree):
    """Paths are those of the work tree. What lies outside the repository has no history, and is read from disk."""

    def __init__(self, root: Path, commit: str) -> None:
        self._root, self._commit = root, commit
        self._submodules: dict[Path, Revision] = {}

    def real(self, path: Path) -> Path:
        reached, ahead, links = Path(path.anchor), list(path.parts[1:]), 0
        while ahead:
            step = ahead.pop(0)
            reached = reached.parent if step == ".." else reached / step
            if not reached.is_relative_to(self._root):
                reached = DISK.real(reached)
            elif (entry := self._entry(reached)) and entry.mode == _LINK and links < _MOST_LINKS:
                target = reached.parent / os.fsdecode(self._content(reached))
                reached, ahead, links = Path(target.anchor), [*target.parts[1:], *ahead], links + 1
        return reached

    def exists(self, path: Path) -> bool:
        return self._entry(path) is not None if path.is_relative_to(self._root) else DISK.exists(path)

    def is_folder(self, path: Path) -> bool:
        if not path.is_relative_to(self._root):
            return DISK.is_folder(path)
        entry = self._entry(path)
        return path == self._root or (entry is not None and entry.mode in (_FOLDER, _SUBMODULE))

    def names_in(self, folder: Path) -> list[str]:
        return [path.name for path in self._entries if path.parent == folder]

    def files_under(self, folder: Path) -> list[Path]:
        return [path for path, entry in self._entries.items() if entry.mode != _FOLDER and path.is_relative_to(folder)]

    def read(self, path: Path, *, whole: bool = False) -> bytes:
        path = self.real(path)
        if not path.is_relative_to(self._root):
            return DISK.read(path, whole=whole)
        entry = self._entry(path)
        if entry is None:
            raise FileNotFoundError
        if entry.mode in (_FOLDER, _SUBMODULE, _LINK):
            raise NotAFileError
        return self._content(path)

    @cached_property
    def _entries(self) -> dict[Path, _Entry]:
        entries = {}
        for record in _git(self._root, "ls-tree", "-r", "-t", "-z", "--full-tree", self._commit).split(b"\0")[:-1]:
            head, _, name = record.partition(b"\t")
            mode, _, object_id = head.decode().split()
            entries[self._root / os.fsdecode(name)] = _Entry(mode, object_id)
        return entries

    def _holder(self, path: Path) -> "Revision":
        """The revision of the submodule that holds `path`, else this one."""
        for above in path.parents:
            if (entry := self._entries.get(above)) and entry.mode == _SUBMODULE:
                if not os.path.lexists(above / ".git"):
                    raise GitError(
                        f"The submodule {str(above)!r} is not checked out. Run `git submodule update --init`."
                    )
                return self._submodules.setdefault(above, Revision(above, entry.object_id))._holder(path)
        return self

    def _entry(self, path: Path) -> _Entry | None:
        return self._holder(path)._entries.get(path)

    def _content(self, path: Path) -> bytes:
        holder = self._holder(path)
        return _git(holder._root, "cat-file", "blob", holder._entries[path].object_id)


def _git(root: Path, *arguments: str) -> bytes:
    environment = {name: value for name, value in os.environ.items() if name not in _REPOSITORY_VARIABLES}
    try:
        done = subprocess.run(
            ["git", *arguments], cwd=root, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=False
        )
    except OSError as error:
        raise GitError(f"git cannot be run: {error.strerror}. Install it, or use `drivec diff OLD NEW`.") from None
    if done.returncode:
        raise GitError(f"git failed in {str(root)!r}: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout
