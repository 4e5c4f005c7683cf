"""Where a link may not lead a write. Links come with a checkout, and so from anyone who can open a pull request."""

import os
from pathlib import Path

from drivespec.diagnostics import Problem
from drivespec.host.project import project_root, real, relative_name

_HINT = "Remove the link, or name the folder that you mean with `-o`."


def require_inside(path: Path, folder: Path) -> None:
    if not real(path).is_relative_to(real(folder)):
        raise Problem.at(None, "outside-output", f"a link leads `{path}` out of `{folder}`", _HINT)


def require_harmless(path: Path) -> None:
    """No link on the way leads into git's own files, and no committed one out of its repository."""
    for step in (*reversed(path.parents), path):
        if not os.path.islink(step):  # noqa: PTH114
            continue
        root, reached = project_root(step.parent), real(step)
        if ".git" in relative_name(reached, root).casefold().split("/"):
            raise Problem.at(None, "outside-output", f"the link `{step}` leads into git's own files", _HINT)
        if not reached.is_relative_to(root) and _is_committed(real(step.parent) / step.name, root):
            hint = "Remove the link, or name the folder by its real path."
            raise Problem.at(None, "outside-output", f"the committed link `{step}` leads out of the project", hint)


def _is_committed(link: Path, root: Path) -> bool:
    """Where git cannot tell, it may be."""
    if not os.path.lexists(root / ".git"):
        return False
    from drivespec.host.revision import GitError, is_tracked

    try:
        return is_tracked(link, root)
    except GitError:
        return True
