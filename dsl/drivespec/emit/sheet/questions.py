"""The page to send to the maker: the machine, the part, and each question with its figures. It stands alone."""

from collections.abc import Iterator, Sequence

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Bullets, Column, Grid, Paragraph, Section, TitleBlock, section, shown
from drivespec.emit.document.inline import Strong, Text, joined
from drivespec.emit.sheet.formulas import band
from drivespec.emit.sheet.inputs import machine_grids
from drivespec.emit.sheet.part import ordered_as
from drivespec.emit.sheet.phrases import NOTHING, case_name, figure, in_brackets, prose, sentence
from drivespec.model import contract
from drivespec.model.definition import ORDER_CODE
from drivespec.sizing.result import AxisResult, Check, DeviceResult, Value

_OPENING = (
    "We intend to use the parts below, and the catalogue leaves these points to you. Please answer each, or name a "
    "part that suits better. The figures are drivespec's calculation for one unit; a range covers all tolerances and "
    "all ways of stopping."
)
_COLUMNS = (Column("No.", 3, numeric=True), Column("Question", 52), Column("Our figures", 34), Column("Answer", 30))
# What a maker needs in order to judge a duty.
_DUTY_FIGURES = (
    contract.SPEED,
    contract.PEAK_SPEED,
    contract.RATE,
    contract.ENGAGE_WORK,
    contract.STOP_WORK,
    contract.SLIP_TIME,
)


def questions_section(axis: AxisResult, project: Sequence[tuple[str, str]]) -> Section | None:
    """None where nothing is on request. `project` holds the entries of the title block."""
    asking = [device for device in axis.devices if device.verdict != "fail" or device.device.is_pinned]
    devices = shown(*(_device(device) for device in asking))
    if not devices:
        return None
    entries = tuple((label, text) for label, text in project if text)
    blocks = shown(
        TitleBlock((*entries, ("Axis", axis.axis.name), ("Answered by, date", ""))),
        Paragraph((_OPENING,)),
        *devices,
        section("The machine, from the motor to the load", *machine_grids(axis)),
    )
    return Section(f"Questions for the maker: {axis.axis.name}", blocks, new_page=True)


def _device(result: DeviceResult) -> Section | None:
    questions = [*_unprinted_curves(result), *_left_to_maker(result)]
    if not questions:
        return None
    part, count = result.part, result.device.count
    ordered = (f"{count} units. " if count > 1 else "", "Order code: ", *ordered_as(part))
    return section(
        f"{result.device.name}: {part_name(part.title, part.size)}",
        Bullets((ordered, *([(f"Catalogue: {part.source}",)] if part.source else []), *_duties(result))),
        Grid(_COLUMNS, tuple(((str(number),), *row, ("",)) for number, row in enumerate(questions, 1))),
    )


def _unprinted_curves(result: DeviceResult) -> Iterator[tuple[Text, Text]]:
    """One question for each, however many checks wait for it."""
    points: dict[str, dict[str | None, Text]] = {}
    for check in sorted(result.checks, key=lambda check: check.need or 0.0):
        for diagram in check.awaits if check.verdict == "open" else ():
            if not diagram.place:
                by_duty, point = points.setdefault(diagram.title, {}), prose(f"at {diagram.duty_point}")
                if diagram.use:
                    by_duty[check.duty] = joined(" ", _need(check), point)
                elif check.duty or not by_duty:
                    by_duty.setdefault(check.duty, joined(" ", _in_duty(check), point))
    for title, by_duty in points.items():
        figures = (text for duty, text in by_duty.items() if duty or len(by_duty) == 1)
        yield (Strong(title.capitalize()), ". The catalogue does not print it. What is it?"), joined("; ", *figures)


def _left_to_maker(result: DeviceResult) -> Iterator[tuple[Text, Text]]:
    """Each with the greatest need of each duty."""
    groups: dict[tuple[str, str], dict[str | None, Check]] = {}
    for check in sorted((check for check in result.checks if check.is_for_maker), key=lambda check: check.need or 0.0):
        # The need has its own column.
        reason = check.reason if check.need is None else check.reason.rpartition("; ")[0]
        groups.setdefault((check.name, reason), {})[check.duty] = check
    for (name, reason), by_duty in sorted(groups.items(), key=lambda group: group[0]):
        first = next(iter(by_duty.values()))
        asked = "Can you confirm it for our machine?" if first.need is None else "What do you permit?"
        title, asked = ("Order code", "What is the whole code?") if name == ORDER_CODE else (first.title, asked)
        question = Strong(title), ". ", *prose(sentence(reason)), " ", asked
        yield question, joined("; ", *map(_need, by_duty.values())) or NOTHING


def _need(check: Check) -> Text:
    need = figure(check.need, check.dimension, check.unit) if check.need is not None and check.dimension else ()
    case = case_name(check.scenario, check.corner) if need else ""
    return joined(" ", need, _in_duty(check), in_brackets((case,) if case else ()))


def _in_duty(check: Check) -> Text:
    return (f"in {check.duty}",) if check.duty else ()


def _duties(result: DeviceResult) -> Iterator[Text]:
    for duty in result.duties:
        found = (duty.value(name.name) for name in _DUTY_FIGURES)
        figures = [_value(value) for value in found if value and value.nominal]
        if figures:
            yield f"Duty {duty.duty.name} ({duty.duty.kind}): ", *joined("; ", *figures)


def _value(value: Value) -> Text:
    title = value.title[:1].lower() + value.title[1:]
    return joined(" ", prose(title), figure(value.nominal, value.dimension, value.unit), in_brackets(band(value)))
