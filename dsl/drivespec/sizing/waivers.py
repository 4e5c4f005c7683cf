"""Whether a waiver or an `accept` lifts a finding, or why it does not."""

import math

from drivespec.formulas.coercion import fitted
from drivespec.formulas.evaluate import optional
from drivespec.formulas.frame import absent, is_absent
from drivespec.formulas.functions import COMPUTE
from drivespec.formulas.tree import references
from drivespec.model import contract
from drivespec.model.machine import Device, Waiver
from drivespec.records import frozen
from drivespec.sizing.judge import Finding, Measure, every_comparison, measure
from drivespec.units import format_quantity, parse_unit

_ESTIMATE_HOLDS_UP_TO = parse_unit("rpm").to_si(1500)
_CHANGE_THE_DESIGN = "Remove the waiver, and change the part or the machine."
_DROP_THE_CAP = "Lower the limit in the `require` instead."


@frozen
class Objection:
    """Why a waiver has no effect, and what to do about it."""

    reason: str
    hint: str


def lifting_waiver(device: Device, finding: Finding) -> Waiver | None:
    """Of several that lift the finding, the one that covers most."""
    if finding.verdict == "pass":
        return None
    naming = [waiver for waiver in device.waivers if waiver.check == finding.rule.waived_as]
    lifting = [waiver for waiver in naming if objection(waiver, finding) is None]
    if lifting:
        return max(lifting, key=lambda waiver: waiver.up_to.value if waiver.up_to else math.inf)
    for accepted in device.acceptances if finding.verdict != "fail" else ():
        share = share_of_estimate(finding, accepted.curve)
        if share is not None and COMPUTE["<="](share, accepted.share):
            reason = f"{accepted.reason} (up to {accepted.share * 100:g} % of drivespec's estimate)"
            return Waiver(finding.rule.waived_as, reason, accepted.span)
    return None


def share_of_estimate(finding: Finding, curve: str) -> float | None:
    """The most that a check uses of this curve's estimate, as `accept` counts it. None where `accept` has no say."""
    if finding.rule.span or not finding.rule.waivable:
        return None
    shares = [_share(part, curve) for part in every_comparison(finding) if not _holds_at_bound(part)]
    known = [share for share in shares if share is not None]
    return max(known) if known and len(known) == len(shares) else None


def _holds_at_bound(part: Measure) -> bool:
    return part.is_proven or measure(part.formula, part.frame.seen_as("proven")).is_proven


def _share(part: Measure, curve: str) -> float | None:
    member = part.limit_member
    if not (member and member.curve and member.curve.reading == curve and member.curve.estimate) or part.need is None:
        return None
    frame = part.frame.home(member.name)
    diagram, estimate = frame.diagram(member), optional(member.curve.estimate, frame)
    # What the catalogue or a reading says counts for more than any estimate.
    if not estimate or diagram.is_settled() or diagram.is_left_to_maker() or part.need > diagram.highest():
        return None
    place, name = diagram.place(), contract.PEAK_SPEED.name
    peak, _, gap = frame.find(name) if frame.member(name) else absent(name)
    if place is None or (member.curve.speed and place.speed is None) or (gap and not is_absent(gap)):
        return None
    # The estimate knows no speed.
    speed = max(_ESTIMATE_HOLDS_UP_TO, place.speed or 0.0, peak or 0.0)
    return float(part.need / (estimate * _ESTIMATE_HOLDS_UP_TO / speed))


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
    return _beyond(waiver, unproven or [finding.measure], is_demand=finding.rule.span is not None)


def _beyond(waiver: Waiver, parts: list[Measure], *, is_demand: bool) -> Objection | None:
    if waiver.up_to is None:
        return None
    limit, kind = waiver.up_to.value, waiver.up_to.type
    covers = f"it covers {format_quantity(limit, kind.dimension, kind.unit)}"
    needs = []
    for part in parts:
        if not (part.sides and fitted(waiver.up_to, part.sides.need.type)):
            return Objection(f"{covers}, and this check is about something else", "Settle that check in another way.")
        if is_demand and not any(references(part.sides.need)):
            return Objection(f"{covers}, but `up_to` cannot be used with a lower limit", _DROP_THE_CAP)
        if part.need is None:
            return Objection(f"{covers}, and the need is not known", "Give the figure that the check lacks.")
        needs.append(part.need)
    if COMPUTE["<="](max(needs), limit):
        return None
    needed = format_quantity(max(needs), kind.dimension, kind.unit)
    return Objection(f"{covers}, and {needed} is needed", "Get consent for the new figure, or make the duty lighter.")
