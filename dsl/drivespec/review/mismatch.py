"""A file that is not as it should be, with the lines that differ."""

from collections.abc import Iterator
from typing import Literal

from drivespec.emit.terminal.style import Style
from drivespec.records import frozen

_MOST_LINES = 12
_EXCERPT = 140
_LEAD_IN = 60


@frozen
class Mismatch:
    """`old` is the text on disk and `new` what belongs there; both are empty where there are no lines to compare."""

    path: str
    state: Literal["stale", "missing", "left over", "not formatted"]
    old: str = ""
    new: str = ""


def render_mismatch(mismatch: Mismatch, style: Style) -> str:
    lines = list(_differences(mismatch.old.split("\n"), mismatch.new.split("\n")))
    shown = [style.show(f"    {line}", "fail" if line[0] == "-" else "pass") for line in lines[:_MOST_LINES]]
    more = [f"    and {len(lines) - _MOST_LINES} more lines"] if len(lines) > _MOST_LINES else []
    return "\n".join([f"  {mismatch.state:<9} {style.show(mismatch.path, 'strong')}", *shown, *more]) + "\n"


def _differences(old: list[str], new: list[str]) -> Iterator[str]:
    """Each old line is followed by the one that takes its place."""
    from difflib import SequenceMatcher

    for action, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if action == "equal":
            continue
        removed, added = old[old_start:old_end], new[new_start:new_end]
        for offset in range(max(len(removed), len(added))):
            pair = removed[offset : offset + 1] + added[offset : offset + 1]
            start = _excerpt_start(pair)
            if offset < len(removed):
                yield _line("-", old_start + offset, removed[offset], start)
            if offset < len(added):
                yield _line("+", new_start + offset, added[offset], start)


def _excerpt_start(pair: list[str]) -> int:
    """Long lines are cut to the place where they part."""
    parting = next((index for index, column in enumerate(zip(*pair, strict=False)) if len(set(column)) > 1), 0)
    return parting - _LEAD_IN if parting > _EXCERPT - _LEAD_IN // 2 else 0


def _line(sign: str, index: int, text: str, start: int) -> str:
    end = start + _EXCERPT
    return f"{sign}{index + 1:>4} | {'…' if start else ''}{text[start:end]}{'…' if len(text) > end else ''}"
