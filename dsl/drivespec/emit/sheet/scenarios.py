"""The scenarios of a device's duties, in a line each."""

from collections.abc import Iterator

from drivespec.emit.document.blocks import Block, Column, Grid, Paragraph
from drivespec.emit.document.inline import Text
from drivespec.emit.sheet.formulas import figure_at, in_words
from drivespec.emit.sheet.phrases import NOTHING, prose
from drivespec.mechanics.scenarios import scenario_title
from drivespec.sizing.result import DeviceResult, DutyResult, ScenarioFigures, Value

_HEADINGS = {
    "peak_speed": "Speed",
    "stop_distance": "Travel",
    "stop_time": "Stop time",
    "stop_work": "Stop work",
    "deceleration": "Deceleration",
    "engage_time": "Start time",
    "engage_work": "Start work",
}
_ASKED_BY = {"runaway": "a runaway drive (`runaway`)", "broken": "a broken train (`broken`)"}


def scenario_blocks(result: DeviceResult) -> Iterator[Block]:
    duties = [duty for duty in result.duties if len(duty.scenarios) > 1]
    values = {name: value for name in _HEADINGS for duty in duties if (value := duty.value(name))}
    if values:
        yield Paragraph(("Each figure is the largest of the three corners. Every check holds for all of these.",))
        heads = (Column(_HEADINGS[name], 12, numeric=True) for name in values)
        rows = (
            ((duty.duty.name,), (scenario_title(one.scenario),), *(_largest(one, value) for value in values.values()))
            for duty in duties
            for one in _listed(duty, result)
        )
        yield Grid((Column("Duty", 12), Column("Scenario", 40), *heads), tuple(rows))
    if unasked := _not_asked_for(result):
        yield Paragraph(prose(f"The spec does not ask for {' or '.join(unasked)}, so that is not computed."))


def _listed(duty: DutyResult, result: DeviceResult) -> Iterator[ScenarioFigures]:
    """Of the scenarios that join several circumstances, only those that decide a check or set a new record."""
    deciding = {check.scenario for check in result.checks if check.duty == duty.duty.name}
    records: dict[str, float] = {}
    for one in duty.scenarios:
        is_record = False
        for name in _HEADINGS.keys() & one.figures.keys():
            largest = max(float("inf") if figure is None else figure for figure in one.figures[name].values())
            if largest > records.get(name, 0.0) * (1 + 1e-9):
                records[name], is_record = largest, True
        if len(one.scenario) <= 1 or is_record or one.scenario in deciding:
            yield one


def _largest(one: ScenarioFigures, value: Value) -> Text:
    figures = one.figures.get(value.name)
    if figures is None:
        return NOTHING
    known = [figure for figure in figures.values() if figure is not None]
    return in_words(figure_at(value, max(known) if len(known) == len(figures) else None))


def _not_asked_for(result: DeviceResult) -> list[str]:
    emergencies = [duty.duty.fields for duty in result.duties if duty.duty.kind == "emergency"]
    asked = {
        "runaway": any(fields.flag("runaway") for fields in emergencies),
        # A linear brake's train is always taken to break.
        "broken": result.device.motion == "linear" or any("broken" in fields for fields in emergencies),
    }
    return [words for field, words in _ASKED_BY.items() if not asked[field]] if emergencies else []
