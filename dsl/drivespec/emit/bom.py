"""The bill of material: what to buy, equal parts merged, in an order that does not depend on the spec's."""

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import Literal

from attrs import evolve, frozen

from drivespec.circuits import Circuit, designators, full_designator
from drivespec.compilation import Compilation
from drivespec.sizing.result import AxisResult, DeviceResult, Part, Verdict

BOM_HEADER = ("use", "quantity", "order_code", "description", "rating", "maker", "designators", "status", "remark")

Status = Literal["fail", "incomplete", "open", "waived", "ok"]
_WARNINGS: dict[Verdict, str] = {
    "fail": "do not order: failed checks on",
    "open": "confirm before ordering: open checks on",
    "waived": "waived checks on",
}


class Group(IntEnum):
    DEVICE = 0
    CIRCUIT = 1
    ACCESSORY = 2
    BY_RATING = 3


@frozen
class BomLine:
    """`served` holds the devices that the line belongs to, as `axis.device`, each with its verdict."""

    group: Group
    spare: bool
    order_code: str | None
    description: str
    rating: str
    maker: str
    quantity: int
    designators: tuple[str, ...]
    served: tuple[tuple[str, Verdict], ...]

    @property
    def is_incomplete(self) -> bool:
        return "?" in (self.order_code or "")

    @property
    def status(self) -> Status:
        if self._devices("fail"):
            return "fail"
        if self.is_incomplete:
            return "incomplete"
        return "open" if self._devices("open") else "waived" if self._devices("waived") else "ok"

    @property
    def remark(self) -> str:
        remarks = [f"{text} {names}" for verdict, text in _WARNINGS.items() if (names := self._devices(verdict))]
        if self.is_incomplete:
            remarks.append("the ? in the order code must be filled in")
        return "; ".join(remarks)

    def _devices(self, wanted: Verdict) -> str:
        return ", ".join(name for name, verdict in self.served if verdict == wanted)


def bom_lines(compilation: Compilation) -> tuple[BomLine, ...]:
    """The spares come last."""
    circuits: dict[tuple[str, str], list[Circuit]] = {}
    for circuit in compilation.circuits:
        circuits.setdefault((circuit.axis, circuit.device), []).append(circuit)
    return merged(
        line
        for axis in compilation.axes
        for device in axis.devices
        for line in _device_lines(axis, device, circuits.get((axis.axis.name, device.device.name), []))
    )


def merged(lines: Iterable[BomLine]) -> tuple[BomLine, ...]:
    """Parts are equal when their order codes are, or, without one, their description and rating."""
    equal: dict[tuple[bool, str, str, str], list[BomLine]] = {}
    for line in lines:
        identity = (line.order_code, "", "") if line.order_code else ("", line.description, line.rating)
        equal.setdefault((line.spare, *identity), []).append(line)
    return tuple(sorted(map(_sum, equal.values()), key=_place))


def bom_rows(lines: Iterable[BomLine]) -> Iterator[tuple[str | int, ...]]:
    """The cells under `BOM_HEADER`."""
    for line in lines:
        what = (line.order_code or "", line.description, line.rating, line.maker)
        use = "spare" if line.spare else "fitted"
        yield use, line.quantity, *what, ", ".join(line.designators), line.status, line.remark


def part_name(title: str, size: str) -> str:
    return f"{title}, size {size}" if size else title


def _device_lines(axis: AxisResult, device: DeviceResult, circuits: list[Circuit]) -> Iterator[BomLine]:
    name, copies, part = axis.axis.name, axis.axis.count, device.part
    unit = BomLine(
        group=Group.DEVICE,
        spare=False,
        order_code=part.order_code or None,
        description=part_name(part.title, part.size),
        rating="",
        maker=part.maker,
        quantity=copies * device.device.count,
        designators=tuple(full_designator(name, local) for local in designators(axis)[device.device.name]),
        served=((f"{name}.{device.device.name}", device.verdict),),
    )
    yield unit
    for item in device.items:
        if item.quantity:
            yield evolve(
                unit,
                group=Group.ACCESSORY if item.order_code else Group.BY_RATING,
                spare=item.spare,
                order_code=item.order_code,
                description=item.description,
                maker=part.maker if item.order_code or item.spare else "",
                quantity=unit.quantity * item.quantity,
            )
    module: Part | None = device.feed.module if device.feed else None
    for component in (component for circuit in circuits for component in circuit.parts if component.in_bom):
        yield evolve(
            unit,
            group=Group.CIRCUIT if component.order_code else Group.BY_RATING,
            order_code=component.order_code,
            description=component.description,
            rating=component.rating,
            maker=module.maker if module and module.order_code == component.order_code else "",
            quantity=copies,
            designators=(full_designator(name, component.designator),),
        )


def _sum(lines: list[BomLine]) -> BomLine:
    return evolve(
        min(lines, key=_place),
        quantity=sum(line.quantity for line in lines),
        designators=tuple(sorted({name for line in lines for name in line.designators}, key=_natural)),
        served=tuple(sorted({device for line in lines for device in line.served})),
    )


def _place(line: BomLine) -> tuple[bool, Group, list[tuple[str, str]]]:
    return line.spare, line.group, _natural("\0".join((line.description, line.order_code or "", line.rating)))


def _natural(text: str) -> list[tuple[str, str]]:
    """Sorts size 9 before size 10."""
    return [(words, digits.rjust(20)) for words, digits in re.findall(r"([^0-9]*)([0-9]*)", text)]
