"""What the operators and built-in functions compute."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

RELATIVE_NOISE = 1e-9
PRINTED_ROUNDING = 1e-3


def about(a: float, b: float, tolerance: float = PRINTED_ROUNDING) -> bool:
    return abs(a - b) <= tolerance * max(abs(a), abs(b))


def equal(a: Any, b: Any) -> bool:
    """Numbers that differ only by a change of unit are equal."""
    return a == b or (type(a) is float and type(b) is float and math.isclose(a, b, rel_tol=RELATIVE_NOISE))


def _step_up(value: float, steps: Sequence[float]) -> float:
    """Beyond the last step that one is returned, for a check to fail on."""
    return min((step for step in steps if step >= value or equal(step, value)), default=max(steps))


def _whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    return lambda x: float(round(x) if equal(x, float(round(x))) else rounding(x))


COMPUTE: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "not": operator.not_,
    "<": lambda a, b: a < b and not equal(a, b),
    ">": lambda a, b: a > b and not equal(a, b),
    "<=": lambda a, b: a <= b or equal(a, b),
    ">=": lambda a, b: a >= b or equal(a, b),
    "==": equal,
    "!=": lambda a, b: not equal(a, b),
    "list": lambda *items: items,
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "sin": math.sin,
    # Exactly zero for a vertical axis, so that no friction is left over as rounding noise.
    "cos": lambda angle: 0.0 if equal(abs(angle), math.pi / 2) else math.cos(angle),
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "floor": _whole(math.floor),
    "ceil": _whole(math.ceil),
    "gd2": lambda x: x / 4,
    "about": about,
    "up_to": lambda a, b: a <= b or about(a, b),
    "one_of": lambda value, items: any(equal(value, item) for item in items),
    "step_up": _step_up,
}
