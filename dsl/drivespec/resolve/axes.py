"""Reads an axis: its fields, train, duties, requirements and waivers."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from attrs import define, evolve, field

from drivespec.diagnostics import Problem, Report
from drivespec.resolve import schema
from drivespec.resolve.blocks import Shape, fields_by_name, refuse
from drivespec.resolve.devices import DeviceReader
from drivespec.resolve.duties import read_duty, refuse_unfit_train
from drivespec.resolve.elements import labels, motions, read_element
from drivespec.resolve.fields import FieldReader
from drivespec.resolve.machine import Axis, Device, Duty, Element, Fields, Given, Requirement, Supply
from drivespec.resolve.requirements import HouseRule, RequirementChecker, able_to_meet, read_requirement, waived
from drivespec.resolve.scope import defined_twice
from drivespec.resolve.shelf import Shelf
from drivespec.resolve.templates import Placed
from drivespec.syntax import ast

AXIS = Shape("axis name { … }", name=True, type=None, arguments=None, body=True)
ROOM_TEMPERATURE = 293.15
PROTECTION = re.compile(r"IP ?([0-6X])([0-9X])K?", re.IGNORECASE)
_TRAIN_KINDS = (*schema.ELEMENTS, *schema.DEVICE_KINDS)
_KINDS = (*_TRAIN_KINDS, "duty", "let")


@define
class AxisReader:
    """Reads one axis. It goes on after a mistake, but then makes no check that the lost part could have met."""

    name: str
    shelf: Shelf
    supplies: Mapping[str, Supply | None]
    rules: list[HouseRule]
    reader: FieldReader
    whole: bool = True
    _statements: list[tuple[ast.Statement, Report]] = field(factory=list)
    _devices: dict[str, Device | None] = field(factory=dict)
    _duties: dict[str, Duty | None] = field(factory=dict)

    def read(self, bodies: list[Placed]) -> Axis | None:
        head = bodies[-1][0].head
        self.whole = not any(block.damaged for block, _ in bodies)
        self._statements = [(statement, report) for block, report in bodies for statement in block.body]
        self._declare_names()
        fields = self._fields(bodies)
        train = self._train()
        duties = self._read_duties()
        requirements = self._requirements()
        train = [self._devices[link.name] or link if isinstance(link, Device) else link for link in train]
        for duty in duties if self.whole else ():
            with self._attempt(self.reader.report):
                refuse_unfit_train(duty, tuple(train))
        self.reader.scope.evaluate_lets(aliases=self.whole)
        if not self.whole:
            return None
        ambient, count = fields.number("ambient", ROOM_TEMPERATURE), int(fields.number("count", 1))
        return Axis(self.name, tuple(train), tuple(duties), tuple(requirements), ambient, count, fields, head)

    @contextmanager
    def _attempt(self, report: Report) -> Iterator[None]:
        try:
            yield
        except Problem as problem:
            report.problem(problem)
            self.whole = False

    def _blocks(self, *kinds: str) -> list[Placed]:
        return [(s, report) for s, report in self._statements if isinstance(s, ast.Block) and s.kind.text in kinds]

    def _declare_names(self) -> None:
        for statement, report in self._statements:
            is_known_block = isinstance(statement, ast.Block) and statement.kind.text in _KINDS
            if not is_known_block and not isinstance(statement, ast.Field | ast.Require | ast.Waive):
                refuse(statement, "in an axis", _KINDS, report)
                self.whole = False
        for block, report in self._blocks("let"):
            self.reader.scope.declare(block, report)
        for name, binding in self.reader.scope.bindings.items():
            binding.expression = self.reader.inputs.override(f"{self.name}.{name}") or binding.expression
        self.reader.scope.evaluate_lets(aliases=False)
        for kinds in (_TRAIN_KINDS, ("duty",)):
            seen: dict[str, ast.Name] = {}
            for block, report in self._blocks(*kinds):
                if block.name and seen.setdefault(block.name.text, block.name) is not block.name:
                    report.add(defined_twice(block.name, seen[block.name.text].span))
                    self.whole = False

    def _fields(self, bodies: list[Placed]) -> Fields:
        """An axis may replace a field of its template."""
        given: dict[str, Given] = {}
        for block, report in bodies:
            found = fields_by_name(block.body, schema.AXIS, "an axis", report)
            written = self.reader.written(found, schema.AXIS, self.name)
            given |= self.reader.via(report).values(written, schema.AXIS, self.name).given
        protection = given.get("protection")
        if protection and not PROTECTION.fullmatch(str(protection.value)):
            message = f"`{protection.value}` is no protection class"
            self.reader.report.error(protection.span, "unknown-word", message, "Write it like `IP54`.")
        return Fields(given)

    def _train(self) -> list[Element | Device]:
        placed = self._blocks(*_TRAIN_KINDS)
        blocks = [block for block, _ in placed]
        train: list[Element | Device] = []
        for index, ((block, report), label, motion) in enumerate(
            zip(placed, labels(blocks), motions(blocks), strict=True)
        ):
            reader = self.reader.via(report)
            with self._attempt(report):
                if block.kind.text in schema.DEVICE_KINDS:
                    self._devices[label] = None
                    device = self._with_rules(
                        DeviceReader(self.shelf, self.supplies, reader).read(block, motion, self.name)
                    )
                    self._devices[label] = device
                    train.append(device)
                else:
                    train.append(read_element(block, label, motion, self.name, reader))
                    _refuse_late_motor(block, blocks[:index])
        return train

    def _with_rules(self, device: Device) -> Device:
        offers = [
            evolve(offer, rules=tuple((r.duty_kind, r.check) for r in self.rules if r.family == offer.family.name))
            for offer in device.offers
        ]
        return evolve(device, offers=tuple(offers))

    def _read_duties(self) -> list[Duty]:
        train = [block for block, _ in self._blocks(*_TRAIN_KINDS)]
        for block, report in self._blocks("duty"):
            name = block.name.text if block.name else ""
            self._duties[name] = None
            with self._attempt(report):
                self._duties[name] = read_duty(block, train, self.name, self.reader.via(report))
        return [duty for duty in self._duties.values() if duty]

    def _requirements(self) -> list[Requirement]:
        requirements = []
        for statement, report in self._statements:
            with self._attempt(report):
                if isinstance(statement, ast.Require):
                    checker = RequirementChecker(self._devices, self._duties, self.reader.scope, report)
                    requirement = read_requirement(statement, checker, self._devices)
                    requirements.append(requirement)
                    for name in requirement.devices:
                        if device := self._devices[name]:
                            self._devices[name] = able_to_meet(device, requirement, self._duties)
                elif isinstance(statement, ast.Waive):
                    device = waived(statement, self._devices)
                    self._devices[device.name] = device
        return requirements


def _refuse_late_motor(block: ast.Block, before: list[ast.Block]) -> None:
    if block.kind.text == "motor" and any(b.kind.text in ("motor", *schema.TRANSMISSIONS) for b in before):
        hint = "An axis has one motor, and the train starts with it. Add up motors that share a shaft."
        raise Problem.at(block.head, "misplaced", "a motor cannot stand here", hint)
