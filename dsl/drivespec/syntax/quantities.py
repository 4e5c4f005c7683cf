"""Finds where a number and its unit end. What the unit means is the resolver's business."""

import re

from drivespec.diagnostics import Diagnostic, Problem, Span
from drivespec.syntax.numbers import DIGITS, literal_value, thousands_point
from drivespec.syntax.tokens import KEYWORDS, QUANTITY, Token, quoted
from drivespec.units.spelling import BLANKS, DEGREES, DOTS, MINUSES, SUPERSCRIPTS

_BLANK = f"[{BLANKS}]"
_MINUS = f"[{MINUSES}-]"
RAISED = f"[⁻⁺]?[{SUPERSCRIPTS}]+"
_POWER = f"\\^(?:{_MINUS}|\\+)?[0-9]+|\\^\\({_MINUS}?[0-9]+\\)"

_SIGNS = f"{DEGREES}%％℃℉"
_WORD = f"(?:[^\\W\\d_{SUPERSCRIPTS}]|[{_SIGNS}])[\\w{_SIGNS}⁻~]*+"
_FACTOR = f"{_WORD}(?:\\.?(?:{_POWER})|(?:\\.|{_MINUS})[0-9{SUPERSCRIPTS}]+)?"
# A unit ends before a keyword, and before the name of a next field whose comma was forgotten.
_GOES_ON = f"(?!(?:{'|'.join(KEYWORDS)})\\b|\\w++ *=(?!=))"
_JOINT = f"\\.?(?:[/*×{MINUSES}-]|{_BLANK}?[{DOTS}]{_BLANK}?|{_BLANK}{_GOES_ON})|\\."
_UNIT = re.compile(f"(?:{_BLANK}+1(?=/)|{_BLANK}*{_GOES_ON})/?{_FACTOR}(?:(?:{_JOINT}){_FACTOR})*+\\.?")

_NUMBER = re.compile(
    f"(?P<digits>{DIGITS})(?:[eE](?P<exponent>(?:{_MINUS}|\\+)?[0-9]+)"
    f"|{_BLANK}*:{_BLANK}*(?P<divisor>{DIGITS})"
    f"|(?:{_BLANK}*(?P<times>[*x×{DOTS}]){_BLANK}*10)?(?P<power>{_POWER}|{RAISED})(?![.,]?[0-9]|\\^))?"
)
_DETACHED_POWER = re.compile(f"{_BLANK}*[\\^⁻{SUPERSCRIPTS}]")


def read_quantity(
    line: str, start: int, place: tuple[str, int], diagnostics: list[Diagnostic], *, is_exponent: bool
) -> Token:
    """The quantity that begins with the digit or point at `start`. `place` is the line's file and number."""
    number = _NUMBER.match(line, start)
    assert number
    digits, exponent, divisor, times, power = number.groups()
    end = number.end()
    unit = _UNIT.match(line, end)
    if power and (is_exponent or not _is_power_of_ten(digits, times, has_unit=unit is not None)):
        power, unit, end = None, None, number.end("digits")
    elif power and not times:
        digits = "1"
    end = unit.end() if unit else end
    text, unit_text = line[start:end], unit[0].strip() if unit else ""
    span = Span(*place, start + 1, place[1], end + 1)
    try:
        value = literal_value(digits, exponent or power, span)
        if divisor:
            value = _ratio(value, literal_value(divisor, None, span), unit_text, span)
        if unit:
            _check_what_follows(text, line, end, span)
    except Problem as problem:
        diagnostics.extend(filter(None, [problem.diagnostic]))
        return Token(QUANTITY, text, span, unit_text)
    if unit and not (exponent or power) and (doubt := thousands_point(digits, unit_text, span)):
        diagnostics.append(doubt)
    return Token(QUANTITY, text, span, unit_text, value)


def _is_power_of_ten(digits: str, times: str | None, has_unit: bool) -> bool:
    """`1.2 × 10⁻²` is one number. `2 * 10^3` and `10^3` are calculations, unless a unit leaves only that reading."""
    if times:
        return times != "*" or has_unit
    return digits == "10" and has_unit


def _ratio(first: float, second: float, unit: str, span: Span) -> float:
    if unit:
        hint = "Write the value as a decimal, such as `1.5 h`."
        raise Problem.at(span, "malformed-number", "A number with `:` is a ratio, and takes no unit.", hint)
    if second == 0:
        raise Problem.at(span, "malformed-number", "A ratio cannot end in 0.", "Write a ratio like `9:1`.")
    return first / second


def _check_what_follows(text: str, line: str, end: int, span: Span) -> None:
    if _DETACHED_POWER.match(line, end):
        message = f"It is not clear whether the power raises all of {quoted(text)} or only its unit."
        hint = f"Write `({text})^2` to raise all of it, or `{text}^2` without spaces to raise the unit."
        raise Problem.at(span, "ambiguous-power", message, hint)
