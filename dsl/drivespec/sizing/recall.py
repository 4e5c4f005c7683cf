"""Spares work that would only repeat itself among the candidates of one device."""

from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Recall(Generic[T]):
    """Results of one computation, each with all that it read. Whoever would read the same gets the same result."""

    def __init__(self) -> None:
        self._known: list[tuple[Mapping[str, Any], T]] = []

    def result(self, read: Callable[[str], Any], compute: Callable[[], tuple[Mapping[str, Any], T]]) -> T:
        """`compute` returns what it read, and its result.

        A comparison ends at the first difference. With what was read in the order of reading, `read` is therefore
        asked for nothing that `compute` would not ask for.
        """
        for was_read, result in self._known:
            for name, value in was_read.items():
                if read(name) != value:
                    break
            else:
                return result
        self._known.append(compute())
        return self._known[-1][1]
