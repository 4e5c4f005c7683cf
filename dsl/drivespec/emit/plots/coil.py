"""The voltage on an overexcited coil, from the moment when it is switched on."""

from drivespec.emit.document.blocks import Plot
from drivespec.emit.document.inline import Quantity, Text, joined
from drivespec.emit.document.notation import Notation, scaled
from drivespec.emit.document.palette import ACCENT, BAND, GREY
from drivespec.emit.plots.chart import Chart, linear_scale
from drivespec.model import contract
from drivespec.sizing.result import DeviceResult
from drivespec.units.dimension import TIME, VOLTAGE


def voltage_steps(result: DeviceResult) -> list[tuple[float, float]]:
    """Each voltage before the holding voltage, with the time at which it ends."""
    whole, surge = _number(result, contract.OVEREXCITATION_TIME), _number(result, contract.SURGE_TIME)
    first, raised = _number(result, contract.SURGE_VOLTAGE), _number(result, contract.OVEREXCITATION_VOLTAGE)
    steps = [(first, min(surge, whole)), (raised, whole)]
    known = [(voltage, until) for voltage, until in steps if voltage and until]
    return known[:1] if surge >= whole else known


def coil_plot(result: DeviceResult, notation: Notation) -> Plot | None:
    steps = voltage_steps(result)
    holding, rated = _number(result, contract.HOLDING_VOLTAGE), _number(result, contract.COIL_VOLTAGE)
    if not (steps and holding):
        return None
    top = Quantity(max(holding, rated, *(voltage for voltage, _ in steps)), VOLTAGE)
    chart = Chart(linear_scale(scaled(2 * steps[-1][1], TIME)), linear_scale(top), notation)
    course = [(0.0, 0.0)]
    for voltage, until in (*steps, (holding, chart.x.end)):
        course += [(course[-1][0], voltage), (until, voltage)]
    chart.area(chart.places([*course, (chart.x.end, 0)]), BAND)
    chart.axes("Time", "Coil voltage")
    chart.line(chart.places(((0, rated), (chart.x.end, rated))), GREY, 0.25, "1.4 0.9")
    chart.line(chart.places(course), ACCENT, 0.45)
    phases: list[Text] = [(Quantity(voltage, VOLTAGE), " until ", scaled(until, TIME)) for voltage, until in steps]
    caption = (*joined(", ", *phases), ", then ", Quantity(holding, VOLTAGE), ". Dashed: the coil's rating.")
    return Plot(caption, chart.finished("Coil voltage over time"))


def _number(result: DeviceResult, name: contract.Number) -> float:
    """Zero where there is none."""
    parts = (result.part, *((result.feed.module,) if result.feed else ()))
    return next((found for part in parts if (found := name.of(part)) is not None), 0.0)
