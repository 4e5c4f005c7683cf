"""A device's checks: the table, the formulas behind it, and what was left out."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import filterfalse

from drivespec.emit.document.blocks import Calculation, Column, Derivation, Grid, Line, Paragraph, Section, section
from drivespec.emit.document.inline import Prose, Text, Utilisation, VerdictMark, joined
from drivespec.emit.document.math import COMPARISONS, Infix, Math, in_numbers, in_symbols
from drivespec.emit.document.precision import digits_for, operands
from drivespec.emit.sheet.basis import check_basis
from drivespec.emit.sheet.formulas import derivation
from drivespec.emit.sheet.phrases import (
    NOTHING,
    OWN_METHOD,
    case_name,
    check_name,
    check_title,
    in_brackets,
    need_and_limit,
    prose,
    short_source,
)
from drivespec.formulas.terms import Applied, Operand, Term
from drivespec.records import evolve
from drivespec.sizing.result import Basis, Check, DeviceResult, Omission

OUTCOME_COLUMNS = (
    Column("Need", 10, numeric=True),
    Column("Limit", 10, numeric=True),
    Column("Used", 6, numeric=True),
    Column("Verdict", 8),
    Column("Basis", 13),
)
_COLUMNS = (Column("Check", 52), Column("Case", 22), *OUTCOME_COLUMNS, Column("Source of the rule", 40, cites=True))


def checks_section(result: DeviceResult) -> Section | None:
    return section(
        "Checks",
        Grid(_COLUMNS, tuple(_row(result, same) for same in alike(filterfalse(_is_plain_pass, result.checks)))),
        Paragraph(_plain_passes(result)),
        Paragraph(_left_out(result.omitted)),
        Calculation(tuple(_derivation(check, term) for check, term in _worked_checks(result))),
        Calculation(tuple(_steps(result))),
    )


def _is_plain_pass(check: Check) -> bool:
    """Its row would hold nothing but its title."""
    return check.verdict == "pass" and check.basis == Basis.PRINTED and check.need is None and check.limit is None


def _plain_passes(result: DeviceResult) -> Text:
    entries = []
    for check in filter(_is_plain_pass, result.checks):
        source = "" if check.source == OWN_METHOD else short_source(check.source, result.part)
        entries.append(joined(" ", check_title(check), in_brackets((source,) if source else ())))
    return ("These checks have no figures, and pass: ", *joined("; ", *dict.fromkeys(entries)), ".") if entries else ()


def _steps(result: DeviceResult) -> Iterator[Derivation]:
    """Each bound that a check was made against, unless its duty's own figures work it out already."""
    seen = {(duty.duty.name, value.name, value.nominal) for duty in result.duties for value in duty.values}
    for check in result.checks:
        for step in check.steps:
            if step.term and (key := (check.duty or "", step.name, step.nominal)) not in seen:
                seen.add(key)
                case = ", ".join(filter(None, (check.duty, case_name(check.scenario, check.corner))))
                titled = evolve(step, title=f"{step.title} in {case}" if case else step.title)
                yield derivation(titled, step.term, result.part, ())


def alike(checks: Iterable[Check]) -> Iterable[list[Check]]:
    """Checks that differ in nothing but their duty stand together."""
    groups: dict[tuple[object, ...], list[Check]] = {}
    for c in checks:
        outcome = c.verdict, c.basis, c.scenario, c.corner, c.need, c.limit, c.reason, c.remedy, c.waiver
        groups.setdefault((c.key, c.title, c.source, *outcome), []).append(c)
    return groups.values()


def _worked_checks(result: DeviceResult) -> Iterator[tuple[Check, Term]]:
    """Those with figures that their row in the table does not show."""
    for check in result.checks:
        term = check.term
        if isinstance(term, Applied) and (check.need is None or not all(isinstance(s, Operand) for s in term.operands)):
            figures = [operand.value for operand in operands(term)]
            if None not in figures and any(isinstance(figure, float) for figure in figures):
                yield check, term


def _row(result: DeviceResult, same: Sequence[Check]) -> tuple[Text, ...]:
    check = same[0]
    source = short_source(check.source, result.part)
    case = ", ".join(filter(None, [one.duty for one in same]))
    if where := case_name(check.scenario, check.corner).removesuffix(" corner"):
        case = f"{case} ({where})" if case else where
    return (
        check_title(check),
        (case,) if case else NOTHING,
        *outcome_cells(check),
        (source,) if source else NOTHING,
    )


def outcome_cells(check: Check) -> tuple[Text, ...]:
    """For the OUTCOME_COLUMNS."""
    used = NOTHING if check.utilisation is None else (Utilisation(check.utilisation, check.verdict),)
    return *need_and_limit(check), used, (VerdictMark(check.verdict),), check_basis(check)


def _derivation(check: Check, term: Term) -> Derivation:
    symbols, numbers = in_symbols(term), in_numbers(term, digits_for(term))
    return Derivation(
        joined(", ", check_name(check), (case_name(check.scenario, check.corner),)),
        tuple(map(_line, [symbols, numbers][symbols == numbers :])),
    )


def _line(form: Math) -> Line:
    if isinstance(form, Infix) and form.operator in COMPARISONS:
        return Line(form.left, form.operator, form.right)
    return Line(None, "", form)


def _left_out(omissions: Sequence[Omission]) -> Text:
    duties: dict[tuple[str, str], list[str]] = {}
    for omission in omissions:
        duties.setdefault((omission.title, omission.missing), []).extend(filter(None, [omission.duty]))
    entries = (
        (Prose(title), f" in {', '.join(names)}" if names else "", " (", *prose(missing), ")")
        for (title, missing), names in duties.items()
    )
    return ("These checks were not made: ", *joined("; ", *entries), ".") if duties else ()
