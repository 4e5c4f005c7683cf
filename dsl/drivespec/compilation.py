"""All that one spec compiled to."""

from collections.abc import Callable, Generator, Mapping, Sequence
from functools import cached_property
from typing import Literal, Protocol, TypeVar

from drivespec.circuits import Circuit
from drivespec.diagnostics import Diagnostic
from drivespec.model.machine import Machine
from drivespec.records import Factory, frozen
from drivespec.sizing.result import AxisResult, worst

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class Each(Protocol):
    """Does the same work for each axis, and gives the results in order.

    It may use other processes, so the work changes nothing, and returns all that it finds.
    """

    def __call__(self, work: Callable[[_Item], _Result], items: Sequence[_Item]) -> Generator[_Result, None, None]: ...


def in_turn(work: Callable[[_Item], _Result], items: Sequence[_Item]) -> Generator[_Result, None, None]:
    return (work(item) for item in items)


@frozen
class Compilation:
    """`texts` holds each file that was read, under its name in spans. An `invalid` spec has no axes or circuits."""

    file: str
    machine: Machine = Factory(Machine)
    axes: tuple[AxisResult, ...] = ()
    circuits: tuple[Circuit, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
    texts: Mapping[str, str] = Factory(dict)
    invalid: bool = False

    def circuits_of(self, axis: str) -> tuple[Circuit, ...]:
        return self._circuits_by_axis.get(axis, ())

    @cached_property
    def _circuits_by_axis(self) -> dict[str, tuple[Circuit, ...]]:
        found: dict[str, tuple[Circuit, ...]] = {}
        for circuit in self.circuits:
            found[circuit.axis] = (*found.get(circuit.axis, ()), circuit)
        return found

    @property
    def verdict(self) -> Literal["pass", "open", "fail", "error"]:
        if self.invalid:
            return "error"
        found = worst(axis.verdict for axis in self.axes)
        if found == "fail" or any(diagnostic.severity == "error" for diagnostic in self.diagnostics):
            return "fail"
        return "open" if found == "open" else "pass"
