"""What the engineer gave, as the compiler understood it."""

from drivespec.emit.document import notation
from drivespec.emit.document.blocks import Bullets, Column, Grid, Section, section
from drivespec.emit.document.inline import Code, Quantity, Text, joined
from drivespec.emit.sheet.phrases import NOTHING, in_brackets, scalar
from drivespec.resolve.machine import Axis, Device, Duty, Element, Fields, Given, Machine, Reading
from drivespec.sizing.result import AxisResult, DeviceResult
from drivespec.units.dimension import TEMPERATURE

# Enough to give back what was typed.
_INPUT_DIGITS = 7


def inputs_section(machine: Machine, result: AxisResult) -> Section | None:
    axis = result.axis
    supplies = {device.supply.name: device.supply for device in result.devices if device.supply}
    rows = [
        ((axis.name,), ("axis",), _axis_fields(axis)),
        *(((name,), ("supply",), _fields(supply.fields)) for name, supply in supplies.items()),
        *map(_link_row, axis.train),
    ]
    return section(
        "Inputs",
        Grid((Column("Name", 12), Column("Kind", 9), Column("Given", 88)), tuple(rows)),
        Grid(
            (Column("Duty", 12), Column("Kind", 9), Column("Served by"), Column("Given", 76)),
            tuple(map(_duty_row, axis.duties)),
        ),
        Bullets(
            (
                *((Code(f"require {requirement.text}"),) for requirement in axis.requirements),
                *(_reading(r) for r in machine.readings if any(_is_for(r, device) for device in result.devices)),
            )
        ),
    )


def _axis_fields(axis: Axis) -> Text:
    if "ambient" in axis.fields:
        return _fields(axis.fields)
    default = ("ambient = ", Quantity(axis.ambient, TEMPERATURE, "°C"), " (default)")
    return joined(", ", default, _fields(axis.fields) if axis.fields.given else ())


def _link_row(link: Element | Device) -> tuple[Text, ...]:
    if isinstance(link, Element):
        return (link.label,), (link.kind,), _fields(link.fields)
    family = (link.wanted or "any family",)
    return (link.name,), (link.kind,), joined(": ", family, _fields(link.fields) if link.fields.given else ())


def _duty_row(duty: Duty) -> tuple[Text, ...]:
    return (duty.name,), (duty.kind,), (", ".join(duty.served_by) or "none",), _fields(duty.fields)


def _fields(fields: Fields) -> Text:
    return joined(", ", *((f"{name} = ", *_given(given)) for name, given in fields.given.items())) or NOTHING


def _given(given: Given) -> Text:
    """As typed, and converted too where the calculation will show other digits."""
    if isinstance(given.value, tuple):
        return (f"({', '.join(given.value)})",)
    if not isinstance(given.value, float):
        return scalar(given.value)
    typed = Quantity(given.value, given.dimension, given.unit, _INPUT_DIGITS)
    converted = notation.converted(typed)
    return joined(" ", (typed,), in_brackets((converted,) if converted else ()))


def _is_for(reading: Reading, result: DeviceResult) -> bool:
    part = result.part
    return f"{part.family}.".startswith(f"{reading.family}.") and reading.size in (None, part.size)


def _reading(reading: Reading) -> Text:
    size = f", size {reading.size}" if reading.size else ""
    return "Reading ", Code(reading.name), f" of {reading.family}.{reading.curve}{size}. Source: ", reading.source
