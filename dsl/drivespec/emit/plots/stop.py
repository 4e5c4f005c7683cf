"""Speed and travel over time in the stop that decides: the nominal course, and the band that the corners span."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from drivespec.emit.document.blocks import Plot
from drivespec.emit.document.inline import BasisMark, Between, Text, joined
from drivespec.emit.document.notation import Notation, scaled
from drivespec.emit.document.palette import ACCENT, BAND, DOUBT, GREY, WASH
from drivespec.emit.plots.chart import Chart, figure_of, linear_scale
from drivespec.library.released import Heritage
from drivespec.mechanics.scenarios import scenario_title
from drivespec.model import contract
from drivespec.records import frozen
from drivespec.sizing.result import BEST_TO_WORST, CORNERS, Check, Corner, DutyResult, ScenarioFigures, Value
from drivespec.units.dimension import TIME

_SAMPLES = 16
_NO_CLASHES = Heritage()

Knot = tuple[float, float]


@frozen
class Course:
    """The speed changes evenly between the `knots`, each a time and a speed. It is negative once the load has turned.

    `travel` is the farthest that the load gets.
    """

    knots: tuple[Knot, ...]
    dead_time: float
    travel: float

    @property
    def stop_time(self) -> float:
        return self.knots[-1][0]

    def speed_at(self, time: float) -> float:
        for (begin, first), (end, last) in self._stretches:
            if begin <= time < end:
                return first + (last - first) * (time - begin) / (end - begin)
        return 0.0

    def travel_at(self, time: float) -> float:
        return self.travel * self._way(time) / self._farthest

    @cached_property
    def _farthest(self) -> float:
        return max(abs(self._way(at)) for at, _ in self.knots)

    def _way(self, time: float) -> float:
        way = 0.0
        for (begin, first), (end, last) in self._stretches:
            if time < end:
                return way + (first + (last - first) * (time - begin) / (end - begin) / 2) * (time - begin)
            way += (first + last) / 2 * (end - begin)
        return way

    @cached_property
    def _stretches(self) -> list[tuple[Knot, Knot]]:
        return list(pairwise(self.knots))


def course(
    duty: DutyResult, scenario: ScenarioFigures, corner: Corner, heritage: Heritage = _NO_CLASHES
) -> Course | None:
    """None where the stop never ends, or a figure of it is not known."""

    def at(*names: contract.Number) -> float | None:
        for one in names:
            figures = scenario.figures.get(heritage.library_name(one.name), {})
            if corner in figures:
                return figures[corner]
        return None

    speed, whole = at(contract.SPEED), at(contract.STOP_TIME)
    slip = at(contract.FLIGHT_TIME, contract.RAMPING_TIME, contract.SLIP_TIME)
    braked = at(contract.SLOWED_SPEED, contract.PEAK_SPEED, contract.SPEED)
    if not (speed and whole) or slip is None or braked is None:
        return None
    knots, dead_time = [(0.0, speed)], max(whole - slip, 0)
    if pushed := at(contract.PUSHED_SPEED):
        knots.append((duty.duty.fields.number("control_delay") + duty.duty.fields.number("ramp_time", 0.0), pushed))
    if rest := at(contract.REST_TIME):
        knots.append((knots[-1][0] + rest, 0.0))
    knots += [(dead_time, -braked if rest else braked), (whole, 0.0)]
    return Course(tuple(knots), dead_time, at(contract.STOP_DISTANCE, contract.STOP_ANGLE) or 0)


def deciding_scenario(duty: DutyResult, checks: Sequence[Check]) -> ScenarioFigures:
    """That of the duty's worst check. Where it has none with a margin, the one as written."""
    rated = [c for c in checks if c.duty == duty.duty.name and (c.utilisation is not None or c.verdict != "pass")]
    worst = max(rated, key=lambda check: (BEST_TO_WORST.index(check.verdict), check.demand), default=None)
    return next((one for one in duty.scenarios if worst and one.scenario == worst.scenario), duty.scenarios[0])


def stop_plots(
    duty: DutyResult, checks: Sequence[Check], notation: Notation, heritage: Heritage = _NO_CLASHES
) -> Iterator[Plot]:
    """`heritage` is the family's, which may have a `rest_time` or the like of its own."""
    scenario = deciding_scenario(duty, checks)
    courses = [course(duty, scenario, corner, heritage) for corner in CORNERS]
    speed, stop_time = duty.value(contract.SPEED.name), duty.value(contract.STOP_TIME.name)
    if courses[0] is None or speed is None or stop_time is None:
        return
    known = [one for one in courses if one]
    mark = BasisMark(stop_time.basis)
    doubt: Text = (mark,) if mark.is_weak else ()
    lacking = ", ".join(corner for corner, one in zip(CORNERS, courses, strict=True) if not one)
    fate = "it never stops" if stop_time.endless else "figures are lacking"
    gap: Text = (f"Not drawn: the {lacking} corner, where {fate}.",) if lacking else ()
    dead: Text = ("Grey: the dead time, ", scaled(known[0].dead_time, TIME), ".") if known[0].dead_time else ()
    if heritage.library_name(contract.RAMPING_TIME.name) in scenario.figures:
        dead = ("Grey: the control delay. The drive then ramps to rest, and the brake closes at standstill.",)
    named: Text = (f"Scenario: {scenario_title(scenario.scenario)}.",) if scenario.scenario else ()
    turned: Text = ("Below zero, the load has turned round.",) if min(s for c in known for _, s in c.knots) < 0 else ()
    svg = _plot(known, Course.speed_at, speed, "Speed", notation, is_doubtful=mark.is_weak)
    yield Plot(joined(" ", named, ("Line: nominal. Band: all corners.",), dead, turned, gap, doubt), svg)
    travel = duty.value(contract.STOP_DISTANCE.name) or duty.value(contract.STOP_ANGLE.name)
    if travel and all(one.travel for one in known):
        title = "Travel" if travel.name == contract.STOP_DISTANCE.name else "Angle"
        svg = _plot(known, Course.travel_at, travel, title, notation, is_doubtful=mark.is_weak)
        yield Plot(joined(" ", _outcome(known, travel, has_turned=bool(turned)), gap, doubt), svg)


def _outcome(courses: Sequence[Course], travel: Value, *, has_turned: bool) -> Text:
    least, most = min(one.travel for one in courses), max(one.travel for one in courses)
    spread: Text = (" (", Between(figure_of(travel, least), most), ")") if most > least else ()
    lead = "Farthest from the start: " if has_turned else "At rest after "
    return lead, figure_of(travel, courses[0].travel), *spread, "."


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
    kinks = (time for one in courses for time, _ in one.knots)
    times = sorted({*kinks, *(end * step / _SAMPLES for step in range(_SAMPLES))})
    rows = [[height(one, time) for time in times] for one in courses]
    upper, lower = (list(map(extreme, zip(*rows, strict=True))) for extreme in (max, min))
    chart = Chart(
        linear_scale(scaled(end, TIME)), linear_scale(figure_of(value, max(upper)), min(0.0, *lower)), notation
    )
    chart.shade_until(nominal.dead_time, WASH)
    chart.area(chart.places(zip(times + times[::-1], upper + lower[::-1], strict=True)), BAND)
    chart.axes("Time", title)
    chart.line(
        chart.places(((nominal.dead_time, chart.y.start), (nominal.dead_time, chart.y.end))), GREY, 0.15, "0.6 0.6"
    )
    line = chart.places(point for point in zip(times, rows[0], strict=True) if point[0] <= nominal.stop_time)
    chart.line(line, DOUBT if is_doubtful else ACCENT, 0.45, "1.4 0.9" if is_doubtful else "")
    return chart.finished(f"{title} over time")
