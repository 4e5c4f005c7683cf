"""The figures behind the facts that `resolve.facts` declares, for one device in its train."""

from collections.abc import Callable, Mapping
from typing import Any

from drivespec.formulas.frame import Frame, Missing
from drivespec.mechanics.reduction import (
    Fitted,
    LoadCase,
    Reduction,
    clutch_before_load,
    earlier_brakes,
    other_brakes,
    reduce,
    weakest_element,
)
from drivespec.mechanics.train import Train, gives_load_speed
from drivespec.records import frozen
from drivespec.resolve.axes import PROTECTION
from drivespec.resolve.machine import Device, Duty, Element, Fields, Reading, Supply

ONCE_AN_HOUR = 1 / 3600
Facts = dict[str, Any]
"""None is an absent input. A callable needs values of the part, or raises Missing."""


PriceOf = Callable[[str], float | None]
"""The price of an order code."""


@frozen
class Aids:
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


def situate(train: Train, device: Device, others: Mapping[str, Fitted], aids: Aids) -> Situation:
    reduction = reduce(train, device, others)
    cases = {duty.name: reduction.case(duty.fields.names("without")) for duty in train.axis.duties}
    served = {duty.name: duty for duty in train.axis.duties if device.name in duty.served_by}
    facts = _axis_facts(train, device) | _motor_facts(train, device)
    facts |= _load_facts(train, device, others, reduction, [reduction.case(), *cases.values()])
    duty_facts = {name: _duty_facts(train, device, duty, cases[name], reduction) for name, duty in served.items()}
    return Situation(device, served, aids.readings, reduction, facts, duty_facts, aids.price_of)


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
        "count": float(device.count),
        "active_count": float(device.count - device.fields.flag("redundant")),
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
        "unequal_share": False,
        "coil_pinned": "coil_voltage" in device.fields,
        "module_pinned": "module" in device.fields,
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


def _load_facts(
    train: Train, device: Device, others: Mapping[str, Fitted], reduction: Reduction, cases: list[LoadCase]
) -> Facts:
    def hardest(frame: Frame) -> tuple[float, float]:
        """The inertia and the helping load of the case in which all brakes together decelerate most."""
        effort = frame.get("strongest") * device.count + frame.get("other_brakes")
        own = frame.get("own_inertia") * device.count
        pairs = [(case.free.inertia, abs(case.free.gravity) + case.free.friction) for case in cases]
        return max(pairs, key=lambda pair: (effort + pair[1]) / max(pair[0] + own, 1e-30))

    rest, weakest = other_brakes(train, device, others), weakest_element(train, device)
    return _carried(train, reduction) | {
        "load_inertia": _inertia(cases[0].free.inertia, reduction),
        "load_torque": max(abs(case.free.gravity) for case in cases),
        "friction_torque": cases[0].free.friction,
        "other_brakes": _unknown("the torque of another brake is not known") if rest is None else rest,
        "earlier_brakes": earlier_brakes(train, device, others),
        "shock_inertia": _inertia(lambda frame: hardest(frame)[0], reduction),
        "shock_load": lambda frame: hardest(frame)[1],
        "train_limit": weakest and weakest[0],
        "weakest_element": weakest and weakest[1],
    }


def _carried(train: Train, reduction: Reduction) -> Facts:
    """A linear brake takes no credit from a counterweight or a lifting force: either side of a balance can fail."""
    loads = [s.link.fields for s in train.stations if isinstance(s.link, Element) and s.link.motion == "linear"]
    mass = max(sum(fields.number(name) for fields in loads) for name in ("mass", "counterweight"))
    forces = [fields.number("force") for fields in loads]
    forces += [row.reduced_gravity for row in reduction.contributions if row.motion == "rotary"]
    lowering, lifting = sum(f for f in forces if f > 0), -sum(f for f in forces if f < 0)
    return {"carried_mass": mass, "applied_force": max(lowering, lifting)}


def _duty_facts(train: Train, device: Device, duty: Duty, case: LoadCase, reduction: Reduction) -> Facts:
    fields, ratio = duty.fields, train.station(device).speed
    speed = _times(train.first_speed(duty), ratio)
    downward = {"down": 1.0, "up": -1.0}.get(fields.text("direction") or "")

    def driving(gravity: float, sense: float = 1.0) -> float:
        return abs(gravity) if downward is None else gravity * downward * sense + 0.0

    copied = ("on_time", "control_delay", "valve_delay", "test_torque", "test_factor", "tension", "cycle_time")
    return {name: fields.optional(name) for name in copied} | {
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
        "free_inertia": _inertia(case.free.inertia, reduction),
        "free_gravity": driving(case.free.gravity),
        "stop_inertia": _inertia(case.stop.inertia, reduction),
        "stop_gravity": driving(case.stop.gravity),
        "stop_friction": case.stop.friction,
        "start_inertia": _inertia(case.start.inertia, reduction),
        "start_gravity": driving(case.start.gravity, -1.0),
        "start_friction": case.start.friction,
    }
