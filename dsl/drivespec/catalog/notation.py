"""A checked formula, written with the library's own names."""

from collections.abc import Iterator

from drivespec.formulas.evaluate import plain_text
from drivespec.formulas.tree import (
    Choice,
    Constant,
    Formula,
    Gap,
    Lookup,
    Operation,
    Reference,
    Special,
    Text,
    children,
)
from drivespec.formulas.types import Type
from drivespec.model.definition import DUTY_KINDS
from drivespec.units import format_quantity

_LOOSEST_FIRST = ("or", "and", "not", "< <= > >= == !=", "+ -", "* /", "neg", "^")
_BINDING = {sign: rank for rank, signs in enumerate(_LOOSEST_FIRST, 1) for sign in signs.split()}
_TIGHTEST = len(_LOOSEST_FIRST) + 1


def figure(value: object, kind: Type) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(figure(item, kind.item or kind) for item in value)}]"
    if isinstance(value, float):
        return format_quantity(value, kind.dimension, kind.unit, 6)
    if isinstance(value, str) and not value.isidentifier():
        return f'"{value}"'
    return str(value).lower() if isinstance(value, bool) else plain_text(value)


def wording(formula: Formula) -> str:
    """A text for people. What is filled in for each part stands in braces."""
    if isinstance(formula, Text):
        return "".join(part if isinstance(part, str) else f"`{{{written(part.formula)}}}`" for part in formula.parts)
    return str(formula.value) if isinstance(formula, Constant) else written(formula)


def written(formula: Formula, within: int = 0) -> str:
    """`within` is how tightly the surroundings bind."""
    text, binding = _written(formula)
    text = text.replace("`", "")
    return f"({text})" if binding < within else text


def _written(formula: Formula) -> tuple[str, int]:
    match formula:
        case Choice(condition, then, otherwise):
            return f"if {written(condition)} then {written(then, 1)} else {written(otherwise)}", 0
        case Operation(sign, (left, right)) if sign in _BINDING:
            rank = _BINDING[sign]
            return f"{written(left, rank + (sign == '^'))} {sign} {written(right, rank + 1)}", rank
        case Operation("not" | "neg" as sign, (operand,)):
            return f"{'not ' if sign == 'not' else '-'}{written(operand, _BINDING[sign])}", _BINDING[sign]
    return _atom(formula), _TIGHTEST


def _atom(formula: Formula) -> str:
    arguments = [written(child) for child in children(formula)]
    match formula:
        case Constant(value, kind, symbol):
            return symbol or figure(value, kind)
        case Reference(name):
            return name
        case Lookup(table, column):
            keys = [f"{key} = {given}" for key, given in zip(table.keys, arguments, strict=True) if key != given]
            return ".".join(filter(None, (table.name, column))) + (f"({', '.join(keys)})" if keys else "")
        case Gap(kind):
            return "none" if kind == "absent" else f"{kind}({arguments[0]})"
        case Operation("list"):
            return f"[{', '.join(arguments)}]"
        case Operation(function):
            return f"{function}({', '.join(arguments)})"
        case Special("at", (corner,)):
            return f"at_{corner}({arguments[0]})"
        case Special("estimated"):
            return f"estimated({arguments[0]}, …)"
        case Special(form, kinds):
            return f"{form}({', '.join([*_duties(kinds), *arguments])})"
    return f'"{wording(formula)}"'


def _duties(kinds: tuple[str, ...]) -> list[str]:
    if len(kinds) < 2:
        return list(kinds)
    return ["duty" if len(kinds) == len(DUTY_KINDS) else f"[{', '.join(kinds)}]"]


def steps(formula: Formula) -> Iterator[Formula]:
    yield formula
    for child in children(formula):
        yield from steps(child)
