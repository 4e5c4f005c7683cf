"""How fast a friction diagram can fall at most, beyond a point that is known. These laws are drivespec's own."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from drivespec.formulas.tree import Constant, Formula, Operation
from drivespec.formulas.types import Type, quantity
from drivespec.model.definition import Member
from drivespec.units import Dimension, parse_unit

_NUMBER, _WORK, _TORQUE, _RATE, _SPEED = map(quantity, ("", "J", "Nm", "/h", "rpm"))

# The one table of work against speed in the catalogues falls at most as speed^-1.5 below this, and speed^-4.4 above.
_KNEE = Constant(parse_unit("rpm").to_si(3000), _SPEED)
_POWER_BELOW_KNEE = 3.0
_POWER_ABOVE_KNEE = 5.0


class Move(NamedTuple):
    """Along one axis of a diagram, from the known point to the duty. `axis` is the formula that gives `end`."""

    axis: Formula
    start: float
    end: float


class _Descent(NamedTuple):
    """All of a move that its formula depends on."""

    axis: Formula
    start: float
    ends_above_knee: bool


def fallen(curve: Member, height: float, moves: Iterable[Move]) -> Formula | None:
    """The least that is left of `height` after the moves. None where no law says how the curve falls."""
    descents = [_Descent(move.axis, move.start, move.end > _KNEE.value) for move in moves if move.end > move.start]
    return _fallen(curve.type, curve.symbol, height, tuple(descents))


@lru_cache(maxsize=1024)
def _fallen(kind: Type, symbol: str, height: float, descents: tuple[_Descent, ...]) -> Formula | None:
    formula: Formula = Constant(height, kind, f"{(symbol or 'y').partition('_')[0]}_0")
    for descent in descents:
        factors = list(_factors(kind.dimension, descent))
        if not factors:
            return None
        for factor in factors:
            formula = Operation("*", (formula, factor), kind)
    return formula


def _factors(kind: Dimension, move: _Descent) -> Iterator[Formula]:
    axis = move.axis
    along = axis.type.dimension
    start = Constant(move.start, axis.type, "f_0" if along == _RATE.dimension else "n_0")
    if (kind, along) == (_WORK.dimension, _RATE.dimension):
        # Smaller pulses of the same mean power heat less.
        yield _ratio(start, axis)
    elif (kind, along) == (_TORQUE.dimension, _SPEED.dimension):
        # With a steeper fall, the slip power would fall as the speed rises.
        yield _ratio(start, axis)
    elif (kind, along) == (_WORK.dimension, _SPEED.dimension):
        is_below, is_above = move.start < _KNEE.value, move.ends_above_knee
        if is_below:
            yield _power(_ratio(start, _KNEE if is_above else axis), _POWER_BELOW_KNEE)
        if is_above:
            yield _power(_ratio(_KNEE if is_below else start, axis), _POWER_ABOVE_KNEE)


def _ratio(above: Formula, below: Formula) -> Formula:
    return Operation("/", (above, below), _NUMBER)


def _power(base: Formula, exponent: float) -> Formula:
    return Operation("^", (base, Constant(exponent, _NUMBER)), _NUMBER)
