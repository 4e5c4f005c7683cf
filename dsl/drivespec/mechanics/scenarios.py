"""The ways in which a duty can run, beside the one that the spec writes down.

A *circumstance* is one thing that may be different, such as the direction. A *scenario* is a set of circumstances that
hold together; the empty one is the duty as written. This module says which circumstances a duty can meet, and what the
train looks like in them.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations
from typing import Literal

from drivespec.mechanics.reduction import Contribution, Fitted, LoadCase, Reduction, first_moved, input_side, reduce
from drivespec.mechanics.train import Train, weight
from drivespec.model.machine import Device, Duty, Element
from drivespec.records import frozen

Circumstance = Literal[
    "against_load",
    "car_alone",
    "broken_element",
    "load_alone",
    "still_coupled",
    "runaway",
    "speed_kept",
    "slack_rope",
    "unequal_share",
    "weak_motor",
    "wind_turned",
    "cold_end",
]
Scenario = tuple[Circumstance, ...]
"""Its circumstances stand in the order of TITLES."""

AS_WRITTEN: Scenario = ()
TITLES: dict[Circumstance, str] = {
    "against_load": "moving against the load",
    "car_alone": "the car alone",
    "broken_element": "broken train",
    "load_alone": "broken train",
    "still_coupled": "still coupled",
    "runaway": "runaway",
    "speed_kept": "the drive keeps the speed",
    "slack_rope": "slack rope",
    "unequal_share": "unequal share",
    "weak_motor": "weak motor",
    "wind_turned": "wind from the other side",
    "cold_end": "cold end of the range",
}


def scenario_title(scenario: Scenario) -> str:
    return ", ".join(dict.fromkeys(TITLES[circumstance] for circumstance in scenario)) or "as written"


def scenario_of(circumstances: Collection[Circumstance]) -> Scenario:
    return tuple(circumstance for circumstance in TITLES if circumstance in circumstances)


@frozen
class Moving:
    """What a device moves in one scenario. `off` names the loads that are taken off, and `gone` what broke away."""

    reduction: Reduction
    case: LoadCase
    off: frozenset[str]
    gone: frozenset[str]

    @property
    def rows(self) -> list[Contribution]:
        return self.reduction.rows(self.off)

    def in_each_wind(self) -> list["Moving"]:
        """With the wind from either side, counted as gravity."""
        if not self.case.free.wind:
            return [self]
        blown = (self.reduction.in_wind(sense) for sense in (1.0, -1.0))
        return [Moving(reduction, reduction.case(self.off), self.off, self.gone) for reduction in blown]


class Scenarios:
    """The scenarios of one device in its train. A duty of None is the axis at rest, with all that it can carry."""

    def __init__(self, train: Train, device: Device, others: Mapping[str, Fitted]) -> None:
        self._train, self._device, self._others = train, device, others
        self._payloads = payloads(train)
        self._closed = frozenset(name for name, fitted in others.items() if fitted.never_opens)
        self._moving: dict[tuple[frozenset[str], str | None, bool], Moving] = {}
        self._flights: dict[tuple[frozenset[str], float], Flight | None] = {}

    def of_the_train(self, duty: Duty | None) -> Scenario:
        """The circumstances that change what moves in this duty."""
        train, device, kind = self._train, self._device, duty.kind if duty else "hold"
        broken = duty.fields.text("broken") if duty else None
        stops = kind in ("cycle", "emergency") and device.kind == "brake"
        possible: dict[Circumstance, bool] = {
            "car_alone": kind in ("hold", "emergency") and bool(self._payloads),
            "broken_element": broken is not None and device.name not in broken_away(train, broken),
            "load_alone": kind == "emergency" and device.motion == "linear" and bool(train.transmissions),
            "still_coupled": stops and first_moved(train, device, self._closed) != first_moved(train, device),
        }
        return tuple(circumstance for circumstance, is_possible in possible.items() if is_possible)

    def moving(self, duty: Duty | None, scenario: Scenario = AS_WRITTEN) -> Moving:
        """`scenario` holds only circumstances that the duty can meet."""
        off = frozenset(duty.fields.names("without") if duty else ())
        if "car_alone" in scenario:
            off |= self._payloads
        broken = duty.fields.text("broken") if duty and "broken_element" in scenario else None
        if "load_alone" in scenario:
            broken = self._train.transmissions[-1].label
        key = off, broken, "still_coupled" in scenario
        if key not in self._moving:
            self._moving[key] = self._reduced(*key)
        return self._moving[key]

    def _reduced(self, off: frozenset[str], broken: str | None, is_coupled: bool) -> Moving:
        train, device = self._train, self._device
        gone = broken_away(train, broken) if broken else frozenset()
        if broken and device.motion == "linear":
            train = train.without_balance()
        reduction = reduce(train, device, self._others, self._closed if is_coupled else (), gone)
        return Moving(reduction, reduction.case(off), off, gone)

    def each_moving(self, duty: Duty | None) -> Iterator[Moving]:
        possible = self.of_the_train(duty)
        for count in range(len(possible) + 1):
            for scenario in combinations(possible, count):
                yield self.moving(duty, scenario)

    def flight(self, moving: Moving, downward: float) -> "Flight | None":
        key = moving.off, downward
        if key not in self._flights:
            self._flights[key] = _flight(self._train, self._device, moving.off, downward)
        return self._flights[key]

    def coasting(self, duty: Duty) -> Moving:
        """What drives a clutch whose motor coasts."""
        reduction, off = input_side(self._train, self._device, self._others), frozenset(duty.fields.names("without"))
        return Moving(reduction, reduction.case(off), off, frozenset())

    def slowest_carried(self, duty: Duty, moving: Moving) -> tuple[float, str] | None:
        """Of the devices that run along without braking: the least speed limit in this device's terms, and whose."""
        limits = (
            (limit / row.ratio, row.label)
            for row in moving.rows
            if row.label in self._others and (row.kind == "clutch" or row.label not in duty.served_by)
            if (limit := self._others[row.label].max_speed) is not None
        )
        return min(limits, default=None)

    def clutch_drag(self) -> float:
        """The most that a clutch which never opens can pass on to the device from the motor's side."""
        parting = first_moved(self._train, self._device)
        clutch = self._train.stations[parting]
        if parting < 0 or clutch.label not in self._closed:
            return 0.0
        return (self._others[clutch.label].slip_torque or 0.0) * clutch.speed / self._train.station(self._device).speed

    def all_moving(self) -> list[Moving]:
        """In every duty of the axis, served or not. The first is the whole train."""
        found = (moving for duty in (None, *self._train.axis.duties) for moving in self.each_moving(duty))
        return list({id(moving): moving for moving in found}.values())


def broken_away(train: Train, broken: str) -> frozenset[str]:
    """The labels of that transmission and of all before it."""
    labels = [station.label for station in train.stations]
    return frozenset(labels[: labels.index(broken) + 1])


def payloads(train: Train) -> frozenset[str]:
    """The loads that can be taken off a balanced car. There are none where nothing opposes the weight."""
    loads = [link for link in train.axis.train if isinstance(link, Element) and link.kind == "load"]
    total = math.fsum(weight(load) for load in loads)
    masses = [load for load in loads if "mass" in load.fields]
    balancing = [load for load in loads if (load.gravity - weight(load)) * total < 0]
    if not balancing:
        return frozenset()
    cars = [load for load in masses if load.fields.number("counterweight")] or masses[:1]
    staying = {load.label for load in (*cars, *balancing)}
    return frozenset(load.label for load in masses if load.label not in staying and not load.fields.flag("fixed"))


@frozen
class Flight:
    """How fast a rising load slows down once its rope is slack: by its weight, and with its friction too.

    `by_wind` is what the wind adds to either, or takes from it.
    """

    by_weight: float
    with_friction: float
    by_wind: float


def _flight(train: Train, device: Device, off: frozenset[str], downward: float) -> Flight | None:
    """None unless something rises on the rope of a drum. `downward` is 1 for lowering and -1 for lifting."""
    if device.motion == "linear" or not any(element.spec.hangs_on_rope for element in train.transmissions):
        return None
    loads = [s for s in train.stations if s.link.motion == "linear" and s.link.kind == "load"]
    loads = [load for load in loads if load.label not in off]
    elements = [load.link for load in loads if isinstance(load.link, Element)]
    mass = math.fsum(element.fields.number("mass") for element in elements)
    total = math.fsum(weight(element) + element.fields.number("force") for element in elements)
    # With a counterweight, one side rises in either direction.
    rises = total * downward < 0 or any(element.fields.number("counterweight") for element in elements)
    if not (rises and mass and total and any(weight(element) for element in elements)):
        return None
    friction, wind = math.fsum(load.friction for load in loads), math.fsum(load.wind for load in loads)
    return Flight(abs(total) / mass, (abs(total) + friction) / mass, wind / mass)
