"""Finds the factors of hand calculation, such as 9550. With units they convert a second time."""

import math
from collections.abc import Iterator

from drivespec.diagnostics import Report, Span
from drivespec.formulas.functions import about
from drivespec.formulas.tree import Constant, Formula, Operation, children
from drivespec.units import NUMBER, format_number
from drivespec.units.dimension import ANGLE, AREA, ENERGY, INERTIA, MASS, POWER, RATE, SHAFT_SPEED

# From rpm to rad/s, with the factors for kW, hp and PS and for Nm, lb-ft, lb-in and kpm; then for run-up and masses.
_FOR_REVOLUTIONS = (9550, 9.55, 0.1047, 5252, 63025, 974, 716.2, 7024, 7121, 308, 182.4, 91.2, math.pi, math.tau)
_GRAVITY = 9.81

_Factors = list[tuple[Formula, float]]


def doubt_conversions(formula: Formula, span: Span, report: Report) -> None:
    if isinstance(formula, Constant) and not _is_bare(formula):
        return
    factors = list(_factors(formula, 1))
    numbers = [f.value for f, _ in factors if isinstance(f, Constant) and _is_bare(f)]
    if _counts_revolutions(formula, factors):
        for number in numbers:
            if any(about(number, factor) for factor in _FOR_REVOLUTIONS):
                shown = "pi" if number == math.pi else format_number(number, 5)
                message = f"`{shown}` converts the revolutions a second time, since units are converted already"
                hint = "Leave it out: `power / speed` is a torque, and `speed * radius / 1 rad` a linear speed."
                report.warning(span, "needless-factor", message, hint)
    elif formula.type.dimension == MASS and any(about(number, _GRAVITY) for number in numbers):
        hint = "Give the mass itself. The compiler applies gravity."
        report.warning(span, "needless-factor", "this is a mass, but it has gravity's 9.81 in it", hint)
    for factor, _ in factors:
        for part in children(factor):
            doubt_conversions(part, span, report)


def _is_bare(constant: Constant) -> bool:
    return constant.type.shape == "quantity" and constant.type.dimension == NUMBER


def _factors(formula: Formula, exponent: float) -> Iterator[tuple[Formula, float]]:
    """The factors of a product, each with its exponent."""
    match formula:
        case Operation("*" | "/" as operator, (left, right)):
            parts = [*_factors(left, exponent), *_factors(right, exponent if operator == "*" else -exponent)]
            # The π in the inertia of a round body is geometry.
            is_body = formula.type.dimension in (INERTIA, MASS.times(AREA)) and not any(_turns(f) for f, _ in parts)
            yield from [(Constant(1.0, formula.type), exponent)] if is_body else parts
        case Operation("^", (base, Constant(value=float(power)))):
            yield from _factors(base, exponent * power)
        case _:
            yield formula, exponent


def _turns(factor: Formula) -> int:
    """1 for a shaft speed, -1 for a travel per revolution, and 0 for most else."""
    kind = factor.type
    if kind.other and kind.other[0] == SHAFT_SPEED:
        return 1
    return kind.dimension.angle if kind.dimension != ANGLE and not kind.dimension.mass else 0


def _counts_revolutions(product: Formula, factors: _Factors) -> bool:
    """Whether revolutions become radians in it. They do not where they cancel, as in `pi * d * speed / 1 rev`."""
    # In a product of any other kind, `/min` counts events.
    as_revolutions = product.type.dimension in (RATE, ENERGY, POWER)
    turns = sum(_turns(f) * exponent for f, exponent in factors if as_revolutions or not f.type.other)
    angles = [(f.value, e) for f, e in factors if isinstance(f, Constant) and f.type.dimension == ANGLE]
    return turns != 0 and turns + sum(exponent for angle, exponent in angles if angle != 1) != 0
