"""Whether a waiver lifts a finding, or why it does not."""

from drivespec.formulas.coercion import fitted
from drivespec.formulas.functions import COMPUTE
from drivespec.model.machine import Waiver
from drivespec.sizing.comparisons import every_comparison
from drivespec.sizing.judge import Finding, Measure
from drivespec.sizing.result import Basis
from drivespec.units import format_quantity

Objection = tuple[str, str]
"""Why a waiver has no effect, and what to do about it."""

_CHANGE_THE_DESIGN = "Remove the waiver, and change the part or the machine."


def objection(waiver: Waiver, finding: Finding) -> Objection | None:
    """None if the waiver, which names the finding's check, lifts it."""
    if finding.rule.name == "load":
        return "a device that cannot carry its load is never accepted", _CHANGE_THE_DESIGN
    if not finding.rule.waivable:
        return f'the check "{finding.rule.title}" cannot be waived', _CHANGE_THE_DESIGN
    unproven = [part for part in every_comparison(finding) if not (part.holds and part.basis <= Basis.BOUND)]
    for part in (finding.measure, *unproven):
        if part.gap and part.gap.kind == "never":
            return part.gap.reason, _CHANGE_THE_DESIGN
    if not waiver.names_family:
        hint = f"Write the family that the reason is about after `{waiver.device}:`, by its whole name."
        return f"`{waiver.device}` does not name one family", hint
    return _beyond(waiver, unproven or [finding.measure])


def _beyond(waiver: Waiver, parts: list[Measure]) -> Objection | None:
    if waiver.up_to is None:
        return None
    limit, kind = waiver.up_to.value, waiver.up_to.type
    covers = f"it covers {format_quantity(limit, kind.dimension, kind.unit)}"
    needs = []
    for part in parts:
        if not (part.sides and fitted(waiver.up_to, part.sides[0].type)):
            return f"{covers}, and this check is about something else", "Settle that check in another way."
        if part.need is None:
            return f"{covers}, and the need is not known", "Give the figure that the check lacks."
        needs.append(part.need)
    if COMPUTE["<="](max(needs), limit):
        return None
    needed = format_quantity(max(needs), kind.dimension, kind.unit)
    return f"{covers}, and {needed} is needed", "Get consent for the new figure, or ease the duty."
