"""Workflow commands, which GitHub Actions turns into annotations."""

from collections.abc import Sequence

from drivespec.emit.terminal.style import printable
from drivespec.review.formats.findings import Checked, Finding

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}


def render(results: Sequence[Checked]) -> str:
    return "".join(dict.fromkeys(_command(finding) for checked in results for finding in checked.findings()))


def _command(finding: Finding) -> str:
    properties: dict[str, object] = {"file": finding.path}
    if span := finding.span:
        properties |= {"line": span.line, "endLine": span.end_line}
        # Columns are taken only within one line, and the end is the last column that is marked.
        if span.line == span.end_line:
            properties |= {"col": span.column, "endColumn": max(span.end_column - 1, span.column)}
    properties["title"] = finding.code
    listed = ",".join(f"{name}={_property(str(value))}" for name, value in properties.items())
    return f"::{_COMMANDS[finding.severity]} {listed}::{_message(finding.text)}\n"


def _message(text: str) -> str:
    return "%0A".join(printable(line).replace("%", "%25") for line in text.split("\n"))


def _property(text: str) -> str:
    return _message(text).replace(":", "%3A").replace(",", "%2C")
