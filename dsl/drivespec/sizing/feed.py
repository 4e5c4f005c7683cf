"""Picks a part's coil and supply module together."""

import math
from collections.abc import Iterator
from itertools import product

from drivespec.formulas.evaluate import plain_text
from drivespec.formulas.frame import Missing
from drivespec.resolve.definition import Definition
from drivespec.resolve.machine import Offer
from drivespec.sizing.judge import Finding, LeftOut, judge
from drivespec.sizing.trial import Trial, Variant


class ModuleTrial(Trial):
    def __init__(self, module: Definition, variant: Variant, part: Trial, coil_voltage: float) -> None:
        super().__init__(module, variant, part.situation, part.facts | {"coil_voltage": coil_voltage})
        self._part = part
        self.coil_voltage = coil_voltage

    def partner(self) -> Trial:
        return self._part

    def findings(self, *, offered: bool) -> Iterator[Finding | LeftOut]:
        """A module's `offered` rules say where it is a candidate at all; its checks, whether it copes."""
        for duty in (None, *self.situation.duties.values()):
            for rule in (self.definition.duties[duty.kind] if duty else self.definition.device).checks:
                if rule.offered == offered and (finding := judge(rule, self.frame(duty))):
                    yield finding

    def failures(self, *, offered: bool) -> Iterator[Finding]:
        return (f for f in self.findings(offered=offered) if isinstance(f, Finding) and f.verdict == "fail")

    def mismatch(self) -> float:
        """Rounded, so that the catalogue's order decides between equals and not the last bit."""
        mismatch = self.known("mismatch")
        return math.inf if mismatch is None else round(float(mismatch), 9)


def variants(definition: Definition, size: str | None, given: Variant) -> Iterator[Variant]:
    """In the catalogue's order."""
    searched = [option for option in definition.options.values() if option.searched and option.name not in given]
    for candidate in definition.sizes:
        if size is None or plain_text(candidate) == size:
            for values in product(*(option.searched for option in searched)):
                yield {"size": candidate, **given, **{o.name: value for o, value in zip(searched, values, strict=True)}}


def choose_feed(part: Trial, offer: Offer) -> ModuleTrial | Missing:
    """The nearest match that passes its checks; failing that, the one that fails least. Else why there is none."""
    fields = part.situation.device.fields
    coils, _, gap = part.frame().computed("coil_voltages")
    if "coil_voltage" in fields:
        coils = (fields.number("coil_voltage"),)
    elif gap:
        return gap
    trials = [
        ModuleTrial(module, variant, part, coil)
        for module in offer.modules
        for variant in variants(module, offer.module_size, {})
        for coil in coils
    ]
    suited = [trial for trial in trials if not any(trial.failures(offered=True))]
    ranked = sorted(suited or (trials if "module" in fields else []), key=ModuleTrial.mismatch)
    if suited and (passing := next((trial for trial in ranked if not any(trial.failures(offered=False))), None)):
        return passing
    if not ranked:
        return Missing("absent", "module")
    return min(ranked, key=lambda t: (len([*t.failures(offered=True)]), len([*t.failures(offered=False)])))
