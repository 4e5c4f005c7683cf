"""SARIF 2.1.0: one run for all specs."""

import json
import re
from collections.abc import Sequence
from urllib.parse import quote

from drivespec.diagnostics import Span
from drivespec.diagnostics.codes import CODES
from drivespec.emit.json_result import Json
from drivespec.review.formats.findings import Checked, Finding

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LINK = re.compile(r"\[([^\[\]]*)\](?=\()")


def render(results: Sequence[Checked]) -> str:
    findings = list(dict.fromkeys(finding for checked in results for finding in checked.findings()))
    codes = sorted({finding.code for finding in findings})
    run = {
        "tool": {"driver": {"name": "drivec", "rules": [_rule(code) for code in codes]}},
        "columnKind": "unicodeCodePoints",
        "results": [_result(finding, codes.index(finding.code)) for finding in findings],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _rule(code: str) -> Json:
    entry = CODES.get(code)
    if entry is None:
        return {"id": code}
    texts = {"shortDescription": entry.title, "fullDescription": entry.meaning, "help": entry.remedy}
    return {"id": code} | {key: _message(text) for key, text in texts.items()}


def _result(finding: Finding, rule_index: int) -> Json:
    related = [
        {"id": number, **_location(path, span), "message": _message(text)}
        for number, (path, span, text) in enumerate(finding.related, 1)
    ]
    return {
        "ruleId": finding.code,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": _message(finding.text),
        "locations": [_location(finding.path, finding.span)],
    } | ({"relatedLocations": related} if related else {})


def _message(text: str) -> Json:
    """In SARIF, single braces mark a placeholder, and `[text](target)` is a link."""
    return {"text": _LINK.sub(r"\\[\1\\]", text.replace("{", "{{").replace("}", "}}"))}


def _location(path: str, span: Span | None) -> Json:
    region = {"startLine": 1}
    if span:
        region = {
            "startLine": span.line,
            "startColumn": span.column,
            "endLine": span.end_line,
            "endColumn": span.end_column,
        }
    return {"physicalLocation": {"artifactLocation": {"uri": quote(path, errors="surrogateescape")}, "region": region}}
