"""Finds the decisions under which a definition writes a given order code.

The code is written from left to right, and each decision is tried only when the writing first needs it. So one
formula serves both ways, and no key is stated twice.
"""

import re
from collections.abc import Iterator
from typing import Any

from attrs import define

from drivespec.catalog.bench import Decisions, Undecided, on_bench
from drivespec.formulas.evaluate import evaluate, optional
from drivespec.formulas.frame import Missing
from drivespec.formulas.tree import Choice, Formula, Operation, Reference, Text
from drivespec.formulas.types import TEXT
from drivespec.model import contract
from drivespec.model.definition import Definition
from drivespec.sizing.trial import TrialFrame
from drivespec.units import parse_unit

_NOISE = re.compile(r"\s+|din|[ø⌀∅]")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_USUAL_UNITS = {"coil_voltage": "V", "supply_pressure": "bar"}


def normalised(code: str) -> str:
    """Spacing, case, diameter signs, a decimal comma and the word DIN make no difference."""
    return _NOISE.sub("", code.casefold()).replace(",", ".")


@define
class Matcher:
    """`reach` is the longest start of the code that any variant writes, and `nearest` what those go on with."""

    definition: Definition
    code: str
    reach: int = 0
    nearest: tuple[str, ...] = ()

    def matches(self, decisions: Decisions) -> Iterator[Decisions]:
        for spelling in range(len(self._spellings(on_bench(self.definition, decisions).frame()))):
            yield from self._search(decisions, spelling)

    def _spellings(self, frame: TrialFrame) -> list[Formula]:
        others = frame.member(contract.OTHER_ORDER_CODES.name)
        listed = others.formula.operands if others and isinstance(others.formula, Operation) else ()
        return [Reference(contract.ORDER_CODE.name, TEXT), *listed]

    def _search(self, decisions: Decisions, spelling: int) -> Iterator[Decisions]:
        frame = on_bench(self.definition, decisions, asking=True).frame()
        written: list[str] = []
        undecided = None
        try:
            _write(self._spellings(frame)[spelling], frame, written)
        except Undecided as asked:
            undecided = asked.name
        except Missing:
            return
        text, wanted = normalised("".join(written)), normalised(self.code)
        if undecided is None and text == wanted:
            yield decisions
        elif undecided and wanted.startswith(text):
            for value in self._choices(undecided):
                yield from self._search({**decisions, undecided: value}, spelling)
        else:
            self._note_miss(text, wanted)

    def _note_miss(self, text: str, wanted: str) -> None:
        reach = next(
            (at for at, (a, b) in enumerate(zip(text, wanted, strict=False)) if a != b), min(len(text), len(wanted))
        )
        if reach > self.reach:
            self.reach, self.nearest = reach, ()
        if reach == self.reach and text not in self.nearest:
            self.nearest += (text,)

    def _choices(self, name: str) -> list[Any]:
        if name == "size":
            return list(self.definition.sizes)
        option, member = self.definition.options.get(name), self.definition.device.members[name]
        if option and option.searched:
            return list(option.searched)
        if member.type.shape == "flag":
            return [False, True]
        numbers = list(dict.fromkeys(_NUMBER.findall(self.code.replace(",", "."))))
        if member.type.shape == "text":
            return list(member.type.choices) or [*numbers, None]
        unit = _USUAL_UNITS.get(name, member.type.unit)
        return [*(parse_unit(unit).to_si(float(number)) if unit else float(number) for number in numbers), None]


def _write(formula: Formula, frame: TrialFrame, written: list[str]) -> None:
    """Appends piece by piece, so that what was written before an Undecided is kept."""
    member = frame.member(formula.name) if isinstance(formula, Reference) else None
    if member and member.role in ("let", "value") and member.formula and formula.type.shape == "text":
        _write(member.formula, frame, written)
    elif isinstance(formula, Choice):
        _write(formula.then if evaluate(formula.condition, frame) else formula.otherwise, frame, written)
    elif isinstance(formula, Text):
        for part in formula.parts:
            if isinstance(part, str):
                written.append(part)
            elif part.formula.type.shape == "text" and _is_writable(part.formula, frame):
                _write(part.formula, frame, written)
            else:
                written.append(evaluate(Text((part,), TEXT), frame))
    else:
        written.append(evaluate(formula, frame))


def _is_writable(formula: Formula, frame: TrialFrame) -> bool:
    try:
        return optional(formula, frame) is not None
    except Undecided:
        return True
