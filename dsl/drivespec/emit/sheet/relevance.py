"""Which of a device's figures a reader needs in order to retrace its checks and results."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from drivespec.emit.document.precision import operands
from drivespec.emit.sheet.checks import worked_checks
from drivespec.emit.sheet.phrases import OWN_METHOD
from drivespec.formulas.terms import Applied, Term
from drivespec.sizing.result import CORNERS, Corner, DeviceResult, Value

# These stand among the inputs, and again in the rows of the checks on them.
_STATED_ELSEWHERE = ("ambient", "service_life", "top_speed", "supply_frequency")


class Relevance(NamedTuple):
    """The symbols in `printed` formulas and in `checked` ones, and by their ids the values to work out again."""

    printed: frozenset[str | None]
    checked: frozenset[str | None]
    again: Mapping[Corner, frozenset[int]]

    def corners(self, value: Value) -> list[Corner]:
        """Beside the nominal one."""
        return [corner for corner, ids in self.again.items() if id(value) in ids]

    def shows(self, value: Value) -> bool:
        """A digit of the order code, a count of one, or a second name that nothing uses, is not worth a line."""
        if isinstance(value.term, Applied) or value.weak_term or self.corners(value):
            return True
        if value.symbol in self.printed:
            return True
        if value.symbol in self.checked:
            return value.name not in _STATED_ELSEWHERE
        if value.origin == "machine" or (value.term and value.source == OWN_METHOD):
            return False
        return value.symbol != value.name and value.nominal is not None


def relevance(result: DeviceResult) -> Relevance:
    values = [*result.values, *(value for duty in result.duties for value in duty.values)]
    values += result.feed.values if result.feed else ()
    again = {corner: _behind_checks(result, corner) for corner in CORNERS[1:]}
    terms = [value.term for value in values]
    terms += [value.worked_at(corner)[1] for corner, ids in again.items() for value in values if id(value) in ids]
    terms += [value.term for case in result.worst_cases for value in case.values]
    marks = [*(duty.duty.name for duty in result.duties), "nom", "weak", "strong"]
    printed = _symbols([*terms, *(term for _, term in worked_checks(result))], marks)
    return Relevance(printed, _symbols((check.term for check in result.checks), marks), again)


def _symbols(terms: Iterable[Term | None], marks: Sequence[str]) -> frozenset[str | None]:
    """One from another duty or corner carries a mark, `f_loaded` or `Q_r,loaded`, and counts without it too."""
    found = {operand.symbol for term in terms if term for operand in operands(term) if operand.symbol}
    endings = [joint + mark for mark in marks for joint in ",_"]
    return frozenset(found | {symbol.removesuffix(end) for symbol in found for end in endings if symbol.endswith(end)})


def _behind_checks(result: DeviceResult, corner: Corner) -> frozenset[int]:
    groups = [(None, result.values), *((duty.duty.name, duty.values) for duty in result.duties)]
    groups += [(None, result.feed.values)] if result.feed else []
    # By figure, since a symbol from another duty carries that duty's name.
    by_figure: dict[tuple[object, ...], list[tuple[str | None, Value, Term]]] = {}
    for duty, values in groups:
        for value in values:
            figure, worked = value.worked_at(corner)
            if worked:
                by_figure.setdefault((figure, value.dimension), []).append((duty, value, worked))
    waiting = [
        (check.duty, check.term)
        for check in result.checks
        if (check.scenario, check.corner) == ((), corner) and check.term
    ]
    found: set[int] = set()
    while waiting:
        within, term = waiting.pop()
        for operand in operands(term):
            for duty, value, worked in by_figure.get((operand.value, operand.dimension), ()):
                is_meant = operand.symbol and (duty in (None, within) or not within or operand.symbol != value.symbol)
                if is_meant and id(value) not in found:
                    found.add(id(value))
                    waiting.append((duty, worked))
    return frozenset(found)
