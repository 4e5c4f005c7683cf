"""Judges one check at its corners in every scenario: what it needs against its limit, and what that rests on."""

import math
from typing import Any, NamedTuple

from drivespec.formulas.evaluate import evaluate
from drivespec.formulas.frame import (
    ABOVE_ESTIMATE,
    BOUND,
    ESTIMATED,
    READING,
    ROUNDED,
    VARIES,
    VARIES_BY_CORNER,
    VARIES_BY_VIEW,
    Missing,
)
from drivespec.formulas.functions import COMPUTE, about
from drivespec.formulas.tree import Choice, Formula, Operation
from drivespec.model.definition import CheckRule
from drivespec.sizing.result import BEST_TO_WORST, Basis, Verdict
from drivespec.sizing.situation import widen
from drivespec.sizing.trial import Found, TrialFrame

YES_OR_NO_RATIO = 10.0
FAR_ABOVE_ESTIMATE = 1.5
_SEVERITY = {True: 0, None: 1, False: 2}


def basis_of(marks: int, gap: Missing | None = None) -> Basis:
    if gap and gap.kind != "never":
        return Basis.UNKNOWN
    if marks & ESTIMATED:
        return Basis.ESTIMATED
    return Basis.BOUND if marks & BOUND else Basis.READING if marks & READING else Basis.PRINTED


class Measure(NamedTuple):
    """`holds` is None where that is not known. `formula` is the part of the condition that decided."""

    holds: bool | None
    marks: int
    formula: Formula
    frame: TrialFrame
    gap: Missing | None = None
    need: float | None = None
    limit: float | None = None

    def marked(self, marks: int) -> "Measure":
        return self._replace(marks=self.marks | marks) if marks & ~self.marks else self

    @property
    def basis(self) -> Basis:
        return basis_of(self.marks, self.gap)

    @property
    def sides(self) -> tuple[Formula, Formula] | None:
        return comparison_sides(self.formula)

    @property
    def ratio(self) -> float | None:
        """Need over limit, where that means something: not for temperatures, nor against nothing."""
        sides = self.sides
        if self.need is None or self.limit is None or sides is None or sides[0].type.absolute or self.limit <= 0:
            return None
        ratio = self.need / self.limit
        return None if not math.isfinite(ratio) else min(ratio, 1.0) if self.holds else ratio

    @property
    def severity(self) -> tuple[int, float]:
        return _SEVERITY[self.holds], self.ratio or 0.0


class Finding(NamedTuple):
    """`exceeded` is by how much a nominal value exceeds an estimate, or 0."""

    rule: CheckRule
    verdict: Verdict
    measure: Measure
    exceeded: float = 0.0

    @property
    def on_request(self) -> bool:
        return self.measure.gap is not None and self.measure.gap.kind == "on_request"

    @property
    def miss(self) -> float:
        """How far a failed check is from passing. A stop that never ends leaves that to the check of the load."""
        gap = self.measure.gap
        return 0.0 if gap and gap.kind == "never" else self.measure.ratio or YES_OR_NO_RATIO


class LeftOut(NamedTuple):
    rule: CheckRule
    frame: TrialFrame
    missing: str


def comparison_sides(formula: Formula) -> tuple[Formula, Formula] | None:
    """The need and the limit."""
    if type(formula) is not Operation or formula.operator not in ("<", "<=", ">", ">="):
        return None
    left, right = formula.operands
    return (left, right) if formula.operator[0] == "<" else (right, left)


def attempt(formula: Formula, frame: TrialFrame) -> Found:
    frame.tally.marks = 0
    try:
        value: Any = evaluate(formula, frame)
    except Missing as missing:
        return None, frame.tally.marks, Missing(missing.kind, missing.reason)
    return value, frame.tally.marks, None


def measure(formula: Formula, frame: TrialFrame) -> Measure:
    if type(formula) is Choice:
        taken, marks, gap = attempt(formula.condition, frame)
        if gap:
            return _without_figure(gap, marks, formula, frame)
        inner = measure(formula.then if taken else formula.otherwise, frame)
        return inner.marked(marks)
    if type(formula) is Operation and formula.operator == "and":
        return _both(measure(formula.operands[0], frame), measure(formula.operands[1], frame))
    if sides := comparison_sides(formula):
        return _compare(formula, sides, frame)
    holds, marks, gap = attempt(formula, frame)
    return _without_figure(gap, marks, formula, frame) if gap else Measure(bool(holds), marks, formula, frame)


def _without_figure(gap: Missing, marks: int, formula: Formula, frame: TrialFrame) -> Measure:
    return Measure(False if gap.kind == "never" else None, marks, formula, frame, gap)


def _both(first: Measure, second: Measure) -> Measure:
    """A part that fails on printed figures decides alone; else the whole is as weak as its weaker part."""
    worse = max(first, second, key=lambda part: (part.holds is False and part.basis <= Basis.READING, part.severity))
    shared = VARIES | VARIES_BY_VIEW if worse.holds is False else -1
    return worse.marked((first.marks | second.marks) & shared)


def _compare(formula: Formula, sides: tuple[Formula, Formula], frame: TrialFrame) -> Measure:
    assert isinstance(formula, Operation)
    need, need_marks, need_gap = attempt(sides[0], frame)
    limit, limit_marks, limit_gap = attempt(sides[1], frame)
    marks = need_marks | limit_marks
    if need_gap or limit_gap:
        gaps = [(gap, own) for gap, own in ((need_gap, need_marks), (limit_gap, limit_marks)) if gap]
        gap, own = min(gaps, key=lambda side: ("absent", "never", "on_request", "unknown").index(side[0].kind))
        if gap.kind == "never":
            return _without_figure(gap, own | (marks & VARIES), formula, frame)
        return Measure(None, marks, formula, frame, gap, need, limit)
    holds = COMPUTE["<=" if "=" in formula.operator else "<"](need, limit)
    if limit_marks & ROUNDED and "=" in formula.operator:
        holds = holds or about(need, limit)
    return Measure(holds, marks, formula, frame, None, need, limit)


def judge(rule: CheckRule, frame: TrialFrame) -> Finding | LeftOut | None:
    """The worst finding; among equals, that of the simplest scenario. None where the rule does not apply."""
    findings: list[Finding] = []
    left_out = None
    scenarios = [frame.scenario]
    for scenario in scenarios:
        here = frame.within(scenario) if scenario else frame
        applies, marks, gap = attempt(rule.when, here) if rule.when else (True, 0, None)
        for corner in () if applies is False or (gap and gap.kind == "absent") else rule.corners:
            shown = measure(rule.condition, here if corner == here.corner else here.at(corner))
            marks |= shown.marks
            if shown.gap and shown.gap.kind == "absent":
                left_out = left_out or LeftOut(rule, frame, shown.gap.reason)
            else:
                findings.append(_weigh(rule, shown))
            if not shown.marks & VARIES_BY_CORNER:
                break
        widen(scenarios, scenario, marks)
    if not findings:
        return left_out
    if len(findings) == 1 and not findings[0].exceeded:
        return findings[0]
    worst = max(findings, key=_badness)
    exceeded = max((found.exceeded for found in findings if found.measure.frame.corner == "nominal"), default=0.0)
    return Finding(rule, worst.verdict, worst.measure, exceeded)


def _badness(finding: Finding) -> tuple[int, int, float, float]:
    """Against a limit that is not known, the greater need is the worse: the maker must be asked for that one."""
    found = finding.measure
    holding, ratio = found.severity
    need = (found.need or 0.0) if found.limit is None else 0.0
    return BEST_TO_WORST.index(finding.verdict), holding, round(ratio, 9), round(need, 9)


def _weigh(rule: CheckRule, shown: Measure) -> Finding:
    failing: Verdict = "open" if rule.only_opens else "fail"
    if shown.basis <= Basis.READING:
        return Finding(rule, "pass" if shown.holds else failing, shown)
    # The true figure lies between its bound and its ceiling, so a check that holds at both ends holds.
    best = measure(rule.condition, shown.frame.seen_as("best"))
    if shown.holds:
        proven = measure(rule.condition, shown.frame.seen_as("proven"))
        if proven.holds and best.holds and proven.basis <= Basis.BOUND:
            return Finding(rule, "pass", proven)
    elif best.holds is False and best.basis <= Basis.READING:
        return Finding(rule, failing, best)
    exceeded = shown.holds is False and not rule.only_opens
    if exceeded and _estimate_fails(rule, shown):
        return Finding(rule, "fail", shown)
    return Finding(rule, "open", shown, max(shown.ratio or YES_OR_NO_RATIO, 1.0) if exceeded else 0.0)


def _estimate_fails(rule: CheckRule, broken: Measure) -> bool:
    """Else a part could win by lacking data. What the spec itself requires gets no allowance."""
    if rule.span:
        return bool(broken.marks & (ESTIMATED | ABOVE_ESTIMATE))
    if broken.frame.corner != "nominal" or broken.sides is None or (broken.ratio or 0.0) <= FAR_ABOVE_ESTIMATE:
        return False
    _, limit_marks, _ = attempt(broken.sides[1], broken.frame)
    return bool(limit_marks & (ESTIMATED | ABOVE_ESTIMATE))
