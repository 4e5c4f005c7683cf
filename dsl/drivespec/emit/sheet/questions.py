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
    "part that suits better. The figures are drivespec's calculation for one unit; a range spans all tolerances and "
    "ways of stopping."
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
    groups: dict[tuple[str, str], list[Check]] = {}
    for check in result.checks:
        if check.is_for_maker:
            groups.setdefault((check.name, check.reason.partition("; ")[0]), []).append(check)
    if not groups:
        return None
    part, count = result.part, result.device.count
    ordered = (f"{count} units. " if count > 1 else "", "Order code: ", *ordered_as(part))
    rows = (
        ((str(number),), _question(checks[0], reason), _figures(checks), ("",))
        for number, ((_, reason), checks) in enumerate(groups.items(), 1)
    )
    return section(
        f"{result.device.name}: {part_name(part.title, part.size)}",
        Bullets((ordered, *([(f"Catalogue: {part.source}",)] if part.source else []), *_duties(result))),
        Grid(_COLUMNS, tuple(rows)),
    )


def _question(check: Check, reason: str) -> Text:
    unprinted = [diagram.title for diagram in check.awaits if not diagram.place]
    if check.name == ORDER_CODE:
        asked = "What is the whole order code?"
    elif unprinted:
        return Strong(check.title), f". What is the {' and the '.join(unprinted)} at our figures?"
    else:
        asked = "Can you confirm this for our machine?" if check.need is None else "What do you permit?"
    title = (Strong("Order code"),) if check.name == ORDER_CODE else (Strong(check.title),)
    return *title, ". ", *prose(sentence(reason)), " ", asked


def _figures(checks: Sequence[Check]) -> Text:
    """The greatest need of each duty."""
    worst = {check.duty: check for check in sorted(checks, key=lambda check: check.need or 0.0)}
    return joined("; ", *map(_need, worst.values())) or NOTHING


def _need(check: Check) -> Text:
    need = figure(check.need, check.dimension, check.unit) if check.need is not None and check.dimension else ()
    point = next((f"at {diagram.duty_point}" for diagram in check.awaits if diagram.duty_point), "")
    case = case_name(check.scenario, check.corner) if need else ""
    duty = f"in {check.duty}" if check.duty else ""
    return joined(" ", need, prose(point), (duty,), in_brackets((case,) if case else ()))


def _duties(result: DeviceResult) -> Iterator[Text]:
    for duty in result.duties:
        found = (duty.value(name.name) for name in _DUTY_FIGURES)
        figures = [_value(value) for value in found if value and value.nominal]
        if figures:
            yield f"Duty {duty.duty.name} ({duty.duty.kind}): ", *joined("; ", *figures)


def _value(value: Value) -> Text:
    title = value.title[:1].lower() + value.title[1:]
    return joined(" ", prose(title), figure(value.nominal, value.dimension, value.unit), in_brackets(band(value)))
