"""The unit and the digits in which a computed figure reads best."""

import math
from functools import lru_cache

from drivespec.emit.document.inline import DIGITS, Quantity
from drivespec.units import Dimension, format_number
from drivespec.units.dimension import TIME

_HOUR = 3600
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e6
# Below this, zeros in place of the last digits would save no room and hide a figure that was given exactly.
_ROUNDED_FROM = 1e5
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def scaled(value: float, dimension: Dimension, unit: str | None = None, digits: int = DIGITS) -> Quantity:
    """Seconds give way to milliseconds and to hours."""
    if dimension == TIME and unit in (None, "s") and value:
        unit = "ms" if abs(value) < 1 else "h" if abs(value) >= _HOUR else unit
    return Quantity(value, dimension, unit, digits)


def has_power_of_ten(number: float) -> bool:
    return bool(number) and math.isfinite(number) and not _SMALLEST_PLAIN <= abs(number) < _LARGEST_PLAIN


@lru_cache(maxsize=4096)
def rounded(number: float, digits: int) -> float:
    return round(number) if 10**digits <= abs(number) < _ROUNDED_FROM else float(f"{number:.{digits}g}")


def number_text(number: float, digits: int) -> str:
    """As the language reads it: `797400`, `3.349 × 10⁶`."""
    shown = rounded(number, digits)
    if not has_power_of_ten(shown):
        return format_number(shown, digits)
    mantissa, _, exponent = f"{shown:.{digits - 1}e}".partition("e")
    return f"{format_number(float(mantissa), digits)} × 10{str(int(exponent)).translate(_RAISED)}"
