"""Judges a house rule: open where the spec lacks an input, and passed over only where a value cannot exist."""

from collections.abc import Iterator

from attrs import evolve

from drivespec.diagnostics import listing
from drivespec.formulas.evaluate import AGGREGATES
from drivespec.formulas.frame import Missing
from drivespec.formulas.tree import Choice, Constant, Formula, Reference, Special, children, conjuncts
from drivespec.formulas.types import TEXT
from drivespec.model import schema
from drivespec.model.definition import CheckRule
from drivespec.model.facts import GIVEN_BY
from drivespec.sizing.judge import Finding, LeftOut, Measure, attempt, judge
from drivespec.sizing.trial import TrialFrame

# These follow from the kind of axis or supply, so no field could be added to give them.
_INHERENT_FACTS = ("travel", "coil_voltage", "cabinet_ambient", "supply_")
_FIELD_OF = {**GIVEN_BY, "slip_torque": "torque", "slip_duration": "slip_time"}
_DUTY_FIELDS = {name for fields in schema.DUTIES.values() for name in fields}


def judge_house_rule(rule: CheckRule, frame: TrialFrame) -> Iterator[Finding | LeftOut]:
    """A part of the rule that is passed over does not take the others with it."""
    whole = judge(rule, frame)
    if not isinstance(whole, LeftOut):
        yield from filter(None, [whole])
        return
    parts = list(conjuncts(rule.condition))
    if len(parts) > 1:
        for index, part in enumerate(parts):
            yield from judge_house_rule(evolve(rule, key=f"{rule.key}.{index}", condition=part), frame)
    elif inputs := _lacking(rule.condition, frame):
        needed = listing(dict.fromkeys(inputs), "and")
        gap = Missing("unknown", f"it needs {needed}, which the spec does not give")
        yield Finding(
            evolve(rule, remedy=Constant(f"Give {needed}.", TEXT)), "open", Measure(None, 0, rule.condition, frame, gap)
        )
    else:
        yield whole


def _is_absent(formula: Formula, frame: TrialFrame) -> bool:
    gap = attempt(formula, frame)[2]
    return gap is not None and gap.kind == "absent"


def _lacking(formula: Formula, frame: TrialFrame) -> list[str]:
    """The inputs that would give an absent value a figure. Empty if none would."""
    if type(formula) is Reference:
        return _lacking_for(formula.name, frame)
    if type(formula) is Choice and not _is_absent(formula.condition, frame):
        taken = formula.then if attempt(formula.condition, frame)[0] else formula.otherwise
        return _lacking(taken, frame) or [
            name
            for asked in _asked_for(formula.condition)
            if _is_absent(asked, frame)
            for name in _lacking(asked, frame)
        ]
    if type(formula) is Special and formula.form in AGGREGATES:
        duties = (duty for duty in frame.trial.situation.duties.values() if duty.kind in formula.selector)
        return [name for duty in duties for name in _lacking(formula.operands[0], frame.like(frame.trial, duty))]
    operands = (formula.condition,) if type(formula) is Choice else children(formula)
    each = [_lacking(operand, frame) for operand in operands if _is_absent(operand, frame)]
    one_suffices = type(formula) is Special and formula.form == "either"
    return [name for names in each for name in names] if one_suffices or all(each) else []


def _asked_for(condition: Formula) -> Iterator[Formula]:
    """Each x of a `given(x)`."""
    if type(condition) is Special and condition.form == "given":
        yield condition.operands[0]
    else:
        for operand in children(condition):
            yield from _asked_for(operand)


def _lacking_for(name: str, frame: TrialFrame) -> list[str]:
    member = frame.member(name)
    if member is None:
        return []
    if member.role == "option":
        return [name]
    if member.role != "fact":
        return _lacking(member.formula, frame.home(name)) if member.formula else []
    field, duty = _FIELD_OF.get(name, name), frame.home(name).duty
    is_of_other_duties = duty and field in _DUTY_FIELDS and field not in schema.DUTIES[duty.kind]
    return [] if is_of_other_duties or name.startswith(_INHERENT_FACTS) else [field]
