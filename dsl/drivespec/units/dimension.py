"""Dimensions and units. The radian is a dimension, which keeps torque from energy and shaft speed from event rate."""

from typing import Literal, NamedTuple

from drivespec.records import frozen


class Dimension(NamedTuple):
    mass: int = 0
    length: int = 0
    time: int = 0
    current: int = 0
    temperature: int = 0
    angle: int = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self, other, strict=True)))

    def over(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a - b for a, b in zip(self, other, strict=True)))

    def raised(self, exponent: float) -> "Dimension | None":
        """None where an exponent would not be whole, as in the root of a length."""
        raised = [a * exponent for a in self]
        return Dimension(*map(round, raised)) if all(abs(a - round(a)) < 1e-9 for a in raised) else None


NUMBER = Dimension()
MASS = Dimension(mass=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
CURRENT = Dimension(current=1)
TEMPERATURE = Dimension(temperature=1)
ANGLE = Dimension(angle=1)
AREA = Dimension(length=2)
VOLUME = Dimension(length=3)
DENSITY = MASS.over(VOLUME)
RATE = NUMBER.over(TIME)
SHAFT_SPEED = ANGLE.over(TIME)
LINEAR_SPEED = LENGTH.over(TIME)
ACCELERATION = LINEAR_SPEED.over(TIME)
ANGULAR_ACCELERATION = SHAFT_SPEED.over(TIME)
FORCE = MASS.times(ACCELERATION)
ENERGY = FORCE.times(LENGTH)
TORQUE = ENERGY.over(ANGLE)
POWER = ENERGY.over(TIME)
INERTIA = TORQUE.over(ANGULAR_ACCELERATION)
PRESSURE = FORCE.over(AREA)
VOLTAGE = POWER.over(CURRENT)
TRAVEL = LENGTH.over(ANGLE)
TURNS_PER_LENGTH = ANGLE.over(LENGTH)
VOLUME_FLOW = VOLUME.over(TIME)


@frozen
class Unit:
    """`other` is a second reading, for a place that wants that dimension, with its factor on the SI value.

    A unit that `names_angle`, as `Nm/rev` does, must not lose its radians unnoticed.
    """

    factor: float
    dimension: Dimension
    offset: float = 0.0
    absolute: bool = False
    current: Literal["ac", "dc"] | None = None
    other: tuple[Dimension, float] | None = None
    names_angle: bool = False

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, value: float) -> float:
        number = (value - self.offset) / self.factor
        # Taking the offset away leaves rounding noise, which would show around zero degrees.
        return round(number, 10) if self.offset else number


class UnitError(Exception):
    def __init__(self, code: str, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.hint = hint
