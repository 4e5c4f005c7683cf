"""Draws a laid-out branch: boundaries, wires with their numbers, and symbols with their labels."""

from collections.abc import Iterator
from itertools import pairwise

from drivespec.circuits import Wire
from drivespec.emit.wiring.canvas import LARGE, LEADING, SMALL, Anchor, Canvas, Point
from drivespec.emit.wiring.layout import LEFT, RIGHT, Layout, Zone
from drivespec.emit.wiring.lettering import wrap
from drivespec.emit.wiring.placed import Placed
from drivespec.emit.wiring.symbols import LABEL_BELOW

_ZONE_NAMES = {"cabinet": "Control cabinet", "device": "On the machine", "terminal_box": "Terminal box"}
_WIRE_NUMBER = 2.2
_CAPTION_LINES = 4
_STEP = SMALL * LEADING


def draw_schematic(canvas: Canvas, layout: Layout) -> None:
    for zone in layout.zones:
        _zone(canvas, zone)
    for wire in layout.branch.wires:
        _wire(canvas, layout, wire)
    parts = list(layout.placed.values())
    for placed in parts:
        with canvas.group("part", placed.part.designator):
            placed.symbol.draw(canvas, placed)
            _label(canvas, placed, [other for other in parts if other.top == placed.top])


def _zone(canvas: Canvas, zone: Zone) -> None:
    inner = zone.location == "terminal_box"
    left, right = (LEFT + 27, RIGHT - 2) if inner else (LEFT, RIGHT)
    canvas.box(left, zone.top, right, zone.bottom, "boundary")
    canvas.text((left + 1.5, zone.top + 3.6), _ZONE_NAMES[zone.location], SMALL)


def _wire(canvas: Canvas, layout: Layout, wire: Wire) -> None:
    route = layout.route(wire)
    x, y = route[-1]
    with canvas.group("wire", wire.number):
        canvas.line(*route)
        for point in _junctions(layout, wire):
            canvas.circle(point, 0.6, "#000")
        if layout.placed[wire.end.designator].upward:
            canvas.text((x - 1.2, y + 4), wire.number, _WIRE_NUMBER, "end", "italic")
        elif len(route) > 2:
            canvas.text(((route[0][0] + x) / 2, route[1][1] + 2.8), wire.number, _WIRE_NUMBER, "middle", "italic")
        else:
            canvas.text((x - 1.2, y - 3), wire.number, _WIRE_NUMBER, "end", "italic")


def _junctions(layout: Layout, wire: Wire) -> Iterator[Point]:
    """Where it leaves a rail, or turns off a wire that has the same start."""
    route = layout.route(wire)
    if layout.taps_rail(wire):
        yield route[0]
    others = [layout.route(other) for other in layout.branch.wires if other.start == wire.start and other is not wire]
    for x, y in route[1:-1]:
        if any(
            min(x1, x2) <= x <= max(x1, x2) and min(y1, y2) <= y <= max(y1, y2)
            for other in others
            for (x1, y1), (x2, y2) in pairwise(other)
        ):
            yield x, y


def _label(canvas: Canvas, placed: Placed, tier: list[Placed]) -> None:
    """It ends at the boundary, or short of its neighbour in the tier."""
    first, last, reach = placed.columns[0], placed.columns[-1], placed.symbol.reach
    match placed.symbol.label:
        case "left":
            beside = [other.columns[-1] + 5 for other in tier if other.columns < placed.columns]
            limit = max(beside, default=LEFT + (29 if placed.part.location == "terminal_box" else 2))
            _beside(canvas, placed, first - reach - 2, first - reach - 2 - limit, "end")
        case "right":
            limit = min((other.columns[0] - 6 for other in tier if other.columns > placed.columns), default=RIGHT)
            _beside(canvas, placed, last + reach + 2, limit - last - reach - 2, "start")
        case "below":
            captions = [line for text in placed.part.caption for line in wrap(text, last - first + 18, SMALL, most=1)]
            _write(canvas, placed, ((first + last) / 2, placed.top + LABEL_BELOW), captions, "middle")


def _beside(canvas: Canvas, placed: Placed, x: float, room: float, anchor: Anchor) -> None:
    captions = [line for caption in placed.part.caption for line in wrap(caption, room, SMALL, most=2)]
    del captions[_CAPTION_LINES:]
    _write(canvas, placed, (x, placed.middle + 1.2 - len(captions) * _STEP / 2), captions, anchor)


def _write(canvas: Canvas, placed: Placed, at: Point, captions: list[str], anchor: Anchor) -> None:
    canvas.text(at, f"-{placed.part.designator}", LARGE, anchor, "bold")
    canvas.lines((at[0], at[1] + _STEP + 0.3), captions, SMALL, anchor)
