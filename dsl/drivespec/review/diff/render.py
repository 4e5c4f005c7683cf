"""A difference for a terminal, a pull request or a program."""

import re
from collections.abc import Iterator

from drivespec.emit.document.blocks import Block, Bullets, Column, Grid, Paragraph, Section
from drivespec.emit.document.inline import Code, Text
from drivespec.emit.document.markdown import markdown
from drivespec.emit.json_result import Json
from drivespec.emit.sheet.phrases import sentence
from drivespec.emit.terminal.style import Style
from drivespec.review.diff.compare import Change, Difference, Kind

FORMAT = 1

_LESS_SAFE = "Less safe"
_HEADINGS: dict[Kind, str] = {
    "verdict": "Verdicts",
    "name": "Renamed",
    "input": "Inputs",
    "part": "Parts",
    "check": "Checks and margins",
    "waiver": "Waivers",
    "setting": "Settings",
    "wiring": "Wiring",
    "order": "Quantities to order",
}
_ONE_LINE = 110
# In a pull request these would become mentions, links to issues, addresses or emoji, which no escape prevents.
_TAKES_EFFECT = re.compile(r"@|://|www\.|[#!%&~$]\w|:[\w+-]+:")


def diff_text(difference: Difference, style: Style) -> str:
    lines = [style.show(f"{difference.spec}: ", "strong") + style.show(_headline(difference))]
    for heading, changes in _groups(difference):
        lines += ["", "  " + style.show(heading, "fail" if heading == _LESS_SAFE else "strong")]
        lines += [f"    {style.show(line)}" for change in changes for line in _lines(change)]
    return "\n".join(lines) + "\n"


def diff_markdown(difference: Difference) -> str:
    spec, summary = difference.spec, sentence(_headline(difference))
    # A heading cannot hold code.
    title, opening = ("Spec", (Code(spec), f": {summary}")) if _TAKES_EFFECT.search(spec) else (spec, (summary,))
    blocks: list[Block] = [Paragraph(opening)]
    if difference.old_errors:
        errors = tuple((Code(error),) for error in difference.old_errors)
        blocks.append(Section("Why it did not compile", (Bullets(errors),)))
    blocks += [Section(heading, (_table(changes),)) for heading, changes in _groups(difference)]
    return markdown(Section(title, tuple(blocks)))


def diff_json(difference: Difference) -> Json:
    return {
        "format": FORMAT,
        "spec": difference.spec,
        "old_verdict": difference.old_verdict,
        "new_verdict": difference.new_verdict,
        **({"old_errors": list(difference.old_errors)} if difference.old_errors else {}),
        "less_safe": any(change.concern is not None for change in difference.changes),
        "changes": [
            {
                "kind": change.kind,
                "subject": change.subject,
                "less_safe": change.concern is not None,
                "before": change.before,
                "after": change.after,
                "note": change.note,
                "old": change.old,
                "new": change.new,
            }
            for change in difference.changes
        ],
    }


def _headline(difference: Difference) -> str:
    if difference.new_verdict == "error":
        return "does not compile, so nothing can be compared"
    if difference.new_verdict is None:
        return "the spec was removed"
    if difference.old_verdict is None:
        return "a new spec"
    if difference.old_verdict == "error":
        return "did not compile before, so all parts show as added"
    count, worse = len(difference.changes), sum(change.concern is not None for change in difference.changes)
    if not count:
        return "no engineering difference"
    changes = f"{count} change{'s' if count > 1 else ''}"
    return f"{changes}, {worse or 'none'} less safe; the verdict is {difference.new_verdict}"


def _groups(difference: Difference) -> Iterator[tuple[str, list[Change]]]:
    groups: dict[str, list[Change]] = {heading: [] for heading in (_LESS_SAFE, *_HEADINGS.values())}
    for change in difference.changes:
        groups[_HEADINGS[change.kind] if change.concern is None else _LESS_SAFE].append(change)
    return ((heading, changes) for heading, changes in groups.items() if changes)


def _lines(change: Change) -> Iterator[str]:
    subject, before, after = change.subject, change.before, change.after
    if before is None:
        yield f"{subject}: added: {after}"
    elif after is None:
        yield f"{subject}: removed: {before}"
    elif len(subject + before + after) <= _ONE_LINE:
        yield f"{subject}: {before} → {after}"
    else:
        yield from (subject, f"  before: {before}", f"  after:  {after}")
    if change.note:
        yield f"  {change.note}"


def _table(changes: list[Change]) -> Grid:
    titles = ["What", "Before", "After", *(["Why"] if any(change.note for change in changes) else [])]
    rows = (
        ((Code(change.subject),), _cell(change.before), _cell(change.after), _cell(change.note))[: len(titles)]
        for change in changes
    )
    return Grid(tuple(map(Column, titles)), tuple(rows))


def _cell(text: str | None) -> Text:
    if text is None:
        return ("–",)
    return (Code(text),) if _TAKES_EFFECT.search(text) else (text,)
