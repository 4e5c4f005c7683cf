"""The two documents that share the work on an axis: its own sheet, and the report on the whole spec."""

from collections.abc import Iterable, Mapping, Sequence

from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic
from drivespec.emit.bom import BomLine, part_name
from drivespec.emit.document.blocks import (
    Block,
    Bullets,
    Column,
    Document,
    Grid,
    Picture,
    Section,
    TitleBlock,
    section,
    shown,
)
from drivespec.emit.document.inline import Code, Prose, Text, joined
from drivespec.emit.document.notation import Notation
from drivespec.emit.sheet.checks import checks_section
from drivespec.emit.sheet.inputs import inputs_section
from drivespec.emit.sheet.part import notes_section, outline_section, part_facts, settings_section
from drivespec.emit.sheet.phrases import in_brackets, prose
from drivespec.emit.sheet.questions import questions_section
from drivespec.emit.sheet.selection import selection_section
from drivespec.emit.sheet.summary import axis_opening, overview, remedies_section, verdict_of
from drivespec.emit.sheet.train import reduction_section
from drivespec.emit.sheet.values import value_sections
from drivespec.model.machine import Axis, Machine
from drivespec.records import frozen
from drivespec.sizing.result import AxisResult, DeviceResult

_HOW_TO_READ = (
    "Each figure is calculated at three corners of the tolerances. The nominal corner uses the rated figures. The weak "
    "corner has the least torque and the longest delay, and the strong corner has the most torque.",
    "The weak corner adds 20 % to switching times. That is drivespec's margin, unless the catalogue prints one.",
    "A scenario is one way in which a duty can run, such as upward or with a runaway drive. Each check is shown at "
    "the corner and in the scenario that are worst for it, and the formulas behind it are repeated with those figures. "
    "A range after a result covers all corners and scenarios.",
    "The basis says where a figure comes from. A printed figure stands in the manufacturer's catalogue, and a given "
    "one in the spec. A selected figure is drivespec's choice among the catalogue's options, and an assumed one is "
    "drivespec's own default or margin. A calculated figure is drivespec's result from such figures, even where the "
    "formula is the catalogue's. A result without a mark is calculated.",
    "A result that rests on weaker data is marked. A reading was taken from a diagram by the engineer. A bound is a "
    "cautious limit that drivespec derives from a printed point or a reading. An estimated figure follows drivespec's "
    "own rule, and is not the manufacturer's.",
    "An estimate never passes a check; only the engineer can accept it. Where a bound is enough, the check uses the "
    "bound, even if the plot shows a higher estimate.",
    "Beyond a printed point or a reading (index 0), drivespec lowers the bound by its own rule. The work falls as "
    "1 / rate, as 1 / speed³ up to 3000 rpm, and as 1 / speed⁵ above that. The torque falls as 1 / speed. If the load "
    "of a cycle gains speed before the brake closes, the bound is lowered to that higher speed, or else lowered twice.",
    "The column Used gives the need divided by the limit. The margin is the share of the limit that is left. A limit "
    "from a printed point of a diagram counts as met within 0.1 %, which is the catalogue's own rounding.",
    "A formula that names no source is drivespec's own method. Some page numbers are inferred from the catalogue's "
    "table of contents and cross-references.",
    "Numbers enter the formulas with their units: 1 rpm is 2π/60 rad/s, and 1 rev is 2π rad.",
    "Figures that decide nothing are left out here. The file result.json has all of them.",
)
_SIGNATURES = (("Checked by, date", ""), ("Approved by, date", ""), ("Maker's confirmation", ""))
_LEGEND = Section("How to read the sheets", (Bullets(tuple((Prose(entry),) for entry in _HOW_TO_READ)),))


@frozen
class Chapter:
    result: AxisResult
    opening: Section
    work: tuple[Block, ...]
    wiring: tuple[Picture, ...]


def axis_chapter(
    machine: Machine,
    result: AxisResult,
    warnings: Sequence[Diagnostic],
    wiring: tuple[Picture, ...],
    notation: Notation,
) -> Chapter:
    devices = (_device_section(device, result.axis, notation) for device in result.devices)
    work = shown(remedies_section(result), inputs_section(machine, result), *devices)
    return Chapter(result, axis_opening(result, warnings, notation), work, wiring)


def axis_sheet(compilation: Compilation, chapter: Chapter) -> Section:
    entries = (("Project", compilation.machine.project.title), *_project_entries(compilation))
    blocks = shown(
        TitleBlock(entries) if any(text for _, text in entries) else None,
        chapter.opening,
        *chapter.work,
        section("Wiring", *chapter.wiring),
        _LEGEND if chapter.result.devices else None,
        _questions(compilation, chapter.result),
    )
    return Section(f"Calculation sheet: {chapter.result.axis.name}", blocks)


def report(
    compilation: Compilation, warnings: Sequence[Diagnostic], purchases: Section | None, notation: Notation
) -> Document:
    """Its chapters are still empty, for `report_chapter` to fill one by one."""
    project, file = compilation.machine.project, compilation.file.rpartition("/")[2]
    axes = compilation.axes
    blocks = shown(
        TitleBlock((*_project_entries(compilation), ("Spec", file), *_SIGNATURES)),
        axis_opening(axes[0], warnings, notation) if len(axes) == 1 else overview(axes, warnings),
        *(Section(chapter_title(axis), (), new_page=True) for axis in compilation.axes),
        purchases,
        _LEGEND if purchases else None,
        *(_questions(compilation, axis) for axis in compilation.axes),
    )
    title = project.title or file.removesuffix(".drive")
    revision = project.revision and f"revision {project.revision}"
    footer = (title, project.number, revision, f"verdict: {verdict_of(compilation.axes, warnings)}")
    return Document("Calculation report", title, " · ".join(filter(None, footer)), blocks)


def _questions(compilation: Compilation, axis: AxisResult) -> Section | None:
    """It comes last and begins a page, so that it can be sent alone."""
    return questions_section(axis, (("Project", compilation.machine.project.title), *_project_entries(compilation)))


def _project_entries(compilation: Compilation) -> tuple[tuple[str, str], ...]:
    project = compilation.machine.project
    return tuple(
        (label, getattr(project, label.lower())) for label in ("Number", "Revision", "Date", "Customer", "Author")
    )


def chapter_title(result: AxisResult) -> str:
    axis = result.axis
    return f"Axis {axis.name}" + (f" ({axis.count} times)" if axis.count > 1 else "")


def report_chapter(compilation: Compilation, chapter: Chapter) -> Section:
    """The opening of a lone axis is the report's first page. A drawing with nothing to wire gets no page."""
    axis = chapter.result.axis
    wiring = chapter.wiring if compilation.circuits_of(axis.name) else ()
    opening = (TitleBlock(_SIGNATURES), chapter.opening) if len(compilation.axes) > 1 else ()
    return Section(chapter_title(chapter.result), (*opening, *chapter.work, *wiring), new_page=True)


_COLUMNS = (Column("Quantity", numeric=True), Column("Part", 44), Column("Order code or rating", 56), Column("For", 28))


def purchases_section(lines: Sequence[BomLine]) -> Section | None:
    blocks = shown(
        _grid(line for line in lines if not line.spare),
        section("Spares over the service life", _grid(line for line in lines if line.spare)),
    )
    return Section("Bill of material", blocks, new_page=True) if blocks else None


def _grid(lines: Iterable[BomLine]) -> Grid:
    return Grid(_COLUMNS, tuple(map(_row, lines)))


def _row(line: BomLine) -> tuple[Text, ...]:
    what = joined(", ", (Code(line.order_code),) if line.order_code else (), prose(line.rating))
    remark = in_brackets(prose(line.order_remark))
    return (str(line.quantity),), prose(line.description), joined(" ", what, remark), (", ".join(line.designators),)


def wiring_pictures(name: str, drawings: Mapping[str, str]) -> tuple[Picture, ...]:
    """`drawings` holds the SVG text by its path."""
    return tuple(Picture(f"Wiring of {name}, sheet {n}", *drawing) for n, drawing in enumerate(drawings.items(), 1))


def _device_section(result: DeviceResult, axis: Axis, notation: Notation) -> Section | None:
    device, part = result.device, result.part
    return section(
        f"{device.kind.replace('_', '-').capitalize()} {device.name}: {part_name(part.title, part.size)}",
        part_facts(result),
        checks_section(result),
        settings_section(result),
        reduction_section(result),
        *value_sections(result, axis, notation),
        selection_section(result),
        outline_section(result),
        notes_section(result),
    )
