"""How far one input can move before the chosen parts no longer do.

Checks need not be monotonic in an input, so the search steps outward to the first value that differs, and bisects
only between that and the step before. Each value is tried as it is printed.
"""

import math
from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import cache
from typing import Literal

from drivespec.compilation import Compilation
from drivespec.emit.terminal.style import Style
from drivespec.emit.terminal.wording import check_label, variant_name, with_cause
from drivespec.model.machine import Given
from drivespec.records import frozen
from drivespec.review.devices import devices_of
from drivespec.sizing.result import Basis, Check, DeviceResult
from drivespec.units import format_number, format_quantity, parse_unit, usual_unit
from drivespec.units.kinds import is_named

Event = Literal["opens", "fails", "other part", "impossible"]

_FIRST_STEP = 0.01
_FARTHEST = 1000.0
_TEMPERATURE_SCALE = 100.0
_MOST_BISECTIONS = 20


@frozen
class Limit:
    """`last` is the last value before the event, in SI; `causes` say what happens at `beyond`."""

    event: Event
    last: float
    beyond: float
    causes: tuple[str, ...]


@frozen
class Reach:
    """One direction. Without an `end`, nothing fails as far as `searched`."""

    opens: Limit | None
    end: Limit | None
    searched: float


@frozen
class Scale:
    """The values that an input can be given: those that print in its unit."""

    start: float
    given: Given
    is_whole: bool = False

    @property
    def unit(self) -> str | None:
        return self.given.unit or (f"V{self.given.current.upper()}" if self.given.current else None)

    @property
    def is_absolute(self) -> bool:
        return self.unit is not None and parse_unit(self.unit).absolute

    def text(self, value: float) -> str:
        return format_quantity(value, self.given.dimension, self.unit, 7 if value == self.start else 4)

    def rounded(self, value: float) -> float:
        if self.is_whole:
            return float(round(value))
        zero, step = self._zero_and_step()
        return zero + float(format_number(round((value - zero) / step, 9))) * step

    def span(self) -> float:
        """What a step is a share of."""
        return _TEMPERATURE_SCALE if self.is_absolute else abs(self.start) or self._zero_and_step()[1]

    def distance(self, value: float) -> float:
        """From the start. Half a value is as far from it as its double."""
        if self.is_absolute or not self.start:
            return abs(value - self.start)
        return abs(math.log(value / self.start)) if value * self.start > 0 else math.inf

    def _zero_and_step(self) -> tuple[float, float]:
        dimension = self.given.dimension
        if self.unit is None and not is_named(dimension):
            return 0.0, 1.0
        unit = parse_unit(self.unit or usual_unit(dimension))
        return unit.offset, unit.factor * (unit.other[1] if unit.other and unit.other[0] == dimension else 1.0)


@frozen
class Headroom:
    scale: Scale
    up: Reach
    down: Reach


def find_headroom(base: Compilation, name: str, compile_with: Callable[[str], Compilation]) -> Headroom:
    """`compile_with` gives the input another value, and keeps the parts of `base`, which does not fail."""
    given = base.machine.inputs[name]
    assert isinstance(given.value, float)
    scale, chosen = Scale(given.value, given), devices_of(base)

    @cache
    def events(value: float) -> dict[Event, tuple[str, ...]]:
        return _events(chosen, compile_with(scale.text(value)))

    start = scale.start
    if not any(given.dimension) and start.is_integer() and not given.unit:
        is_whole = "impossible" in events(start + 0.5) and "impossible" not in events(start + 1)
        scale = Scale(start, given, is_whole)
    return Headroom(scale, _reach(scale, 1, events), _reach(scale, -1, events))


_Events = Callable[[float], dict[Event, tuple[str, ...]]]
_ENDS: tuple[Event, ...] = ("impossible", "fails", "other part")


def _reach(scale: Scale, direction: int, events: _Events) -> Reach:
    last, opens = scale.start, None
    for value in _steps(scale, direction):
        end = _limit(scale, last, value, _ENDS, events)
        reached = end.last if end else value
        if opens is None and reached != last:
            opens = _limit(scale, last, reached, ("opens",), events)
        if end:
            return Reach(opens, end, end.last)
        last = value
    return Reach(opens, None, last)


def _steps(scale: Scale, direction: int) -> Iterator[float]:
    """Closely at first. Zero is among them, since many limits lie there."""
    share, last = _FIRST_STEP, scale.start
    while share < _FARTHEST:
        value = scale.rounded(scale.start + direction * share * scale.span())
        if last * value < 0:
            yield 0.0
        if (value - last) * direction > 0:
            yield (last := value)
        share = min(share * 1.5, share + 0.1) if share < 2 else share * 1.5


def _limit(scale: Scale, good: float, bad: float, wanted: tuple[Event, ...], events: _Events) -> Limit | None:
    def event_at(value: float) -> Event | None:
        return next((event for event in wanted if event in events(value)), None)

    event = event_at(bad)
    if event is None:
        return None
    for _ in range(_MOST_BISECTIONS):
        middle = scale.rounded((good + bad) / 2)
        if not min(good, bad) < middle < max(good, bad) or any(math.isclose(middle, end) for end in (good, bad)):
            break
        if found := event_at(middle):
            bad, event = middle, found
        else:
            good = middle
    return Limit(event, good, bad, events(bad)[event])


def _events(chosen: dict[str, DeviceResult], tried: Compilation) -> dict[Event, tuple[str, ...]]:
    errors = tuple(found.message for found in tried.diagnostics if found.severity == "error")
    if tried.invalid:
        return {"impossible": errors[:1]}
    events: dict[Event, list[str]] = {"fails": [], "other part": [], "opens": []}
    for path, now in devices_of(tried).items():
        before = chosen[path]
        if not now.locked:
            events["other part"].append(f"{path}: the chosen part is not offered for this")
            continue
        if _codes(now) != _codes(before):
            events["other part"].append(f"{path}: it takes {' with '.join(_codes(now))}")
        known = {(check.key, check.duty, less) for check in before.checks for less in range(_doubt(check) + 1)}
        for check in sorted(now.checks, key=lambda check: -(check.utilisation or 0.0)):
            if check.verdict == "fail":
                events["fails"].append(f"{path}: {with_cause(check)}")
            elif check.verdict == "open" and (check.key, check.duty, _doubt(check)) not in known:
                exceeded = "; it exceeds the estimate" if _doubt(check) > _Doubt.OPEN else ""
                events["opens"].append(f"{path}: {check_label(check)}: {check.reason}{exceeded}")
    if errors and not (events["fails"] or events["other part"]):
        events["fails"].append(errors[0])
    return {event: tuple(dict.fromkeys(causes)) for event, causes in events.items() if causes}


class _Doubt(IntEnum):
    NONE = 0
    OPEN = 1
    EXCEEDED_AT_A_CORNER = 2
    EXCEEDED = 3


def _doubt(check: Check) -> _Doubt:
    if check.verdict != "open":
        return _Doubt.NONE
    if check.estimate_exceeded:
        return _Doubt.EXCEEDED
    is_over = check.basis == Basis.ESTIMATED and (check.utilisation or 0.0) > 1
    return _Doubt.EXCEEDED_AT_A_CORNER if is_over else _Doubt.OPEN


def _codes(result: DeviceResult) -> list[str]:
    return [result.part.order_code, *filter(None, [result.feed.module.order_code if result.feed else None])]


_EVENTS: dict[Event, str] = {
    "opens": "a check becomes open, or exceeds its estimate",
    "fails": "a check fails",
    "other part": "another order code is needed",
    "impossible": "the value is impossible",
}
_MOST_CAUSES = 3


def render_headroom(name: str, base: Compilation, headroom: Headroom, style: Style) -> str:
    scale = headroom.scale
    lines = [f"  {_first_to_give_way(headroom)}"]
    for path, device in devices_of(base).items():
        unproven = dict.fromkeys(f"{check_label(c)} is {c.verdict}" for c in device.checks if c.verdict != "pass")
        lines.append("; ".join([f"  with {path}: {variant_name(device.part)}", *unproven]))
    for direction, reach in (("up", headroom.up), ("down", headroom.down)):
        lines += ["", *_reach_lines(direction, reach, scale)]
    return "\n".join([style.show(f"{name} = {scale.text(scale.start)}", "strong"), *map(style.show, lines)]) + "\n"


def _first_to_give_way(headroom: Headroom) -> str:
    scale = headroom.scale
    limits = (limit for reach in (headroom.up, headroom.down) for limit in (reach.opens, reach.end) if limit)
    real = [limit for limit in limits if limit.event != "impossible"]
    if not real:
        return "nothing fails or becomes open in the range that was searched"
    first = min(real, key=lambda limit: scale.distance(limit.beyond))
    return f"first limit, at {scale.text(first.beyond)}{_share(first.beyond, scale)}: {first.causes[0]}"


def _reach_lines(direction: str, reach: Reach, scale: Scale) -> Iterator[str]:
    """In the order in which they are met."""
    if reach.opens:
        yield from _limit_lines(f"{direction}, with no further open check, to", reach.opens, scale)
    end = reach.end
    if end is None:
        yield f"  {direction}: nothing fails as far as {scale.text(reach.searched)}, where the search ends"
    elif end.event == "impossible" and end.beyond == 0 and not scale.is_whole:
        yield f"  {direction}: nothing fails before {scale.text(0.0)}, which is impossible"
    else:
        yield from _limit_lines(f"{direction} to" if end.last != scale.start else f"not {direction} from", end, scale)


def _limit_lines(lead: str, limit: Limit, scale: Scale) -> Iterator[str]:
    beyond = "beyond that" if limit.event == "impossible" else f"at {scale.text(limit.beyond)}"
    yield f"  {lead} {scale.text(limit.last)}{_share(limit.last, scale)}; {beyond} {_EVENTS[limit.event]}"
    if limit.event != "impossible":
        yield from (f"    {cause}" for cause in limit.causes[:_MOST_CAUSES])


def _share(value: float, scale: Scale) -> str:
    if value == scale.start or not scale.start:
        return ""
    change = value - scale.start
    amount = (
        f"{format_number(change, 3)} K"
        if scale.is_absolute
        else f"{format_number(100 * change / abs(scale.start), 3)} %"
    )
    return f" ({'+' if change > 0 else ''}{amount})"
