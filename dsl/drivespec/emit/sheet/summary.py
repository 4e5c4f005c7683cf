"""The opening of a sheet: the verdict, and all that stands between the design and a signature."""

from collections.abc import Iterator, Sequence

from attrs import asdict

from drivespec.circuits import designators
from drivespec.diagnostics import Diagnostic
from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Bullets, Column, Grid, Listing, Paragraph, Section, section
from drivespec.emit.document.inline import BasisMark, Code, Margin, Strong, Text, VerdictMark, joined
from drivespec.emit.sheet.phrases import NOTHING, check_name, in_brackets, is_nearest_miss, prose, sentence
from drivespec.resolve.machine import Project
from drivespec.sizing.result import AxisResult, Check, DeviceResult, Verdict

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
    Column("Device", 10),
    Column("Part", 36),
    Column("Order code", 36),
    Column("Verdict", 10),
    Column("Tightest margin", 40),
)


def title_block(project: Project) -> Paragraph:
    entries = asdict(project)
    title = entries.pop("title")
    details = ((f"{name.capitalize()} ", text) for name, text in entries.items() if text)
    return Paragraph(joined(" · ", (Strong(title),) if title else (), *details))


def verdict_section(result: AxisResult, warnings: Sequence[Diagnostic]) -> Section | None:
    verdict: Verdict = "fail" if any(warning.severity == "error" for warning in warnings) else result.verdict
    meaning = _MEANING[verdict] if result.devices or verdict == "fail" else "This axis has no device to check."
    items = (joined(" ", prose(sentence(entry.message)), prose(sentence(entry.hint or ""))) for entry in warnings)
    return section(
        "Verdict: pass, with waivers" if verdict == "waived" else f"Verdict: {verdict}",
        Paragraph((meaning,)),
        Grid(_COLUMNS, tuple(_device_row(result, device) for device in result.devices)),
        Paragraph((_PRESELECTION,)),
        *(section(title, *_findings(result, wanted)) for wanted, title in _FINDINGS.items()),
        section("Warnings", Bullets(tuple(dict.fromkeys(items)))),
    )


def _device_row(axis: AxisResult, result: DeviceResult) -> tuple[Text, ...]:
    name, part, count = result.device.name, result.part, result.device.count
    return (
        (f"{name} ({', '.join(designators(axis)[name])})",),
        (
            "None fits; nearest: " if is_nearest_miss(result) else "",
            f"{count} × " if count > 1 else "",
            part_name(part.title, part.size),
        ),
        (Code(part.order_code),),
        (VerdictMark(result.verdict),),
        _tightest(result.tightest),
    )


def _tightest(check: Check | None) -> Text:
    if check is None or check.margin is None:
        return NOTHING
    remarks = joined(", ", ("waived",) if check.verdict == "waived" else (), _doubt(check))
    return joined(" ", (Margin(check.margin), ": ", *check_name(check)), in_brackets(remarks))


def _doubt(check: Check) -> Text:
    mark = BasisMark(check.basis)
    return (mark,) if mark.is_weak else ()


def _findings(axis: AxisResult, wanted: Verdict) -> Iterator[Block]:
    """A bullet for each check. A reading block follows its device's bullets, once."""
    for result in axis.devices:
        checks = [check for check in result.checks if check.verdict == wanted]
        yield Bullets(tuple(dict.fromkeys(_finding(result.device.name, check) for check in checks)))
        if wanted == "open":
            yield from map(Listing, dict.fromkeys(check.reading for check in checks))


def _finding(device: str, check: Check) -> Text:
    """The reason holds the figures."""
    remarks = joined(", ", () if check.margin is None else ("margin ", Margin(check.margin)), _doubt(check))
    return joined(
        " ",
        (Code(f"{device}.{check.name}"), " ", *joined(" ", check_name(check), in_brackets(remarks)), "."),
        prose(sentence(check.reason)),
        (Strong("It exceeds even the estimate: expect it to fail."),) if check.estimate_exceeded else (),
        (Strong("Accepted because:"), " ", check.waiver) if check.waiver else prose(sentence(check.remedy)),
    )
