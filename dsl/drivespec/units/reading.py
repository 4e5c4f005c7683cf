"""Reads a unit as data sheets print it, and decides which kind of quantity it measures."""

import re
from functools import lru_cache
from math import isfinite, prod, tau
from typing import Literal

from drivespec.patterns import regex
from drivespec.units import dimension as d
from drivespec.units.dimension import Unit, UnitError
from drivespec.units.spelling import Factor, factors_of, plain_signs
from drivespec.units.table import STANDARD_GRAVITY, SYMBOLS

_CELSIUS = Unit(1.0, d.TEMPERATURE, offset=273.15, absolute=True)
_FAHRENHEIT = Unit(5 / 9, d.TEMPERATURE, offset=459.67 * 5 / 9, absolute=True)
_TEMPERATURE = regex(r"(?:°|deg(?:rees?)?\.?) ?(c|f|celsius|fahrenheit)|(celsius|fahrenheit)", re.IGNORECASE)
_VOLTAGE = regex(r"(k?v|volts?)[ ._-]?(a\.?c\.?|d\.?c\.?|~)", re.IGNORECASE | re.ASCII)

# The factors of a product as (dimension, exponent), sorted.
_WEIGHT_TIMES_ARM = sorted([(d.MASS, 1), (d.LENGTH, 1)])
_WEIGHT_PRODUCTS = (
    _WEIGHT_TIMES_ARM,
    sorted([*_WEIGHT_TIMES_ARM, (d.TIME, 2)]),
    sorted([*_WEIGHT_TIMES_ARM, (d.ANGLE, -1)]),
)
_POUND_WEIGHTS = tuple(SYMBOLS[name] for name in ("lbf", "ozf", "kip"))


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """The unit that `text` spells; no text is the unit of a plain number. Raises `UnitError`."""
    plain = plain_signs(text)
    if match := _TEMPERATURE.fullmatch(plain):
        return _CELSIUS if (match[1] or match[2])[0] in "cC" else _FAHRENHEIT
    if match := _VOLTAGE.fullmatch(plain):
        current: Literal["ac", "dc"] = "dc" if match[2][0] in "dD" else "ac"
        return Unit(SYMBOLS["kV" if match[1][0] in "kK" else "V"].factor, d.VOLTAGE, current=current)
    unit = _product(factors_of(plain, text))
    if unit.factor == 0 or not isfinite(unit.factor):
        raise UnitError(
            "unknown-unit", f"the unit `{text}` is too large or too small to calculate with", "Use a plainer one."
        )
    return unit


def _product(factors: list[Factor]) -> Unit:
    factor = prod((symbol.factor**exponent for symbol, exponent in factors), start=1.0)
    dimension = d.NUMBER
    for symbol, exponent in factors:
        dimension = dimension.times(d.Dimension(*(exponent * base for base in symbol.dimension)))
    shape = sorted((symbol.dimension, exponent) for symbol, exponent in factors)

    weighs = shape in _WEIGHT_PRODUCTS
    if weighs:
        factor, dimension = factor * STANDARD_GRAVITY, dimension.times(d.ACCELERATION)
    # The trade leaves the radians out of torques and inertias; put them back.
    if weighs or ((d.FORCE, 1) in shape and (d.LENGTH, 1) in shape):
        dimension = dimension.over(d.ANGLE)
        if dimension == d.INERTIA.times(d.ANGLE):
            dimension = d.INERTIA
    elif dimension == d.MASS.times(d.AREA) and (d.MASS, 1) in shape:
        dimension = d.INERTIA

    if dimension == d.RATE and not any(symbol.counts_events for symbol, _ in factors):
        return Unit(factor, dimension, other=(d.SHAFT_SPEED, tau))
    if dimension == d.MASS:
        return Unit(factor, dimension, other=(d.FORCE, STANDARD_GRAVITY))
    # In pounds, weight times radius squared is a WK². In kgf or N it would be a GD², which is four times as much.
    if dimension == d.FORCE.times(d.AREA) and any(symbol in _POUND_WEIGHTS for symbol, _ in factors):
        return Unit(factor, dimension, other=(d.INERTIA, 1 / STANDARD_GRAVITY))
    if shape == sorted([(d.MASS, 1), (d.LENGTH, -2)]):
        return Unit(factor, dimension, other=(d.PRESSURE, STANDARD_GRAVITY))
    return Unit(factor, dimension, names_angle=any(symbol.dimension == d.ANGLE for symbol, _ in factors))
