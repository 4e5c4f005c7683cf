"""Symbols after IEC 60617, one for each kind of part. Current flows down the sheet, and contacts are drawn at rest."""

from collections.abc import Callable, Mapping

from attrs import frozen

from drivespec.circuits import Component, Port
from drivespec.emit.wiring.canvas import LARGE, SMALL, TEXT, Canvas, Point
from drivespec.emit.wiring.lettering import wrap

RAIL_PITCH = 5.0
TERMINAL = 0.9


@frozen
class Placed:
    """A part on the sheet. `lanes` holds the x of every lane, and `rails` the x at which supply rails begin and end."""

    part: Component
    top: float
    lanes: Mapping[int, float]
    rails: tuple[float, float]

    @property
    def symbol(self) -> "Symbol":
        return SYMBOLS[self.part.kind]

    @property
    def bottom(self) -> float:
        return self.top + self.symbol.height

    @property
    def middle(self) -> float:
        return self.top + self.symbol.height / 2

    @property
    def columns(self) -> list[float]:
        return sorted({self.lanes[port.lane] for port in self.part.ports})

    def point(self, port: Port) -> Point:
        """Where a wire meets the port."""
        if self.symbol.first_rail is not None:
            y = self.top + (self.symbol.first_rail + self.part.ports.index(port)) * RAIL_PITCH
        else:
            y = {"in": self.top, "through": self.middle, "out": self.bottom}[port.side]
        return self.lanes[port.lane], y


@frozen
class Symbol:
    """`reach` is how far it extends to the left of its first lane. A rail has no lane of its own but a row."""

    draw: Callable[[Canvas, Placed], None]
    height: float
    reach: float
    first_rail: int | None = None


def _name(canvas: Canvas, at: Point, port: Port) -> None:
    """A terminal's label, to the right of its wire."""
    label = wrap(port.name, 9, SMALL, most=1) if port.printed else ["?"]
    canvas.lines((at[0] + 1.6, at[1]), label, SMALL)


def _rails(canvas: Canvas, placed: Placed) -> None:
    left, right = placed.rails
    for port in placed.part.ports:
        x, y = placed.point(port)
        canvas.line((left, y), (right, y))
        for end, direction in ((left, -1), (right, 1)):
            canvas.line((end - 1.8 * direction, y - 0.8), (end, y), (end - 1.8 * direction, y + 0.8))
        canvas.text((left - 1.5, y + 1), port.name, TEXT, "end")
        canvas.circle((x, y), 0.6, "#000")


def _earth_rail(canvas: Canvas, placed: Placed) -> None:
    _rails(canvas, placed)
    x, y = placed.point(placed.part.ports[0])
    canvas.text((x + 1.6, y + 3.6), f"-{placed.part.designator}", SMALL, face="bold")


def _fuse(canvas: Canvas, placed: Placed) -> None:
    (x,) = placed.columns
    canvas.line((x, placed.top), (x, placed.bottom))
    canvas.box(x - 1.3, placed.top + 1.5, x + 1.3, placed.bottom - 1.5)
    for port in placed.part.ports:
        _name(canvas, (x + 0.6, placed.top + 1.5 if port.side == "in" else placed.bottom + 0.3), port)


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
        _name(canvas, (placed.lanes[port.lane], top + 2.2 if port.side == "in" else bottom - 0.3), port)


def _housing(canvas: Canvas, placed: Placed) -> None:
    """A module's outline, with its terminals on the edge."""
    canvas.box(placed.columns[0] - placed.symbol.reach, placed.top, placed.columns[-1] + 11, placed.bottom)
    for port in placed.part.ports:
        x, y = placed.point(port)
        outside, inside = (y - 1.4, y + 4.2) if port.side == "in" else (y + 3.3, y - 1.9)
        canvas.circle((x, y), TERMINAL, "#fff")
        _name(canvas, (x, outside), port)
        canvas.text((x, inside), port.mark, SMALL if port.mark.isalpha() else LARGE, "middle")


def _rectifier(canvas: Canvas, placed: Placed) -> None:
    _housing(canvas, placed)
    x, y = sum(placed.columns[:2]) / 2, placed.middle
    canvas.box(x - 5, y - 5, x + 5, y + 5)
    canvas.line((x - 5, y + 5), (x + 5, y - 5))
    canvas.arc((x - 3.8, y - 2.4), (x - 2, y - 2.4), 1.1)
    canvas.arc((x - 0.2, y - 2.4), (x - 2, y - 2.4), 1.1)
    canvas.line((x + 0.2, y + 2.1), (x + 3.8, y + 2.1))
    for dash in range(3):
        canvas.line((x + 0.2 + 1.4 * dash, y + 3.1), (x + 1 + 1.4 * dash, y + 3.1))


def _quencher(canvas: Canvas, placed: Placed) -> None:
    """Drawn by what it does, as a voltage-dependent resistor."""
    _housing(canvas, placed)
    x, y = sum(placed.columns[:2]) / 2, placed.middle
    canvas.box(x - 3.5, y - 1.2, x + 3.5, y + 1.2)
    for side in (-1, 1):
        canvas.line((x + 3.5 * side, y), (x + 6 * side, y))
    canvas.line((x - 4.5, y + 2.6), (x - 2.6, y + 2.6), (x + 2.6, y - 2.6))
    canvas.text((x - 3.5, y + 5), "U", 2.2, "middle")


def _terminals(canvas: Canvas, placed: Placed) -> None:
    for port in placed.part.ports:
        x, y = placed.point(port)
        canvas.circle((x, y), TERMINAL, "#fff")
        _name(canvas, (x + 0.3, y + 0.9), port)


def _coil(canvas: Canvas, placed: Placed) -> None:
    """The solenoid between its two leads, and the housing's protective earth."""
    plus, minus, housing = placed.columns
    x, y = (plus + minus) / 2, placed.top + 6.5
    canvas.box(x - 3, y - 5, x + 3, y + 5)
    canvas.line((x - 3, y + 2), (x + 3, y - 2))
    for lead, edge in ((plus, x - 3), (minus, x + 3)):
        canvas.line((lead, placed.top), (lead, y), (edge, y))
    canvas.line((housing, placed.top), (housing, y + 0.5))
    canvas.circle((housing, y + 1), 3.2)
    for step, half in enumerate((2.2, 1.4, 0.6)):
        canvas.line((housing - half, y + 0.5 + step), (housing + half, y + 0.5 + step))
    for port in placed.part.ports:
        at = placed.point(port)
        canvas.circle(at, TERMINAL, "#fff")
        _name(canvas, (at[0] + 0.3, at[1] + 0.9), port)


SYMBOLS = {
    "supply": Symbol(_rails, 2 * RAIL_PITCH, 19, first_rail=0),
    "earth": Symbol(_earth_rail, 2 * RAIL_PITCH, 0, first_rail=2),
    "fuse": Symbol(_fuse, 9, 1.3),
    "contact": Symbol(_contactor, 12, 5),
    "module": Symbol(_rectifier, 16, 6),
    "quencher": Symbol(_quencher, 13, 6),
    "terminals": Symbol(_terminals, 2, 6),
    "coil": Symbol(_coil, 12, 6),
}
