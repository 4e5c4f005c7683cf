"""A formula as it was evaluated: only the branches taken, each name with the value it had. Sheets print these."""

from attrs import frozen

from drivespec.units import Dimension


@frozen
class Operand:
    """A value in SI, to be shown in `unit` (None: the usual one for its dimension).

    `symbol` is None for a literal. `M_N` has the subscript `N`. `value` is None where it is not known.
    """

    symbol: str | None
    value: float | str | bool | None
    dimension: Dimension
    unit: str | None = None


@frozen
class Applied:
    """`operator` is one of `+ - * / ^ < <= > >= == != and or not neg`, or the name of a built-in function."""

    operator: str
    operands: tuple["Term", ...]


Term = Operand | Applied
