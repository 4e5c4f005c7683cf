"""The two rules of evaluation: a result has the marks of all that was read, and a gap is passed on."""

import pytest

from drivespec.formulas.evaluate import attempt
from drivespec.formulas.frame import Frame, Missing, Tally
from drivespec.formulas.marks import BOUND, ESTIMATED, READING, VARIES_BY_CORNER
from drivespec.formulas.tree import Choice, Operation, Reference, Special
from drivespec.formulas.types import PLAIN

NAMES = {
    "two": (2.0, READING, None),
    "zero": (0.0, BOUND, None),
    "huge": (1e308, ESTIMATED, None),
    "yes": (True, BOUND, None),
    "no": (False, READING, None),
    "absent": (None, VARIES_BY_CORNER, Missing("absent", "absent")),
    "unknown": (None, ESTIMATED, Missing("unknown", "not printed")),
}


def evaluated(form, *names):
    frame, operands = Frame(Tally()), tuple(Reference(name, PLAIN) for name in names)
    frame.memo = dict(NAMES)
    if form in ("either", "given", "known"):
        formula = Special(form, (), operands, PLAIN)
    else:
        formula = Choice(*operands, PLAIN) if form == "if" else Operation(form, operands, PLAIN)
    value, marks, gap = attempt(formula, frame)
    return gap.kind if gap else value, marks


@pytest.mark.parametrize(
    ("formula", "result", "read"),
    [
        ("+ two zero", 2, "two zero"),
        ("+ two unknown", "unknown", "two unknown"),
        ("+ absent two", "absent", "absent"),
        ("/ two zero", "unknown", "two zero"),
        ("* huge two", "unknown", "huge two"),
        ("max two zero huge", 1e308, "two zero huge"),
        ("max two unknown zero", "unknown", "two unknown"),
        ("<= unknown two", "unknown", "unknown"),
        ("not no", True, "no"),
        ("not unknown", "unknown", "unknown"),
        ("and no unknown", False, "no"),
        ("and yes unknown", "unknown", "yes unknown"),
        ("or yes unknown", True, "yes"),
        ("or unknown yes", "unknown", "unknown"),
        ("or no yes", True, "no yes"),
        ("if yes two unknown", 2, "yes two"),
        ("if no two unknown", "unknown", "no unknown"),
        ("if absent two zero", "absent", "absent"),
        ("either absent two", 2, "absent two"),
        ("either unknown two", "unknown", "unknown"),
        ("either zero two", 0, "zero"),
        ("given absent", False, "absent"),
        ("given unknown", True, "unknown"),
        ("known unknown", False, "unknown"),
    ],
)
def test_a_result_has_the_marks_of_what_was_read_for_it(formula, result, read):
    marks = sum({NAMES[name][1] for name in read.split()})
    assert evaluated(*formula.split()) == (result, marks)
