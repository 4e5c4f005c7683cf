"""A part's symbol at its place on the sheet."""

from collections.abc import Callable, Mapping
from typing import Literal

from drivespec.circuits import Component, Port
from drivespec.emit.wiring.canvas import SMALL, Canvas, Point
from drivespec.emit.wiring.lettering import wrap
from drivespec.records import frozen

RAIL_PITCH = 5.0


@frozen
class Symbol:
    """`reach` is how far it extends from its lanes towards its label. A rail has no lane of its own but a row."""

    draw: Callable[[Canvas, "Placed"], None]
    height: float
    reach: float
    label: Literal["left", "right", "below", "none"] = "left"
    first_rail: int | None = None


@frozen
class Placed:
    """`lanes` holds the x of every lane, and `rails` the x at which supply rails begin and end.

    Current flows down the sheet. In a fluid circuit, which is drawn `upward`, the inputs are at the bottom.
    """

    part: Component
    symbol: Symbol
    top: float
    lanes: Mapping[int, float]
    rails: tuple[float, float]
    upward: bool = False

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
        elif port.side == "through":
            y = self.middle
        else:
            y = self.top if (port.side == "in") != self.upward else self.bottom
        return self.lanes[port.lane], y


def draw_name(canvas: Canvas, at: Point, port: Port) -> None:
    """A terminal's label, to the right of its wire."""
    label = wrap(port.name, 14, SMALL, most=1) if port.printed else ["?"]
    canvas.lines((at[0] + 1.6, at[1]), label, SMALL)
