"""The figures behind the facts that `model.facts` declares, for one device in its train."""

import math
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any, TypeVar

from drivespec.formulas.frame import FIRST_CIRCUMSTANCE, VARIES_BY_CORNER, VARIES_BY_SCENARIO, Frame, Missing
from drivespec.mechanics.holding import brakes_in_place, is_held_by_another, unheld_load
from drivespec.mechanics.reduction import (
    Fitted,
    LoadCase,
    Reduction,
    clutch_before_load,
    earlier_brakes,
    other_brakes,
    weakest_element,
)
from drivespec.mechanics.scenarios import (
    TITLES,
    Circumstance,
    Moving,
    Scenario,
    Scenarios,
    broken_away,
    flight,
    scenario_of,
)
from drivespec.mechanics.shock import Shock, Shocks, Strain
from drivespec.mechanics.train import Train, gives_load_speed
from drivespec.model.machine import Device, Duty, Element, Fields, Reading, Supply
from drivespec.records import frozen
from drivespec.spec.axes import PROTECTION

MARKS: dict[Circumstance, int] = {name: FIRST_CIRCUMSTANCE << place for place, name in enumerate(TITLES)}
"""The mark of a figure that depends on a circumstance."""

T = TypeVar("T")
ONCE_AN_HOUR = 1 / 3600
Facts = dict[str, Any]
"""None is an absent input. A callable needs values of the part, or raises Missing."""


PriceOf = Callable[[str], float | None]
"""The price of an order code."""


@frozen
class SizingInputs:
    """What the engineer brings to selection beside the machine: readings, and prices to rank by.

    A `brief` result leaves out what only a sheet shows.
    """

    readings: tuple[Reading, ...]
    price_of: PriceOf | None = None
    brief: bool = False


@frozen(slots=True)
class Situation:
    device: Device
    duties: Mapping[str, Duty]
    readings: tuple[Reading, ...]
    reduction: Reduction
    facts: Facts
    duty_facts: Mapping[str, Facts]
    price_of: PriceOf | None

    @property
    def must_hold(self) -> bool:
        """Whether it is up to this device to hold the load when the power is cut."""
        facts = self.facts
        return facts["unheld_load"] != "stays" and facts["placed_to_hold"] and not facts["held_by_another"]


def situate(train: Train, device: Device, others: Mapping[str, Fitted], inputs: SizingInputs) -> Situation:
    scenarios = Scenarios(train, device, others)
    cases = scenarios.all_moving()
    served = {duty.name: duty for duty in train.axis.duties if device.name in duty.served_by}
    facts = _axis_facts(train, device) | _unit_facts(device) | _motor_facts(train, device)
    facts |= _load_facts(train, device, others, cases) | _shock_facts(
        train, device, others, cases, scenarios.clutch_drag()
    )
    facts |= _holding_facts(train, device, others)
    duty_facts = {
        name: _duty_facts(train, device, duty) | _DutyInScenarios(train, device, duty, scenarios).facts()
        for name, duty in served.items()
    }
    return Situation(device, served, inputs.readings, cases[0].reduction, facts, duty_facts, inputs.price_of)


def widen(scenarios: list[Scenario], scenario: Scenario, marks: int) -> None:
    """Adds the scenarios that could change a figure, which had these marks in `scenario`.

    A circumstance that the figure has not read cannot change it. So a loop over the growing list meets every result.
    """
    if marks & VARIES_BY_SCENARIO:
        wider = (scenario_of((*scenario, name)) for name, mark in MARKS.items() if marks & mark)
        scenarios += [one for one in wider if one not in scenarios]


def _holds(circumstance: Circumstance, frame: Frame) -> bool:
    frame.tally.marks |= MARKS[circumstance]
    return circumstance in frame.scenario


def _is_at(corner: str, frame: Frame) -> bool:
    frame.tally.marks |= VARIES_BY_CORNER
    return frame.corner == corner


def supply_facts(supply: Supply | None) -> Facts:
    return {
        "supply_current": supply and supply.current,
        "supply_voltage": supply and supply.voltage,
        "supply_tolerance": supply and supply.tolerance,
        "supply_frequency": supply and supply.frequency,
        "supply_pressure": supply and supply.pressure,
        "cabinet_ambient": supply and supply.ambient,
    }


def _unknown(reason: str) -> Callable[[Frame], float]:
    def raise_missing(frame: Frame) -> float:
        raise Missing("unknown", reason)

    return raise_missing


def _given(value: T | None, name: str) -> T:
    if value is None:
        raise Missing("absent", name)
    return value


def _inertia(value: Any, reduction: Reduction) -> Any:
    lacking = reduction.unknown_inertia
    return _unknown(f"the inertia of `{lacking[0]}` is not known") if lacking else value


def _times(value: float | None, factor: float | None) -> float | None:
    return None if value is None or factor is None else value * factor


def _axis_facts(train: Train, device: Device) -> Facts:
    axis, speed = train.axis, train.station(device).speed
    protection = PROTECTION.fullmatch(axis.fields.text("protection") or "")
    dust, water = (float(d) if d.isdigit() else 0.0 for d in protection.groups()) if protection else (None, None)
    return {
        "device_kind": device.kind,
        "ambient": axis.ambient,
        "service_life": axis.fields.optional("service_life"),
        "dust_protection": dust,
        "water_protection": water,
        "explosive_atmosphere": axis.fields.flag("explosive_atmosphere"),
        "clutch_before_load": clutch_before_load(train, device),
        "top_speed": _times(train.top_speed(), speed),
        "travel": _times(train.linear_speed, 1 / speed),
        "size_pinned": "size" in device.fields,
        "time_measured": "connection_time" in device.fields,
        "factor_given": "safety_factor" in device.fields,
        "coil_pinned": "coil_voltage" in device.fields,
        "module_pinned": "module" in device.fields,
    }


def _unit_facts(device: Device) -> Facts:
    """Of redundant units one is lost, except at the strong corner: the hardest stop is that in which all work."""
    count = float(device.count)
    return {
        "count": count,
        "active_count": (
            (lambda frame: count if _is_at("strong", frame) else count - 1)
            if device.fields.flag("redundant")
            else count
        ),
        "unequal_share": lambda frame: frame.get("active_count") > 1 and _holds("unequal_share", frame),
    }


def _motor_facts(train: Train, device: Device) -> Facts:
    own = train.station(device)
    motor = train.axis.motor.fields if train.axis.motor else Fields()
    on_its_shaft = motor if own.stage == 0 else Fields()
    return {
        "drive_torque": _times(train.motor_torque(), 1 / own.speed),
        "motor_peak_torque": _times(motor.optional("peak_torque"), 1 / own.speed),
        "motor_brake_torque": _times(motor.optional("brake_torque"), 1 / own.speed),
        "motor_shaft": on_its_shaft.optional("shaft"),
        "motor_mass": on_its_shaft.optional("mass"),
        "motor_overhang": on_its_shaft.optional("overhang"),
    }


def _load_facts(train: Train, device: Device, others: Mapping[str, Fitted], cases: list[Moving]) -> Facts:
    whole, rest, weakest = cases[0], other_brakes(train, device, others), weakest_element(train, device)
    return _carried(train, whole.reduction) | {
        "load_inertia": _inertia(whole.case.free.inertia, whole.reduction),
        "load_torque": max(abs(moving.case.free.gravity) for moving in cases if not moving.gone),
        "friction_torque": whole.case.free.friction,
        "other_brakes": _unknown("the torque of another brake is not known") if rest is None else rest,
        "earlier_brakes": earlier_brakes(train, device, others),
        "train_limit": weakest and weakest[0],
        "weakest_element": weakest and weakest[1],
    }


def _shock_facts(train: Train, device: Device, others: Mapping[str, Fitted], cases: list[Moving], drag: float) -> Facts:
    shocks = Shocks(train, device, others, cases, drag)
    hardest, worst_strain = cache(shocks.hardest), cache(shocks.worst_strain)

    def brakes(frame: Frame) -> tuple[float, float]:
        all_brakes = frame.get("strongest") * device.count + frame.get("other_brakes")
        return all_brakes, frame.get("own_inertia") * device.count

    def shock(frame: Frame) -> Shock:
        return hardest(*brakes(frame))

    def strain(frame: Frame) -> Strain:
        return _given(worst_strain(*brakes(frame)), "strain")

    is_limited = weakest_element(train, device) is not None
    return {
        "shock_inertia": _inertia(lambda frame: shock(frame).inertia, cases[0].reduction),
        "clutch_drag": (lambda frame: _given(None if _holds("still_coupled", frame) else drag, "clutch_drag"))
        if drag
        else None,
        "shock_load": lambda frame: shock(frame).load,
        "lost_brakes": lambda frame: _given(shock(frame).lost or None, "lost_brakes"),
        "strain": (lambda frame: strain(frame).effort) if is_limited else None,
        "strain_limit": (lambda frame: strain(frame).limit) if is_limited else None,
        "strained_element": (lambda frame: strain(frame).element) if is_limited else None,
    }


def _holding_facts(train: Train, device: Device, others: Mapping[str, Fitted]) -> Facts:
    in_place = brakes_in_place(train)
    return {
        "has_counterweight": any(link.fields.number("counterweight") for link in train.axis.train),
        "unheld_load": unheld_load(train),
        "placed_to_hold": any(brake is device for brake in in_place),
        "held_by_another": is_held_by_another(train, device, others),
        "brakes_parted": not in_place and any(other.kind != "clutch" for other in train.axis.devices),
    }


def _carried(train: Train, reduction: Reduction) -> Facts:
    """A linear brake takes no credit from a counterweight or a lifting force: either side of a balance can fail."""
    loads = [s.link.fields for s in train.stations if isinstance(s.link, Element) and s.link.motion == "linear"]
    mass = max(sum(fields.number(name) for fields in loads) for name in ("mass", "counterweight"))
    forces = [fields.number("force") for fields in loads]
    forces += [row.reduced_gravity for row in reduction.contributions if row.motion == "rotary"]
    lowering, lifting = sum(f for f in forces if f > 0), -sum(f for f in forces if f < 0)
    return {"carried_mass": mass, "applied_force": max(lowering, lifting)}


def _duty_facts(train: Train, device: Device, duty: Duty) -> Facts:
    fields, ratio = duty.fields, train.station(device).speed
    speed = _times(train.first_speed(duty), ratio)
    gone = broken_away(train, broken) if (broken := fields.text("broken")) else ()
    brakes = [other.name for other in train.axis.devices if other.kind != "clutch" and other.name in duty.served_by]
    copied = ("on_time", "control_delay", "valve_delay", "test_torque", "test_factor", "tension", "cycle_time")
    return {name: fields.optional(name) for name in copied} | {
        "tests_by_torque": "test_torque" in fields,
        "duty_kind": duty.kind,
        "speed": speed,
        "core_speed": _times(speed, train.core_factor(duty)),
        "input_speed": _times(train.motor_speed(), ratio),
        "load_speed_given": gives_load_speed(duty),
        "rate": None if duty.kind == "slip" else fields.number("rate", ONCE_AN_HOUR),
        "life_count": fields.optional("count"),
        "machine_time": fields.number("machine_time"),
        "motor_holds": fields.flag("motor_holds"),
        "slip_torque": fields.optional("torque"),
        "slip_duration": fields.optional("slip_time"),
        "brake_survives": any(name not in gone for name in brakes) if broken else None,
    }


class _DutyInScenarios:
    """The facts of a duty that depend on the scenario. Each marks the circumstances that it has read."""

    def __init__(self, train: Train, device: Device, duty: Duty, scenarios: Scenarios) -> None:
        self._train, self._device, self._duty, self._scenarios = train, device, duty, scenarios
        self._possible = scenarios.of_the_train(duty)
        self._direction = {"down": 1.0, "up": -1.0}.get(duty.fields.text("direction") or "")
        self._motor = train.axis.motor

    def facts(self) -> Facts:
        return {
            "free_inertia": lambda frame: self._whole_case(frame).free.inertia,
            "stop_inertia": lambda frame: self._whole_case(frame).stop.inertia,
            "start_inertia": lambda frame: self._whole_case(frame).start.inertia,
            "pulled_inertia": lambda frame: self._whole_case(frame).pulled.inertia,
            "free_gravity": lambda frame: self._driving(self._moving(frame).case.free.gravity, frame),
            "stop_gravity": lambda frame: self._driving(self._moving(frame).case.stop.gravity, frame),
            "start_gravity": lambda frame: self._driving(self._moving(frame).case.start.gravity, frame, -1.0),
            "stop_friction": lambda frame: self._moving(frame).case.stop.friction,
            "start_friction": lambda frame: self._moving(frame).case.start.friction,
            "pulled_load": self._pulled_load,
            "runaway_push": self._runaway_push if self._duty.fields.flag("runaway") else None,
            "flight_deceleration": self._flight_deceleration,
            "speed_is_kept": self._duty.kind == "cycle" and partial(_holds, "speed_kept"),
            "supplied_torque": self._supplied_torque,
            "lacks_motor_inertia": self._lacks_motor_inertia,
        }

    def _moving(self, frame: Frame) -> Moving:
        return self._scenarios.moving(self._duty, tuple([name for name in self._possible if _holds(name, frame)]))

    def _whole_case(self, frame: Frame) -> LoadCase:
        moving = self._moving(frame)
        if lacking := moving.reduction.unknown_inertia:
            raise Missing("unknown", f"the inertia of `{lacking[0]}` is not known")
        return moving.case

    def _driving(self, gravity: float, frame: Frame, sense: float = 1.0) -> float:
        """Without a direction, the duty as written is the harder one: a stop with the load, and a start against it."""
        if self._direction is not None:
            return gravity * self._direction * sense + 0.0
        return -abs(gravity) if gravity and _holds("against_load", frame) else abs(gravity)

    def _pulled_load(self, frame: Frame) -> float:
        pulled = self._moving(frame).case.pulled
        return pulled.friction - self._driving(pulled.gravity, frame)

    def _runaway_push(self, frame: Frame) -> float:
        if not _holds("runaway", frame) or self._moving(frame).gone:
            raise Missing("absent", "runaway")
        peak = self._motor.fields.optional("peak_torque") if self._motor else None
        if peak is None:
            raise Missing("unknown", "a runaway needs the motor's `peak_torque`")
        push = peak / self._train.station(self._device).speed
        return push if _is_at("weak", frame) else push * self._train.efficiency_to(self._device)

    def _supplied_torque(self, frame: Frame) -> float:
        peak = self._motor.fields.optional("peak_torque") if self._motor else None
        if peak is None or not _holds("weak_motor", frame):
            raise Missing("absent", "motor_peak_torque")
        return peak / self._train.station(self._device).speed * self._train.efficiency_to(self._device)

    def _flight_deceleration(self, frame: Frame) -> float:
        moving = self._moving(frame)
        gravity = moving.case.free.gravity
        downward = self._direction or (math.copysign(1.0, gravity * self._driving(gravity, frame)) if gravity else -1.0)
        found = flight(self._train, self._device, moving, downward)
        if found is None or not _holds("slack_rope", frame):
            raise Missing("absent", "flight_deceleration")
        return found.by_weight if _is_at("weak", frame) else found.with_friction

    def _lacks_motor_inertia(self, frame: Frame) -> bool:
        if self._motor is None or "inertia" in self._motor.fields:
            return False
        return any(row.kind == "motor" for row in self._moving(frame).reduction.contributions)
