"""Where a typeset formula may be broken, so that no piece of it is wider than the page."""

from drivespec.emit.document.inline import Quantity, Symbol
from drivespec.emit.document.math import Brackets, Call, Fraction, Infix, Math, Power, Prefix, Word, on_one_line
from drivespec.emit.document.notation import SI, Notation
from drivespec.records import frozen

SIGNS = {"*": "·", "-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉", "list": "[]"}

# In characters: what fits beside a formula's caption on A4.
_WIDEST = 68
_UNBREAKABLE = (Symbol, Quantity, Word)

Chunk = list[Math | str]
"""Shapes and signs that stay on one line."""


def chunks(lead: str, math: Math, notation: Notation) -> list[Chunk]:
    """`lead` is the sign before the formula, if any. A fraction that is too wide is written with a slash."""
    chunker = _Chunker([[lead] if lead else []], notation.list_separator)
    chunker.add(math)
    return chunker.found


def fits_one_line(math: Math) -> bool:
    return type(math) in _UNBREAKABLE or _width(math) <= _WIDEST


@frozen
class _Chunker:
    found: list[Chunk]
    separator: str

    def add(self, shape: Math, before: str | None = None) -> None:
        found = self.found
        if before is not None:
            found.append([before] if before else [])
        if fits_one_line(shape):
            found[-1].append(shape)
            return
        match shape:
            case Infix(left, operator, right):
                self.add(left)
                self.add(right, operator)
            case Fraction():
                above, below = on_one_line(shape)
                self.add(above)
                self.add(below, "/")
            case Prefix(operator, operand):
                found[-1].append(operator)
                self.add(operand)
            case Power(base, exponent):
                self.add(base)
                self.add(Brackets(exponent), "^")
            case Brackets(inner):
                self._enclose("()", (inner,))
            case Call("list", arguments):
                self._enclose("[]", arguments)
            case Call(function, arguments):
                found[-1].append(Word(function))
                self._enclose("()", arguments)

    def _enclose(self, fences: str, shapes: tuple[Math, ...]) -> None:
        self.found[-1].append(fences[0])
        self.add(shapes[0])
        for shape in shapes[1:]:
            self.found[-1].append(self.separator)
            self.add(shape, "")
        self.found[-1].append(fences[1])


def _width(math: Math) -> int:
    if type(math) is Symbol:
        return len(math.base) + len(math.subscript)
    if type(math) is Quantity:
        return len(SI.figure(math))
    if type(math) is Infix:
        return _width(math.left) + 2 + _width(math.right)
    if type(math) is Fraction:
        return max(_width(math.numerator), _width(math.denominator))
    match math:
        case Brackets(inner) | Prefix(_, inner):
            return 2 + _width(inner)
        case Power():
            return _width(math.base) + _width(math.exponent)
        case Call():
            return len(math.function) + sum(_width(argument) + 2 for argument in math.arguments)
        case Word():
            return len(math.text)
