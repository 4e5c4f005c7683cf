"""The facts of a duty in its scenarios, as one device feels them. `model.facts` declares them."""

import math
from functools import partial

from drivespec.formulas.frame import Frame, Missing
from drivespec.mechanics.reduction import (
    LoadCase,
)
from drivespec.mechanics.scenarios import (
    Moving,
    Scenarios,
    broken_away,
    flight,
)
from drivespec.mechanics.train import Train, gives_load_speed
from drivespec.model.machine import Device, Duty
from drivespec.sizing.circumstances import holds, is_at
from drivespec.sizing.device_facts import Facts, scaled


def duty_facts(train: Train, device: Device, duty: Duty, scenarios: Scenarios) -> Facts:
    return _in_any_scenario(train, device, duty) | _DutyInScenarios(train, device, duty, scenarios).facts()


def _in_any_scenario(train: Train, device: Device, duty: Duty) -> Facts:
    fields, ratio = duty.fields, train.station(device).speed
    speed = scaled(train.first_speed(duty), ratio)
    gone = broken_away(train, broken) if (broken := fields.text("broken")) else ()
    brakes = [other.name for other in train.axis.devices if other.kind != "clutch" and other.name in duty.served_by]
    copied = ("on_time", "control_delay", "valve_delay", "test_torque", "test_factor", "tension", "cycle_time")
    return {name: fields.optional(name) for name in copied} | {
        "tests_by_torque": "test_torque" in fields,
        "duty_kind": duty.kind,
        "speed": speed,
        "core_speed": scaled(speed, train.core_factor(duty)),
        "input_speed": scaled(train.motor_speed(), ratio),
        "load_speed_given": gives_load_speed(duty),
        "rate": None if duty.kind == "slip" else fields.number("rate"),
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
            "speed_is_kept": self._duty.kind == "cycle" and partial(holds, "speed_kept"),
            "supplied_torque": self._supplied_torque,
            "lacks_motor_inertia": self._lacks_motor_inertia,
        }

    def _moving(self, frame: Frame) -> Moving:
        return self._scenarios.moving(self._duty, tuple([name for name in self._possible if holds(name, frame)]))

    def _whole_case(self, frame: Frame) -> LoadCase:
        moving = self._moving(frame)
        if lacking := moving.reduction.unknown_inertia:
            raise Missing("unknown", f"the inertia of `{lacking[0]}` is not known")
        return moving.case

    def _driving(self, gravity: float, frame: Frame, sense: float = 1.0) -> float:
        """Without a direction, the duty as written is the harder one: a stop with the load, and a start against it."""
        if self._direction is not None:
            return gravity * self._direction * sense + 0.0
        return -abs(gravity) if gravity and holds("against_load", frame) else abs(gravity)

    def _pulled_load(self, frame: Frame) -> float:
        pulled = self._moving(frame).case.pulled
        return pulled.friction - self._driving(pulled.gravity, frame)

    def _runaway_push(self, frame: Frame) -> float:
        if not holds("runaway", frame) or self._moving(frame).gone:
            raise Missing("absent", "runaway")
        peak = self._motor.fields.optional("peak_torque") if self._motor else None
        if peak is None:
            raise Missing("unknown", "a runaway needs the motor's `peak_torque`")
        push = peak / self._train.station(self._device).speed
        return push if is_at("weak", frame) else push * self._train.efficiency_to(self._device)

    def _supplied_torque(self, frame: Frame) -> float:
        peak = self._motor.fields.optional("peak_torque") if self._motor else None
        if peak is None or not holds("weak_motor", frame):
            raise Missing("absent", "motor_peak_torque")
        return peak / self._train.station(self._device).speed * self._train.efficiency_to(self._device)

    def _flight_deceleration(self, frame: Frame) -> float:
        moving = self._moving(frame)
        gravity = moving.case.free.gravity
        downward = self._direction or (math.copysign(1.0, gravity * self._driving(gravity, frame)) if gravity else -1.0)
        found = flight(self._train, self._device, moving, downward)
        if found is None or not holds("slack_rope", frame):
            raise Missing("absent", "flight_deceleration")
        return found.by_weight if is_at("weak", frame) else found.with_friction

    def _lacks_motor_inertia(self, frame: Frame) -> bool:
        if self._motor is None or "inertia" in self._motor.fields:
            return False
        return any(row.kind == "motor" for row in self._moving(frame).reduction.contributions)
