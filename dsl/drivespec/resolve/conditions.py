"""Takes the condition of a check apart."""

from collections.abc import Iterator

from drivespec.formulas.tree import Choice, Formula, Operation
from drivespec.formulas.types import Type


def conjuncts(condition: Formula) -> Iterator[Formula]:
    """The parts that `and` joins."""
    if type(condition) is Operation and condition.operator == "and":
        for operand in condition.operands:
            yield from conjuncts(operand)
    else:
        yield condition


def compared_types(condition: Formula) -> Iterator[Type]:
    """The kinds of quantity in which it may state a need and a limit."""
    for part in conjuncts(condition):
        if type(part) is Choice:
            yield from compared_types(part.then)
            yield from compared_types(part.otherwise)
        elif type(part) is Operation and part.operator in ("<", "<=", ">", ">="):
            yield from (side.type for side in part.operands if side.type.shape == "quantity")
