"""What a sheet calls the basis of a figure. Only a figure that stands so in a catalogue is called printed."""

from drivespec.emit.document.inline import BasisMark, Text
from drivespec.emit.sheet.phrases import NOTHING
from drivespec.formulas.terms import Operand
from drivespec.sizing.result import Basis, Check, DeviceResult, Setting, Value

_PRINTED, _GIVEN, _CALCULATED, _ASSUMED = "printed", "given", "calculated", "assumed"


def value_basis(value: Value, source: str) -> Text:
    """`source` is the one that stands beside it."""
    if value.basis != Basis.PRINTED:
        return (BasisMark(value.basis),)
    if source.startswith("the spec"):
        return (_GIVEN,)
    if source == "the selection":
        return ("selected",)
    if value.origin in ("machine", "formula"):
        return (_CALCULATED,)
    return (_ASSUMED if _is_ours(source) else _PRINTED,)


def line_basis(value: Value, basis: Basis) -> Text:
    """Of one stretch of the line that a diagram draws for the value."""
    return (BasisMark(basis),) if basis != Basis.PRINTED else (_PRINTED if value.origin == "curve" else _CALCULATED,)


def check_basis(check: Check) -> Text:
    if check.basis != Basis.PRINTED:
        return (BasisMark(check.basis),)
    return NOTHING if check.need is None else (_CALCULATED,)


def setting_basis(setting: Setting, result: DeviceResult) -> Text:
    if setting.basis != Basis.PRINTED:
        return (BasisMark(setting.basis),)
    return (_PRINTED if _is_from_catalogue(setting, result) else _CALCULATED,)


def _is_from_catalogue(setting: Setting, result: DeviceResult) -> bool:
    term = setting.term
    if _is_ours(setting.source) or not isinstance(term, Operand):
        return False
    values = (*result.values, *(result.feed.values if result.feed else ()))
    return term.symbol is None or any(
        value.symbol == term.symbol and value.origin == "catalogue" and not _is_ours(value.source) for value in values
    )


def _is_ours(source: str) -> bool:
    return source.startswith("drivespec")
