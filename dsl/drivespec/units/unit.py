"""A unit once it is read, and the error when it cannot be."""

from typing import Literal

from drivespec.records import frozen
from drivespec.units.dimension import Dimension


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
