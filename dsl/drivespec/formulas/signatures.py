"""The types of the built-in functions."""

from collections.abc import Callable

from drivespec.diagnostics import Span
from drivespec.formulas.arithmetic import need_quantity, raised
from drivespec.formulas.coercion import coerce, unify
from drivespec.formulas.tree import Constant, Formula, Operation
from drivespec.formulas.types import FLAG, PLAIN, Type, quantity
from drivespec.records import frozen
from drivespec.units.dimension import ANGLE, AREA, FORCE, INERTIA

STANDARD_GRAVITY = 9.80665
_ANGLE = Type("quantity", ANGLE, "deg", strict=True)

Typing = Callable[[str, list[Formula], Span], Formula]


@frozen
class Signature:
    """With `more`, the last parameter may repeat."""

    parameters: tuple[str, ...]
    meaning: str
    typing: Typing
    more: bool = False


def _alike(result: Type | None) -> Typing:
    def typing(name: str, arguments: list[Formula], span: Span) -> Formula:
        for argument in arguments:
            need_quantity(argument, span, f"`{name}`", scaled=name == "abs")
        operands, kind = unify(arguments, span, f"`{name}`")
        return Operation(name, operands, result or kind)

    return typing


def _converting(takes: Type, gives: Type) -> Typing:
    return lambda name, arguments, span: Operation(name, (coerce(arguments[0], takes, span, f"`{name}`"),), gives)


def _root(name: str, arguments: list[Formula], span: Span) -> Formula:
    need_quantity(arguments[0], span, "`sqrt`")
    return Operation(name, (arguments[0],), raised(arguments[0].type, 0.5, span))


def _flywheel_moment(name: str, arguments: list[Formula], span: Span) -> Formula:
    moment = arguments[0]
    if moment.type.dimension == FORCE.times(AREA):
        moment = Operation("/", (moment, Constant(STANDARD_GRAVITY, PLAIN)), Type("quantity", INERTIA))
    return Operation(name, (coerce(moment, quantity("kgm²"), span, "`gd2`"),), Type("quantity", INERTIA))


def _among(result: Type | None) -> Typing:
    def typing(name: str, arguments: list[Formula], span: Span) -> Formula:
        value, items = arguments
        items = coerce(items, Type("list", item=value.type), span, f"`{name}`")
        return Operation(name, (value, items), result or value.type)

    return typing


SIGNATURES: dict[str, Signature] = {
    "min": Signature(("a", "b"), "The smallest of its arguments.", _alike(None), more=True),
    "max": Signature(("a", "b"), "The largest of its arguments.", _alike(None), more=True),
    "abs": Signature(("x",), "The magnitude.", _alike(None)),
    "sqrt": Signature(("x",), "The square root.", _root),
    "exp": Signature(("x",), "e to the power of a plain number.", _converting(PLAIN, PLAIN)),
    "sin": Signature(("angle",), "The sine.", _converting(_ANGLE, PLAIN)),
    "cos": Signature(("angle",), "The cosine.", _converting(_ANGLE, PLAIN)),
    "tan": Signature(("angle",), "The tangent.", _converting(_ANGLE, PLAIN)),
    "asin": Signature(("x",), "The angle with this sine.", _converting(PLAIN, _ANGLE)),
    "acos": Signature(("x",), "The angle with this cosine.", _converting(PLAIN, _ANGLE)),
    "atan": Signature(("x",), "The angle with this tangent.", _converting(PLAIN, _ANGLE)),
    "floor": Signature(("x",), "A plain number, rounded down.", _converting(PLAIN, PLAIN)),
    "ceil": Signature(("x",), "A plain number, rounded up.", _converting(PLAIN, PLAIN)),
    "gd2": Signature(("x",), "The inertia for a flywheel moment GD² in kgf·m² or kgm².", _flywheel_moment),
    "about": Signature(("a", "b"), "Whether both agree within 0.1 %, as rounded figures do.", _alike(FLAG)),
    "up_to": Signature(("a", "b"), "Whether `a` is at most `b`, within 0.1 %.", _alike(FLAG)),
    "one_of": Signature(("x", "list"), "Whether the list holds `x`.", _among(FLAG)),
    "step_up": Signature(("x", "list"), "The smallest entry at or above `x`, else the largest.", _among(None)),
}
