"""The figures of a JSON result, compared in SI and shown as an engineer would write them."""

import json
import math

from drivespec.records import frozen
from drivespec.units import UnitError, format_number, format_quantity, parse_unit

_MOST_DIGITS = 10
# A result does not say which kelvins are differences, but no difference in a drive comes near this.
_COLDEST_AMBIENT = 150.0


@frozen
class Figure:
    """`unit` is coherent SI, and `shown_in` the unit that was typed, where that is known."""

    value: object
    unit: str | None = None
    shown_in: str | None = None
    current: str | None = None

    def equals(self, other: "Figure") -> bool:
        if isinstance(self.value, float) and isinstance(other.value, float):
            same_current = self.current == other.current or None in (self.current, other.current)
            return self.unit == other.unit and same_current and math.isclose(self.value, other.value, rel_tol=2e-9)
        return self.value == other.value

    def text(self, digits: int = 4) -> str:
        value = self.value
        if isinstance(value, list):
            return f"[{', '.join(Figure(item).text(digits) for item in value)}]"
        if not isinstance(value, float):
            return value if isinstance(value, str) else json.dumps(value)
        if self.unit in (None, "1") and not self.shown_in:
            return format_number(value, digits)
        try:
            dimension = parse_unit("" if self.unit == "1" else self.unit or "").dimension
            return format_quantity(value, dimension, self.shown_in or self._fitting_unit(value), digits)
        except UnitError:
            return f"{format_number(value, digits)} {self.unit}"

    def _fitting_unit(self, value: float) -> str | None:
        if self.unit == "s":
            return "h" if abs(value) >= 3600 else "ms" if abs(value) < 1 else "s"
        if self.unit == "V" and self.current:
            return f"V{self.current.upper()}"
        return "°C" if self.unit == "K" and value > _COLDEST_AMBIENT else None


def told_apart(old: Figure, new: Figure) -> tuple[str, str]:
    """With as many digits as it takes."""
    digits = next((digits for digits in range(4, _MOST_DIGITS) if old.text(digits) != new.text(digits)), _MOST_DIGITS)
    return old.text(digits), new.text(digits)
