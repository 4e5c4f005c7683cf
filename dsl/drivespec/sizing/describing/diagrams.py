"""One warning for each diagram that open checks wait for, however many they are and wherever they stand."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from drivespec.diagnostics import Hint, NewBlock, Report, listing
from drivespec.sizing.result import AxisResult, Check, DeviceResult, MissingDiagram

_MOST_NAMED = 4


class _Waiting(NamedTuple):
    path: str
    result: DeviceResult
    check: Check
    diagram: MissingDiagram


def report_missing_diagrams(axes: Iterable[AxisResult], report: Report) -> None:
    by_curve: dict[str, list[_Waiting]] = {}
    for axis in axes:
        # What is open on a part that cannot be used is not worth anyone's time.
        for result in (r for r in axis.devices if r.verdict != "fail" or r.device.is_pinned or r.locked):
            for check in (check for check in result.checks if check.verdict == "open"):
                path = f"{axis.axis.name}.{result.device.name}.{check.name}"
                for diagram in check.awaits:
                    by_curve.setdefault(diagram.curve, []).append(_Waiting(path, result, check, diagram))
    for waiting in by_curve.values():
        first = waiting[0]
        blocks = (each.check.reading for each in waiting if each.diagram is each.check.awaits[0])
        fixes = [NewBlock(block) for block in blocks][:1]
        report.warning(first.result.device.span, "check-open", _message(waiting), Hint(_hint(waiting), *fixes))


def _message(waiting: Sequence[_Waiting]) -> str:
    paths, diagram = list(dict.fromkeys(each.path for each in waiting)), waiting[0].diagram
    named = listing(paths, "and")
    if len(paths) > _MOST_NAMED + 1:
        named = f"{', '.join(f'`{path}`' for path in paths[:_MOST_NAMED])} and {len(paths) - _MOST_NAMED} more checks"
    until = f"is read off {diagram.place}" if diagram.place else "is known from the maker"
    return f"{named} {'is' if len(paths) == 1 else 'are'} open until the {diagram.title} {until}"


def _hint(waiting: Sequence[_Waiting]) -> str:
    """The advice, then the checks that use most of the estimate, each at its worst."""
    uses: dict[object, str] = {}
    for path, result, check, diagram in sorted(waiting, key=lambda each: -each.diagram.share):
        if diagram.use:
            where = f" in `{check.duty}`" if check.duty else ""
            where += f", size {result.part.size}," if result.part.size else ""
            uses.setdefault((path, check.duty), f"`{path}`{where} needs {diagram.use}.")
    lines = list(uses.values())
    if len(lines) > _MOST_NAMED + 1:
        lines[_MOST_NAMED:] = [f"The other {len(lines) - _MOST_NAMED} need no larger share of their estimates."]
    shortfalls = dict.fromkeys(" ".join(each.diagram.shortfalls) for each in waiting if each.diagram.use or not lines)
    lines += list(filter(None, shortfalls))[:_MOST_NAMED]
    if all(each.diagram.can_be_accepted for each in waiting):
        lines.append(
            "The reserve is large, so you may instead write `accept permitted_work { up_to = …, reason = … }`."
        )
    return "\n".join([waiting[0].diagram.advice, *lines])
