"""Places a branch's parts in tiers down the sheet and in lanes across it, and routes its wires between them."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from attrs import frozen

from drivespec.circuits import Branch, Component, Pin, Wire
from drivespec.circuits.model import Location
from drivespec.emit.wiring import frame
from drivespec.emit.wiring.canvas import Point
from drivespec.emit.wiring.symbols import SYMBOLS, Placed

LEFT, RIGHT = frame.LEFT + 4, 192.0
_TOP, _BOTTOM = frame.TOP + 11, frame.BLOCK_TOP - 7
_FIRST_LANE, _LAST_LANE, _WIDEST_PITCH = 67.0, 177.0, 26.0
_WIDEST_GAP = 18.0
# Room between two tiers for the boundaries that lie between them.
_CROSSING = 7.0
_BEND = 5.5


@frozen
class Zone:
    """The extent of a location, from top to bottom."""

    location: Location
    top: float
    bottom: float


@frozen
class Layout:
    branch: Branch
    placed: Mapping[str, Placed]
    zones: tuple[Zone, ...]

    def point(self, pin: Pin) -> Point:
        return self.placed[pin.designator].point(self.branch.port(pin))

    def route(self, wire: Wire) -> tuple[Point, ...]:
        """Straight along a lane; else across, above two inputs or below the upper end."""
        upper, lower = sorted((wire.start, wire.end), key=lambda pin: self.point(pin)[::-1])
        (x1, y1), (x2, y2) = self.point(upper), self.point(lower)
        if x1 == x2:
            return (x1, y1), (x2, y2)
        across = y1 - _BEND if self.branch.port(upper).side == "in" else y1 + _BEND
        return (x1, y1), (x1, across), (x2, across), (x2, y2)


def lay_out(branch: Branch) -> Layout:
    lanes = _lanes(branch)
    rails = (sorted(lanes.values())[1] - 10, RIGHT - 4)
    tiers = _tiers(branch)
    heights = [max(SYMBOLS[part.kind].height for part in tier) for tier in tiers]
    extras = [_CROSSING * (a[0].location != b[0].location) for a, b in pairwise(tiers)]
    gap = min(_WIDEST_GAP, (_BOTTOM - _TOP - sum(heights) - sum(extras)) / len(extras))
    placed: dict[str, Placed] = {}
    top = _TOP
    for tier, height, extra in zip(tiers, heights, [*extras, 0.0], strict=True):
        placed |= {part.designator: Placed(part, round(top, 1), lanes, rails) for part in tier}
        top += height + gap + extra
    return Layout(branch, placed, tuple(_zones(list(placed.values()))))


def _lanes(branch: Branch) -> dict[int, float]:
    used = sorted({port.lane for part in branch.parts for port in part.ports})
    pitch = min(_WIDEST_PITCH, (_LAST_LANE - _FIRST_LANE) / (len(used) - 1))
    return {lane: _FIRST_LANE + rank * pitch for rank, lane in enumerate(used)}


def _tiers(branch: Branch) -> list[list[Component]]:
    """A part stands beside those before it if it lies wholly to their right, in the same location."""
    tiers: list[list[Component]] = []
    for part in branch.parts:
        before = tiers[-1][-1] if tiers else None
        if (
            before
            and before.location == part.location
            and max(port.lane for port in before.ports) < min(port.lane for port in part.ports)
        ):
            tiers[-1].append(part)
        else:
            tiers.append([part])
    return tiers


def _zones(placed: list[Placed]) -> Iterator[Zone]:
    """The cabinet, the device, and within the device its terminal box."""
    cabinet = [each for each in placed if each.part.location == "cabinet"]
    outside = [each for each in placed if each.part.location != "cabinet"]
    boxed = [each for each in outside if each.part.location == "terminal_box"]
    yield Zone("cabinet", _TOP - 7.5, cabinet[-1].bottom + 4.5)
    yield Zone("device", outside[0].top - (9.5 if boxed else 7), outside[-1].bottom + 3.5)
    if boxed:
        yield Zone("terminal_box", boxed[0].top - 7.7, boxed[-1].bottom + 5)
