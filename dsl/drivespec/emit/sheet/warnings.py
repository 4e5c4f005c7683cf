"""Which of a spec's diagnostics belong on the sheet of an axis."""

from collections.abc import Iterator

from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic, Span
from drivespec.resolve.machine import Axis

# These repeat a check, which the sheet shows in full.
_SHOWN_AS_CHECKS = frozenset({"check-failed", "check-open", "nothing-fits"})


def axis_warnings(compilation: Compilation, axis: Axis) -> list[Diagnostic]:
    """Those about this axis, and those about no axis, such as a doubtful number in a `let`."""
    return [
        diagnostic
        for diagnostic in compilation.diagnostics
        if diagnostic.severity != "note"
        and diagnostic.code not in _SHOWN_AS_CHECKS
        and (_is_about(diagnostic, axis) or not any(_is_about(diagnostic, other.axis) for other in compilation.axes))
    ]


def _is_about(diagnostic: Diagnostic, axis: Axis) -> bool:
    places = [diagnostic.span, *(label.span for label in diagnostic.labels)]
    return any(_within(place, block) for place in places if place for block in _blocks(axis))


def _blocks(axis: Axis) -> Iterator[Span]:
    """What comes from a template lies outside the axis's own block."""
    yield axis.span
    yield from (member.span for member in (*axis.train, *axis.duties, *axis.requirements))


def _within(inner: Span, outer: Span) -> bool:
    start = (inner.line, inner.column)
    return inner.file == outer.file and (outer.line, outer.column) <= start < (outer.end_line, outer.end_column)
