"""US customary units, to stand beside SI."""

import re

from drivespec.emit.document.inline import DIGITS, Between, Quantity
from drivespec.emit.document.scale import number_text
from drivespec.units import dimension as d
from drivespec.units import parse_unit

_BY_DIMENSION = {
    d.TORQUE: "lb·ft",
    d.LENGTH: "in",
    d.FORCE: "lbf",
    d.MASS: "lb",
    d.INERTIA: "lb·ft²",
    d.LINEAR_SPEED: "ft/min",
    d.ACCELERATION: "ft/s²",
    d.PRESSURE: "psi",
}
# A coil's watts and a difference in kelvin stay as they are.
_BY_UNIT = {"°C": "°F", "kW": "hp"}
_IS_US = re.compile(r"(?i)lb|oz|ft|f[eo]{2}t|\bin|psi|pound|slug|^[fi]p[ms]$")
_IN_PROSE = re.compile(
    r"`[^`]*`|(?<![\w.,])(-?\d+(?:\.\d+)?(?:e-?\d+)?) (Nm|mm|kgm²|kg|k?N|m/s²|m/s|bar|°C|kW)(?![\w/²³·])"
)


def in_us_units(figure: Quantity | Between) -> str:
    """Empty where there is no other unit for it."""
    first, *others = (figure,) if isinstance(figure, Quantity) else (figure.least, Quantity(figure.most))
    name = _BY_UNIT.get(first.unit or "") or _BY_DIMENSION.get(first.dimension)
    if name is None or first.alone or (first.unit and _IS_US.search(first.unit) and _fits(first.unit, first.dimension)):
        return ""
    unit = parse_unit(name)
    factor = unit.other[1] if unit.other and unit.other[0] == first.dimension else 1.0
    numbers = (number_text(unit.from_si(one.value / factor), DIGITS) for one in (first, *others))
    return f"{' … '.join(numbers)} {name}"


def with_us_units(text: str) -> str:
    return _IN_PROSE.sub(_extended, text)


def _fits(unit: str, dimension: d.Dimension) -> bool:
    return parse_unit(unit).dimension == dimension


def _extended(found: re.Match[str]) -> str:
    if not found[1]:
        return found[0]
    unit = parse_unit(found[2])
    return f"{found[0]} [{in_us_units(Quantity(unit.to_si(float(found[1])), unit.dimension, found[2]))}]"
