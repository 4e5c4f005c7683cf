"""Evaluates a formula in a frame.

When a node of the tree is first evaluated, it gets its *evaluator*: a closure that calls those of its operands. So what
kind of node it is, and which operator it has, is looked at only once.
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import Any

from drivespec.diagnostics import Problem, Span
from drivespec.formulas.frame import Found, Frame, Missing, Tally
from drivespec.formulas.functions import COMPUTE, equal
from drivespec.formulas.marks import (
    BOUND,
    ESTIMATED,
    NO_MARKS,
    VARIES,
    VARIES_BY_CORNER,
    VARIES_BY_VIEW,
    Marks,
    only,
    without,
)
from drivespec.formulas.tables import Cell, Note, Table
from drivespec.formulas.tree import Choice, Constant, Formula, Gap, Lookup, Operation, Reference, Slot, Special, Text
from drivespec.units import format_number, format_quantity, parse_unit

CORNER_INDEX = {"nominal": 0, "weak": 1, "strong": 2}
AGGREGATES: dict[str, Callable[[list[float]], float]] = {"total": math.fsum, "largest": max, "smallest": min}
UNPRINTED_FORMS = {"estimated": ESTIMATED, "bounded": BOUND}
# A definition is measured before it is built, but texts from the spec and from tables can still add up.
_LONGEST_TEXT = 200_000
_ALWAYS_DEFINED = ("<", "<=", ">", ">=", "==", "!=", "about", "up_to", "one_of")

Evaluator = Callable[[Frame], Any]


def evaluate(formula: Formula, frame: Frame) -> Any:
    """Raises Missing where there is no figure, also where the arithmetic has no finite result."""
    return evaluator(formula)(frame)


def evaluator(formula: Formula) -> Evaluator:
    try:
        return formula.evaluator
    except AttributeError:
        made = _MAKERS[type(formula)](formula)
        object.__setattr__(formula, "evaluator", made)  # The node is frozen.
        return made


def outcome(work: Evaluator, frame: Frame) -> Found:
    """Of an evaluation by itself: it gets only its own marks, and the tally keeps those that it has."""
    tally = frame.tally
    outer, tally.marks = tally.marks, NO_MARKS
    try:
        return Found(work(frame), tally.marks, None)
    except Missing as missing:
        return Found(None, tally.marks, missing.detached())
    finally:
        tally.marks = outer


def constant_value(formula: Formula, span: Span) -> Any:
    try:
        return evaluate(formula, Frame(Tally()))
    except Missing as missing:
        hint = "Check the numbers that go into it."
        raise Problem.at(span, "not-computable", f"this cannot be computed: {missing.reason}", hint) from None


def optional(formula: Formula, frame: Frame) -> Any:
    """The value, or None for any kind of gap."""
    try:
        return evaluator(formula)(frame)
    except Missing:
        return None


@lru_cache(maxsize=4096)
def find_row(table: Table, keys: tuple[Any, ...]) -> Mapping[str, Cell]:
    """The cells by column; none if no row has these keys."""
    rows: Any = table.rows
    stepped = None
    for name, key in zip(table.keys, keys, strict=True):
        at = table.position(name)
        if table.stepped and name == table.stepped[0]:
            stepped = at, key, table.stepped[1] == "below"
        else:
            rows = [row for row in rows if equal(row[at].value, key)]
    if stepped:
        at, key, below = stepped
        reaches = COMPUTE["<=" if below else ">="]
        rows = sorted((row for row in rows if reaches(row[at].value, key)), key=lambda row: row[at].value)
        rows = rows[-1:] if below else rows
    return {column.name: cell for column, cell in zip(table.columns, rows[0], strict=True)} if rows else {}


def plain_text(value: Any) -> str:
    """A size, word or flag as it is written in a spec."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return format_number(value, 6) if isinstance(value, float) else str(value)


def _constant(constant: Constant) -> Evaluator:
    value = constant.value
    return lambda frame: value


def _reference(reference: Reference) -> Evaluator:
    name = reference.name

    def read(frame: Frame) -> Any:
        """This is `frame.get(name)`, written out because half of all nodes are references."""
        found = frame.memo.get(name) or frame.fill(name)
        if found.marks:
            frame.tally.marks |= found.marks
        if found.gap:
            raise Missing(found.gap.kind, found.gap.reason)
        return found.value

    return read


def _choice(choice: Choice) -> Evaluator:
    condition, then, otherwise = evaluator(choice.condition), evaluator(choice.then), evaluator(choice.otherwise)
    return lambda frame: then(frame) if condition(frame) else otherwise(frame)


def _operation(operation: Operation) -> Evaluator:
    operator, operands = operation.operator, [evaluator(operand) for operand in operation.operands]
    if len(operands) == 2 and operator != "list":
        return _binary(operator, *operands)
    if operator == "not":
        return lambda frame: not operands[0](frame)
    compute = COMPUTE[operator]

    def apply(frame: Frame) -> Any:
        values = [operand(frame) for operand in operands]
        try:
            result = compute(*values)
        except (ArithmeticError, ValueError) as error:
            raise _no_result(operator, error) from None
        if type(result) is float and not math.isfinite(result):
            raise _no_result(operator, OverflowError())
        return result

    return apply


def _binary(operator: str, left: Evaluator, right: Evaluator) -> Evaluator:
    if operator == "and":
        return lambda frame: left(frame) and right(frame)
    if operator == "or":
        return lambda frame: left(frame) or right(frame)
    compute = COMPUTE[operator]
    if operator in _ALWAYS_DEFINED:
        return lambda frame: compute(left(frame), right(frame))

    def apply(frame: Frame) -> Any:
        a, b = left(frame), right(frame)
        try:
            result = compute(a, b)
        except (ArithmeticError, ValueError) as error:
            raise _no_result(operator, error) from None
        if math.isfinite(result):
            return result
        raise _no_result(operator, OverflowError())

    return apply


def _no_result(operator: str, error: Exception) -> Missing:
    if isinstance(error, ZeroDivisionError):
        return Missing("unknown", "it divides by zero")
    if isinstance(error, OverflowError):
        return Missing("unknown", "the number is too large")
    return Missing("unknown", f"`{operator}` is not defined for this value")


def _lookup(lookup: Lookup) -> Evaluator:
    table, column, keys = lookup.table, lookup.column, [evaluator(key) for key in lookup.operands]

    def look_up(frame: Frame) -> Any:
        cell = find_row(table, tuple([key(frame) for key in keys])).get(column)
        if cell:
            for note in cell.notes:
                frame.tally.notes[note] = None
                if note.kind == "estimate":
                    frame.tally.marks |= ESTIMATED
        if cell is None or cell.value is None:
            raise Missing("unknown", f"the catalogue prints no {column.replace('_', ' ')} for this case")
        return cell.value

    return look_up


def _special(special: Special) -> Evaluator:
    form, selector, operands = special.form, special.selector, [evaluator(operand) for operand in special.operands]
    if form == "either":
        return _either(_finder(special.operands[0]), operands[1])
    if form in ("given", "known"):
        return _is_there(_finder(special.operands[0]), must_be_known=form == "known")
    if form == "by_corner":
        return _by_corner(dict(zip(CORNER_INDEX, operands, strict=True)))
    if form == "at":
        return _at(selector[0], operands[0])
    if form == "scatter":
        return lambda frame: frame.widest_spread(operands[0])
    if form == "serves":
        return lambda frame: bool(frame.duties(selector))
    if form in AGGREGATES:
        return _over_duties(AGGREGATES[form], selector, operands[0])
    return _unprinted(UNPRINTED_FORMS[form], *operands)


def _finder(formula: Formula) -> Callable[[Frame], Found]:
    """For an operand that may well have no figure. Its marks are still to be joined to the tally."""
    if type(formula) is Reference:
        name = formula.name
        return lambda frame: frame.memo.get(name) or frame.fill(name)
    operand = evaluator(formula)
    return lambda frame: outcome(operand, frame)


def _either(first: Callable[[Frame], Found], otherwise: Evaluator) -> Evaluator:
    def either(frame: Frame) -> Any:
        found = first(frame)
        frame.tally.marks |= found.marks
        if found.gap is None:
            return found.value
        if found.gap.kind == "absent":
            return otherwise(frame)
        raise Missing(found.gap.kind, found.gap.reason)

    return either


def _is_there(operand: Callable[[Frame], Found], *, must_be_known: bool) -> Evaluator:
    def is_there(frame: Frame) -> bool:
        found = operand(frame)
        frame.tally.marks |= found.marks
        return found.gap is None or (not must_be_known and found.gap.kind != "absent")

    return is_there


def _by_corner(operands: Mapping[str, Evaluator]) -> Evaluator:
    def by_corner(frame: Frame) -> Any:
        frame.tally.marks |= VARIES_BY_CORNER
        return operands[frame.corner](frame)

    return by_corner


def _at(corner: str, operand: Evaluator) -> Evaluator:
    # A figure that is taken at one corner does not make the result vary with the corner.
    fixed = VARIES if corner == "nominal" else VARIES_BY_CORNER

    def at(frame: Frame) -> Any:
        tally = frame.tally
        outer = only(tally.marks, fixed)
        try:
            return operand(frame.as_written() if corner == "nominal" else frame.at(corner))
        finally:
            tally.marks = without(tally.marks, fixed) | outer

    return at


def _over_duties(aggregate: Callable[[list[float]], float], kinds: tuple[str, ...], operand: Evaluator) -> Evaluator:
    """Of the value in each duty that has it."""

    def over_duties(frame: Frame) -> float:
        values = []
        for duty in frame.duties(kinds):
            try:
                values.append(operand(duty))
            except Missing as missing:
                if missing.kind != "absent":
                    raise
        if not values:
            raise Missing("absent", "")
        return aggregate(values)

    return lambda frame: frame.same_in_each_duty(over_duties)


def _unprinted(basis: Marks, estimate: Evaluator, why: Evaluator, at_best: Evaluator | None = None) -> Evaluator:
    def unprinted(frame: Frame) -> Any:
        frame.tally.marks |= VARIES_BY_VIEW
        if at_best and frame.view == "best":
            return at_best(frame)
        frame.tally.marks |= basis
        frame.tally.notes[Note("estimate" if basis == ESTIMATED else "remark", why(frame))] = None
        return estimate(frame)

    return unprinted


def _text(text: Text, frame: Frame) -> str:
    filled = ""
    for part in text.parts:
        filled += part if isinstance(part, str) else _slot(part, frame)
        if len(filled) > _LONGEST_TEXT:
            raise Missing("unknown", "the text is too long")
    return filled


def _slot(slot: Slot, frame: Frame) -> str:
    value, kind = optional(slot.formula, frame), slot.formula.type
    if value is None:
        return "?"
    if slot.unit is not None:
        number = parse_unit(slot.unit).from_si(value) if slot.unit else value
        return format_number(number, 6) if slot.decimals is None else f"{number:.{slot.decimals}f}"
    shown = kind.item or kind
    items = value if kind.shape == "list" else (value,)
    if shown.shape != "quantity":
        return ", ".join(map(plain_text, items))
    return ", ".join(format_quantity(item, shown.dimension, shown.unit) for item in items)


def _gap(gap: Gap) -> Evaluator:
    kind, reason = gap.kind, evaluator(gap.reason)

    def lacking(frame: Frame) -> Any:
        raise Missing(kind, reason(frame))

    return lacking


_MAKERS: dict[type, Callable[[Any], Evaluator]] = {
    Constant: _constant,
    Reference: _reference,
    Operation: _operation,
    Choice: _choice,
    Special: _special,
    Lookup: _lookup,
    Text: lambda text: partial(_text, text),
    Gap: _gap,
}
