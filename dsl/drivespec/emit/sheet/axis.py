"""The order of a sheet: first what a reviewer may stop at, then the inputs, then the work on each device."""

from collections.abc import Sequence

from drivespec.diagnostics import Diagnostic
from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Bullets, Picture, Section, section, shown
from drivespec.emit.sheet.checks import checks_section
from drivespec.emit.sheet.inputs import inputs_section
from drivespec.emit.sheet.part import notes_section, outline_section, part_facts, settings_section
from drivespec.emit.sheet.selection import selection_section
from drivespec.emit.sheet.summary import title_block, verdict_section
from drivespec.emit.sheet.train import reduction_section, shafts_section
from drivespec.emit.sheet.values import value_sections
from drivespec.resolve.machine import Machine
from drivespec.sizing.result import AxisResult, DeviceResult

_HOW_TO_READ = (
    "Each figure is computed at three corners: nominal; weak, with the least torque and the longest delay; and "
    "strong, with the most torque. The range after a result, min … max, spans all three.",
    "Where the weak corner decides a check, the formulas behind it are worked again, with each symbol's weak value.",
    "A figure's basis is the weakest among its inputs: printed (in a catalogue, or given in the spec), reading (read "
    "off a diagram by the engineer), bound (follows from a printed point), estimated (by drivespec's own rule, not "
    "the maker's) or unknown. A result without a mark is printed.",
    "An estimate never passes a check. Where a bound suffices, the check is made against the bound, although the "
    "estimate in the data may be higher.",
    "The margin is the share of the limit that is left.",
    "Numbers enter the formulas with their units: 1 rpm is 2π/60 rad/s, and 1 rev is 2π rad.",
)


def axis_sheet(
    machine: Machine, result: AxisResult, warnings: Sequence[Diagnostic], drawings: Sequence[str]
) -> Section:
    """`drawings` are the paths of the axis's wiring diagrams."""
    name = result.axis.name
    blocks = shown(
        title_block(machine.project),
        verdict_section(result, warnings),
        inputs_section(machine, result),
        shafts_section(result.shafts),
        *map(_device_section, result.devices),
        section("Wiring", *(Picture(f"Wiring of {name}, sheet {n}", path) for n, path in enumerate(drawings, 1))),
        section("How to read this sheet", Bullets(tuple((entry,) for entry in _HOW_TO_READ)))
        if result.devices
        else None,
    )
    return Section(f"Calculation sheet: {name}", blocks)


def _device_section(result: DeviceResult) -> Section | None:
    device, part = result.device, result.part
    return section(
        f"{device.kind.replace('_', '-').capitalize()} {device.name}: {part_name(part.title, part.size)}",
        part_facts(result),
        checks_section(result),
        reduction_section(result),
        *value_sections(result),
        settings_section(result),
        outline_section(result),
        notes_section(result),
        selection_section(result),
    )
