"""Formulas as MathML Core. Browsers do not wrap it, so a long formula is several elements."""

from functools import cache, lru_cache

from drivespec.emit.document.inline import Quantity, Symbol
from drivespec.emit.document.markup import escape, figure_text
from drivespec.emit.document.math import SHAPES_KEPT, Brackets, Call, Fraction, Infix, Math, Power, Prefix, Word
from drivespec.emit.document.notation import Notation
from drivespec.emit.document.wrapping import FENCES, SIGNS, chunks, fits_one_line


@lru_cache(maxsize=SHAPES_KEPT)
def mathml(lead: str, math: Math, notation: Notation) -> str:
    """`lead` is the relation before the formula, if any."""
    if fits_one_line(math):
        return f"<math>{lead and _sign(lead)}{_shape(math, notation)}</math>"
    elements = [
        "".join([_sign(part) if isinstance(part, str) else _shape(part, notation) for part in chunk])
        for chunk in chunks(lead, math, notation)
    ]
    return f"<math>{'</math><wbr><math>'.join(elements)}</math>"


@cache
def _sign(sign: str) -> str:
    """One that begins a piece is spaced as it would be between two."""
    form = ' stretchy="false"' if sign in "()[]" else ' form="infix"'
    return f"<mo{form}>{escape(SIGNS.get(sign, sign))}</mo>"


def _shape(math: Math, notation: Notation) -> str:
    if type(math) is Symbol:
        return _symbol(math)
    if type(math) is Quantity:
        return f"<mn>{figure_text(math, notation)}</mn>"
    if type(math) is Infix:
        sign = escape(SIGNS.get(math.operator, math.operator))
        return f"{_shape(math.left, notation)}<mo>{sign}</mo>{_shape(math.right, notation)}"
    if type(math) is Fraction:
        return f"<mfrac>{_row(math.numerator, notation)}{_row(math.denominator, notation)}</mfrac>"
    match math:
        case Brackets(inner):
            return _fenced("()", _shape(inner, notation))
        case Power(base, exponent):
            return f"<msup>{_row(base, notation)}{_row(exponent, notation)}</msup>"
        case Word(text):
            return f"<mtext>{escape(text)}</mtext>"
        case Prefix(operator, operand):
            sign = "<mo>not</mo>" if operator == "not" else '<mo lspace="0" rspace="0">−</mo>'
            return f"<mrow>{sign}{_shape(operand, notation)}</mrow>"
        case Call(function, arguments):
            listed = f"<mo>{notation.list_separator}</mo>".join(_shape(argument, notation) for argument in arguments)
            if function == "sqrt":
                return f"<msqrt>{listed}</msqrt>"
            if function in FENCES:
                return _fenced(FENCES[function], listed)
            return f"<mtext>{escape(function)}</mtext>{_fenced('()', listed)}"


@lru_cache(maxsize=1024)
def _symbol(symbol: Symbol) -> str:
    base = f"<mi>{escape(symbol.base)}</mi>"
    return f"<msub>{base}<mtext>{escape(symbol.subscript)}</mtext></msub>" if symbol.subscript else base


def _row(math: Math, notation: Notation) -> str:
    shape = _shape(math, notation)
    return f"<mrow>{shape}</mrow>" if type(math) in (Infix, Call) else shape


def _fenced(fences: str, inner: str) -> str:
    """Only a fence around a fraction needs the mathematical font, which can stretch it."""
    tag = '<mo class="tall">' if "<mfrac>" in inner else '<mo stretchy="false">'
    return f"<mrow>{tag}{fences[0]}</mo>{inner}{tag}{fences[1]}</mo></mrow>"
