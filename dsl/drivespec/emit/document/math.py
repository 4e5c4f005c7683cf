"""Formulas laid out for any renderer: fractions, powers and roots as shapes, with the brackets already decided.

The brackets are those of two-dimensional setting. A renderer that writes on one line adds what fractions then need.

A formula, or a part of one, that comes again gets the very same shape. So a renderer can keep its text for each shape.
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Literal, final

from drivespec.emit.document.inline import Quantity, Symbol
from drivespec.emit.document.notation import has_power_of_ten, scaled
from drivespec.formulas.terms import Applied, Operand, Term
from drivespec.records import frozen
from drivespec.units import NUMBER


@final
@frozen
class Word:
    """A quoted text, `true`, `false`, or `?` for a figure that is not known."""

    text: str


@final
@frozen(eq=False)
class Infix:
    left: "Math"
    operator: str
    right: "Math"


@final
@frozen(eq=False)
class Prefix:
    operator: Literal["-", "not"]
    operand: "Math"


@final
@frozen(eq=False)
class Fraction:
    numerator: "Math"
    denominator: "Math"


@final
@frozen(eq=False)
class Power:
    base: "Math"
    exponent: "Math"


@final
@frozen(eq=False)
class Brackets:
    inner: "Math"


@final
@frozen(eq=False)
class Call:
    """A renderer with signs for `sqrt`, `abs`, `floor`, `ceil` and `list` uses them; any other is a call."""

    function: str
    arguments: tuple["Math", ...]


Math = Symbol | Quantity | Word | Infix | Prefix | Fraction | Power | Brackets | Call


class Binding(IntEnum):
    """How tightly a shape holds together, loosest first."""

    OR = 0
    AND = 1
    NOT = 2
    COMPARISON = 3
    SUM = 4
    PRODUCT = 5
    SIGN = 6
    POWER = 7
    ATOM = 8


SHAPES_KEPT = 4096
_LITERAL_DIGITS = 6
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_INFIX = {"or": Binding.OR, "and": Binding.AND, "+": Binding.SUM, "-": Binding.SUM, "*": Binding.PRODUCT}
_INFIX |= dict.fromkeys((*COMPARISONS, "="), Binding.COMPARISON)
_SHAPES: dict[type, Binding] = {Fraction: Binding.PRODUCT, Power: Binding.POWER}
_SHAPES |= dict.fromkeys((Symbol, Quantity, Word, Brackets, Call), Binding.ATOM)


def binding(math: Math) -> Binding:
    if type(math) is Infix:
        return _INFIX[math.operator]
    if type(math) is Prefix:
        return Binding.NOT if math.operator == "not" else Binding.SIGN
    if type(math) is Quantity and math.value < 0:
        return Binding.SIGN
    return _SHAPES[type(math)]


def in_symbols(term: Term) -> Math:
    if isinstance(term, Applied):
        return _lay_out(term.operator, *map(in_symbols, term.operands))
    return Symbol.parse(term.symbol) if term.symbol else operand_figure(term, _LITERAL_DIGITS)


def in_numbers(term: Term, digits: int) -> Math:
    if isinstance(term, Applied):
        return _lay_out(term.operator, *[in_numbers(operand, digits) for operand in term.operands])
    return operand_figure(term, digits)


def operand_figure(operand: Operand, digits: int) -> Quantity | Word:
    """A literal is shown as it was written."""
    symbol, value, dimension, unit = operand
    if value is None:
        return Word("?")
    if type(value) is bool:
        return Word("true" if value else "false")
    if isinstance(value, str):
        return Word('"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"')
    if symbol:
        return scaled(value, dimension, unit, digits)
    return Quantity(value, dimension, unit, max(digits, _LITERAL_DIGITS))


@lru_cache(maxsize=SHAPES_KEPT)
def _lay_out(operator: str, *parts: Math) -> Math:
    if operator in _INFIX:
        return _chain(operator, parts)
    match operator, parts:
        case "sum", _:
            return _chain("+", parts)
        case "/", [Infix(Fraction() as first, "*", factor), denominator]:
            # Two fractions side by side read better than one on top of the other.
            return Infix(first, "*", Fraction(factor.inner if isinstance(factor, Brackets) else factor, denominator))
        case "/", [numerator, denominator]:
            return Fraction(numerator, denominator)
        case "^", [base, exponent]:
            is_compound = isinstance(base, Quantity) and (
                base.dimension != NUMBER or bool(base.unit) or has_power_of_ten(base.value)
            )
            return Power(Brackets(base) if is_compound else bracketed(base, Binding.ATOM), exponent)
        case "neg", [operand]:
            return Prefix("-", Brackets(operand) if is_signed(operand) else bracketed(operand, Binding.PRODUCT))
        case "not", [operand]:
            return Prefix("not", bracketed(operand, Binding.ATOM))
    return Call(operator, parts)


def _chain(operator: str, parts: Sequence[Math]) -> Math:
    level = _INFIX[operator]
    associative = operator in ("+", "*", "and", "or")
    tighter = level + 1
    chain = bracketed(parts[0], tighter if level == Binding.COMPARISON else level)
    for part in parts[1:]:
        two_signs_meet = level >= Binding.SUM and is_signed(part)
        right = Brackets(part) if two_signs_meet else bracketed(part, level if associative else tighter)
        chain = Infix(chain, operator, right)
    return chain


def bracketed(math: Math, needed: int) -> Math:
    return math if binding(math) >= needed else Brackets(math)


def on_one_line(fraction: Fraction) -> tuple[Math, Math]:
    """Numerator and denominator, with the brackets that a slash between them needs."""
    below = fraction.denominator
    below = Brackets(below) if is_signed(below) else bracketed(below, Binding.POWER)
    return bracketed(fraction.numerator, Binding.PRODUCT), below


def is_signed(math: Math) -> bool:
    """Whether it begins with a minus sign when written on one line."""
    if type(math) is Infix:
        return is_signed(math.left)
    if type(math) is Fraction:
        return is_signed(math.numerator)
    return binding(math) == Binding.SIGN
