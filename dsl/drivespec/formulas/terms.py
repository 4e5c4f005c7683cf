"""A formula as it was evaluated: only the branches taken, each name with the value it had. Sheets print these."""

from typing import NamedTuple

from drivespec.units import Dimension


class Operand(NamedTuple):
    """A value in SI, to be shown in `unit` (None: the usual one for its dimension).

    `symbol` is None for a literal. `M_N` has the subscript `N`. `value` is None where it is not known.
    """

    symbol: str | None
    value: float | str | bool | None
    dimension: Dimension
    unit: str | None = None


class Applied(NamedTuple):
    """`operator` is one of `+ - * / ^ < <= > >= == != and or not neg`, or the name of a built-in function."""

    operator: str
    operands: tuple["Term", ...]


Term = Operand | Applied
