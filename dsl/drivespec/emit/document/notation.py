"""The one place where the numbers of a document become text."""

import math
import re
from functools import cache, lru_cache

from drivespec.emit.document.inline import BasisMark, Code, Inline, Margin, Quantity, Strong, Symbol, VerdictMark
from drivespec.units import Dimension, Unit, format_number, format_quantity, parse_unit, usual_unit
from drivespec.units.dimension import ANGLE, RATE, TIME
from drivespec.units.kinds import is_named

# Control characters, line separators, and the marks that turn the direction of what follows.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


# A sheet prints most figures several times.
@lru_cache(maxsize=4096)
def quantity(figure: Quantity) -> str:
    return format_quantity(figure.value, figure.dimension, _fitting(figure.unit, figure.dimension), figure.digits)


@lru_cache(maxsize=4096)
def as_printed(figure: Quantity) -> float:
    """The SI value that a reader of the printed figure gets."""
    unit = _unit(figure.unit, figure.dimension)
    return unit.to_si(float(format_number(unit.from_si(figure.value), figure.digits)))


def converted(figure: Quantity) -> Quantity | None:
    """In the usual unit, where that gives other digits: horsepower and inches do, kilowatts and hours do not."""
    if figure.dimension in (TIME, RATE, ANGLE):
        return None
    unit, usual = _unit(figure.unit, figure.dimension), _unit(None, figure.dimension)
    decades = math.log10(unit.factor / usual.factor)
    if math.isclose(decades, round(decades), abs_tol=1e-9):
        return None
    return Quantity(figure.value, figure.dimension, "°C" if unit.absolute else None)


def margin(share: float) -> str:
    """In whole per cent, never rounded up. Below one per cent it keeps a digit, and so its sign."""
    percent = round(share * 100, 6)
    return f"{format_number(math.floor(percent)) if 1 <= abs(percent) < math.inf else format_number(percent, 1)} %"


def plain(*pieces: Inline) -> str:
    """Without any markup, on one line."""
    return one_line("".join(map(_words, pieces)))


def one_line(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def _words(piece: Inline) -> str:
    match piece:
        case str() | Symbol():
            return str(piece)
        case Quantity():
            return quantity(piece)
        case Margin(share):
            return margin(share)
        case BasisMark(basis):
            return str(basis)
        case VerdictMark(text) | Code(text) | Strong(text):
            return text


@cache
def _fitting(unit: str | None, dimension: Dimension) -> str | None:
    """A unit that says what it measures only in its field, as `1/min` and `lb` may, gives way to the usual one."""
    return unit if unit and parse_unit(unit).dimension == dimension else None


@cache
def _unit(unit: str | None, dimension: Dimension) -> Unit:
    written = _fitting(unit, dimension)
    return parse_unit(written or usual_unit(dimension)) if written or is_named(dimension) else Unit(1.0, dimension)
