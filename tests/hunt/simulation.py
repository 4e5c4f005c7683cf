"""Starts and stops of a machine, stepped through time by Newton's second law, body by body.

Nothing here comes from the compiler: there is no reflected inertia and no formula for a stop. Each shaft is a body
that the transmission before it pushes. Up is positive, and a speed without a body is that of the train's first shaft.
"""

import math
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from hunt.machines import TO_LINEAR, TRANSMISSIONS, G, output_per_input

STEP = 0.01  # A step also ends wherever a force changes, so its length costs no accuracy.
LONGEST = 120.0
UP, DOWN = 1, -1


def sign(number):
    return (number > 0) - (number < 0)


# Bodies and Newton's law


class Body(NamedTuple):
    """A shaft, or all that moves in a line. The efficiencies are those of the transmission that leads to it."""

    gearing: float
    efficiency: float = 1
    back_efficiency: float = 1
    inertia: float = 0
    push: float = 0
    friction: float = 0


def added(bodies, place, **efforts):
    body = bodies[place]
    changed = body._replace(**{name: getattr(body, name) + more for name, more in efforts.items()})
    return (*bodies[:place], changed, *bodies[place + 1 :])


def needed(bodies, acceleration, direction):
    """What the first body needs from outside to move like this, found from the last body backwards."""
    passed_on, behind = 0.0, None
    for body in reversed(bodies):
        if behind:
            input_drives = passed_on * direction > 0
            passed_on *= behind.gearing / body.gearing
            passed_on *= 1 / behind.efficiency if input_drives else behind.back_efficiency
        passed_on += body.inertia * body.gearing * acceleration + body.friction * direction - body.push
        behind = body
    return passed_on


def _balanced(bodies, direction):
    acceleration = 0.0
    for _ in range(30):
        lack = needed(bodies, acceleration, direction)
        change = lack * 1e-3 / (needed(bodies, acceleration + 1e-3, direction) - lack)
        acceleration -= change
        if abs(change) <= 1e-9 * (1 + abs(acceleration)):
            return acceleration
    raise ArithmeticError(f"no acceleration balances {bodies}")


def accelerate(bodies, direction):
    """From rest, the bodies move only if they overcome their friction one way or the other."""
    if direction:
        return _balanced(bodies, direction)
    return next((found for way in (UP, DOWN) if (found := _balanced(bodies, way)) * way > 0), 0.0)


class Phase(NamedTuple):
    """What acts until a time. A clutch carries up to `grip` into the body at `clutch`.

    The `drive` is `off`, `holds` the speed, or `pushes` with `motor_torque` and at least holds it. One that is
    `governed` gives up to `motor_torque` to reach `set_speed`, and one that `ramps` changes the speed by `slope`.
    """

    until: float
    bodies: tuple[Body, ...]
    clutch: int = 0
    grip: float = math.inf
    drive: str = "off"
    motor_torque: float = 0
    set_speed: float = 0
    slope: float = 0


def _driven(phase, bodies, speed):
    direction = sign(speed)
    if phase.drive == "off":
        return accelerate(bodies, direction)
    if phase.drive == "holds":
        return 0.0
    if phase.drive == "ramps":
        return phase.slope if speed else 0.0
    way = sign(phase.set_speed)
    pushed = accelerate(added(bodies, 0, push=way * phase.motor_torque), direction)
    if phase.drive == "pushes":
        return pushed if pushed * way > 0 else 0.0
    return 0.0 if pushed * way > 0 and speed * way >= abs(phase.set_speed) else pushed


def accelerations(phase, motor_speed, speed):
    """Of the motor's side of the clutch, and of the load's."""
    ahead, behind = phase.bodies[: phase.clutch], phase.bodies[phase.clutch :]
    slip = sign(motor_speed - speed)
    if not slip:
        together = _driven(phase, phase.bodies, speed)
        carried = needed(behind, together, sign(speed or together)) if ahead and (speed or together) else 0
        if abs(carried) <= phase.grip:
            return together, together
        slip = sign(carried)
    return (
        _driven(phase, added(ahead, len(ahead) - 1, push=-slip * phase.grip), motor_speed),
        accelerate(added(behind, 0, push=slip * phase.grip), sign(speed)),
    )


class Step(NamedTuple):
    """The load's motion at the end of a step, and what led there."""

    phase: Phase
    time: float
    position: float
    speed: float
    moved: float
    acceleration: float
    duration: float
    slip: float


def steps(phases, motor_speed, speed):
    time = position = 0.0
    for phase in phases:
        known = {}  # The forces depend only on who slides which way. A crank is held at its longest lever.
        while time < min(phase.until, LONGEST):
            marks = (0.0, phase.set_speed)
            state = (sign(speed), sign(motor_speed), sign(motor_speed - speed), motor_speed == phase.set_speed)
            if state not in known:
                known[state] = accelerations(phase, motor_speed, speed)
            motor_gain, gain = known[state]
            duration = min(STEP * max(1, 5 * time), phase.until - time)
            gaps = [(mark - speed, gain) for mark in marks] + [(mark - motor_speed, motor_gain) for mark in marks]
            for gap, closing in (*gaps, (motor_speed - speed, gain - motor_gain)):
                if gap * closing > 0:
                    duration = min(duration, gap / closing)
            before = speed
            speed = _snapped(speed + gain * duration, marks)
            motor_speed = _snapped(motor_speed + motor_gain * duration, (*marks, speed))
            moved = (before + speed) / 2 * duration
            time, position = time + duration, position + moved
            yield Step(phase, time, position, speed, moved, gain, duration, motor_speed - speed)


def _snapped(speed, marks):
    for mark in marks:
        if abs(speed - mark) < 1e-9:
            return mark
    return speed


# From a machine to its bodies


@dataclass(frozen=True)
class Corner:
    name: str
    tolerance: str
    slowness: float = 1
    lossy: bool = True
    loses_a_unit: bool = True


NOMINAL = Corner("nominal", "rated")
WEAK = Corner("weak", "lower", slowness=1.2, lossy=False)
STRONG = Corner("strong", "upper", loses_a_unit=False)
CORNERS = (NOMINAL, WEAK, STRONG)


@dataclass(frozen=True)
class Rig:
    """The bodies of a train, and on which of them each element sits. A clutch sits on its output."""

    bodies: tuple[Body, ...]
    places: dict[str, int]


def _with_load(bodies, load, lossy):
    mass, counterweight, incline = load.get("mass"), load.get("counterweight"), load.get("incline")
    rubbing = load.get("friction") * mass * G * math.cos(incline) + load.get("friction_force")
    pulling = load.get("force") + load.get("gravity_torque") + load.get("blowing")
    return added(
        bodies,
        len(bodies) - 1,
        inertia=mass + counterweight + load.get("inertia"),
        push=(counterweight - mass) * G * math.sin(incline) - pulling,
        friction=rubbing + load.get("friction_torque") if lossy else 0,
    )


def assemble(elements, lossy, gearing=1.0):
    bodies, places = (Body(gearing),), {}
    for element in elements:
        last, part = len(bodies) - 1, element.part
        if element.kind == "load":
            bodies = _with_load(bodies, element, lossy)
        elif part:
            count = element.get("count", 1)
            if part.clutch_effort:
                bodies = (*added(bodies, last, inertia=count * part.input_inertia), Body(bodies[last].gearing))
            bodies = added(bodies, len(bodies) - 1, inertia=count * part.inertia)
        else:
            bodies = added(bodies, last, inertia=element.get("inertia") * element.get("count", 1))
        if element.kind in TRANSMISSIONS:
            forward = element.get("efficiency", 1)
            backward = element.get("back_efficiency", forward)
            losses = (forward, backward) if lossy else (1, 1 if backward else 0)
            bodies = (*bodies, Body(bodies[last].gearing * output_per_input(element), *losses))
        places[element.name] = len(bodies) - 1
    return Rig(bodies, places)


def _gearing_behind(machine, name):
    rig = assemble(machine.train, lossy=False)
    return rig.bodies[rig.places[name]].gearing


def _travel_gearing(machine):
    """The linear load's speed over the first shaft's, or None if nothing moves in a line."""
    in_line = any(element.kind in TO_LINEAR or "mass" in element.fields for element in machine.train)
    return _gearing_behind(machine, machine.train[-1].name) if in_line else None


def _last_shaft_gearing(machine):
    return math.prod(output_per_input(element) for element in machine.train if element.kind in ("gear", "belt"))


def _speed(machine, duty):
    if "linear_speed" in duty.fields:
        return duty.get("linear_speed") / _travel_gearing(machine)
    return duty.get("speed") or machine.train[0].get("speed")


def _clutch(elements):
    return next((element for element in elements if element.part and element.part.clutch_effort), None)


# The ways in which a duty can go


def _lifts(load):
    return load.get("counterweight") > 0 or load.get("force") < 0


def load_cases(machine, duty):
    """The elements on board, by the name of the case."""
    present = [element for element in machine.train if element.name not in duty.get("without", ())]
    cases = {"loaded": present}
    if duty.kind in ("hold", "emergency") and any(map(_lifts, present)):
        masses = [element for element in present if element.kind == "load" and element.get("mass")]
        car = next((load for load in masses if load.get("counterweight")), masses[0])
        off = [load for load in masses if not (load is car or load.get("fixed") or _lifts(load))]
        if off:
            cases["car alone"] = [element for element in present if element not in off]
    if not any(_wind(element) for element in present):
        return cases
    winds = product(cases.items(), (("wind up", -1), ("wind down", 1)))
    return {f"{case}, {wind}": [_blown(one, sense) for one in on] for (case, on), (wind, sense) in winds}


def _wind(load):
    return load.get("wind_force") + load.get("wind_torque")


def _blown(element, sense):
    return replace(element, fields=element.fields | {"blowing": sense * _wind(element)}) if _wind(element) else element


def _of_all_motors(motor, name):
    return motor.get(name) * motor.get("count", 1)


def _unbalanced(element):
    kept = {name: value for name, value in element.fields.items() if name != "counterweight"}
    return replace(element, fields=kept | ({"force": 0} if element.get("force") < 0 else {}))


class Train(NamedTuple):
    """What is left to stop. `grip` is what its clutch carries while the brake works, or None without a clutch."""

    name: str
    elements: list
    gearing: float = 1
    grip: float | None = None

    @property
    def has_motor(self):
        return self.elements[0].kind == "motor"


def trains(machine, duty, device, elements):
    names = [element.name for element in elements]
    if clutch := _clutch(elements):
        yield Train("clutch open", elements, grip=0)
        if clutch.part.always_slips:
            yield Train("still coupled", elements, grip=math.inf)
            yield Train("clutch slips", elements, grip=clutch.part.clutch_effort)
    else:
        yield Train("whole", elements)
    if duty.kind != "emergency":
        return
    breaks = [duty.get("broken")] if duty.get("broken") else []
    if device.part.linear:
        breaks += [element.name for element in elements if element.kind in TO_LINEAR]
    for name in breaks:
        left = elements[names.index(name) + 1 :]
        left = [_unbalanced(element) for element in left] if device.part.linear else left
        yield Train(f"{name} broken", left, _gearing_behind(machine, name))


def unit_efforts(device, corner):
    """The torque or force of each unit that works, by the name of the way they share it."""
    part = device.part
    working = device.get("count", 1) - (device.get("redundant") and corner.loses_a_unit)
    factor = {"rated": 1, "lower": part.lower, "upper": part.upper}[corner.tolerance]
    shares = {"equal": [factor] * working}
    if working > 1:
        shares["unequal"] = [part.upper] + [part.lower] * (working - 1)
    return {name: [part.brake_effort * factor for factor in factors] for name, factors in shares.items()}


def _drives(duty, corner, train):
    """What the drive may do before the brake closes."""
    if duty.kind == "emergency":
        is_whole = not train.name.endswith("broken")
        sound = "ramps" if duty.get("ramp_time") and is_whole else "off"
        return [sound, "pushes"] if duty.get("runaway") and train.has_motor else [sound]
    if duty.get("motor_holds") or corner is NOMINAL:
        return ["holds"]
    return ["holds", "off"]


def _directions(machine, duty):
    if any(element.kind == "crank" for element in machine.train):
        return [UP, DOWN]
    return {"up": [UP], "down": [DOWN]}.get(duty.get("direction"), [UP, DOWN])


def serves(device, duty):
    return device.name in duty.get("by", [device.name])


# Stops and starts


@dataclass(frozen=True)
class Run:
    """One simulated stop or start. A motion that never ends has no values."""

    values: dict[str, float]
    corner: Corner
    direction: int
    drive: str
    train: str = "whole"
    case: str = "loaded"
    share: str = "equal"
    flies_after_turning: bool = False

    @property
    def way(self):
        heading = "up" if self.direction == UP else "down"
        return f"{self.corner.name}, {self.case}, {self.train}, {self.share} share, drive {self.drive}, {heading}"


def _fliers(elements, lossy, device):
    """The mass that rises on a drum's rope in each direction, as a body of its own. A rod brake grips it itself."""
    kinds = [element.kind for element in elements]
    if "drum" not in kinds or device.part.linear:
        return {}
    loads = [element for element in elements[kinds.index("drum") :] if element.kind == "load"]
    if not any(load.get("incline") for load in loads):
        return {}
    car = [replace(load, fields=load.fields | {"counterweight": 0}) for load in loads]
    weights = [
        replace(load, fields={"mass": load.get("counterweight"), "incline": load.get("incline")})
        for load in loads
        if load.get("counterweight")
    ]
    return {way: assemble(masses, lossy).bodies for way, masses in ((UP, car), (DOWN, weights)) if masses}


def _flight(flier, speed):
    """The last step of a mass that is thrown upwards."""
    return next(step for step in steps([Phase(math.inf, flier)], speed, speed) if step.speed <= 0)


def _stop_phases(machine, duty, device, train, rig, corner, drive, speed, effort):
    clutch = _clutch(train.elements)
    free = Phase(0, rig.bodies, set_speed=speed)
    if clutch:
        free = free._replace(clutch=rig.places[clutch.name], grip=train.grip)
    power_cut = duty.get("control_delay") + duty.get("ramp_time")
    dead_time = power_cut + duty.get("valve_delay") + device.part.brake_time * corner.slowness
    if drive == "ramps":
        yield free._replace(until=duty.get("control_delay"), drive="holds")
        yield free._replace(until=dead_time, drive=drive, slope=-speed / duty.get("ramp_time"))
    if drive == "holds":
        yield free._replace(until=dead_time, drive=drive, grip=math.inf)
    if drive == "pushes":
        # A switched clutch has power for as long as the motor has.
        grip = clutch.part.clutch_effort if clutch and not clutch.part.always_slips else free.grip
        torque = _of_all_motors(machine.train[0], "peak_torque")
        yield free._replace(until=power_cut, drive=drive, motor_torque=torque, grip=grip)
    yield free._replace(until=dead_time)
    yield free._replace(until=math.inf, bodies=added(rig.bodies, rig.places[device.name], friction=effort))


def _stop(phases, speed, efforts, shaft, travel, fliers):
    """A stop's values, and its flights by direction. `shaft` and `travel` are the brake's gearing and the load's."""
    peak, farthest, slid, deceleration, flights = abs(speed), 0.0, 0.0, None, {}
    bite, ramp_end = 0.0, None
    falling = {way: accelerate(flier, UP) for way, flier in fliers.items()}
    for step in steps(phases, speed, speed):
        braking, way = step.phase is phases[-1], sign(step.moved)
        if way in fliers and way not in flights and way * step.acceleration * travel < falling[way]:
            top = _flight(fliers[way], abs(step.speed - step.acceleration * step.duration) * travel)
            reached = (step.position - step.moved) * travel + way * top.position
            flights[way] = (abs(reached), step.time - step.duration + top.time)
        if braking and not step.moved and not step.acceleration:
            break
        peak, farthest = max(peak, abs(step.speed)), max(farthest, abs(step.position))
        if step.phase.drive == "ramps" and step.moved:
            deceleration, ramp_end = abs(step.acceleration), step.time
        if braking:
            bite = max(bite, abs(step.speed - step.acceleration * step.duration))
            slid += abs(step.moved)
            deceleration = max(deceleration or 0, abs(step.acceleration))
    else:
        return {}, flights
    time = ramp_end or step.time - step.duration
    values = {"peak_speed": peak * shaft, "stop_angle": farthest * shaft, "stop_time": time}
    values["stop_work"] = max(efforts) * slid * shaft
    values["peak_power"] = max(efforts) * bite * shaft
    if travel:
        distances, times = zip((farthest * travel, time), *flights.values(), strict=True)
        values |= {"stop_distance": max(distances), "stop_time": max(times)}
        if deceleration:
            values["deceleration"] = deceleration * travel
    return values, flights


def stops(machine, duty, device):
    """Every way in which this device alone stops the machine in this duty."""
    travel, shaft = _travel_gearing(machine), _gearing_behind(machine, device.name)
    full_speed = _speed(machine, duty)
    for (case, elements), corner in product(load_cases(machine, duty).items(), CORNERS):
        for train in trains(machine, duty, device, elements):
            rig = assemble(train.elements, corner.lossy, train.gearing)
            fliers = _fliers(train.elements, corner.lossy, device)
            ways = product(
                unit_efforts(device, corner).items(), _drives(duty, corner, train), _directions(machine, duty)
            )
            for (share, efforts), drive, direction in ways:
                speed = direction * full_speed
                phases = list(_stop_phases(machine, duty, device, train, rig, corner, drive, speed, sum(efforts)))
                values, flights = _stop(phases, speed, efforts, shaft, travel, fliers)
                if device.part.linear:
                    values.pop("stop_angle", None)
                elif values:
                    values["load_angle"] = values["stop_angle"] / shaft * _last_shaft_gearing(machine)
                if device.part.clutch_effort:
                    values.pop("peak_power", None)  # That of a clutch-brake may be its start's.
                if (
                    drive == "ramps"
                    and (holding_back := -direction * needed(rig.bodies, phases[1].slope, direction)) > 0
                ):
                    values["ramp_force" if device.part.linear else "ramp_torque"] = holding_back / shaft
                yield Run(values, corner, direction, drive, train.name, case, share, -direction in flights)


def starts(machine, duty, device):
    """Every way in which this clutch brings the load up to speed. The load keeps its own until the clutch grips."""
    drives = {"holds": 0, "governed": _of_all_motors(machine.train[0], "peak_torque")}
    drives = {"off": 0} if duty.get("motor_coasts") else drives
    ways = product(load_cases(machine, duty).items(), CORNERS, _directions(machine, duty), drives.items())
    for (case, elements), corner, direction, (drive, torque) in ways:
        rig, speed = assemble(elements, lossy=True), direction * _speed(machine, duty)
        grip = device.part.clutch_effort
        phase = Phase(math.inf, rig.bodies, rig.places[device.name], grip, drive, torque, speed)
        values, slid, slip = {}, 0.0, speed - direction * duty.get("start_speed")
        for step in steps([phase], speed, direction * duty.get("start_speed")):
            slid, slip = slid + abs(slip + step.slip) / 2 * step.duration, step.slip
            if step.speed == speed or (drive == "off" and not slip):
                values["engage_time"] = device.part.clutch_time * corner.slowness + step.time
                if drive != "governed":
                    values["engage_work"] = grip * slid * rig.bodies[phase.clutch].gearing
                break
        yield Run(values, corner, direction, drive, case=case)


def hardest_deceleration(machine):
    """Of the linear load, with all the brakes behind any clutch at their strongest, and the motor's own too."""
    found = []
    for duty, direction in product(machine.duties, (UP, DOWN)):
        for elements in load_cases(machine, duty).values():
            rig, clutch = assemble(elements, lossy=True), _clutch(elements)
            bodies = added(rig.bodies, 0, friction=_of_all_motors(elements[0], "brake_torque"))
            for device in machine.devices:
                bodies = added(bodies, rig.places[device.name], friction=sum(unit_efforts(device, STRONG)["equal"]))
            moving = bodies[rig.places[clutch.name] :] if clutch else bodies
            found.append(-direction * accelerate(moving, direction) * bodies[-1].gearing)
    return max(found)


def holding_effort(machine, device):
    """What keeps the load at rest in the worst load case, with no help from friction, losses or self-locking."""
    cases = [elements for duty in machine.duties for elements in load_cases(machine, duty).values()]
    rigs = [assemble(elements, lossy=False) for elements in cases]
    unlocked = ([body._replace(back_efficiency=1) for body in rig.bodies[rig.places[device.name] :]] for rig in rigs)
    return max(abs(needed(bodies, 0, UP)) for bodies in unlocked)
