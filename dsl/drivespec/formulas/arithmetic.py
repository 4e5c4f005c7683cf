"""The types of sums, products and powers."""

from contextlib import suppress

from drivespec.diagnostics import Problem, Span
from drivespec.formulas.coercion import coerce, unify
from drivespec.formulas.evaluate import constant_value
from drivespec.formulas.tree import Formula, Operation, references
from drivespec.formulas.types import GAP, PLAIN, Type, shared
from drivespec.records import evolve
from drivespec.units import NUMBER, Dimension
from drivespec.units.dimension import AREA, FORCE, LENGTH, MASS, TEMPERATURE, TORQUE

LARGEST_EXPONENT = 100
_CANCEL_FIRST = "Divide by a reference value first, so that the unit cancels."
# What may be read with gravity put in or taken out: a weight, a weight on an arm, and a WK².
_WEIGHED = (MASS, MASS.times(LENGTH), FORCE.times(AREA))
# As people round it in m/s², ft/s², in/s² and cm/s².
_GRAVITIES = ((9.8, 9.82), (32, 32.2), (384, 386.4), (980, 982))


def need_quantity(formula: Formula, span: Span, subject: str, *, scaled: bool = True) -> None:
    """`scaled` refuses a temperature on a scale, which has no multiple."""
    if formula.type.shape not in ("quantity", "gap"):
        message = f"{subject} needs a number, but this is {formula.type}"
        raise Problem.at(span, "wrong-dimension", message, "Only numbers and quantities can be calculated with.")
    if scaled and formula.type.absolute:
        message = f"{subject} cannot take a temperature in °C or °F"
        raise Problem.at(span, "wrong-dimension", message, "Add or subtract a difference in `K` instead.")


def add(operator: str, left: Formula, right: Formula, span: Span) -> Formula:
    for side in (left, right):
        need_quantity(side, span, f"`{operator}`", scaled=False)
    if left.type.dimension == right.type.dimension == TEMPERATURE:
        scales = left.type.absolute + right.type.absolute * (1 if operator == "+" else -1)
        if scales not in (0, 1):
            message = "temperatures in °C or °F cannot be added up"
            raise Problem.at(span, "wrong-dimension", message, "Write the difference in `K`, as in `20 °C + 15 K`.")
        kind = Type("quantity", TEMPERATURE, "°C" if scales else "K", absolute=bool(scales))
        return Operation(operator, (left, right), kind)
    return Operation(operator, *unify([left, right], span, f"`{operator}`"))


def multiply(operator: str, left: Formula, right: Formula, span: Span) -> Formula:
    for side in (left, right):
        need_quantity(side, span, f"`{operator}`")
    a, b = left.type, right.type
    if "gap" in (a.shape, b.shape):
        return Operation(operator, (left, right), GAP)
    combine = Dimension.times if operator == "*" else Dimension.over
    other = None
    if _carries_other(a) and a.other and not _rivals(b):
        other = combine(a.other[0], b.dimension), a.other[1]
    elif _carries_other(b) and b.other and not _rivals(a):
        other = combine(a.dimension, b.other[0]), b.other[1] if operator == "*" else 1 / b.other[1]
    elif MASS in (a.dimension, b.dimension) and LENGTH in (a.dimension, b.dimension) and operator == "*":
        weight = _weighed(left if a.dimension == MASS else right, span)
        other = (TORQUE, weight[1]) if weight else None
    elif NUMBER in (a.dimension, b.dimension) and MASS not in (a.dimension, b.dimension) and (a.other or b.other):
        other = _weighed(Operation(operator, (left, right), PLAIN), span)
    dimension = combine(a.dimension, b.dimension)
    if max(map(abs, dimension)) > LARGEST_EXPONENT:
        message = f"the unit of this product has an exponent above {LARGEST_EXPONENT}"
        raise Problem.at(span, "bad-exponent", message, _CANCEL_FIRST)
    scaled = a if dimension == a.dimension else b if dimension == b.dimension else PLAIN
    unit = scaled.unit if dimension != NUMBER else None
    kind = Type("quantity", dimension, unit, current=scaled.current, other=other, strict=a.strict or b.strict)
    return Operation(operator, (left, right), shared(kind))


def _carries_other(kind: Type) -> bool:
    """A mass read as a weight does not survive just any product: `50 kg * 9.81` would count gravity twice."""
    return bool(kind.other) and kind.dimension not in _WEIGHED


def _rivals(kind: Type) -> bool:
    """Whether it has a second reading that keeps the other factor's from being carried on."""
    return bool(kind.other) and kind.dimension not in _WEIGHED[1:]


def _weighed(formula: Formula, span: Span) -> tuple[Dimension, float] | None:
    """The reading with gravity, which holds through fixed factors unless one of them looks like gravity itself."""
    match formula:
        case Operation("*" | "/" as operator, (left, right)) if not formula.type.other:
            if right.type.dimension == NUMBER and _is_no_gravity(right, span, divides=operator == "/"):
                return _weighed(left, span)
            if operator == "*" and left.type.dimension == NUMBER and _is_no_gravity(left, span, divides=False):
                return _weighed(right, span)
    return formula.type.other if formula.type.dimension in _WEIGHED else None


def _is_no_gravity(factor: Formula, span: Span, *, divides: bool) -> bool:
    if not any(references(factor)):
        with suppress(Problem):
            number = abs(constant_value(factor, span))
            return (divides or number != 10) and not any(low <= number <= high for low, high in _GRAVITIES)
    return False


def power(base: Formula, exponent: Formula, span: Span) -> Formula:
    need_quantity(base, span, "`^`")
    exponent = coerce(exponent, PLAIN, span, "an exponent")
    if base.type.dimension == NUMBER:
        return Operation("^", (base, exponent), evolve(base.type, unit=None))
    if any(references(exponent)):
        message = "a quantity with a unit can only be raised to a fixed number"
        raise Problem.at(span, "bad-exponent", message, _CANCEL_FIRST)
    return Operation("^", (base, exponent), raised(base.type, constant_value(exponent, span), span))


def raised(base: Type, exponent: float, span: Span) -> Type:
    if base.shape == "gap":
        return base
    dimension = base.dimension.raised(exponent) if abs(exponent) <= LARGEST_EXPONENT else None
    if dimension is None or max(map(abs, dimension)) > LARGEST_EXPONENT:
        message = f"{base} to the power of {exponent:g} has no unit"
        raise Problem.at(span, "bad-exponent", message, _CANCEL_FIRST)
    return Type("quantity", dimension, strict=base.strict)
