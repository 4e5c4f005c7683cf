"""The range in which each field lies in nearly all machines. The ranges are wide: they catch slips, not designs."""

from drivespec.diagnostics import Hint, Replacement, Report, correction
from drivespec.model.machine import Fields, Given
from drivespec.model.schema import USUAL_FOR_OPTIONS, Usual
from drivespec.units import NUMBER, format_number, format_quantity, parse_unit


def doubt(given: Given, message: str, hint: str, report: Report) -> None:
    """One warning for a place is enough."""
    if not report.mentions(given.span):
        report.warning(given.span, "unlikely-value", message, hint)


def shown(given: Given) -> str:
    assert isinstance(given.value, float)
    return format_quantity(given.value, given.dimension, given.unit)


def figure(given: Given) -> str:
    """The number without its unit."""
    return shown(given).partition(" ")[0]


def doubt_unusual(fields: Fields, report: Report, *, has_options: bool = False) -> None:
    for name, given in fields.given.items():
        if not isinstance(given.value, float) or given.value == 0:
            continue
        for usual in USUAL_FOR_OPTIONS.get(name, ()) if has_options else fields.schema[name].usual:
            unit = parse_unit(usual.units[0])
            if unit.dimension == given.dimension and not _is_usual(given.value, usual):
                side = "small" if unit.from_si(given.value) < usual.low else "large"
                doubt(
                    given, f"`{name}` is {shown(given)}, which is unusually {side}", _unit_meant(given, usual), report
                )


def _is_usual(value: float, usual: Usual) -> bool:
    number = parse_unit(usual.units[0]).from_si(value)
    return usual.low * (1 - 1e-9) <= number <= usual.high * (1 + 1e-9)


def _unit_meant(given: Given, usual: Usual) -> str:
    """Names the unit with which the number as typed would be usual."""
    number = float(figure(given))
    for unit in usual.units:
        if _is_usual(meant := parse_unit(unit).to_si(number), usual):
            if given.dimension == NUMBER:
                share = f"{format_number(meant * 100)} %"
                return Hint(f"Did you mean `{share}`, which is {format_number(meant)}?", Replacement(share))
            return correction(f"{format_number(number)} {unit}")
    return usual.advice
