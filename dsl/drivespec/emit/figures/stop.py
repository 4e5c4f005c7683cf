"""Speed and travel over time in a stop: the nominal course, and the band that the three corners span."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from drivespec.emit.document.blocks import Figure
from drivespec.emit.document.inline import BasisMark, Between, Text, joined
from drivespec.emit.document.notation import Notation
from drivespec.emit.document.palette import ACCENT, BAND, DOUBT, GREY, WASH
from drivespec.emit.document.scale import scaled
from drivespec.emit.figures.chart import Chart, figure_of, linear_scale
from drivespec.sizing.result import CORNERS, Corner, DutyResult, Value
from drivespec.units.dimension import TIME

_SAMPLES = 16


class Course(NamedTuple):
    """The speed changes evenly from `speed` to `peak` in the dead time, and evenly to zero after it."""

    speed: float
    peak: float
    dead_time: float
    stop_time: float
    travel: float

    def speed_at(self, time: float) -> float:
        if time < self.dead_time:
            return self.speed + (self.peak - self.speed) * time / self.dead_time
        return self.peak * max(self.stop_time - time, 0) / (self.stop_time - self.dead_time)

    def travel_at(self, time: float) -> float:
        return self.travel * self._turned(min(time, self.stop_time)) / self._turned(self.stop_time)

    def _turned(self, time: float) -> float:
        if time <= self.dead_time:
            return (self.speed + self.speed_at(time)) / 2 * time
        return self._turned(self.dead_time) + (self.peak + self.speed_at(time)) / 2 * (time - self.dead_time)


def course(duty: DutyResult, corner: Corner) -> Course | None:
    """None where the stop never ends, or a figure of it is not known."""

    def at(*names: str) -> float | None:
        return getattr(next(filter(None, map(duty.value, names)), None), corner, None)

    speed, peak, slip, whole = at("speed"), at("peak_speed", "speed"), at("slip_time"), at("stop_time")
    if not (speed and peak and slip and whole) or whole - slip >= whole:
        return None
    return Course(speed, peak, max(whole - slip, 0), whole, at("stop_distance", "stop_angle") or 0)


def stop_figures(duty: DutyResult, notation: Notation) -> Iterator[Figure]:
    courses = [course(duty, corner) for corner in CORNERS]
    speed, stop_time = duty.value("speed"), duty.value("stop_time")
    if courses[0] is None or speed is None or stop_time is None:
        return
    known = [one for one in courses if one]
    mark = BasisMark(stop_time.basis)
    doubt: Text = (mark,) if mark.is_weak else ()
    lacking = ", ".join(corner for corner, one in zip(CORNERS, courses, strict=True) if not one)
    fate = "it never stops" if stop_time.endless else "figures are lacking"
    gap: Text = (f"Not drawn: the {lacking} corner, where {fate}.",) if lacking else ()
    dead: Text = ("Grey: the dead time, ", scaled(known[0].dead_time, TIME), ".") if known[0].dead_time else ()
    svg = _plot(known, Course.speed_at, speed, "Speed", notation, is_doubtful=mark.is_weak)
    yield Figure(joined(" ", ("Line: nominal. Band: all corners.",), dead, gap, doubt), svg)
    travel = duty.value("stop_distance") or duty.value("stop_angle")
    if travel and all(one.travel for one in known):
        title = "Travel" if travel.name == "stop_distance" else "Angle"
        svg = _plot(known, Course.travel_at, travel, title, notation, is_doubtful=mark.is_weak)
        yield Figure(joined(" ", _outcome(known, travel), gap, doubt), svg)


def _outcome(courses: Sequence[Course], travel: Value) -> Text:
    least, most = min(one.travel for one in courses), max(one.travel for one in courses)
    spread: Text = (" (", Between(figure_of(travel, least), most), ")") if most > least else ()
    return "At rest after ", figure_of(travel, courses[0].travel), *spread, "."


def _plot(
    courses: Sequence[Course],
    height: Callable[[Course, float], float],
    value: Value,
    title: str,
    notation: Notation,
    *,
    is_doubtful: bool,
) -> str:
    nominal, end = courses[0], max(one.stop_time for one in courses)
    kinks = (time for one in courses for time in (one.dead_time, one.stop_time))
    times = sorted({*kinks, *(end * step / _SAMPLES for step in range(_SAMPLES))})
    heights = [(time, [height(one, time) for one in courses]) for time in times]
    upper, lower = [(time, max(at)) for time, at in heights], [(time, min(at)) for time, at in heights]
    top = figure_of(value, max(y for _, y in upper))
    chart = Chart(linear_scale(scaled(end, TIME)), linear_scale(top), notation)
    chart.shade_until(nominal.dead_time, WASH)
    chart.area(chart.places([*upper, *reversed(lower)]), BAND)
    chart.axes("Time", title)
    chart.line(chart.places(((nominal.dead_time, 0), (nominal.dead_time, chart.y.end))), GREY, 0.15, "0.6 0.6")
    line = chart.places((time, at[0]) for time, at in heights if time <= nominal.stop_time)
    chart.line(line, DOUBT if is_doubtful else ACCENT, 0.45, "1.4 0.9" if is_doubtful else "")
    return chart.finished(f"{title} over time")
