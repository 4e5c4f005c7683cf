"""A device's checks: the table, the formulas behind it, and what was left out."""

from drivespec.emit.document.blocks import Calculation, Column, Derivation, Grid, Line, Section, section
from drivespec.emit.document.inline import BasisMark, Margin, Text, VerdictMark, joined
from drivespec.emit.document.math import COMPARISONS, Infix, Math, in_numbers, in_symbols
from drivespec.emit.document.precision import digits_for, operands
from drivespec.emit.sheet.phrases import NOTHING, check_name, in_brackets, need_and_limit, prose, short_source
from drivespec.formulas.terms import Applied, Operand, Term
from drivespec.sizing.result import Check, DeviceResult, Omission

_COLUMNS = (
    Column("Check", 54),
    Column("Duty", 8),
    Column("Verdict", 8),
    Column("Need", 10, numeric=True),
    Column("Limit", 10, numeric=True),
    Column("Margin", 7, numeric=True),
    Column("Corner", 7),
    Column("Basis", 9),
    Column("Source", 28),
)
_OMISSION_COLUMNS = (Column("Check", 54), Column("Duty", 8), Column("Not given", 40))


def checks_section(result: DeviceResult) -> Section | None:
    steps = (_derivation(check, check.term) for check in result.checks if check.term and _is_worked(check, check.term))
    return section(
        "Checks",
        Grid(_COLUMNS, tuple(_row(result, check) for check in result.checks)),
        Calculation(tuple(steps)),
        section("Left out", Grid(_OMISSION_COLUMNS, tuple(map(_omission, result.omitted)))),
    )


def _row(result: DeviceResult, check: Check) -> tuple[Text, ...]:
    source = short_source(check.source, result.part)
    return (
        (check.title,),
        (check.duty,) if check.duty else NOTHING,
        (VerdictMark(check.verdict),),
        *need_and_limit(check),
        NOTHING if check.margin is None else (Margin(check.margin),),
        (check.corner,),
        (BasisMark(check.basis),),
        (source,) if source else NOTHING,
    )


def _is_worked(check: Check, term: Term) -> bool:
    """Whether it has figures that its row in the table does not show."""
    figures = [operand.value for operand in operands(term)]
    if isinstance(term, Operand) or None in figures or not any(isinstance(figure, float) for figure in figures):
        return False
    return check.need is None or any(isinstance(side, Applied) for side in term.operands)


def _derivation(check: Check, term: Term) -> Derivation:
    corner = () if check.corner == "nominal" else in_brackets((f"{check.corner} corner",))
    forms = dict.fromkeys([in_symbols(term), in_numbers(term, digits_for(term))])
    return Derivation(
        joined(" ", (*check_name(check), ": ", VerdictMark(check.verdict)), corner), tuple(map(_line, forms))
    )


def _line(form: Math) -> Line:
    if isinstance(form, Infix) and form.operator in COMPARISONS:
        return Line(form.left, form.operator, form.right)
    return Line(None, "", form)


def _omission(omission: Omission) -> tuple[Text, ...]:
    return (omission.title,), (omission.duty,) if omission.duty else NOTHING, prose(omission.missing)
