"""Why this part: those that were rejected, and the best of each other family."""

from collections.abc import Iterator, Sequence

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Column, Grid, Paragraph, Section, section
from drivespec.emit.document.inline import Text, VerdictMark, joined
from drivespec.emit.sheet.phrases import NOTHING, check_name, comparison, figure, is_nearest_miss, prose, scalar
from drivespec.sizing.result import Candidate, Check, DeviceResult
from drivespec.units.dimension import MASS

_COLUMNS = (Column("Part", 30), Column("Mass", 8, numeric=True), Column("Verdict", 8), Column("Why not", 90))
_REASONS_FOR_LATER_PARTS = 2


def selection_section(result: DeviceResult) -> Section | None:
    return section(
        "Selection",
        Paragraph((_introduction(result),)),
        _grid(result.rejected, result),
        *_alternatives(result),
    )


def _introduction(result: DeviceResult) -> str:
    fixed = "The part is locked." if result.locked else "The spec pins the size."
    if is_nearest_miss(result):
        lead = "No part fits. This sheet shows the nearest miss."
        return f"{lead} The next nearest:" if result.rejected else lead
    if result.locked or "size" in result.device.fields:
        return f"{fixed} Also tried:" if result.rejected else fixed
    if result.rejected:
        return "These would have been preferred, the next lighter first:"
    return "No lighter part is on offer."


def _alternatives(result: DeviceResult) -> Iterator[Block]:
    if result.alternatives:
        yield Paragraph(("The best of each other family:",))
        yield _grid(result.alternatives, result)


def _grid(candidates: Sequence[Candidate], result: DeviceResult) -> Grid:
    """A row for each reason. The first part has all of its reasons, the others their worst."""
    rows: list[tuple[Text, ...]] = []
    for index, candidate in enumerate(candidates):
        first, *others = _reasons(candidate, in_full=index == 0)
        rows.append((_name(candidate, result), figure(candidate.mass, MASS), (VerdictMark(candidate.verdict),), first))
        rows += [((), (), (), reason) for reason in others]
    return Grid(_COLUMNS, tuple(rows))


def _name(candidate: Candidate, result: DeviceResult) -> Text:
    same_family = candidate.family == result.part.family and candidate.size
    name = f"Size {candidate.size}" if same_family else part_name(candidate.title, candidate.size)
    return joined(", ", (name,), *((f"{option} = ", *scalar(value)) for option, value in candidate.searched.items()))


def _reasons(candidate: Candidate, *, in_full: bool) -> list[Text]:
    failed = [_failure(check) for check in candidate.checks if check.verdict == "fail"]
    if not failed:
        return [prose(candidate.reason) or NOTHING]
    if in_full or len(failed) <= _REASONS_FOR_LATER_PARTS + 1:
        return failed
    return [*failed[:_REASONS_FOR_LATER_PARTS], (f"and {len(failed) - _REASONS_FOR_LATER_PARTS} more failed checks",)]


def _failure(check: Check) -> Text:
    """Without a margin, need and limit may be only a part of the story, as for a range of bores."""
    return joined(": ", check_name(check), prose(check.reason) if check.margin is None else comparison(check))
