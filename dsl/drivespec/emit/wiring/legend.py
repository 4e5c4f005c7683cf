"""The parts list and notes beside a circuit. What does not fit there runs on to further sheets."""

from collections.abc import Sequence
from typing import NamedTuple

from drivespec.circuits import Branch, Component
from drivespec.emit.wiring import frame, layout
from drivespec.emit.wiring.canvas import LARGE, LEADING, SMALL, Canvas
from drivespec.emit.wiring.lettering import wrap

_LEFT, _RIGHT = layout.RIGHT + 4, frame.RIGHT - 3
_TOP, _BOTTOM = frame.TOP + 3, frame.BLOCK_TOP - 3
_WIDTH = _RIGHT - _LEFT
# On a sheet without a circuit, the text stands in columns across the whole width.
_FULL_SHEET = (frame.LEFT + 10, frame.LEFT + 30 + _WIDTH)
_STEP = SMALL * LEADING


class Row(NamedTuple):
    """One line. `key` hangs to the left of the `indent`, and `above` is the extra space before it."""

    text: str
    key: str = ""
    indent: float = 0.0
    above: float = 0.0
    heading: bool = False


def part_rows(branch: Branch) -> list[Row]:
    rows = [Row("Parts", above=2, heading=True)]
    for part in branch.parts:
        if part.in_bom or part.location != "cabinet":
            rows += _entry(f"-{part.designator}", 15, part.description, _specification(part))
    return rows


def setting_rows(settings: Sequence[str]) -> list[Row]:
    rows = [row for setting in settings for row in _entry("•", 6, setting)]
    return rows and [Row("Settings", above=5, heading=True), *rows]


def note_rows(notes: Sequence[str]) -> list[Row]:
    rows = [Row("Notes", above=5, heading=True)]
    for number, note in enumerate(notes, 1):
        rows += _entry(str(number), 6, note)
    return rows


def _specification(part: Component) -> str:
    return part.order_code or part.rating or "built in; comes with the device"


def _entry(key: str, indent: float, *paragraphs: str) -> list[Row]:
    first, *rest = [line for text in paragraphs for line in wrap(text, _WIDTH - indent, SMALL)]
    return [Row(first, key, indent, 1.6), *(Row(line, indent=indent) for line in rest)]


def draw_legend(canvas: Canvas, rows: Sequence[Row], beside_circuit: bool) -> Sequence[Row]:
    """Returns the rows that found no room."""
    for left in (_LEFT,) if beside_circuit else _FULL_SHEET:
        rows = _column(canvas, rows, left)
    return rows


def _column(canvas: Canvas, rows: Sequence[Row], left: float) -> Sequence[Row]:
    y = _TOP
    for index, row in enumerate(rows):
        y += row.above + _STEP
        if y + (3 * _STEP if row.heading else 0) > _BOTTOM:
            return rows[index:]
        if row.key:
            canvas.text((left, y), row.key, SMALL, face="bold")
        if row.heading:
            canvas.text((left, y), row.text, LARGE, face="bold")
            y += 1.5
            canvas.line((left, y), (left + _WIDTH, y), pen="thin")
        else:
            canvas.text((left + row.indent, y), row.text, SMALL)
    return ()
