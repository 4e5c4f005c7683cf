"""The order of a sheet: first what a reviewer may stop at, then the inputs, then the work on each device."""

from collections.abc import Sequence

from drivespec.compilation import Compilation
from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Paragraph, Picture, Section, section, shown
from drivespec.emit.sheet.checks import checks_section
from drivespec.emit.sheet.inputs import inputs_section
from drivespec.emit.sheet.part import notes_section, outline_section, part_facts, settings_section
from drivespec.emit.sheet.selection import selection_section
from drivespec.emit.sheet.summary import title_block, verdict_section
from drivespec.emit.sheet.train import reduction_section, shafts_section
from drivespec.emit.sheet.values import value_sections
from drivespec.resolve.machine import Axis
from drivespec.sizing.result import AxisResult, DeviceResult

_HOW_TO_READ = (
    "Each figure is computed at three corners: nominal; weak, with the least torque and the longest delay; and "
    "strong, with the most torque. Min and max span all three. Its basis is the weakest among its inputs: printed "
    "(in a catalogue, or given in the spec), reading (read off a diagram by the engineer), bound (follows from a "
    "printed point), estimated (our own rule, not the maker's; it never passes a check) or unknown. The margin is "
    "the share of the limit that is left. Speeds in rpm enter the formulas exactly, as 2π/60 rad/s."
)


def axis_sheet(compilation: Compilation, result: AxisResult, drawings: Sequence[str] = ()) -> Section:
    """`drawings` are the paths of the axis's wiring diagrams."""
    name = result.axis.name
    blocks = shown(
        title_block(compilation.machine.project),
        verdict_section(compilation, result),
        inputs_section(compilation.machine, result),
        shafts_section(result.shafts),
        *(_device_section(result.axis, device) for device in result.devices),
        section("Wiring", *(Picture(f"Wiring of {name}, sheet {n}", path) for n, path in enumerate(drawings, 1))),
        section("How to read this sheet", Paragraph((_HOW_TO_READ,))) if result.devices else None,
    )
    return Section(f"Calculation sheet: {name}", blocks)


def _device_section(axis: Axis, result: DeviceResult) -> Section | None:
    device, part = result.device, result.part
    return section(
        f"{device.kind.replace('_', '-').capitalize()} {device.name}: {part_name(part.title, part.size)}",
        part_facts(result),
        checks_section(axis, result),
        reduction_section(result),
        *value_sections(result),
        settings_section(result),
        outline_section(result),
        notes_section(result),
        selection_section(result),
    )
