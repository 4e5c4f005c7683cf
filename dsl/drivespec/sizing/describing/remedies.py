"""What would close an open check: the field to give, or the diagram to read and the figure that would suffice."""

import math
from collections.abc import Iterator

from drivespec.diagnostics import listing
from drivespec.formulas.evaluate import optional, plain_text
from drivespec.formulas.tree import Formula, references
from drivespec.model.definition import Member
from drivespec.sizing.judge import Finding, every_comparison, measure
from drivespec.sizing.result import Basis
from drivespec.sizing.trial import TrialFrame
from drivespec.units import format_number, parse_unit


def weak_spots(formula: Formula, start: TrialFrame) -> Iterator[tuple[Member, TrialFrame]]:
    """The curves and options under a formula that rest on less than a reading, the nearest first."""
    trial = start.trial
    waiting, seen = [(name, start) for name in references(formula)], set()
    for path, frame in waiting:
        *owner, name = path.split(".")
        if owner[:1] == [trial.situation.device.name]:
            frame = frame.like(trial, trial.situation.duties[owner[1]] if owner[1:] else None)
        elif owner:
            continue
        member = frame.member(name)
        if member is None and frame.duty is None:
            # A sum over duties names their values.
            waiting += [(name, frame.like(trial, duty)) for duty in trial.situation.duties.values()]
        if member is None or (name, frame.duty and frame.duty.name) in seen:
            continue
        seen.add((name, frame.duty and frame.duty.name))
        found = frame.find(name)
        if found.basis <= Basis.READING or (found.gap and found.gap.kind in ("absent", "never")):
            continue
        if member.curve or member.role == "option":
            yield member, frame
        elif member.formula:
            waiting += [(used, frame.home(name)) for used in references(member.formula)]


def remedy(finding: Finding) -> tuple[str, str]:
    """What to do, and the `reading` block to fill in. Both are empty if nothing in the spec would help."""
    spots = list(weak_spots(finding.measure.formula, finding.measure.frame.seen_as("value")))
    fields = dict.fromkeys(member.name for member, _ in spots if not member.curve)
    advice = [f"Give the device its {listing(fields, 'and')}."] if fields and not finding.rule.remedy else []
    member, frame = next(((member, frame) for member, frame in spots if member.curve), (None, None))
    if member is None or frame is None or member.curve is None:
        return " ".join(advice), ""
    if member.curve.diagram:
        where = ", ".join(filter(None, (frame.trial.definition.catalogue, member.curve.diagram)))
        advice.insert(0, f"Read the {member.title.lower()} off {where}, or ask the maker, and add it as a reading.")
    else:
        advice.insert(0, f"Ask the maker for the {member.title.lower()}, and add it as a reading.")
    return " ".join(advice), "\n".join(_block(member, frame, finding))


def _block(member: Member, home: TrialFrame, finding: Finding) -> Iterator[str]:
    curve, trial, duty = member.curve, home.trial, home.duty
    assert curve is not None
    frames = [home.at(corner) for corner in finding.rule.corners]
    against = frames[0].member(curve.against)
    assert against is not None
    name = "_".join(filter(None, (trial.situation.device.name, duty.name if duty else "", curve.reading)))
    yield f"reading {name}: {trial.definition.name}.{curve.reading} {{"
    if curve.by_size:
        size = trial.variant["size"]
        yield f'  size = "{size}"' if isinstance(size, str) else f"  size = {plain_text(size)}"
    # Left empty, which is refused, so that the block cannot be pasted in without looking at the diagram.
    yield '  source = ""  # where you read it'
    if curve.speed:
        # The scenario with the most heat need not be the fastest.
        others = [found.frame.like(trial, duty) for found in every_comparison(finding)]
        yield f"  speed = {_rounded_up([optional(curve.speed, frame) for frame in frames + others], 'rpm')}"
    if curve.life:
        yield f"  life = {_rounded_up([optional(curve.life, frame) for frame in frames], 'h')}"
    place = _rounded_up([frame.find(curve.against).value for frame in frames], against.type.unit)
    least = [_just_enough(member, finding.rule.condition, frame) for frame in frames]
    note = "what you read" if None in least else "the least that suffices; put in what you read"
    yield f"  points = [({place}, {_rounded_up(least, member.type.unit)})]  # {note}"
    yield "}"


def _just_enough(member: Member, condition: Formula, frame: TrialFrame) -> float | None:
    """Known where the check's limit is proportional to the curve, and its need does not depend on it."""
    probe = 1e-3
    results = tuple(name for name, other in frame.members.items() if other.role == "value")
    probed = frame.with_each_value(member.name, (probe, 2 * probe), recomputed=results)
    first, second = (measure(condition, each) for each in probed)
    if not (first.need and first.limit and second.need and second.limit):
        return None
    proportional = math.isclose(first.need, second.need) and math.isclose(2 * first.limit, second.limit)
    return probe * first.need / first.limit if proportional else None


def _rounded_up(candidates: list[float | None], unit: str | None) -> str:
    known = [value for value in candidates if value is not None]
    if len(known) < len(candidates) or max(known) <= 0:
        return f"? {unit or ''}".strip()
    number = parse_unit(unit).from_si(max(known)) if unit else max(known)
    step = 10.0 ** (math.floor(math.log10(number)) - 3)
    return f"{format_number(math.ceil(number / step - 1e-7) * step, 5)} {unit or ''}".strip()
