"""What a formula is evaluated in, and what an evaluation leaves behind beside its result."""

from collections.abc import Callable
from typing import Any, Literal

from drivespec.formulas.marks import BOUND, ESTIMATED, NO_MARKS, READING, Basis, Marks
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


class Found:
    """What an evaluation gave: a value, or else the `gap` that stands in its place. Either has its marks."""

    __slots__ = ("gap", "marks", "value")

    def __init__(self, value: Any, marks: Marks, gap: Missing | None) -> None:
        self.value = value
        self.marks = marks
        self.gap = gap

    @property
    def is_absent(self) -> bool:
        return is_absent(self.gap)

    @property
    def basis(self) -> Basis:
        return basis_of(self.marks, self.gap)


def absent(name: str) -> Found:
    return Found(None, NO_MARKS, Missing("absent", name))


def is_absent(gap: Missing | None) -> bool:
    """Whether the figure does not exist at all. Any other gap stands for one that does."""
    return gap is not None and gap.kind == "absent"


def basis_of(marks: Marks, gap: Missing | None = None) -> Basis:
    """The weakest of all that a figure rests on. That a motion never ends is a result, and not a lack of data."""
    if gap and gap.kind != "never":
        return Basis.UNKNOWN
    if marks & ESTIMATED:
        return Basis.ESTIMATED
    if marks & BOUND:
        return Basis.BOUND
    return Basis.READING if marks & READING else Basis.PRINTED


class Tally:
    """The marks of the value being computed, and the notes on all data used so far."""

    __slots__ = ("marks", "notes")

    def __init__(self) -> None:
        self.marks = NO_MARKS
        self.notes: dict[Note, None] = {}


class Frame:
    """The values of names at one corner of one scenario. This base has none, which is enough for constants."""

    __slots__ = ("corner", "memo", "scenario", "tally", "view")

    def __init__(self, tally: Tally, corner: str = "nominal", view: View = "value") -> None:
        self.tally, self.corner, self.view = tally, corner, view
        self.scenario: tuple[Any, ...] = ()
        self.memo: dict[str, Found] = {}

    def get(self, name: str) -> Any:
        """As a formula reads it: the tally takes its marks, and a gap is raised."""
        return self.take(self.find(name))

    def take(self, found: Found) -> Any:
        self.tally.marks |= found.marks
        if found.gap:
            raise Missing(found.gap.kind, found.gap.reason)
        return found.value

    def find(self, name: str) -> Found:
        return self.memo.get(name) or self.fill(name)

    def fill(self, name: str) -> Found:
        """Finds a name that is not in the `memo`."""
        try:
            return Found(self.value_of(name), NO_MARKS, None)
        except Missing as missing:
            return Found(None, NO_MARKS, missing.detached())

    def value_of(self, name: str) -> Any:
        """All that a frame must supply if it keeps no values."""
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

    def same_in_each_duty(self, work: "Callable[[Frame], float]") -> Any:
        """The result of work that does not depend on the duty that asks for it, such as a sum over all duties."""
        return work(self)

    def duties(self, kinds: tuple[str, ...]) -> "list[Frame]":
        return []
