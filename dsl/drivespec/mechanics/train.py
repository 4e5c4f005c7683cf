"""Where each link of a train stands: how fast it moves, and what it brings to its own shaft."""

import math

from drivespec.records import frozen
from drivespec.resolve.machine import GRAVITY, Axis, Device, Duty, Element
from drivespec.resolve.schema import TO_LINEAR, TRANSMISSIONS
from drivespec.units.dimension import LINEAR_SPEED


@frozen
class Station:
    """`speed` is over the first shaft's. `gravity` is positive where it drives lowering."""

    link: Element | Device
    label: str
    stage: int
    speed: float
    inertia: float
    gravity: float
    friction: float


@frozen
class Train:
    """Transmission `i` leads from stage `i` to stage `i + 1`. `linear_speed` is the linear stage's, if there is one."""

    axis: Axis
    stations: tuple[Station, ...]
    transmissions: tuple[Element, ...]
    linear_speed: float | None

    def index(self, device: Device) -> int:
        return next(index for index, station in enumerate(self.stations) if station.link is device)

    def station(self, device: Device) -> Station:
        return self.stations[self.index(device)]

    def motor_speed(self) -> float | None:
        return self.axis.motor.fields.optional("speed") if self.axis.motor else None

    def motor_torque(self) -> float | None:
        return self.axis.motor.rated_torque if self.axis.motor else None

    def first_speed(self, duty: Duty) -> float | None:
        """The speed of the first stage in a duty, with any roll full."""
        if "speed" not in duty.fields:
            return self.motor_speed()
        return duty.fields.number("speed") / ((self.linear_speed or 1.0) if gives_load_speed(duty) else 1.0)

    def core_factor(self, duty: Duty) -> float | None:
        """How much faster the shafts turn with the roll empty, where the duty fixes the speed of the web."""
        roll = next((element for element in self.transmissions if "core_diameter" in element.fields), None)
        if roll is None or not gives_load_speed(duty):
            return None
        return roll.fields.number("diameter") / roll.fields.number("core_diameter")

    def top_speed(self) -> float | None:
        """The first stage's highest speed in any duty."""
        speeds = [speed * (self.core_factor(d) or 1.0) for d in self.axis.duties if (speed := self.first_speed(d))]
        return max(speeds, default=self.motor_speed())


def gives_load_speed(duty: Duty) -> bool:
    return "speed" in duty.fields and duty.fields.given["speed"].dimension == LINEAR_SPEED


def lay_out(axis: Axis) -> Train:
    stations: list[Station] = []
    transmissions: list[Element] = []
    linear_speed = 1.0 if axis.train and axis.train[0].motion == "linear" else None
    for link, speed in axis.speeds():
        if isinstance(link, Device):
            stations.append(Station(link, link.name, len(transmissions), speed, 0.0, 0.0, 0.0))
            continue
        stations.append(Station(link, link.label, len(transmissions), speed, *_own_figures(link)))
        if link.kind in TRANSMISSIONS:
            transmissions.append(link)
        if link.kind in TO_LINEAR:
            linear_speed = speed * link.output_over_input
    return Train(axis, tuple(stations), tuple(transmissions), linear_speed)


def _own_figures(element: Element) -> tuple[float, float, float]:
    """Inertia, gravity and friction, in the element's own motion."""
    fields = element.fields
    if element.motion == "rotary":
        return fields.number("inertia"), element.gravity, fields.number("friction_torque")
    mass, counterweight, incline = fields.number("mass"), fields.number("counterweight"), fields.number("incline")
    # Rounded, so that a vertical guide is left with no friction rather than 1e-16 of it.
    pressing = mass * GRAVITY * round(math.cos(incline), 14)
    return mass + counterweight, element.gravity, fields.number("friction") * pressing + fields.number("friction_force")
