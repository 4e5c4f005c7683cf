"""The open check of a part whose order code has a gap, and so cannot be ordered."""

from collections.abc import Iterable, Iterator

from drivespec.diagnostics import listing
from drivespec.formulas.frame import Missing
from drivespec.formulas.tree import Choice, Constant, Formula, Reference, Text, children
from drivespec.formulas.types import TEXT
from drivespec.model.definition import ORDER_CODE, CheckRule
from drivespec.sizing.judge import Finding, Measure, attempt
from drivespec.sizing.trial import Trial, TrialFrame

FOLLOWS_ANOTHER = f"{ORDER_CODE}.awaited"
"""The key of the check where another open one lacks the same figure, and has said so already."""

_CODE = Reference(ORDER_CODE, TEXT)


def order_gap(trials: Iterable[Trial], others: Iterable[Finding]) -> Finding | None:
    """Of the first of a part and its module that has one."""
    for trial in trials:
        code = trial.known(ORDER_CODE)
        if code is None or "?" in code:
            return _finding(code, trial.frame(), others)
    return None


def _finding(code: str | None, frame: TrialFrame, others: Iterable[Finding]) -> Finding:
    holes = list(_holes(_CODE, frame))
    fields = dict.fromkeys(name for name, _ in holes if (member := frame.member(name)) and member.role == "option")
    reasons = [gap.reason for _, gap in holes if gap.kind != "absent"]
    unsettled = (other for other in others if other.verdict == "open" and other.measure.gap)
    awaited = next((f.rule.name for f in unsettled if f.measure.gap and f.measure.gap.reason in reasons), None)
    if awaited:
        remedy = f"Settle the check `{awaited}`, which lacks the same figure."
    elif fields:
        remedy = f"Give the device its {listing(fields, 'and')}."
    else:
        remedy = "Ask the maker for the whole code. With the family and size pinned, `waive` records the answer."
    reason = ": ".join([f"the order code `{code}` has a gap" if code else "there is no order code", *reasons[:1]])
    key = FOLLOWS_ANOTHER if awaited else ORDER_CODE
    rule = CheckRule(key, "The order code is complete", _CODE, "drivespec method", remedy=Constant(remedy, TEXT))
    return Finding(rule, "open", Measure(None, 0, _CODE, frame, Missing("on_request", reason)))


def _holes(formula: Formula, frame: TrialFrame) -> Iterator[tuple[str, Missing]]:
    """The names without a figure that a text is built from."""
    if type(formula) is Reference:
        _, _, gap = frame.find(formula.name)
        member = frame.member(formula.name)
        if gap:
            yield formula.name, gap
        elif member and member.formula and member.type.shape == "text" and member.role != "option":
            yield from _holes(member.formula, frame)
    elif type(formula) is Choice:
        taken, _, gap = attempt(formula.condition, frame)
        yield from () if gap else _holes(formula.then if taken else formula.otherwise, frame)
    elif type(formula) is Text:
        for part in children(formula):
            yield from _holes(part, frame)
