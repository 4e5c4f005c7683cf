"""What would close an open check: the diagram to read, and the figure that would just suffice."""

import math
from collections.abc import Iterator

from drivespec.formulas.evaluate import optional, plain_text
from drivespec.formulas.tree import Formula, references
from drivespec.resolve.definition import Member
from drivespec.sizing.judge import Finding, basis_of, measure
from drivespec.sizing.result import Basis
from drivespec.sizing.trial import TrialFrame
from drivespec.units import format_number, parse_unit


def unread_curves(formula: Formula, frame: TrialFrame) -> list[Member]:
    """The curves under a formula for which there is neither a printed point nor a reading, the nearest first."""
    waiting, seen, found = list(references(formula)), set(), []
    for name in waiting:
        member = frame.member(name)
        if member is None or name in seen:
            continue
        seen.add(name)
        if member.curve:
            _, marks, gap = frame.computed(name)
            if basis_of(marks, gap) > Basis.READING and not (gap and gap.kind in ("absent", "never")):
                found.append(member)
        elif member.formula:
            waiting += references(member.formula)
    return found


def remedy(finding: Finding) -> tuple[str, str]:
    """What to do, and the `reading` block to fill in. Both are empty if no diagram would help."""
    frame = finding.measure.frame
    curves = unread_curves(finding.measure.formula, frame)
    if not curves:
        return "", ""
    member, curve = curves[0], curves[0].curve
    assert curve is not None
    advice = f"Ask the maker for the {member.title.lower()}, and add it as a reading."
    if curve.diagram:
        where = ", ".join(filter(None, (frame.trial.definition.catalogue, curve.diagram)))
        advice = f"Read the {member.title.lower()} off {where}, or ask the maker, and add it as a reading."
    return advice, "\n".join(_block(member, finding))


def _block(member: Member, finding: Finding) -> Iterator[str]:
    curve, trial, duty = member.curve, finding.measure.frame.trial, finding.measure.frame.duty
    assert curve is not None
    frames = [trial.frame(duty, corner) for corner in finding.rule.corners]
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
        yield f"  speed = {_rounded_up([optional(curve.speed, frame) for frame in frames], 'rpm')}"
    place = _rounded_up([frame.computed(curve.against).value for frame in frames], against.type.unit)
    least = [_just_enough(member, finding.rule.condition, frame) for frame in frames]
    note = "what you read" if None in least else "the least that suffices; put in what you read"
    yield f"  points = [({place}, {_rounded_up(least, member.type.unit)})]  # {note}"
    yield "}"


def _just_enough(member: Member, condition: Formula, frame: TrialFrame) -> float | None:
    """Known where the check's limit is proportional to the curve, and its need does not depend on it."""
    probe = 1e-3
    results = tuple(name for name, other in frame.members.items() if other.role == "value")
    first, second = (measure(condition, each) for each in frame.supposing(member.name, (probe, 2 * probe), results))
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
