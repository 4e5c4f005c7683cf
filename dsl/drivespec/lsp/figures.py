"""What the compiler has computed for the word at a cursor, as lines of plain text."""

from collections.abc import Iterator
from textwrap import dedent

from attrs import evolve

from drivespec.compilation import Compilation
from drivespec.emit.document.notation import plain
from drivespec.emit.sheet.phrases import figure
from drivespec.emit.terminal.summary import render_summary
from drivespec.emit.terminal.wording import with_cause
from drivespec.formulas.evaluate import plain_text
from drivespec.lsp.cursor import Cursor
from drivespec.lsp.index import type_of
from drivespec.lsp.positions import covers
from drivespec.lsp.workspace import View
from drivespec.model.machine import Given
from drivespec.sizing.result import AxisResult, Basis, DeviceResult, Value
from drivespec.syntax.tokens import spanning
from drivespec.units import format_quantity


class Figures:
    """In a template there is a line for each axis that uses it. An invalid spec has none."""

    def __init__(self, view: View, cursor: Cursor) -> None:
        self._compilation, self._cursor = view.analysis.compilation, cursor
        top, names = cursor.heads[0] if cursor.heads else None, []
        if top and top.kind == "template":
            users = [block for block in view.analysis.index.blocks("axis") if type_of(block) == top.name]
            names = [block.name.text for block in users if block.name]
        elif top and top.kind == "axis":
            names = [top.name]
        self._axes = [axis for axis in self._compilation.axes if axis.axis.name in names]

    def of_let(self, name: str) -> Iterator[str]:
        inputs = self._compilation.machine.inputs
        paths = [path for axis in self._axes if (path := f"{axis.axis.name}.{name}") in inputs] or [name]
        yield from (f"{path} = {_given(inputs[path])}" for path in paths if path in inputs)

    def of_field(self) -> Iterator[str]:
        """Of the field whose name the cursor is on."""
        cursor = self._cursor
        written = spanning(cursor.token.span, (cursor.rest or [cursor.token])[-1].span)
        for path, given in self._compilation.machine.inputs.items():
            if path.endswith(f".{cursor.token.value}") and covers(written, given.span):
                yield f"{path} = {_given(given)}"

    def of_device(self, name: str) -> Iterator[str]:
        for axis, device in self._devices(name):
            alone = Compilation("", axes=(evolve(axis, devices=(device,)),))
            yield dedent(render_summary(alone, "").partition("\n")[2]).rstrip()

    def of_value(self, dotted: str) -> Iterator[str]:
        name, *duty, member = dotted.split(".")
        for axis, device in self._devices(name):
            holders = [result for result in device.duties if [result.duty.name] == duty] if duty else [device]
            for value in filter(None, (holder.value(member) for holder in holders)):
                yield f"{axis.axis.name}.{dotted} = {_value(value)}"

    def of_check(self, dotted: str) -> Iterator[str]:
        name, _, wanted = dotted.partition(".")
        for axis, device in self._devices(name):
            checks = (check for check in device.checks if check.name == wanted)
            yield from (f"{check.verdict}: {axis.axis.name}.{name}.{with_cause(check)}" for check in checks)

    def of_requirement(self) -> Iterator[str]:
        """Of the `require` that the cursor is on."""
        for axis in self._compilation.axes:
            for device in axis.devices:
                checks = (c for c in device.checks if c.span and c.span[:3] == self._cursor.token.span[:3])
                yield from (f"{c.verdict}: {axis.axis.name}.{device.device.name}.{with_cause(c)}" for c in checks)

    def _devices(self, name: str) -> list[tuple[AxisResult, DeviceResult]]:
        return [(axis, device) for axis in self._axes for device in axis.devices if device.device.name == name]


def _given(given: Given) -> str:
    if isinstance(given.value, float):
        return format_quantity(given.value, given.dimension, given.unit)
    return f"[{', '.join(given.value)}]" if isinstance(given.value, tuple) else plain_text(given.value)


def _value(value: Value) -> str:
    """With the corners that differ, since a requirement must hold at each, and with any doubt about its basis."""

    def shown(number: float | None) -> str:
        if number is None:
            return "endless" if value.endless else "unknown"
        return plain(*figure(number, value.dimension, value.unit))

    nominal = shown(value.nominal)
    corners = {"weak": shown(value.weak), "strong": shown(value.strong)}
    remarks = [f"{corner} corner {text}" for corner, text in corners.items() if text != nominal]
    remarks += [f"basis: {value.basis}"] * (Basis.PRINTED < value.basis < Basis.UNKNOWN) + [value.gap] * bool(value.gap)
    return f"{nominal} ({'; '.join(remarks)})" if remarks else nominal
