"""Whether a waiver lifts a finding, or why it does not."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from drivespec.formulas.coercion import fitted
from drivespec.formulas.functions import COMPUTE
from drivespec.model.machine import Waiver
from drivespec.sizing.judge import Finding, Measure, every_comparison
from drivespec.units import format_quantity

_CHANGE_THE_DESIGN = "Remove the waiver, and change the part or the machine."


class Objection(NamedTuple):
    """Why a waiver has no effect, and what to do about it."""

    reason: str
    hint: str


def lifting_waiver(waivers: Iterable[Waiver], finding: Finding) -> Waiver | None:
    """Of several that lift the finding, the one that covers most."""
    if finding.verdict == "pass":
        return None
    naming = [waiver for waiver in waivers if waiver.check == finding.rule.waived_as]
    lifting = [waiver for waiver in naming if objection(waiver, finding) is None]
    return max(lifting, key=lambda waiver: waiver.up_to.value if waiver.up_to else math.inf, default=None)


def objection(waiver: Waiver, finding: Finding) -> Objection | None:
    """None if the waiver, which names the finding's check, lifts it."""
    if finding.rule.name == "load":
        return Objection("a device that cannot carry its load is never accepted", _CHANGE_THE_DESIGN)
    if not finding.rule.waivable:
        return Objection(f'the check "{finding.rule.title}" cannot be waived', _CHANGE_THE_DESIGN)
    unproven = [part for part in every_comparison(finding) if not part.is_proven]
    for part in (finding.measure, *unproven):
        if part.gap and part.never_ends:
            return Objection(part.gap.reason, _CHANGE_THE_DESIGN)
    if not waiver.names_family:
        hint = f"Write the family that the reason is about after `{waiver.device}:`, by its whole name."
        return Objection(f"`{waiver.device}` does not name one family", hint)
    return _beyond(waiver, unproven or [finding.measure])


def _beyond(waiver: Waiver, parts: list[Measure]) -> Objection | None:
    if waiver.up_to is None:
        return None
    limit, kind = waiver.up_to.value, waiver.up_to.type
    covers = f"it covers {format_quantity(limit, kind.dimension, kind.unit)}"
    needs = []
    for part in parts:
        if not (part.sides and fitted(waiver.up_to, part.sides.need.type)):
            return Objection(f"{covers}, and this check is about something else", "Settle that check in another way.")
        if part.need is None:
            return Objection(f"{covers}, and the need is not known", "Give the figure that the check lacks.")
        needs.append(part.need)
    if COMPUTE["<="](max(needs), limit):
        return None
    needed = format_quantity(max(needs), kind.dimension, kind.unit)
    return Objection(f"{covers}, and {needed} is needed", "Get consent for the new figure, or ease the duty.")
