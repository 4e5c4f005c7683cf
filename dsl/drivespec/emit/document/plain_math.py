"""A formula on one line. The numbers form is an expression of the `.drive` language."""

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
    on_one_line,
)
from drivespec.emit.document.notation import SI, Notation, one_line

# Marks where a long formula may be wrapped. No printed text holds a control character.
_BREAK = "\n"


def linear(math: Math, notation: Notation = SI) -> str:
    return _write(math, notation).replace(_BREAK, " ")


def pieces(math: Math, notation: Notation) -> list[str]:
    """The formula, cut at the spaces where it may be wrapped."""
    return _write(math, notation).split(_BREAK)


def _write(math: Math, notation: Notation) -> str:
    if type(math) is Symbol:
        return one_line(str(math))
    if type(math) is Quantity:
        return notation.figure(math)
    if type(math) is Infix:
        write = _factor if math.operator == "*" else _write
        return f"{write(math.left, notation)}{_BREAK}{math.operator} {write(math.right, notation)}"
    if type(math) is Fraction:
        above, below = on_one_line(math)
        return f"{_factor(above, notation)}{_BREAK}/ {_factor(below, notation)}"
    match math:
        case Brackets(inner):
            return f"({_write(inner, notation)})"
        case Power(base, exponent):
            return f"{_write(base, notation)}^{_factor(bracketed(exponent, Binding.ATOM), notation)}"
        case Word(text):
            return one_line(text)
        case Prefix(operator, operand):
            return f"{'not ' if operator == 'not' else '-'}{_write(operand, notation)}"
        case Call(function, arguments):
            listed = (notation.list_separator + _BREAK).join(_write(argument, notation) for argument in arguments)
            return f"[{listed}]" if function == "list" else f"{function}({listed})"


def _factor(math: Math, notation: Notation) -> str:
    """`a / 60 /h` parses, but nobody can read it."""
    text = _write(math, notation)
    return f"({text})" if type(math) is Quantity and ("/" in text or "×" in text) else text
