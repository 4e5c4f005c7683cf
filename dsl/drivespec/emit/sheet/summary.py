"""The opening of a sheet or a report: the verdict, and all that stands between the design and a signature."""

from collections.abc import Iterator, Sequence

from drivespec.circuits import designators
from drivespec.diagnostics import Diagnostic
from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Bullets, Column, Grid, Listing, Paragraph, Section, section
from drivespec.emit.document.inline import BasisMark, Code, Margin, Strong, Text, VerdictMark, joined
from drivespec.emit.sheet.checks import alike
from drivespec.emit.sheet.part import ordered_as
from drivespec.emit.sheet.phrases import (
    NOTHING,
    check_name,
    in_brackets,
    is_nearest_miss,
    prose,
    sentence,
    waiver_count,
)
from drivespec.sizing.result import AxisResult, Check, DeviceResult, Verdict, worst

_MEANING: dict[Verdict, str] = {
    "pass": "Every check that was made holds.",
    "waived": "Every check that was made holds, except those that the engineer has waived.",
    "open": "No check fails, but the design is not proven until the open checks below are closed.",
    "fail": "The design does not meet its checks. Do not order from this sheet.",
}
_PRESELECTION = (
    "This is a pre-selection from catalogue data, made independently of the manufacturer: have the manufacturer "
    "confirm it before it holds a load over people."
)
_FINDINGS: dict[Verdict, str] = {"fail": "Failed checks", "open": "Open checks", "waived": "Waivers"}
_COLUMNS = (
    Column("Device", 22),
    Column("Part", 36),
    Column("Order code", 50),
    Column("Verdict", 8),
    Column("Tightest margin", 48),
)
_FINDING_COLUMNS = (Column("Check", 34), Column("Subject", 50), Column("Finding", 72))


def verdict_of(axes: Sequence[AxisResult], warnings: Sequence[Diagnostic]) -> Verdict:
    return "fail" if any(entry.severity == "error" for entry in warnings) else worst(axis.verdict for axis in axes)


def verdict_section(axes: Sequence[AxisResult], warnings: Sequence[Diagnostic], subject: str) -> Section | None:
    """`subject` is what the axes make up: an `axis` or a `spec`."""
    verdict = verdict_of(axes, warnings)
    devices = [(axis, device) for axis in axes for device in axis.devices]
    meaning = _MEANING[verdict] if devices or verdict == "fail" else f"This {subject} has no device to check."
    waivers = waiver_count(device for _, device in devices)
    items = (joined(" ", prose(sentence(entry.message)), prose(sentence(entry.hint or ""))) for entry in warnings)
    findings = (
        section(title, Grid(_FINDING_COLUMNS, tuple(row for pair in devices for row in _findings(*pair, wanted))))
        for wanted, title in _FINDINGS.items()
    )
    return section(
        f"Verdict: {'pass' if verdict == 'waived' else verdict}" + (waivers and f", with {waivers}"),
        Paragraph((meaning,)),
        Grid(_COLUMNS, tuple(_device_row(*pair) for pair in devices)),
        Paragraph((_PRESELECTION,)),
        *findings,
        section("Warnings", Bullets(tuple(dict.fromkeys(items)))),
    )


def remedies_section(axis: AxisResult) -> Section | None:
    return section("What is left to do", *(block for result in axis.devices for block in _remedies(result)))


def _device_row(axis: AxisResult, result: DeviceResult) -> tuple[Text, ...]:
    name, part, count = result.device.name, result.part, result.device.count
    return (
        (Strong(f"{axis.axis.name}.{name}"), f" ({', '.join(designators(axis)[name])})"),
        (
            "None fits; nearest: " if is_nearest_miss(result) else "",
            f"{count} × " if count > 1 else "",
            part_name(part.title, part.size),
        ),
        ordered_as(part),
        (VerdictMark(result.verdict),),
        _tightest(result.tightest),
    )


def _tightest(check: Check | None) -> Text:
    if check is None or check.margin is None:
        return NOTHING
    mark = BasisMark(check.basis)
    remarks = joined(", ", ("waived",) if check.verdict == "waived" else (), (mark,) if mark.is_weak else ())
    return joined(" ", (Margin(check.margin), ": ", *check_name(check)), in_brackets(remarks))


def _findings(axis: AxisResult, result: DeviceResult, wanted: Verdict) -> Iterator[tuple[Text, ...]]:
    """The reason holds the figures, and says what they rest on."""
    for same in alike(check for check in result.checks if check.verdict == wanted):
        check = same[0]
        finding = joined(
            " ",
            prose(sentence(check.reason)),
            (Strong("It exceeds even the estimate: expect it to fail."),) if check.estimate_exceeded else (),
            (Strong("Accepted because:"), " ", check.waiver) if check.waiver else (),
        )
        name = Code(f"{axis.axis.name}.{result.device.name}.{check.name}")
        yield (name,), check_name(check, *(one.duty for one in same)), finding or NOTHING


def _remedies(result: DeviceResult) -> Iterator[Block]:
    """Each piece of advice once, with the checks that it would settle. A figure from the maker has its block."""
    by_remedy: dict[str, list[Check]] = {}
    for check in result.checks:
        if check.verdict in ("fail", "open") and check.remedy:
            by_remedy.setdefault(check.remedy, []).append(check)
    for remedy, checks in by_remedy.items():
        names = dict.fromkeys(f"{result.device.name}.{check.name}" for check in checks)
        hardest = max(checks, key=lambda check: check.demand)
        advice = " ".join([sentence(remedy), *(why for diagram in hardest.awaits for why in diagram.shortfalls)])
        yield Paragraph((*joined(", ", *((Code(name),) for name in names)), ": ", *prose(advice)))
        if hardest.awaits and not hardest.awaits[0].place:
            yield Listing(hardest.reading)
