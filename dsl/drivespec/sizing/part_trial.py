"""A candidate part with its feed, and all the checks that it must meet."""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import chain

from drivespec.formulas.frame import Frame, Missing
from drivespec.formulas.tree import references
from drivespec.mechanics.reduction import Fitted
from drivespec.model.definition import ORDER_CODE, CheckRule
from drivespec.model.machine import Offer, Requirement, Waiver
from drivespec.sizing.feed import Feeder, ModuleTrial
from drivespec.sizing.house_rules import judge_house_rule
from drivespec.sizing.judge import Finding, LeftOut, Measure, judge
from drivespec.sizing.order_gaps import order_gap
from drivespec.sizing.result import CORNERS, Scalar
from drivespec.sizing.situation import Situation, supply_facts
from drivespec.sizing.trial import Computed, Found, Trial, TrialFrame, Variant
from drivespec.sizing.waivers import objection

Weight = tuple[float, float]
Rank = tuple[float, int, Weight, int]


class PartTrial(Trial):
    """`neighbours` are the parts picked so far for the other devices of the axis."""

    def __init__(
        self,
        offer: Offer,
        variant: Variant,
        situation: Situation,
        requirements: tuple[Requirement, ...],
        neighbours: Mapping[str, "PartTrial"],
        feeder: Feeder,
    ) -> None:
        facts = situation.facts | supply_facts(offer.supply) | {"coil_voltage": self._coil_voltage}
        super().__init__(offer.family, variant, situation, facts)
        self.offer, self._requirements, self._neighbours = offer, requirements, neighbours
        self._feeder = feeder
        self._rank: Rank | None = None
        self._judged: list[Finding | LeftOut] = []
        self._pending = self._judge_all()

    @property
    def identity(self) -> tuple[str, str, dict[str, Scalar]]:
        return self.definition.name, self.size, self.searched

    @cached_property
    def weight(self) -> Weight:
        """The price, if prices rank, and the mass. What is not known comes last."""
        price_of, mass = self.situation.price_of, self.known("mass")
        price = price_of(self.known("order_code") or "") if price_of else 0.0
        return math.inf if price is None else price, math.inf if mass is None else float(mass)

    @cached_property
    def _feed(self) -> ModuleTrial | Missing:
        return self._feeder.choose(self, self.offer) if self.offer.modules else Missing("absent", "module")

    @property
    def module(self) -> ModuleTrial | None:
        return self._feed if isinstance(self._feed, ModuleTrial) else None

    def borrowed(self, name: str) -> Found | None:
        if isinstance(self._feed, Missing) and self._feed.kind != "absent":
            raise Missing(self._feed.kind, self._feed.reason)
        return self.module.lend(name) if self.module else None

    def discard(self) -> None:
        if isinstance(feed := vars(self).get("_feed"), ModuleTrial):
            feed.discard()
        super().discard()

    def _coil_voltage(self, frame: Frame) -> float:
        if self.module:
            return self.module.coil_voltage
        if (pinned := self.situation.device.fields.optional("coil_voltage")) is not None:
            return pinned
        raise Missing("unknown" if self.offer.modules else "absent", "no module feeds a coil from this supply")

    def foreign(self, name: str, frame: TrialFrame) -> Computed:
        device, *duty, value = name.split(".")
        owner = self if device == self.situation.device.name else self._neighbours[device]
        home = frame.like(owner, owner.situation.duties[duty[0]] if duty else None)
        return home.computed(value) if home.member(value) else Computed(None, 0, Missing("absent", name))

    def fitted(self) -> Fitted:
        return Fitted.of(self.known, self.situation.device.count)

    def _unwaived(self) -> Iterator[Finding | LeftOut]:
        """What the selection sees. Judged only as far as it is read, so a part that fails early costs little."""
        yield from self._judged.copy()
        for finding in self._pending:
            self._judged.append(finding)
            yield finding

    def _unsettled(self) -> list[Finding]:
        return [finding for finding in self._unwaived() if isinstance(finding, Finding) and finding.verdict != "pass"]

    def findings(self) -> Iterator[Finding | LeftOut]:
        """What the engineer sees, with the waivers applied."""
        for finding in self._unwaived():
            if isinstance(finding, Finding) and self.lifted_by(finding):
                finding = finding._replace(verdict="waived")
            yield finding

    def judged(self) -> list[Finding]:
        return [finding for finding in self.findings() if isinstance(finding, Finding)]

    def fails(self) -> bool:
        """Whether or not a waiver accepts that."""
        return any(isinstance(finding, Finding) and finding.verdict == "fail" for finding in self._unwaived())

    def failed_checks(self) -> list[str]:
        """Those that no waiver lifts."""
        return list(dict.fromkeys(finding.rule.name for finding in self.judged() if finding.verdict == "fail"))

    def is_offered(self) -> bool:
        rules = (rule for rule in self.definition.device.checks if rule.offered)
        return not any(isinstance(f := judge(rule, self.frame()), Finding) and f.verdict == "fail" for rule in rules)

    def rank(self) -> Rank:
        """Among parts that fail no check, the least is picked."""
        self._rank = self._rank or self._ranked()
        return self._rank

    def _ranked(self) -> Rank:
        unsettled = self._unsettled()
        still_open = [finding for finding in unsettled if finding.verdict == "open"]
        exceeded = max((finding.exceeded for finding in still_open), default=0.0)
        distinct = {
            (finding.rule.name, finding.measure.frame.duty and finding.measure.frame.duty.name) for finding in unsettled
        }
        # Counted apart, so that a bore which no candidate knows does not hide which of them are on request.
        requests = {finding.rule.name == ORDER_CODE for finding in still_open if finding.on_request}
        return round(exceeded, 9), len(requests), self.weight, len(distinct)

    def miss(self) -> tuple[bool, list[float], Rank]:
        """Among parts that fail, the least is the nearest. One whose failures are all waived can still be used."""
        failed = {(f.rule.name, round(f.miss, 9)) for f in self._unsettled() if f.verdict == "fail"}
        ratios = sorted((ratio for _, ratio in failed), reverse=True)
        is_usable = not self.failed_checks()
        rank = self.rank() if is_usable else (0.0, 0, self.weight, 0)
        return not is_usable, ratios if any(ratios) else [math.inf], rank

    def lifted_by(self, finding: Finding) -> Waiver | None:
        if finding.verdict == "pass":
            return None
        naming = (waiver for waiver in self.situation.device.waivers if waiver.check == finding.rule.waived_as)
        lifting = [waiver for waiver in naming if not objection(waiver, finding)]
        return max(lifting, key=lambda waiver: waiver.up_to.value if waiver.up_to else math.inf, default=None)

    def waiver_for(self, rule: CheckRule) -> Waiver | None:
        return next(filter(None, (self.lifted_by(f) for f in self._unsettled() if f.rule is rule)), None)

    def _judge_all(self) -> Iterator[Finding | LeftOut]:
        yield from chain(self._own_findings(), self._required(), self._module_findings())
        so_far = [finding for finding in self._judged if isinstance(finding, Finding)]
        if gap := order_gap(filter(None, (self, self.module)), so_far):
            yield gap

    def _own_findings(self) -> Iterator[Finding | LeftOut]:
        for duty in (None, *self.situation.duties.values()):
            frame = self.frame(duty)
            for rule in self.definition.level(duty.kind if duty else None).checks:
                if finding := judge(rule, frame):
                    yield finding
            for kind, rule in self.offer.rules:
                if kind == (duty and duty.kind):
                    yield from judge_house_rule(rule, frame)

    def _module_findings(self) -> Iterator[Finding | LeftOut]:
        if self.module:
            yield from self.module.failures(offered=True)
            yield from self.module.findings(offered=False)

    def _required(self) -> Iterator[Finding]:
        name = self.situation.device.name
        for requirement in self._requirements:
            named = {reference.partition(".")[0] for reference in references(requirement.condition)}
            if name not in requirement.devices or not named <= {name, *self._neighbours}:
                continue
            rule = CheckRule(
                "require", requirement.text, requirement.condition, "the spec", CORNERS, span=requirement.span
            )
            finding = judge(rule, self.frame())
            if isinstance(finding, LeftOut):
                # What the spec asks for is never left out.
                gap = Missing("unknown", f"it needs `{finding.missing}`, which this axis does not have")
                finding = Finding(rule, "open", Measure(None, 0, rule.condition, self.frame(), gap))
            if finding:
                yield finding
