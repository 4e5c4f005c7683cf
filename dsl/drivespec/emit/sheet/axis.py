"""The work on one axis, in its order: what is left to do, the inputs, the train, each device, the wiring."""

from collections.abc import Mapping

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Picture, Section, section, shown
from drivespec.emit.document.notation import Notation
from drivespec.emit.sheet.checks import checks_section
from drivespec.emit.sheet.inputs import inputs_section
from drivespec.emit.sheet.part import notes_section, outline_section, part_facts, settings_section
from drivespec.emit.sheet.selection import selection_section
from drivespec.emit.sheet.summary import remedies_section
from drivespec.emit.sheet.train import reduction_section, train_section
from drivespec.emit.sheet.values import value_sections
from drivespec.resolve.machine import Machine
from drivespec.sizing.result import AxisResult, DeviceResult


def axis_work(machine: Machine, result: AxisResult, notation: Notation) -> tuple[Block, ...]:
    return shown(
        remedies_section(result),
        inputs_section(machine, result),
        train_section(result, notation),
        *(_device_section(device, notation) for device in result.devices),
    )


def wiring_pictures(name: str, drawings: Mapping[str, str]) -> tuple[Picture, ...]:
    """`drawings` holds the SVG text by its path."""
    return tuple(Picture(f"Wiring of {name}, sheet {n}", *drawing) for n, drawing in enumerate(drawings.items(), 1))


def _device_section(result: DeviceResult, notation: Notation) -> Section | None:
    device, part = result.device, result.part
    return section(
        f"{device.kind.replace('_', '-').capitalize()} {device.name}: {part_name(part.title, part.size)}",
        part_facts(result),
        checks_section(result),
        settings_section(result),
        reduction_section(result),
        *value_sections(result, notation),
        selection_section(result),
        outline_section(result),
        notes_section(result),
    )
