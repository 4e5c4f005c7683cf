"""Draws a laid-out branch: boundaries, wires with their numbers, and symbols with their labels."""

from drivespec.circuits import Wire
from drivespec.emit.wiring.canvas import LARGE, LEADING, SMALL, Canvas
from drivespec.emit.wiring.layout import LEFT, RIGHT, Layout, Zone
from drivespec.emit.wiring.lettering import wrap
from drivespec.emit.wiring.symbols import Placed

_ZONE_NAMES = {"cabinet": "Control cabinet", "device": "On the machine", "terminal_box": "Terminal box"}
_WIRE_NUMBER = 2.2
_CAPTION_LINES = 4


def draw_schematic(canvas: Canvas, layout: Layout) -> None:
    for zone in layout.zones:
        _zone(canvas, zone)
    for wire in layout.branch.wires:
        _wire(canvas, layout, wire)
    parts = list(layout.placed.values())
    for placed in parts:
        with canvas.group("part", placed.part.designator):
            placed.symbol.draw(canvas, placed)
            if placed.part.kind != "earth":
                _label(canvas, placed, _left_limit(placed, parts))


def _zone(canvas: Canvas, zone: Zone) -> None:
    inner = zone.location == "terminal_box"
    left, right = (LEFT + 27, RIGHT - 2) if inner else (LEFT, RIGHT)
    canvas.box(left, zone.top, right, zone.bottom, "boundary")
    canvas.text((left + 1.5, zone.top + 3.6), _ZONE_NAMES[zone.location], SMALL)


def _wire(canvas: Canvas, layout: Layout, wire: Wire) -> None:
    route = layout.route(wire)
    with canvas.group("wire", wire.number):
        canvas.line(*route)
        if len(route) > 2:
            (x1, y), (x2, _) = route[1:3]
            canvas.text(((x1 + x2) / 2, y + 2.8), wire.number, _WIRE_NUMBER, "middle", "italic")
        else:
            x, y = route[-1]
            canvas.text((x - 1.2, y - 3), wire.number, _WIRE_NUMBER, "end", "italic")


def _left_limit(placed: Placed, parts: list[Placed]) -> float:
    """A label ends at the boundary, or at the terminal names of its neighbour in the tier."""
    beside = [other.columns[-1] + 5 for other in parts if other.top == placed.top and other.columns < placed.columns]
    return max(beside, default=LEFT + (29 if placed.part.location == "terminal_box" else 2))


def _label(canvas: Canvas, placed: Placed, limit: float) -> None:
    right = placed.columns[0] - placed.symbol.reach - 2
    captions = [line for caption in placed.part.caption for line in wrap(caption, right - limit, SMALL, most=2)]
    del captions[_CAPTION_LINES:]
    step = SMALL * LEADING
    y = placed.middle + 1.2 - len(captions) * step / 2
    canvas.text((right, y), f"-{placed.part.designator}", LARGE, "end", "bold")
    canvas.lines((right, y + step + 0.3), captions, SMALL, "end")
