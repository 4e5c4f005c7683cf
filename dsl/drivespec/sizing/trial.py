"""One variant of a family or module, tried in one situation. Its values are computed when first asked for."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from drivespec.formulas.evaluate import evaluate, plain_text
from drivespec.formulas.frame import VARIES_BY_CORNER, VARIES_BY_VIEW, Frame, Missing, Tally, View
from drivespec.library.released import as_written, heritage_of
from drivespec.mechanics.scenarios import AS_WRITTEN, Scenario
from drivespec.model.definition import Definition, Member
from drivespec.model.facts import fact_key
from drivespec.model.machine import Duty
from drivespec.sizing.curves import curve_value
from drivespec.sizing.result import Scalar
from drivespec.sizing.situation import MARKS, Facts, Situation

Variant = Mapping[str, Any]
"""The size, and the options that are given or being searched."""


class Computed(NamedTuple):
    value: Any
    marks: int
    gap: Missing | None


Found = tuple[Any, int, Missing | None]
"""A Computed as a plain tuple, which is much quicker to make."""


class Trial:
    __slots__ = ("__dict__", "_frames", "definition", "facts", "situation", "tally", "variant")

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
        """A trial and its frames refer to each other. Left to the garbage collector, they cost a tenth of a run."""
        self._frames, self.facts = {}, {}
        vars(self).clear()

    def has_read(self, name: str) -> bool:
        return any(name in frame.memo for frame in self._frames.values())

    def known(self, name: str) -> Any:
        """The nominal value at the device, or None where there is none."""
        name = heritage_of(self.definition).library_name(name)
        return self.frame().find(name)[0] if name in self.definition.device.members else None

    def foreign(self, name: str, frame: "TrialFrame") -> Computed:
        """A name that is no member. Only a requirement's formula has such."""
        return Computed(None, 0, Missing("absent", name))


class TrialFrame(Frame):
    """`_plain` is the frame that this one shares all values with that do not bear the mark `_differs`."""

    __slots__ = ("_device", "_differs", "_plain", "duty", "members", "memo", "trial")

    def __init__(self, trial: Trial, duty: Duty | None, corner: str, view: View, scenario: Scenario) -> None:
        self.tally, self.corner, self.view = trial.tally, corner, view
        self.trial, self.duty, self.scenario = trial, duty, scenario
        self.members = (trial.definition.duties[duty.kind] if duty else trial.definition.device).members
        self.memo: dict[str, Found] = {}
        self._device = trial.frame(None, corner, view, scenario) if duty else None
        self._plain: TrialFrame | None = None
        if view != "value":
            self._plain, self._differs = trial.frame(duty, corner, "value", scenario), VARIES_BY_VIEW
        elif scenario:
            self._plain, self._differs = trial.frame(duty, corner, view, scenario[:-1]), MARKS[scenario[-1]]
        elif corner != "nominal":
            self._plain, self._differs = trial.frame(duty), VARIES_BY_CORNER

    def get(self, name: str) -> Any:
        value, marks, gap = self.memo.get(name) or self._fill(name)
        if marks:
            self.tally.marks |= marks
        if gap:
            raise Missing(gap.kind, gap.reason)
        return value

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

    def member(self, name: str) -> Member | None:
        return self.members.get(name) or self.trial.definition.device.members.get(name)

    def home(self, name: str) -> "TrialFrame":
        """The frame in which a name's own formula is evaluated."""
        return self if name in self.members else self.like(self.trial, None)

    def supposing(self, name: str, values: Iterable[float], anew: Collection[str]) -> Iterator["TrialFrame"]:
        """For each of the values a frame in which `name` has it, and the lets and the names in `anew` follow it."""
        members = self.members
        kept = {
            key: found
            for key, found in self.memo.items()
            if key in members and members[key].role != "let" and key not in anew
        }
        for value in values:
            frame = TrialFrame(self.trial, self.duty, self.corner, self.view, self.scenario)
            frame.memo = kept | {name: (value, 0, None)}
            yield frame

    def computed(self, name: str) -> Computed:
        return Computed(*self.find(name))

    def find(self, name: str) -> Found:
        return self.memo.get(name) or self._fill(name)

    def _fill(self, name: str) -> Found:
        """Most values are the same in every duty, corner, scenario and view, and are computed once."""
        member = self.members.get(name)
        if member is None:
            found = self._device.find(name) if self._device else self.trial.foreign(name, self)
        elif self._plain is None or (found := self._plain.find(name))[1] & self._differs:
            tally = self.tally
            outer, tally.marks = tally.marks, 0
            try:
                found = self._value(member), tally.marks, None
            except Missing as missing:
                found = None, tally.marks, Missing(missing.kind, missing.reason or name)
            finally:
                tally.marks = outer
        self.memo[name] = found
        return found

    def _value(self, member: Member) -> Any:
        name, role, trial = member.name, member.role, self.trial
        if role == "fact":
            facts = trial.situation.duty_facts[self.duty.name] if self.duty else trial.facts
            fact = facts[fact_key(as_written(name))]
            if fact is None:
                raise Missing("absent", name)
            return fact(self) if callable(fact) else fact
        if name in trial.variant and role in ("size", "option"):
            return trial.variant[name]
        if member.curve:
            return curve_value(member, self, trial.definition, trial.situation.readings)
        if role == "input" and (borrowed := trial.borrowed(name)):
            value, marks, gap = borrowed
            self.tally.marks |= marks
            if gap is None:
                return value
            if gap.kind != "absent":
                raise Missing(gap.kind, gap.reason)
        if member.formula is None:
            raise Missing("absent", name)
        return evaluate(member.formula, self)
