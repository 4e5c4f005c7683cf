"""One variant of a family or module, tried in one situation. Its values are computed when first asked for."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from drivespec.formulas.evaluate import evaluate, plain_text
from drivespec.formulas.frame import Frame, Missing, Tally, View
from drivespec.formulas.marks import BOUND, ESTIMATED, NO_MARKS, READING, VARIES_BY_CORNER, VARIES_BY_VIEW, Marks
from drivespec.formulas.tree import Constant, Formula, Reference
from drivespec.library.released import as_written, heritage_of
from drivespec.mechanics.scenarios import AS_WRITTEN, Scenario
from drivespec.model.definition import Definition, Member
from drivespec.model.facts import fact_key
from drivespec.model.machine import Duty
from drivespec.sizing.circumstances import MARK_OF, widest_spread
from drivespec.sizing.curves import Diagram
from drivespec.sizing.device_facts import Facts
from drivespec.sizing.result import CORNERS, Basis, Scalar
from drivespec.sizing.situation import Situation

Variant = Mapping[str, Any]
"""The size, and the options that are given or being searched."""

_PLAIN_ROLES = frozenset(("value", "let", "column"))
"""A member of these roles is its formula and nothing else."""
_blank = object.__new__
"""Makes an object whose fields are still to be set, which is quicker than its constructor."""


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


def attempt(formula: Formula, frame: "TrialFrame") -> Found:
    """Evaluates a formula by itself, so that the marks are its own."""
    if type(formula) is Reference:
        return frame.find(formula.name)
    tally = frame.tally
    tally.marks = NO_MARKS
    try:
        value = evaluate(formula, frame)
    except Missing as missing:
        return Found(None, tally.marks, missing.detached())
    return Found(value, tally.marks, None)


@cache
def _fact_key(name: str) -> str:
    return fact_key(as_written(name))


class Trial:
    __slots__ = ("_frames", "definition", "facts", "situation", "tally", "variant")

    def __init__(self, definition: Definition, variant: Variant, situation: Situation, facts: Facts) -> None:
        self.definition, self.variant, self.situation, self.facts = definition, variant, situation, facts
        self.tally = Tally()
        self._frames: dict[tuple[str | None, str, str, Scenario], TrialFrame] = {}

    @property
    def size(self) -> str:
        return plain_text(self.variant["size"])

    @property
    def searched(self) -> dict[str, Scalar]:
        return {name: self.variant[name] for name, option in self.definition.options.items() if option.searched}

    def borrowed(self, name: str) -> Found | None:
        """An input: from a part's module, or a module's part. None if there is no such value."""
        return None

    def lend(self, name: str) -> Found | None:
        return self.frame().find(name) if name in self.definition.device.members else None

    def frame(
        self, duty: Duty | None = None, corner: str = "nominal", view: View = "value", scenario: Scenario = AS_WRITTEN
    ) -> "TrialFrame":
        key = duty.name if duty else None, corner, view, scenario
        frame = self._frames.get(key)
        if frame is None:
            frame = self._frames[key] = TrialFrame(self, duty, corner, view, scenario)
        return frame

    def discard(self) -> None:
        """Ends the trial's use, and lets go of all that refers back to it.

        Left to the garbage collector, those circles of references cost a tenth of a run.
        """
        self._frames, self.facts = {}, {}

    def has_read(self, name: str) -> bool:
        return any(name in frame.memo for frame in self._frames.values())

    def known(self, name: str) -> Any:
        """The nominal value at the device, or None where there is none."""
        name = heritage_of(self.definition).library_name(name)
        return self.frame().find(name).value if name in self.definition.device.members else None

    def foreign(self, name: str, frame: "TrialFrame") -> Found:
        """A name that is no member. Only a requirement's formula has such."""
        return absent(name)


class TrialFrame(Frame):
    """The values of a trial in one duty, at one corner, in one view and in one scenario.

    Most values are the same in many frames. So each frame has a `_simpler` one, which differs from it in one respect.
    It takes over that frame's values, except those with the mark `_difference`.
    """

    __slots__ = ("_device", "_difference", "_simpler", "duty", "members", "memo", "trial")

    def __init__(self, trial: Trial, duty: Duty | None, corner: str, view: View, scenario: Scenario) -> None:
        self.tally, self.corner, self.view = trial.tally, corner, view
        self.trial, self.duty, self.scenario = trial, duty, scenario
        self.members = (trial.definition.duties[duty.kind] if duty else trial.definition.device).members
        self.memo: dict[str, Found] = {}
        self._device = trial.frame(None, corner, view, scenario) if duty else None
        self._simpler: TrialFrame | None = None
        if view != "value":
            self._simpler, self._difference = trial.frame(duty, corner, "value", scenario), VARIES_BY_VIEW
        elif scenario:
            self._simpler, self._difference = trial.frame(duty, corner, view, scenario[:-1]), MARK_OF[scenario[-1]]
        elif corner != "nominal":
            self._simpler, self._difference = trial.frame(duty), VARIES_BY_CORNER

    def get(self, name: str) -> Any:
        found = self.memo.get(name) or self._fill(name)
        if found.marks:
            self.tally.marks |= found.marks
        if found.gap:
            raise Missing(found.gap.kind, found.gap.reason)
        return found.value

    def at(self, corner: str) -> "TrialFrame":
        return self.trial.frame(self.duty, corner, self.view, self.scenario)

    def within(self, scenario: Scenario) -> "TrialFrame":
        return self.trial.frame(self.duty, self.corner, self.view, scenario)

    def as_written(self) -> "TrialFrame":
        return self.trial.frame(self.duty, "nominal", self.view)

    def like(self, trial: Trial, duty: Duty | None) -> "TrialFrame":
        """The frame of another part or duty under the same conditions."""
        return trial.frame(duty, self.corner, self.view, self.scenario)

    def seen_as(self, view: View) -> "TrialFrame":
        return self.trial.frame(self.duty, self.corner, view, self.scenario)

    def duties(self, kinds: tuple[str, ...]) -> list[Frame]:
        served = self.trial.situation.duties.values()
        return [self.like(self.trial, duty) for duty in served if duty.kind in kinds]

    def widest_spread(self, figure: Callable[[Frame], float]) -> float:
        return widest_spread(figure, lambda scenario: [self.within(scenario).at(c) for c in CORNERS], self.tally)

    def member(self, name: str) -> Member | None:
        return self.members.get(name) or self.trial.definition.device.members.get(name)

    def home(self, name: str) -> "TrialFrame":
        """The frame in which a name's own formula is evaluated."""
        return self if name in self.members else self.like(self.trial, None)

    def diagram(self, member: Member) -> Diagram:
        """`member` is a curve of this frame."""
        kind = self.duty.kind if self.duty else None
        return Diagram(member, self, self.trial.definition, kind, self.trial.situation.readings)

    def with_each_value(
        self, name: str, values: Iterable[float], recomputed: Collection[str]
    ) -> Iterator["TrialFrame"]:
        """For each value a copy of this frame in which `name` has it. Only the lets and the `recomputed` follow it."""
        members = self.members
        kept = {
            key: found
            for key, found in self.memo.items()
            if key in members and members[key].role != "let" and key not in recomputed
        }
        for value in values:
            frame = TrialFrame(self.trial, self.duty, self.corner, self.view, self.scenario)
            frame.memo = kept | {name: Found(value, NO_MARKS, None)}
            yield frame

    def find(self, name: str) -> Found:
        return self.memo.get(name) or self._fill(name)

    def _fill(self, name: str) -> Found:
        """A search runs this some 70,000 times, so the usual cases make no call that they can do without."""
        member, simpler = self.members.get(name), self._simpler
        if member is None:
            device = self._device
            found = (device.memo.get(name) or device._fill(name)) if device else self.trial.foreign(name, self)
        elif simpler is None or (found := simpler.memo.get(name) or simpler._fill(name)).marks & self._difference:
            tally, formula = self.tally, member.formula
            outer, tally.marks = tally.marks, NO_MARKS
            found = _blank(Found)
            try:
                if formula is None or member.role not in _PLAIN_ROLES:
                    found.value = self._value(member)
                else:
                    found.value = formula.value if type(formula) is Constant else evaluate(formula, self)
                found.gap = None
            except Missing as missing:
                missing.reason = missing.reason or name
                found.value, found.gap = None, missing.detached()
            finally:
                found.marks, tally.marks = tally.marks, outer
        self.memo[name] = found
        return found

    def _value(self, member: Member) -> Any:
        name, role, trial = member.name, member.role, self.trial
        if role == "fact":
            facts = trial.situation.duty_facts[self.duty.name] if self.duty else trial.facts
            fact = facts[_fact_key(name)]
            if fact is None:
                raise Missing("absent", name)
            return fact(self) if callable(fact) else fact
        if name in trial.variant and role in ("size", "option"):
            return trial.variant[name]
        if member.curve:
            return self.diagram(member).value()
        if role == "input" and (borrowed := trial.borrowed(name)):
            self.tally.marks |= borrowed.marks
            if borrowed.gap is None:
                return borrowed.value
            if not borrowed.is_absent:
                raise Missing(borrowed.gap.kind, borrowed.gap.reason)
        if member.formula is None:
            raise Missing("absent", name)
        return evaluate(member.formula, self)
