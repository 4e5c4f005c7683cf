"""How many digits a formula's numbers need, so that a reader who works it through arrives at the printed result."""

import math
from typing import Any

from drivespec.emit.document.inline import DIGITS, Quantity
from drivespec.emit.document.math import operand_figure
from drivespec.emit.document.notation import as_printed
from drivespec.formulas.functions import COMPUTE, about, equal
from drivespec.formulas.terms import Operand, Term

_MOST_DIGITS = 12
_COMPUTE = COMPUTE | {"sum": lambda *x: math.fsum(x), "and": lambda *x: all(x), "or": lambda *x: any(x)}


def operands(term: Term) -> list[Operand]:
    if isinstance(term, Operand):
        return [term]
    found = []
    for inner in term.operands:
        found += operands(inner)
    return found


def digits_for(term: Term) -> int:
    """The usual four, or more where near figures are subtracted or compared."""
    exact = _worked(term, None)
    for digits in range(DIGITS, _MOST_DIGITS):
        found = _worked(term, digits)
        if found == exact or (isinstance(found, float) and isinstance(exact, float) and about(found, exact)):
            return digits
    return _MOST_DIGITS


def digits_apart(first: Quantity, second_value: float) -> tuple[Quantity, Quantity]:
    """Two figures in one unit, which are printed alike only if they are equal."""
    second = Quantity(second_value, first.dimension, first.unit, first.digits)
    while first.digits < _MOST_DIGITS and not equal(first.value, second.value):
        if as_printed(first) != as_printed(second):
            break
        first, second = first._replace(digits=first.digits + 1), second._replace(digits=first.digits + 1)
    return first, second


def _worked(term: Term, digits: int | None) -> Any:
    """With the figures as printed to `digits`, or exact. None where one is missing or cannot be divided by."""
    if isinstance(term, Operand):
        if digits and isinstance(figure := operand_figure(term, digits), Quantity):
            return as_printed(figure)
        return term.value
    values = [_worked(operand, digits) for operand in term.operands]
    compute = _COMPUTE.get(term.operator)
    try:
        return compute(*values) if compute and None not in values else None
    except (ArithmeticError, ValueError):
        return None
