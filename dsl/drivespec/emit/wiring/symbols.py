"""Symbols after IEC 60617, one for each kind of part. Current flows down the sheet, and contacts are drawn at rest."""

from drivespec.emit.wiring.canvas import LARGE, SMALL, TEXT, Canvas
from drivespec.emit.wiring.placed import RAIL_PITCH, Placed, Symbol, draw_name

TERMINAL = 0.9
# From a symbol's top to the baseline of a label under it.
LABEL_BELOW = 19.0


def _rails(canvas: Canvas, placed: Placed) -> None:
    left, right = placed.rails
    for port in placed.part.ports:
        _, y = placed.point(port)
        canvas.line((left, y), (right, y))
        for end, direction in ((left, -1), (right, 1)):
            canvas.line((end - 1.8 * direction, y - 0.8), (end, y), (end - 1.8 * direction, y + 0.8))
        canvas.text((left - 1.5, y + 1), port.name, TEXT, "end")


def _earth_rail(canvas: Canvas, placed: Placed) -> None:
    _rails(canvas, placed)
    x, y = placed.point(placed.part.ports[0])
    canvas.text((x + 1.6, y + 3.6), f"-{placed.part.designator}", SMALL, face="bold")


def _fuse(canvas: Canvas, placed: Placed) -> None:
    (x,) = placed.columns
    canvas.line((x, placed.top), (x, placed.bottom))
    canvas.box(x - 1.3, placed.top + 1.5, x + 1.3, placed.bottom - 1.5)
    for port in placed.part.ports:
        draw_name(canvas, (x + 0.6, placed.top + 1.5 if port.side == "in" else placed.bottom + 0.3), port)


def _contactor(canvas: Canvas, placed: Placed) -> None:
    top, middle, bottom = placed.top, placed.middle, placed.bottom
    drive, *poles = placed.columns
    canvas.box(drive - 5, middle - 2.5, drive + 5, middle + 2.5)
    canvas.line((drive, top), (drive, middle - 2.5))
    canvas.line((drive, middle + 2.5), (drive, bottom))
    for x in poles:
        canvas.line((x, top), (x, middle - 2.5))
        canvas.arc((x, middle - 2.5), (x, middle - 4.1), 0.8)
        canvas.line((x, bottom), (x, middle + 2.5), (x - 3, middle - 2.5))
    canvas.line((drive + 5, middle), (poles[-1] - 1.5, middle), pen="linkage")
    for port in placed.part.ports:
        draw_name(canvas, (placed.lanes[port.lane], top + 2.2 if port.side == "in" else bottom - 0.3), port)


def _mirror_contact(canvas: Canvas, placed: Placed) -> None:
    """A break contact, with the dot of a mirror contact."""
    (x,), middle = placed.columns, placed.middle
    canvas.line((x, placed.top), (x, middle - 2), (x + 3, middle - 2))
    canvas.line((x, placed.bottom), (x, middle + 2.5), (x + 2.6, middle - 2.8))
    canvas.circle((x - 1.6, middle - 2), 0.5, "#000")
    for port in placed.part.ports:
        draw_name(canvas, (x, placed.top + 2.2 if port.side == "in" else placed.bottom - 0.3), port)


def _housing(canvas: Canvas, placed: Placed) -> None:
    """A module's outline, with its terminals on the edge."""
    canvas.box(placed.columns[0] - placed.symbol.reach, placed.top, placed.columns[-1] + 11, placed.bottom)
    for port in placed.part.ports:
        x, y = placed.point(port)
        outside, inside = (y - 1.4, y + 4.2) if port.side == "in" else (y + 3.3, y - 1.9)
        canvas.circle((x, y), TERMINAL, "#fff")
        draw_name(canvas, (x, outside), port)
        canvas.text((x, inside), port.mark, SMALL if len(port.mark) > 1 else LARGE, "middle")


def _module(canvas: Canvas, placed: Placed) -> None:
    """With the symbol of a converter, on the sheet that shows the way from its supply to a coil."""
    _housing(canvas, placed)
    marks = {port.side: port.mark for port in placed.part.ports if placed.lanes[port.lane] == placed.columns[0]}
    if len(marks) < 2:
        return
    x, y = sum(placed.columns[:2]) / 2, placed.middle
    canvas.box(x - 5, y - 5, x + 5, y + 5)
    canvas.line((x - 5, y + 5), (x + 5, y - 5))
    if marks["in"] == "~":
        canvas.arc((x - 3.8, y - 2.4), (x - 2, y - 2.4), 1.1)
        canvas.arc((x - 0.2, y - 2.4), (x - 2, y - 2.4), 1.1)
    else:
        _direct_current(canvas, x - 3.8, y - 3.1)
    _direct_current(canvas, x + 0.2, y + 2.1)


def _direct_current(canvas: Canvas, left: float, y: float) -> None:
    canvas.line((left, y), (left + 3.6, y))
    for dash in range(3):
        canvas.line((left + 1.4 * dash, y + 1), (left + 0.8 + 1.4 * dash, y + 1))


def _quencher(canvas: Canvas, placed: Placed) -> None:
    """Drawn by what it does, as a voltage-dependent resistor."""
    _housing(canvas, placed)
    x, y = sum(placed.columns[:2]) / 2, placed.middle
    canvas.box(x - 3.5, y - 1.2, x + 3.5, y + 1.2)
    for side in (-1, 1):
        canvas.line((x + 3.5 * side, y), (x + 6 * side, y))
    canvas.line((x - 4.5, y + 2.6), (x - 2.6, y + 2.6), (x + 2.6, y - 2.6))
    canvas.text((x - 3.5, y + 5), "U", 2.2, "middle")


def _leads(canvas: Canvas, placed: Placed) -> None:
    """A terminal at each port. Drawn last, so that it covers the ends of lines."""
    for port in placed.part.ports:
        at = placed.point(port)
        canvas.circle(at, TERMINAL, "#fff")
        draw_name(canvas, (at[0] + 0.3, at[1] + 0.9), port)


def _between(canvas: Canvas, placed: Placed, leads: list[float], y: float, half: float) -> float:
    """Runs two leads to the sides of a body of this half width, and returns the body's x."""
    x = sum(leads) / 2
    for lead, edge in zip(leads, (x - half, x + half), strict=True):
        canvas.line((lead, placed.top), (lead, y), (edge, y))
    return x


def _protective_earth(canvas: Canvas, placed: Placed) -> None:
    x, y = placed.columns[-1], placed.top + 7
    canvas.line((x, placed.top), (x, y))
    canvas.circle((x, y + 0.5), 3.2)
    for step, half in enumerate((2.2, 1.4, 0.6)):
        canvas.line((x - half, y + step), (x + half, y + step))


def _coil(canvas: Canvas, placed: Placed) -> None:
    """A solenoid between each two leads, and the housing's protective earth."""
    y = placed.top + 6.5
    for first in range(0, len(placed.columns) - 1, 2):
        x = _between(canvas, placed, placed.columns[first : first + 2], y, 3)
        canvas.box(x - 3, y - 5, x + 3, y + 5)
        canvas.line((x - 3, y + 2), (x + 3, y - 2))
        if mark := placed.part.ports[first].mark:
            canvas.text((x - 4, y + 4), mark, SMALL, "end")
    _protective_earth(canvas, placed)
    _leads(canvas, placed)


def _heater(canvas: Canvas, placed: Placed) -> None:
    y = placed.top + 7.5
    x = _between(canvas, placed, placed.columns[:2], y, 6)
    canvas.box(x - 6, y - 2, x + 6, y + 2)
    for offset in (-3, 0, 3):
        canvas.line((x + offset, y - 2), (x + offset, y + 2))
    _protective_earth(canvas, placed)
    _leads(canvas, placed)


def _resistor(canvas: Canvas, placed: Placed) -> None:
    y = placed.top + 3.5
    x = _between(canvas, placed, placed.columns, y, 4)
    canvas.box(x - 4, y - 1.5, x + 4, y + 1.5)
    canvas.text((x, y + 5.3), f"-{placed.part.designator}", LARGE, "middle", "bold")
    for port in placed.part.ports:
        draw_name(canvas, (placed.lanes[port.lane], placed.top + 2), port)


def _switch(canvas: Canvas, placed: Placed) -> None:
    y = placed.top + 10
    x = _between(canvas, placed, placed.columns, y, 3)
    if any(port.name == "NC" for port in placed.part.ports):
        canvas.line((x - 3, y), (x + 3.8, y - 2.6))
        canvas.line((x + 3, y), (x + 3, y - 3))
    else:
        canvas.line((x - 3, y), (x + 3, y - 3.2))
    _leads(canvas, placed)


def _sensor_outline(canvas: Canvas, placed: Placed) -> tuple[float, float]:
    """A box under the leads. Returns its centre."""
    first, last, top = placed.columns[0], placed.columns[-1], placed.top + 3.5
    canvas.box(first - 5, top, last + 5, top + 11)
    for x in placed.columns:
        canvas.line((x, placed.top), (x, top))
    _leads(canvas, placed)
    return (first + last) / 2, top + 5.5


def _proximity_switch(canvas: Canvas, placed: Placed) -> None:
    x, y = _sensor_outline(canvas, placed)
    canvas.line((x - 4, y), (x, y - 4), (x + 4, y), (x, y + 4), (x - 4, y))
    for side in (-0.8, 0.8):
        canvas.line((x + side, y - 3.2), (x + side, y + 3.2))


def _signal_source(canvas: Canvas, placed: Placed) -> None:
    """Shown by the step in voltage that it gives."""
    x, y = _sensor_outline(canvas, placed)
    canvas.line((x - 5, y + 2), (x - 2, y + 2), (x - 2, y - 2), (x + 2, y - 2), (x + 2, y + 2), (x + 5, y + 2))


SYMBOLS = {
    "supply": Symbol(_rails, 2 * RAIL_PITCH, 19, first_rail=0),
    "earth": Symbol(_earth_rail, 2 * RAIL_PITCH, 0, "none", first_rail=2),
    "fuse": Symbol(_fuse, 9, 1.3),
    "contact": Symbol(_contactor, 12, 5),
    "mirror_contact": Symbol(_mirror_contact, 12, 7),
    "module": Symbol(_module, 16, 8),
    "control": Symbol(_housing, 16, 8),
    "quencher": Symbol(_quencher, 13, 8),
    "suppressor": Symbol(_quencher, 13, 8),
    "resistor": Symbol(_resistor, 7, 0, "none"),
    "terminals": Symbol(_leads, 2, 6),
    "coil": Symbol(_coil, 12, 6),
    "solenoid": Symbol(_coil, 12, 6),
    "heater": Symbol(_heater, 12, 6),
    "switch": Symbol(_switch, 27, 0, "below"),
    "proximity_switch": Symbol(_proximity_switch, 27, 0, "below"),
    "signal_source": Symbol(_signal_source, 27, 0, "below"),
}
