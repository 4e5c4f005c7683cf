"""What an expression is known to be before it is evaluated."""

from functools import lru_cache
from typing import Literal

from drivespec.records import frozen
from drivespec.units import NUMBER, Dimension, describe, parse_unit
from drivespec.units.dimension import ENERGY, POWER, RATE

Shape = Literal["quantity", "flag", "text", "list", "gap"]


@frozen
class Type:
    """`gap` is the shape of `none` and its kin, which fit anywhere.

    `unit` is how to show a quantity. `absolute` marks a temperature on a scale, and `current` an AC or DC voltage.
    `other` is a second way to read it, with its factor: `1/min` as revolutions, `lb` as a force. A quantity that is
    not `strict` may gain or lose radians, as force times radius does when it becomes a torque.
    """

    shape: Shape
    dimension: Dimension = NUMBER
    unit: str | None = None
    absolute: bool = False
    current: Literal["ac", "dc"] | None = None
    other: tuple[Dimension, float] | None = None
    strict: bool = False
    choices: tuple[str, ...] = ()
    item: "Type | None" = None

    def __str__(self) -> str:
        if self.shape == "quantity":
            return describe(self.dimension, absolute=self.absolute)
        return {"flag": "true or false", "text": "a text", "list": "a list", "gap": "nothing"}[self.shape]


def radians_matter(dimension: Dimension) -> bool:
    """Speeds and angles would be off by 2π, and energies would pass for torques, if their radians were dropped."""
    return dimension in (ENERGY, POWER, RATE) or (dimension.angle != 0 and dimension.mass == 0)


@lru_cache(maxsize=512)
def quantity(unit: str) -> Type:
    """The type of what is measured in `unit`. Raises UnitError."""
    if not unit:
        return PLAIN
    parsed = parse_unit(unit)
    return Type("quantity", parsed.dimension, unit, parsed.absolute, strict=radians_matter(parsed.dimension))


@lru_cache(maxsize=1024)
def shared(kind: Type) -> Type:
    """One object for equal types. A family has hundreds of a few dozen, and each is read from the cache."""
    return kind


def words(*choices: str) -> Type:
    return Type("text", choices=choices)


PLAIN = Type("quantity")
FLAG = Type("flag")
TEXT = Type("text")
GAP = Type("gap")
