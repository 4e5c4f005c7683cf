"""The figures of a device: data in tables, then formulas and plots, for the device, each duty and the supply."""

from collections.abc import Iterator, Sequence

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Calculation, Column, Grid, Paragraph, Plots, Section, section
from drivespec.emit.document.inline import BasisMark, Symbol, Text, joined
from drivespec.emit.document.notation import Notation
from drivespec.emit.plots.coil import coil_plot
from drivespec.emit.plots.diagram import diagram_plots
from drivespec.emit.plots.stop import stop_plots
from drivespec.emit.sheet.formulas import band, derivation, figure_at, in_words
from drivespec.emit.sheet.phrases import NOTHING, case_name, in_brackets, prose, short_source
from drivespec.emit.sheet.relevance import Relevance, relevance
from drivespec.emit.sheet.scenarios import scenario_blocks
from drivespec.library.released import heritage_of
from drivespec.model import contract
from drivespec.model.facts import TRAIN
from drivespec.sizing.result import Basis, DeviceResult, DutyResult, Part, Value, WorstCase

_SYMBOL = Column("Symbol", 10)
_COLUMNS = (
    Column("Figure", 48),
    _SYMBOL,
    Column("Value", 14, numeric=True),
    Column("Basis", 13),
    Column("Source", 40, cites=True),
)
_DUTIES_PER_GRID = 4


def value_sections(result: DeviceResult, notation: Notation) -> Iterator[Section | None]:
    part, needs = result.part, relevance(result)
    yield section("Data and results", *_blocks(result.values, part, needs))
    yield section("The duties", *_duty_grids(result.duties, needs))
    heritage = heritage_of(next(offer.family for offer in result.device.offers if offer.family.name == part.family))
    for duty in result.duties:
        stops = stop_plots(duty, result.checks, notation, heritage)
        plots = Plots((*stops, *diagram_plots(duty, result.checks, notation)))
        own = [value for value in duty.values if not _is_given(value)]
        yield section(f"Duty {duty.duty.name} ({duty.duty.kind})", plots, *_blocks(own, part, needs))
    yield section("Scenarios", *scenario_blocks(result), *(_worst_case(case, part) for case in result.worst_cases))
    if result.feed:
        module, stated = result.feed.module, {(value.symbol, value.nominal) for value in result.values}
        own = [
            value for value in result.feed.values if not (_is_given(value) and (value.symbol, value.nominal) in stated)
        ]
        plots = Plots(tuple(filter(None, [coil_plot(result, notation)])))
        yield section(f"Supply: {part_name(module.title, module.size)}", plots, *_blocks(own, part, needs))


def _worst_case(case: WorstCase, part: Part) -> Section | None:
    title = f"Worst case{f' of {case.duty}' if case.duty else ''}: {case_name(case.scenario, case.corner)}"
    return section(
        title,
        Paragraph(("All figures that are not repeated here are the nominal ones.",), minor=True),
        Grid(_COLUMNS, tuple(_row(value, part, TRAIN) for value in case.values if value.term is None)),
        Calculation(tuple(derivation(value, value.term, part, ()) for value in case.values if value.term)),
    )


def _is_given(value: Value) -> bool:
    return value.origin == "machine" and value.basis == Basis.PRINTED and not value.gap


def _blocks(values: Sequence[Value], part: Part, needs: Relevance) -> Iterator[Block]:
    kept = list(filter(needs.shows, values))
    data = sorted((value for value in kept if value.term is None), key=lambda value: not _is_given(value))
    yield Grid(_COLUMNS, tuple(_row(value, part) for value in data))
    yield Calculation(tuple(derivation(v, v.term, part, needs.corners(v)) for v in kept if v.term))


def _row(value: Value, part: Part, given_by: str = "the spec") -> tuple[Text, ...]:
    given_by = contract.origin_of(value.name) or given_by
    source = given_by if value.origin == "machine" else short_source(value.source, part)
    return (
        prose(value.title),
        (Symbol.parse(value.symbol),),
        _figure(value),
        (BasisMark(value.basis),),
        joined("; ", (source,), prose(value.gap)) or NOTHING,
    )


def _figure(value: Value) -> Text:
    return joined(" ", in_words(figure_at(value, value.nominal)), in_brackets(band(value)))


def _duty_grids(duties: Sequence[DutyResult], needs: Relevance) -> Iterator[Grid]:
    """What the spec and the reduced train give for each duty, side by side."""
    for start in range(0, len(duties), _DUTIES_PER_GRID):
        some = duties[start : start + _DUTIES_PER_GRID]
        rows: dict[tuple[str, str], list[Text]] = {}
        for index, duty in enumerate(some):
            for value in duty.values:
                if _is_given(value) and needs.shows(value):
                    rows.setdefault((value.title, value.symbol), [NOTHING] * len(some))[index] = _figure(value)
        heads = (Column(duty.duty.name, 14, numeric=True) for duty in some)
        yield Grid(
            (Column("From the spec, its defaults and the train", 48), _SYMBOL, *heads),
            tuple((prose(title), (Symbol.parse(symbol),), *cells) for (title, symbol), cells in rows.items()),
        )
