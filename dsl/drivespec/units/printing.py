"""Prints numbers and quantities so that the language reads them again."""

from functools import lru_cache
from math import isfinite

from drivespec.units.dimension import Dimension
from drivespec.units.kinds import is_named, usual_unit
from drivespec.units.reading import parse_unit

_LARGEST_PLAIN = 1e7
_SMALLEST_PLAIN_EXPONENT = -4


@lru_cache(maxsize=1024)
def format_number(value: float, digits: int = 4) -> str:
    """To `digits` significant figures, but with all the digits before the point up to 10⁷."""
    if not isfinite(value):
        return str(value)
    if value == 0:
        return "0"
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if abs(value) > _LARGEST_PLAIN or exponent < _SMALLEST_PLAIN_EXPONENT:
        return f"{_trimmed(mantissa)}e{exponent}"
    return _trimmed(f"{value:.{max(0, digits - 1 - exponent)}f}")


def format_quantity(value: float, dimension: Dimension, unit: str | None = None, digits: int = 4) -> str:
    """An SI value in `unit`, or in the usual one. A shaft speed may be shown in `1/min`, and a force in `lb`."""
    text = usual_unit(dimension) if unit is None else unit
    if unit is None and not is_named(dimension):
        return f"{format_number(value, digits)} {text}"
    shown = parse_unit(text)
    if shown.other and shown.other[0] == dimension:
        value /= shown.other[1]
    return f"{format_number(shown.from_si(value), digits)} {text}".rstrip()


def _trimmed(number: str) -> str:
    return number.rstrip("0").removesuffix(".") if "." in number else number
