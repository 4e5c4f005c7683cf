"""A formula on one line. The numbers form is an expression of the `.drive` language."""

from drivespec.emit.document import notation
from drivespec.emit.document.inline import Quantity, Symbol
from drivespec.emit.document.math import (
    Binding,
    Brackets,
    Call,
    Fraction,
    Infix,
    Math,
    Power,
    Prefix,
    Word,
    bracketed,
    is_signed,
)

# Marks where a long formula may be wrapped. No printed text holds a control character.
_BREAK = "\n"


def linear(math: Math) -> str:
    return " ".join(pieces(math))


def pieces(math: Math) -> list[str]:
    """The formula, cut at the spaces where it may be wrapped."""
    return _write(math).split(_BREAK)


def _write(math: Math) -> str:
    match math:
        case Symbol():
            return notation.one_line(str(math))
        case Word(text):
            return notation.one_line(text)
        case Quantity():
            return notation.quantity(math)
        case Infix(left, operator, right):
            write = _factor if operator == "*" else _write
            return f"{write(left)}{_BREAK}{operator} {write(right)}"
        case Prefix(operator, operand):
            return f"{'not ' if operator == 'not' else '-'}{_write(operand)}"
        case Fraction(numerator, denominator):
            below = Brackets(denominator) if is_signed(denominator) else bracketed(denominator, Binding.POWER)
            return f"{_factor(bracketed(numerator, Binding.PRODUCT))}{_BREAK}/ {_factor(below)}"
        case Power(base, exponent):
            return f"{_write(base)}^{_factor(bracketed(exponent, Binding.ATOM))}"
        case Brackets(inner):
            return f"({_write(inner)})"
        case Call(function, arguments):
            listed = f",{_BREAK}".join(map(_write, arguments))
            return f"[{listed}]" if function == "list" else f"{function}({listed})"


def _factor(math: Math) -> str:
    """`a / 60 /h` parses, but nobody can read it."""
    text = _write(math)
    return f"({text})" if isinstance(math, Quantity) and "/" in text else text
