"""The hardest stop that all brakes of an axis can make together, and what it does to the elements of the train."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from drivespec.mechanics.reduction import Fitted, other_brakes
from drivespec.mechanics.scenarios import Moving
from drivespec.mechanics.train import Train
from drivespec.records import frozen
from drivespec.resolve.machine import Device


@frozen
class Shock:
    """In the device's terms, without its own units. `load` helps the brakes, and `lost` is the effort of the brakes
    that have broken away."""

    inertia: float
    load: float
    lost: float

    def deceleration(self, all_brakes: float, own_inertia: float) -> float:
        return (all_brakes - self.lost + self.load) / max(self.inertia + own_inertia, 1e-30)


@frozen
class Strain:
    """What the loads behind an element exert on it, and what it survives, both in the device's terms."""

    element: str
    effort: float
    limit: float


class Shocks:
    def __init__(self, train: Train, device: Device, others: Mapping[str, Fitted], cases: Sequence[Moving]) -> None:
        self._train, self._device = train, device
        whole = other_brakes(train, device, others) or 0.0
        self._cases = [(case, whole - (other_brakes(train, device, others, case.gone) or 0.0)) for case in cases]

    def hardest(self, all_brakes: float, own_inertia: float) -> Shock:
        """Over every load case. Losses brake the load too, whichever way the power flows."""
        shocks = (
            Shock(part.inertia, abs(part.gravity) + part.friction, lost)
            for moving, lost in self._cases
            for part in (moving.case.free, moving.case.stop, moving.case.pulled)
        )
        return max(shocks, key=lambda shock: shock.deceleration(all_brakes, own_inertia))

    def worst_strain(self, all_brakes: float, own_inertia: float) -> Strain | None:
        """Of the elements behind the device that have a `max_torque`, the one that comes nearest to it."""
        train, own = self._train, self._train.station(self._device)
        limits = {
            station.label: station.link.fields.number("max_torque") * station.speed / own.speed
            for station in train.stations[train.index(self._device) :]
            if "max_torque" in station.link.fields
        }
        strains = (
            Strain(element, effort, limits[element])
            for moving, lost in (self._cases if limits else ())
            for element, effort in _efforts(moving, all_brakes - lost, own_inertia)
            if element in limits
        )
        return max(strains, key=lambda strain: strain.effort / strain.limit, default=None)


def _efforts(moving: Moving, brakes: float, own_inertia: float) -> Iterator[tuple[str, float]]:
    """What each element carries at rest, and in a stop in either direction: all from it to the end, loss-free."""
    rows = [
        row for row in reversed(moving.reduction.contributions) if not (row.kind == "load" and row.label in moving.off)
    ]
    labels, case = [row.label for row in rows], moving.case
    yield from zip(labels, map(abs, accumulate(row.reduced_gravity for row in rows)), strict=True)
    for downward in (1.0, -1.0) if brakes else ():
        for part in (case.free, case.stop, case.pulled):
            slowing = (brakes - downward * part.gravity + part.friction) / max(part.inertia + own_inertia, 1e-30)
            shares = (r.reduced_inertia * slowing + downward * r.reduced_gravity - r.reduced_friction for r in rows)
            yield from zip(labels, map(math.fabs, accumulate(shares)), strict=True)
