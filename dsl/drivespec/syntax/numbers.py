"""Reads numbers, and refuses those that could be read in two ways."""

import re
from contextlib import suppress

from drivespec.diagnostics import Diagnostic, Hint, Problem, Replacement, Span
from drivespec.patterns import regex
from drivespec.syntax.limits import MAX_EXPONENT, MAX_NUMBER_LENGTH
from drivespec.syntax.tokens import quoted
from drivespec.units import UnitError, parse_unit
from drivespec.units.dimension import SHAFT_SPEED
from drivespec.units.spelling import BLANKS, MINUSES, plain_signs

_GROUP_MARKS = f"{BLANKS[0]}{BLANKS[2:]}_'’"
# Takes every point and comma between digits, so that a doubtful number is judged whole.
DIGITS = (
    f"(?:(?:[1-9][0-9]{{0,2}}(?:[{_GROUP_MARKS}][0-9]{{3}}(?![0-9]))+|[0-9]+)(?:[.,_][0-9]+)*\\.?"
    "|\\.[0-9]+(?:[.,_][0-9]+)*)"
)
_UNGROUPED = regex(f"[{_GROUP_MARKS}](?=[0-9]{{3}}(?![0-9]))")
_DECIMAL = regex(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_CELL = regex(f"[+-]?(?:{_DECIMAL.pattern})(?:[eE][+-]?[0-9]+)?")
THOUSANDS_POINT = regex(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_ASCII_MINUS = str.maketrans(dict.fromkeys(MINUSES, "-"))
# Three decimals ending in a zero are rare with these units, and thousands are common.
_OFTEN_IN_THOUSANDS = ("kg", "lb", "lbs", "N", "daN", "Nm", "N m", "N·m", "J", "W")
_HOURS = ("h", "hr", "hrs", "hours", "Std")


def read_number(text: str) -> float | None:
    """The number in a table cell: a sign, a decimal point and an exponent, and nothing else."""
    text = text.strip().translate(_ASCII_MINUS)
    if len(text) > MAX_NUMBER_LENGTH or not _CELL.fullmatch(text):
        return None
    return _in_range(text)


def ratio_terms(text: str) -> tuple[str, str] | None:
    """The two numbers of a quantity without a unit that is written as `1:20` or `1 in 20`."""
    terms = re.split(r"\s*:\s*|\s+in\s+", text)
    return (terms[0], terms[1]) if len(terms) == 2 else None


def literal_value(digits: str, exponent: str | None, span: Span) -> float:
    """The value of digits as typed, times ten to `exponent`. Raises `Problem`."""
    power = plain_signs(exponent).strip("^()") if exponent else "0"
    if len(digits) + len(power) > MAX_NUMBER_LENGTH:
        message = f"this number has more than {MAX_NUMBER_LENGTH} digits"
        raise Problem.at(span, "number-out-of-range", message, "Round it, or write it like `4e-5`.")
    value = _in_range(f"{_with_decimal_point(digits, span)}e{power}")
    if value is None:
        hint = f"Apart from 0, numbers lie between 1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT}."
        raise Problem.at(span, "number-out-of-range", "this number is too large or too small to calculate with", hint)
    return value


def _in_range(number: str) -> float | None:
    value = float(number)
    is_zero = not number.lower().partition("e")[0].strip("+-0.")
    return value if is_zero or 10.0**-MAX_EXPONENT <= abs(value) <= 10.0**MAX_EXPONENT else None


def _with_decimal_point(digits: str, span: Span) -> str:
    plain = _UNGROUPED.sub("", digits)
    if _DECIMAL.fullmatch(plain):
        return plain
    whole, _, fraction = plain.partition(",")
    if not (whole.isdigit() and fraction.isdigit()):
        hint = "Use at most one decimal sign, and group thousands with a space: `1 400.5`. A text stands in quotes."
        raise Problem.at(span, "malformed-number", f"{quoted(digits)} is not clear as a number", hint)
    if len(fraction) == 3 and int(whole):
        thousands, decimal = whole + fraction, _shortest(f"{whole}.{fraction}")
        # `1.234` would be doubted in its turn.
        padded = decimal + "0" * (len(decimal) > len(thousands))
        hint = Hint(f"Write `{thousands}` or `{padded}`.", Replacement(thousands, digits), Replacement(padded, digits))
        raise Problem.at(span, "ambiguous-comma", f"`{digits}` may mean {thousands} or {decimal}", hint)
    return f"{whole}.{fraction}"


def _shortest(decimal: str) -> str:
    return decimal.rstrip("0").removesuffix(".")


def comma_in_brackets(text: str, span: Span) -> Diagnostic | None:
    """The error for a quantity with a comma between digits, where commas also separate values."""
    match = re.search("[0-9.]*[0-9](?:,[0-9][0-9.]*)+", text[: 2 * MAX_NUMBER_LENGTH])
    if not match:
        return None
    digits = match[0]
    apart = digits.replace(",", ", ")
    readings = [f"the separate values {apart}"]
    if digits.count(",") == 1 and "." not in digits:
        readings.insert(0, f"the number {digits.replace(',', '.')}")
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits):
        readings.insert(0, f"the number {digits.replace(',', '')}")
    if len(readings) == 1:
        readings.insert(0, "a number with a decimal comma")
    message = f"inside brackets, {quoted(digits)} may mean {' or '.join(readings)}"
    hint = "Write a decimal point, or put a space after the comma."
    return Diagnostic("error", "ambiguous-comma", message, span, hint)


def thousands_point(digits: str, unit: str, span: Span) -> Diagnostic | None:
    """The warning for `1.400 rpm`, which much of the world reads as 1400."""
    if not THOUSANDS_POINT.fullmatch(digits):
        return None
    if not (_counts_revolutions(unit) or unit in _HOURS or (unit in _OFTEN_IN_THOUSANDS and digits.endswith("0"))):
        return None
    thousands = digits.replace(".", "")
    message = f"`{digits} {unit}` is read as {_shortest(digits)} {unit}, not as {thousands} {unit}"
    hint = f"If the point marks thousands, write `{thousands} {unit}`. If not, write more or fewer than three decimals."
    return Diagnostic("warning", "thousands-point", message, span, hint)


def _counts_revolutions(text: str) -> bool:
    # An unknown unit is the resolver's to report.
    with suppress(UnitError):
        unit = parse_unit(text)
        turns = SHAFT_SPEED in (unit.dimension, unit.other and unit.other[0])
        return turns and "rad" not in text
    return False
