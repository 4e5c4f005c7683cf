"""Symbols after ISO 1219-1. The fluid flows up the sheet, and valves are drawn at rest."""

from math import atan2, cos, sin

from drivespec.emit.wiring.canvas import Canvas, Point
from drivespec.emit.wiring.placed import Placed, Symbol, draw_name

_SQUARE = 12.0


def _arrow(canvas: Canvas, start: Point, tip: Point) -> None:
    angle = atan2(start[1] - tip[1], start[0] - tip[0])
    left, right = ((tip[0] + 2 * cos(angle + turn), tip[1] + 2 * sin(angle + turn)) for turn in (-0.3, 0.3))
    canvas.line(start, tip)
    canvas.line(left, tip, right, left, pen="filled")


def _spring(canvas: Canvas, left: float, right: float, y: float, swing: float = 1.8) -> None:
    step = (right - left) / 5
    canvas.line(*((left + turn * step, y + (swing if turn % 2 else -swing)) for turn in range(6)))


def _adjustable_spring(canvas: Canvas, left: float, y: float) -> None:
    _spring(canvas, left, left + 5, y)
    _arrow(canvas, (left + 1, y + 3.5), (left + 4.5, y - 4))


def _blocked(canvas: Canvas, x: float, edge: float) -> None:
    canvas.line((x, edge), (x, edge - 2.5))
    canvas.line((x - 1.3, edge - 2.5), (x + 1.3, edge - 2.5))


def _stubs(canvas: Canvas, placed: Placed, upper: float, lower: float) -> None:
    """Leads from the ports in the first lane to the symbol, which spans from `upper` to `lower`, and their names."""
    x = placed.columns[0]
    for port in placed.part.ports:
        at = placed.point(port)
        if at[0] == x:
            canvas.line(at, (x, lower if port.side == "in" else upper))
            draw_name(canvas, (x, at[1] + (1.4 if port.side == "in" else 0.4)), port)


def _source(canvas: Canvas, placed: Placed) -> None:
    """Hollow for air, solid for oil."""
    (x,), tip, base = placed.columns, placed.top + 3, placed.bottom
    pen = "filled" if placed.part.kind == "oil_source" else "solid"
    canvas.line((x, tip), (x + 3.2, base), (x - 3.2, base), (x, tip), pen=pen)
    _stubs(canvas, placed, tip, base)


def _tank(canvas: Canvas, placed: Placed) -> None:
    (x,), bottom = placed.columns, placed.bottom
    canvas.line((x - 4, bottom - 4), (x - 4, bottom), (x + 4, bottom), (x + 4, bottom - 4))
    _stubs(canvas, placed, bottom - 1.2, bottom)


def _service_unit(canvas: Canvas, placed: Placed) -> None:
    """The short symbol: a filter and a gauge in one outline."""
    (x,), top, bottom = placed.columns, placed.top + 1.5, placed.bottom - 1.5
    canvas.box(x - 5, top, x + 5, bottom)
    canvas.line((x - 5, bottom - 2.2), (x + 5, bottom - 2.2), pen="linkage")
    canvas.circle((x, top + 3.6), 2.4)
    _arrow(canvas, (x + 1.6, top + 5.2), (x - 1.5, top + 2.1))
    _stubs(canvas, placed, top, bottom)


def _reducer(canvas: Canvas, placed: Placed) -> None:
    (x,), y = placed.columns, placed.middle
    canvas.box(x - 4.5, y - 4.5, x + 4.5, y + 4.5)
    _arrow(canvas, (x, y + 4.5), (x, y - 4.3))
    _adjustable_spring(canvas, x + 4.5, y)
    canvas.line((x, y - 4.5), (x - 2, y - 6.3), (x - 7.5, y - 6.3), (x - 7.5, y), (x - 4.5, y), pen="linkage")
    _stubs(canvas, placed, y - 4.5, y + 4.5)


def _check_valve(canvas: Canvas, placed: Placed) -> None:
    (x,), y = placed.columns, placed.middle
    canvas.line((x - 2.6, y - 0.4), (x, y + 2.2), (x + 2.6, y - 0.4))
    canvas.circle((x, y), 1.5)
    _stubs(canvas, placed, y - 1.5, y + 2.2)


def _valve(canvas: Canvas, placed: Placed) -> None:
    """The square beside the spring is the rest position, and the one beside the solenoid the energised one."""
    x, top = placed.columns[0], placed.top + 2
    bottom, y, vent = top + _SQUARE, top + _SQUARE / 2, x + 6
    for left in (x - 3 - _SQUARE, x - 3):
        canvas.box(left, top, left + _SQUARE, bottom)
    _blocked(canvas, x, bottom)
    _arrow(canvas, (x, top), (vent - 0.1, bottom - 0.2))
    _arrow(canvas, (x - _SQUARE, bottom), (x - _SQUARE, top + 0.2))
    _blocked(canvas, vent - _SQUARE, bottom)
    canvas.box(x - 22, y - 2, x - 15, y + 2)
    canvas.line((x - 19.8, y + 2), (x - 17.2, y - 2))
    _spring(canvas, x + 9, x + 14, y)
    _stubs(canvas, placed, top, bottom)
    port = placed.part.ports[-1]
    if port.required:
        end = placed.point(port)
        canvas.line((vent, bottom), (vent, bottom + 2), (end[0], bottom + 2), end)
        draw_name(canvas, (end[0], end[1] + 1.4), port)
    else:
        canvas.line((vent, bottom), (vent, bottom + 2))
        canvas.line(
            (vent, bottom + 2),
            (vent + 1.6, bottom + 2),
            (vent, bottom + 4.8),
            (vent - 1.6, bottom + 2),
            (vent, bottom + 2),
        )
        draw_name(canvas, (vent + 0.8, placed.bottom + 1.4), port)


def _quick_exhaust(canvas: Canvas, placed: Placed) -> None:
    """At rest the ball closes the inlet on the left, and the outlet is open to the exhaust on the right."""
    (x,), y = placed.columns, placed.middle
    canvas.box(x - 8, y - 3, x + 8, y + 3)
    canvas.line((x, y + 5), (x - 10, y + 5), (x - 10, y), (x - 6.5, y))
    for side in (-1, 1):
        canvas.line((x + 4.4 * side, y - 2.1), (x + 6.5 * side, y), (x + 4.4 * side, y + 2.1))
    canvas.circle((x - 4.5, y), 1.4)
    canvas.line((x - 3.1, y), (x + 12, y))
    canvas.line((x + 12, y - 1.6), (x + 14.8, y), (x + 12, y + 1.6), (x + 12, y - 1.6))
    canvas.circle((x, y), 0.6, "#000")
    canvas.line((x, y - 4.7), (x + 10, y - 4.7), (x + 10, y - 1.5), (x + 8, y - 1.5), pen="linkage")
    _stubs(canvas, placed, y, y + 5)


def _pressure_switch(canvas: Canvas, placed: Placed) -> None:
    """A changeover contact, with the pressure on one side and the adjustable spring on the other."""
    (x,), top = placed.columns, placed.top
    y = top + 4.5
    canvas.box(x - 4.5, top, x + 4.5, top + 9)
    canvas.line((x, top + 7.5), (x, top + 6), (x - 2.4, top + 2.4))
    for side in (-1, 1):
        canvas.line((x + 2.6 * side, top + 1.3), (x + 2.6 * side, top + 3), (x + 1.4 * side, top + 3))
    _adjustable_spring(canvas, x + 4.5, y)
    _stubs(canvas, placed, top, top + 9)


def _actuator(canvas: Canvas, placed: Placed) -> None:
    """The spring presses the shoe on the rod, and pressure in front of the piston draws it back."""
    (x,), y = placed.columns, placed.top + 7
    canvas.box(x - 3, y - 4.5, x + 17, y + 4.5)
    canvas.box(x + 2.5, y - 4.5, x + 4.5, y + 4.5)
    _spring(canvas, x + 4.5, x + 17, y, 3.5)
    canvas.box(x - 8, y - 0.7, x + 2.5, y + 0.7)
    canvas.box(x - 10, y - 3.5, x - 8, y + 3.5)
    canvas.box(x - 13, y - 7, x - 10, y + 7)
    _stubs(canvas, placed, y - 4.5, y + 4.5)


FLUID_SYMBOLS = {
    "air_source": Symbol(_source, 8.5, 4),
    "oil_source": Symbol(_source, 8.5, 4),
    "tank": Symbol(_tank, 7, 5, "right"),
    "service_unit": Symbol(_service_unit, 12.5, 5),
    "reducer": Symbol(_reducer, 14, 8),
    "check_valve": Symbol(_check_valve, 8, 3),
    "valve": Symbol(_valve, 18, 22),
    "quick_exhaust": Symbol(_quick_exhaust, 13, 10),
    "pressure_switch": Symbol(_pressure_switch, 12, 10, "right"),
    "actuator": Symbol(_actuator, 14, 13),
}
