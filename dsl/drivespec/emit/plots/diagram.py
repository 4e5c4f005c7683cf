"""A duty's point on a diagram of what is permitted, on logarithmic axes."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from drivespec.emit.document.blocks import Plot
from drivespec.emit.document.inline import Prose, Quantity, Text, joined
from drivespec.emit.document.notation import Notation
from drivespec.emit.document.palette import ACCENT, DOUBT, INK
from drivespec.emit.document.precision import operands
from drivespec.emit.plots.chart import Chart, figure_of, logarithmic_scale
from drivespec.emit.sheet.basis import check_basis, line_basis
from drivespec.emit.sheet.phrases import case_name
from drivespec.formulas.functions import about
from drivespec.model import contract
from drivespec.sizing.result import Basis, Check, CurvePlot, DutyResult, Value

_DASHES = {Basis.BOUND: "0.4 0.6", Basis.ESTIMATED: "1.4 0.9"}
_LINES = {Basis.BOUND: "Dotted", Basis.ESTIMATED: "Dashed"}
_LONGEST_TITLE = 34


def diagram_plots(duty: DutyResult, checks: Sequence[Check], notation: Notation) -> Iterator[Plot]:
    for plot in (*duty.curves, *_tabulated_work(duty)):
        value, x = duty.value(plot.name), plot.x.nominal
        samples = [sample for sample in plot.samples if sample[1] > 0]
        if value and x and samples:
            against = [check for check in checks if check.duty == duty.duty.name and _is_against(check, value)]
            if against:
                yield _plot(plot, samples, value, x, against, notation)


def _tabulated_work(duty: DutyResult) -> Iterator[CurvePlot]:
    """A permitted work that comes from a table holds at the duty's rate and at every lower one."""
    work, rate = (
        duty.value(contract.PERMITTED_WORK.name),
        duty.value(contract.THERMAL_RATE.name) or duty.value(contract.RATE.name),
    )
    if work and work.nominal and rate and rate.nominal and work.origin != "curve":
        samples = tuple((rate.nominal * share, work.nominal, work.basis) for share in (0.1, 1))
        yield CurvePlot(work.name, work.title, rate, samples)


def _is_against(check: Check, value: Value) -> bool:
    if not check.term or (check.need or 0) <= 0 or check.dimension != value.dimension:
        return False
    return any(operand.symbol == value.symbol for operand in operands(check.term))


def _plot(
    plot: CurvePlot,
    samples: Sequence[tuple[float, float, Basis]],
    value: Value,
    x: float,
    checks: Sequence[Check],
    notation: Notation,
) -> Plot:
    needs = {check.need: case_name(check.scenario, check.corner) for check in reversed(checks) if check.need}
    limits = {check.limit: check for check in checks if check.limit and not about(check.limit, value.nominal or 0)}
    heights = [*(y for _, y, _ in samples), *needs, *limits]
    across = logarithmic_scale([x * 1.1, x / 1.1, *(at for at, _, _ in samples)], plot.x)
    chart = Chart(across, logarithmic_scale([min(heights) * 0.8, max(heights) * 1.05], value), notation)
    chart.axes(_short(plot.x), _short(value))
    for basis, run in groupby(samples, key=lambda sample: sample[2]):
        points = chart.places((at, y) for at, y, _ in run)
        colour = DOUBT if basis == Basis.ESTIMATED else ACCENT
        chart.line(points, colour, 0.45, _DASHES.get(basis, ""))
        if len(points) == 1:
            chart.circle(points[0], 0.3, colour, colour)
    for limit in limits:
        left, y = chart.place(x, limit)
        chart.line(((left - 2.5, y), (left + 2.5, y)), ACCENT, 0.45)
    for need, case in needs.items():
        chart.circle(chart.place(x, need), 0.75, "#fff" if case else INK)
    caption = joined(
        " ",
        *(
            _points(case, [figure_of(value, n) for n, c in needs.items() if c == case])
            for case in sorted({*needs.values()})
        ),
        *(
            ("Bar: checked against ", figure_of(value, limit), ", ", *check_basis(c), ".")
            for limit, c in limits.items()
        ),
        *(
            (f"{_LINES.get(basis, 'Line')}: ", *line_basis(value, basis), ".")
            for basis in sorted({s[2] for s in samples})
        ),
    )
    return Plot(caption, chart.finished(notation.plain(Prose(plot.title))))


def _points(case: str, needs: Sequence[Quantity]) -> Text:
    mark = f"Ring: {case}, " if case else "Dot: the duty, "
    return (mark, *joined(" and ", *((need,) for need in needs)), ".") if needs else ()


def _short(value: Value) -> str:
    return value.title if len(value.title) <= _LONGEST_TITLE else value.title.split(" ")[0].rstrip(",")
