"""What a formula is evaluated in, and what an evaluation leaves behind beside its result."""

from collections.abc import Callable
from typing import Any, Literal

from drivespec.formulas.marks import NO_MARKS
from drivespec.formulas.tables import Note
from drivespec.formulas.tree import GapKind

View = Literal["value", "proven", "best"]
"""How figures that are not printed are taken: as shown, at their printed bound, or as good as they could be."""


class Missing(Exception):
    """Raised in place of a figure. For an absent input, `reason` is the input's name.

    A figure is `absent` where it does not exist, `unknown` where it exists but is not known, `on_request` where the
    maker must be asked, and `never` where the motion that it measures does not end.
    """

    __slots__ = ("kind", "reason")

    def __init__(self, kind: GapKind, reason: str) -> None:
        self.kind: GapKind = kind
        self.reason = reason

    def detached(self) -> "Missing":
        """To be kept as a value, without the call stack that it would keep alive."""
        self.__traceback__ = self.__context__ = None
        return self


class Tally:
    """The marks of the value being computed, and the notes on all data used so far."""

    __slots__ = ("marks", "notes")

    def __init__(self) -> None:
        self.marks = NO_MARKS
        self.notes: dict[Note, None] = {}


class Frame:
    """The values of names at one corner of one scenario. This base has none, which is enough for constants."""

    __slots__ = ("corner", "scenario", "tally", "view")

    def __init__(self, tally: Tally, corner: str = "nominal", view: View = "value") -> None:
        self.tally, self.corner, self.view = tally, corner, view
        self.scenario: tuple[Any, ...] = ()

    def get(self, name: str) -> Any:
        raise Missing("absent", name)

    def at(self, corner: str) -> "Frame":
        return self

    def as_written(self) -> "Frame":
        """At the nominal corner, in the scenario that the spec writes down."""
        return self

    def widest_spread(self, figure: "Callable[[Frame], float]") -> float:
        """Of a figure between the corners, in the scenario where that is greatest."""
        figure(self)
        return 0.0

    def duties(self, kinds: tuple[str, ...]) -> "list[Frame]":
        return []
