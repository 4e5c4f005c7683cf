"""Retraces an evaluation into the terms that a sheet prints."""

from functools import lru_cache
from typing import Any

from drivespec.formulas.evaluate import CORNER_INDEX, UNPRINTED_FORMS, is_absent_in, optional
from drivespec.formulas.frame import basis_of
from drivespec.formulas.terms import Applied, Operand, Term
from drivespec.formulas.tree import Choice, Constant, Formula, Operation, Reference, Special
from drivespec.formulas.types import Type
from drivespec.model.definition import Member
from drivespec.sizing.result import Basis
from drivespec.sizing.trial import TrialFrame

_CALLS = {"total": "sum", "largest": "max", "smallest": "min"}
_CORNER_MARKS = {"nominal": "nom", "weak": "weak", "strong": "strong"}
# The same figures and terms stand in many formulas, and a large spec would hold each many times.
_shared_operand = lru_cache(maxsize=1024, typed=True)(Operand)
_shared_term = lru_cache(maxsize=2048)(Applied)


def trace(formula: Formula, frame: TrialFrame, mark: str = "") -> Term:
    """`mark` is added to the symbols of values that come from another duty or corner than the formula's own."""
    if type(formula) is Reference:
        return _reference(formula, frame, mark)
    if type(formula) is Constant:
        return _operand(formula.symbol, formula.value, formula.type)
    if type(formula) is Operation and formula.operator != "list":
        return _shared_term(formula.operator, tuple([trace(operand, frame, mark) for operand in formula.operands]))
    if type(formula) is Choice and (taken := optional(formula.condition, frame)) is not None:
        return trace(formula.then if taken else formula.otherwise, frame, mark)
    if type(formula) is Special:
        return _special(formula, frame, mark)
    return _operand(None, optional(formula, frame), formula.type)


def _operand(symbol: str | None, value: Any, kind: Type) -> Operand:
    if type(value) is tuple:
        return Operand(symbol, None, kind.dimension)
    return _shared_operand(symbol, value, kind.dimension, kind.unit)


def _reference(reference: Reference, frame: TrialFrame, mark: str) -> Term:
    member = frame.member(reference.name)
    if member is None:
        return _operand(reference.name, frame.known(reference.name), reference.type)
    if member.role == "let" and member.formula and not member.symbol:
        return trace(member.formula, frame.home(member.name), mark)
    symbol = member.symbol or member.name
    if mark and (frame.duty is None or member.name in frame.members):
        symbol = f"{symbol},{mark}" if "_" in symbol else f"{symbol}_{mark}"
    return _operand(symbol, frame.known(reference.name), reference.type)


def _special(special: Special, frame: TrialFrame, mark: str) -> Term:
    form, operands = special.form, special.operands
    if form == "by_corner":
        return trace(operands[CORNER_INDEX[frame.corner]], frame, mark)
    if form == "at":
        corner = special.selector[0]
        there = frame.as_written() if corner == "nominal" else frame.at(corner)
        return trace(operands[0], there, mark or ("" if there is frame else _CORNER_MARKS[corner]))
    if form in UNPRINTED_FORMS:
        return trace(operands[2 if len(operands) > 2 and frame.view == "best" else 0], frame, mark)
    if form == "either":
        return trace(operands[1] if is_absent_in(operands[0], frame) else operands[0], frame, mark)
    if form in _CALLS:
        duties = [duty for duty in frame.duties(special.selector) if isinstance(duty, TrialFrame)]
        duties = [duty for duty in duties if not is_absent_in(operands[0], duty)]
        terms = tuple(trace(operands[0], d, "" if d is frame and len(duties) == 1 else _name(d)) for d in duties)
        if terms:
            return terms[0] if len(terms) == 1 else Applied(_CALLS[form], terms)
    return _operand(None, optional(special, frame), special.type)


def _name(frame: TrialFrame) -> str:
    return frame.duty.name if frame.duty else ""


def trace_curve(member: Member, frame: TrialFrame) -> tuple[Term | None, str]:
    """The formula and the source of a curve's figure. The diagram's name over our formula would credit the maker."""
    value, marks, gap = frame.find(member.name)
    basis = basis_of(marks, gap)
    if member.curve is None or basis not in (Basis.BOUND, Basis.ESTIMATED):
        return None, member.source
    if (step := frame.diagram(member).step()) and step.value == value:
        start = f"the reading {step.reading.name}" if step.reading else "the printed point"
        return trace(step.formula, frame), f"drivespec's bound, from {start}"
    if basis == Basis.ESTIMATED:
        return trace(member.curve.estimate, frame) if member.curve.estimate else None, "drivespec's estimate"
    return None, member.source
