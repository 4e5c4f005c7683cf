"""Evaluates a formula in a frame."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from drivespec.diagnostics import Problem, Span
from drivespec.formulas.frame import Frame, Missing, Tally
from drivespec.formulas.functions import COMPUTE, equal
from drivespec.formulas.marks import BOUND, ESTIMATED, VARIES, VARIES_BY_CORNER, VARIES_BY_VIEW, only, without
from drivespec.formulas.tables import Cell, Note, Table
from drivespec.formulas.tree import Choice, Constant, Formula, Gap, Lookup, Operation, Reference, Slot, Special, Text
from drivespec.units import format_number, format_quantity, parse_unit

CORNER_INDEX = {"nominal": 0, "weak": 1, "strong": 2}
AGGREGATES: dict[str, Callable[[list[float]], float]] = {"total": math.fsum, "largest": max, "smallest": min}
UNPRINTED_FORMS = {"estimated": ESTIMATED, "bounded": BOUND}
# A definition is measured before it is built, but texts from the spec and from tables can still add up.
_LONGEST_TEXT = 200_000
_FALLBACKS = ("either", "given", "known")


def evaluate(formula: Formula, frame: Frame) -> Any:
    """Raises Missing where there is no figure, also where the arithmetic has no finite result."""
    if type(formula) is Reference:
        return frame.get(formula.name)
    if type(formula) is Constant:
        return formula.value
    if type(formula) is Operation:
        return _operation(formula, frame)
    if type(formula) is Choice:
        return evaluate(formula.then if evaluate(formula.condition, frame) else formula.otherwise, frame)
    return _RARER_FORMS[type(formula)](formula, frame)


def constant_value(formula: Formula, span: Span) -> Any:
    try:
        return evaluate(formula, Frame(Tally()))
    except Missing as missing:
        hint = "Check the numbers that go into it."
        raise Problem.at(span, "not-computable", f"this cannot be computed: {missing.reason}", hint) from None


def optional(formula: Formula, frame: Frame) -> Any:
    """The value, or None for any kind of gap."""
    try:
        return evaluate(formula, frame)
    except Missing:
        return None


def _over_duties(special: Special, frame: Frame) -> list[Any]:
    """The value in each duty that has it."""
    found = []
    for duty in frame.duties(special.selector):
        try:
            found.append(evaluate(special.operands[0], duty))
        except Missing as missing:
            if missing.kind != "absent":
                raise
    return found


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


def _operation(operation: Operation, frame: Frame) -> Any:
    operator, operands = operation.operator, operation.operands
    if operator == "and":
        return evaluate(operands[0], frame) and evaluate(operands[1], frame)
    if operator == "or":
        return evaluate(operands[0], frame) or evaluate(operands[1], frame)
    # Most have two operands, and are much quicker without a loop.
    values: tuple[Any, ...]
    if len(operands) == 2:
        values = evaluate(operands[0], frame), evaluate(operands[1], frame)
    else:
        values = tuple([evaluate(operand, frame) for operand in operands])
    try:
        result = COMPUTE[operator](*values)
    except ZeroDivisionError:
        raise Missing("unknown", "it divides by zero") from None
    except OverflowError:
        result = math.inf
    except ValueError:
        raise Missing("unknown", f"`{operator}` is not defined for this value") from None
    if type(result) is float and not math.isfinite(result):
        raise Missing("unknown", "the number is too large")
    return result


def _lookup(lookup: Lookup, frame: Frame) -> Any:
    cell = find_row(lookup.table, tuple([evaluate(key, frame) for key in lookup.operands])).get(lookup.column)
    if cell:
        for note in cell.notes:
            frame.tally.notes[note] = None
            if note.kind == "estimate":
                frame.tally.marks |= ESTIMATED
    if cell is None or cell.value is None:
        raise Missing("unknown", f"the catalogue prints no {lookup.column.replace('_', ' ')} for this case")
    return cell.value


def _special(special: Special, frame: Frame) -> Any:
    form, operands, tally = special.form, special.operands, frame.tally
    if form in _FALLBACKS:
        return _fallback(form, operands, frame)
    if form == "by_corner":
        tally.marks |= VARIES_BY_CORNER
        return evaluate(operands[CORNER_INDEX[frame.corner]], frame)
    if form == "at":
        corner = special.selector[0]
        # A figure that is taken at one corner does not make the result vary with the corner.
        fixed = VARIES if corner == "nominal" else VARIES_BY_CORNER
        outer = only(tally.marks, fixed)
        try:
            return evaluate(operands[0], frame.as_written() if corner == "nominal" else frame.at(corner))
        finally:
            tally.marks = without(tally.marks, fixed) | outer
    if form == "scatter":
        return frame.widest_spread(lambda there: evaluate(operands[0], there))
    if form == "serves":
        return bool(frame.duties(special.selector))
    if form in AGGREGATES:
        if values := _over_duties(special, frame):
            return AGGREGATES[form](values)
        raise Missing("absent", "")
    return _unprinted(operands, frame, UNPRINTED_FORMS[form])


def _unprinted(operands: tuple[Formula, ...], frame: Frame, basis: int) -> Any:
    estimate, why, *at_best = operands
    frame.tally.marks |= VARIES_BY_VIEW
    if at_best and frame.view == "best":
        return evaluate(at_best[0], frame)
    frame.tally.marks |= basis
    frame.tally.notes[Note("estimate" if basis == ESTIMATED else "remark", evaluate(why, frame))] = None
    return evaluate(estimate, frame)


def _fallback(form: str, operands: tuple[Formula, ...], frame: Frame) -> Any:
    try:
        value = evaluate(operands[0], frame)
    except Missing as missing:
        if form != "either":
            return form == "given" and missing.kind != "absent"
        if missing.kind != "absent":
            raise
        return evaluate(operands[1], frame)
    return value if form == "either" else True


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


def _gap(gap: Gap, frame: Frame) -> Any:
    raise Missing(gap.kind, evaluate(gap.reason, frame))


_RARER_FORMS: dict[type, Callable[[Any, Frame], Any]] = {
    Special: _special,
    Lookup: _lookup,
    Text: _text,
    Gap: _gap,
}
