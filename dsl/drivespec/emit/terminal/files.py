"""Where a build's files are."""

from collections.abc import Iterable, Mapping

from drivespec.emit.terminal.style import PLAIN, Style


def render_written(changed_by_path: Mapping[str, bool], style: Style = PLAIN) -> str:
    return "".join(
        f"  {'wrote    ' if changed else 'unchanged'} {style.show(path)}\n" for path, changed in changed_by_path.items()
    )


def render_removed(paths: Iterable[str], style: Style = PLAIN) -> str:
    return "".join(f"  removed   {style.show(path)}\n" for path in paths)


def render_not_written(folder: str, style: Style = PLAIN) -> str:
    return style.show(f"  nothing was written to {folder}") + "\n"
