"""Why this part: those that were rejected, and the best of each other family."""

from collections.abc import Iterator, Sequence

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Column, Grid, Paragraph, Section, section
from drivespec.emit.document.inline import Text, VerdictMark, joined
from drivespec.emit.sheet.phrases import NOTHING, check_name, comparison, figure, in_brackets, prose, scalar
from drivespec.sizing.result import Candidate, Check, DeviceResult
from drivespec.units.dimension import MASS

_COLUMNS = (Column("Part", 44), Column("Mass", 8, numeric=True), Column("Verdict", 8), Column("Why not", 60))


def selection_section(result: DeviceResult) -> Section | None:
    return section(
        "Selection",
        Paragraph((_introduction(result),)),
        _grid(result.rejected, result),
        *_alternatives(result),
    )


def _introduction(result: DeviceResult) -> str:
    pinned = "size" in result.device.fields
    if result.verdict == "fail":
        lead = "The size that the spec pins fails." if pinned else "No part fits. This sheet shows the nearest miss."
        return f"{lead} The next nearest:" if result.rejected else lead
    if result.rejected:
        return "These would have been preferred, the next lighter first:"
    return "The spec pins the size." if pinned else "No lighter part is on offer."


def _alternatives(result: DeviceResult) -> Iterator[Block]:
    if result.alternatives:
        yield Paragraph(("The best of each other family:",))
        yield _grid(result.alternatives, result)


def _grid(candidates: Sequence[Candidate], result: DeviceResult) -> Grid:
    return Grid(_COLUMNS, tuple(_row(candidate, result) for candidate in candidates))


def _row(candidate: Candidate, result: DeviceResult) -> tuple[Text, ...]:
    same_family = candidate.family == result.part.family and candidate.size
    name = f"Size {candidate.size}" if same_family else part_name(candidate.title, candidate.size)
    options = ((f"{option} = ", *scalar(value)) for option, value in candidate.searched.items())
    checks = joined("; ", *map(_decided_by, candidate.checks))
    return (
        joined(", ", (name,), *options),
        figure(candidate.mass, MASS),
        (VerdictMark(candidate.verdict),),
        (checks if candidate.verdict == "fail" else joined(": ", prose(candidate.reason), checks))
        or prose(candidate.reason)
        or NOTHING,
    )


def _decided_by(check: Check) -> Text:
    return joined(" ", check_name(check), in_brackets(comparison(check) or prose(check.reason)))
