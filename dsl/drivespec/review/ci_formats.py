"""Results in the formats that CI systems read."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from hashlib import sha256
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from drivespec.compilation import Compilation
from drivespec.diagnostics import Severity, Span
from drivespec.diagnostics.codes import CODES
from drivespec.emit.json_result import Json
from drivespec.emit.terminal.style import printable
from drivespec.emit.terminal.wording import check_figures, check_label
from drivespec.records import evolve, frozen
from drivespec.review.devices import devices_of
from drivespec.sizing.result import Check

_DEVICE_PATH = re.compile(r"`([^`.]+\.[^`.]+)")


@frozen
class Finding:
    """`path` starts at the root of the repository. `span` is None where the finding concerns the whole file.

    `device` is the spec's path and the `AXIS.DEVICE` that it is about, if it is about one.
    """

    severity: Severity
    code: str
    text: str
    path: str
    span: Span | None
    related: tuple[tuple[str, Span, str], ...]
    device: tuple[str, str] | None = None


@frozen
class Checked:
    """One spec's result. `path_of` gives a span's file, or None for one that is not the user's."""

    compilation: Compilation
    path_of: Callable[[str], str | None]
    strict: bool

    @property
    def path(self) -> str:
        return self.path_of(self.compilation.file) or self.compilation.file

    def findings(self) -> Iterator[Finding]:
        """One that lies in the library is shown at the user's line that led there."""
        devices = devices_of(self.compilation)
        for diagnostic in self.compilation.diagnostics:
            named = next((path for path in _DEVICE_PATH.findall(diagnostic.message) if path in devices), None)
            device = (self.path, named) if named else None
            labelled = [(diagnostic.span, ""), *((label.span, label.text) for label in diagnostic.labels)]
            places = [(path, span, text) for span, text in labelled if span and (path := self.path_of(span.file))]
            path, span = places[0][:2] if places else (self.path, None)
            severity = "error" if self.strict and diagnostic.code == "check-open" else diagnostic.severity
            text = f"{diagnostic.message}\nhint: {diagnostic.hint.rstrip()}" if diagnostic.hint else diagnostic.message
            yield Finding(severity, diagnostic.code, text, path, span, tuple(places[1:]), device)


_GITHUB_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}


def github(results: Sequence[Checked]) -> str:
    """Workflow commands, which GitHub Actions turns into annotations.

    It keeps only ten of each severity in a step, so those of one device are joined.
    """
    groups: dict[object, list[Finding]] = {}
    for finding in dict.fromkeys(finding for checked in results for finding in checked.findings()):
        groups.setdefault((finding.severity, finding.device) if finding.device else finding, []).append(finding)
    return "".join(dict.fromkeys(_github_command(_joined(group)) for group in groups.values()))


def _joined(findings: Sequence[Finding]) -> Finding:
    codes = ", ".join(dict.fromkeys(finding.code for finding in findings))
    return evolve(findings[0], code=codes, text="\n\n".join(finding.text for finding in findings))


def _github_command(finding: Finding) -> str:
    properties: dict[str, object] = {"file": finding.path}
    if span := finding.span:
        properties |= {"line": span.line, "endLine": span.end_line}
        # Columns are taken only within one line, and the end is the last column that is marked.
        if span.line == span.end_line:
            properties |= {"col": span.column, "endColumn": max(span.end_column - 1, span.column)}
    properties["title"] = finding.code
    listed = ",".join(f"{name}={_github_property(str(value))}" for name, value in properties.items())
    return f"::{_GITHUB_COMMANDS[finding.severity]} {listed}::{_github_text(finding.text)}\n"


def _github_text(text: str) -> str:
    return "%0A".join(printable(line).replace("%", "%25").replace("##[", "# [") for line in text.split("\n"))


def _github_property(text: str) -> str:
    return _github_text(text).replace(":", "%3A").replace(",", "%2C")


_SARIF_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_SARIF_LINK = re.compile(r"\[([^\[\]]*)\](?=\()")


def sarif(results: Sequence[Checked], version: str) -> str:
    """SARIF 2.1.0: one run for all specs."""
    findings = list(dict.fromkeys(finding for checked in results for finding in checked.findings()))
    codes = sorted({finding.code for finding in findings})
    run = {
        "tool": {"driver": {"name": "drivec", "version": version, "rules": [_sarif_rule(code) for code in codes]}},
        "columnKind": "unicodeCodePoints",
        "results": [
            _sarif_result(finding, codes.index(finding.code)) | {"partialFingerprints": fingerprints}
            for finding, fingerprints in zip(findings, _fingerprints(findings), strict=True)
        ],
    }
    log = json.dumps({"$schema": _SARIF_SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2)
    return log.replace("##", "#\\u0023") + "\n"


def _fingerprints(findings: Sequence[Finding]) -> Iterator[Json]:
    """By the names in a finding, so that it stays the same alert when its line moves or its figures change.

    GitHub reads only this key, and would fill it alike for all findings on one line.
    """
    seen: Counter[str] = Counter()
    for finding in findings:
        names = re.findall("`[^`]*`", finding.text.partition("\n")[0])
        identity = sha256(ascii((finding.code, finding.path, finding.device, names)).encode()).hexdigest()[:16]
        seen[identity] += 1
        yield {"primaryLocationLineHash": f"{identity}:{seen[identity]}"}


def _sarif_rule(code: str) -> Json:
    entry = CODES.get(code)
    if entry is None:
        return {"id": code}
    texts = {"shortDescription": entry.title, "fullDescription": entry.meaning, "help": entry.remedy}
    return {"id": code} | {key: _sarif_message(text) for key, text in texts.items()}


def _sarif_result(finding: Finding, rule_index: int) -> Json:
    related = [
        {"id": number, **_sarif_location(path, span), "message": _sarif_message(text)}
        for number, (path, span, text) in enumerate(finding.related, 1)
    ]
    return {
        "ruleId": finding.code,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": _sarif_message(finding.text),
        "locations": [_sarif_location(finding.path, finding.span)],
    } | ({"relatedLocations": related} if related else {})


def _sarif_message(text: str) -> Json:
    """In SARIF, single braces mark a placeholder, and `[text](target)` is a link."""
    return {"text": _SARIF_LINK.sub(r"\\[\1\\]", text.replace("{", "{{").replace("}", "}}"))}


def _sarif_location(path: str, span: Span | None) -> Json:
    region = {"startLine": 1}
    if span:
        region = {
            "startLine": span.line,
            "startColumn": span.column,
            "endLine": span.end_line,
            "endColumn": span.end_column,
        }
    return {"physicalLocation": {"artifactLocation": {"uri": quote(path, errors="surrogateescape")}, "region": region}}


_COUNTED = {"failures": "failure", "errors": "error"}


def junit(results: Sequence[Checked]) -> str:
    """JUnit XML: a suite for each spec, and a case for each check. What is open or waived is skipped, never passed."""
    root = Element("testsuites", name="drivec")
    for checked in results:
        suite = SubElement(root, "testsuite", name=_xml_characters(checked.path))
        suite.extend([_spec_case(checked), *_check_cases(checked)])
        for case in suite:
            case.set("file", _xml_characters(checked.path))
        _count(suite, _COUNTED | {"skipped": "skipped"})
    _count(root, _COUNTED)
    indent(root)
    # Character references keep the bytes the same in every code page.
    document = tostring(root, encoding="us-ascii").decode().replace("##", "#&#35;")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{document}\n'


def _count(element: Element, tags: dict[str, str]) -> None:
    for attribute, tag in ({"tests": "testcase"} | tags).items():
        element.set(attribute, str(sum(1 for _ in element.iter(tag))))


def _spec_case(checked: Checked) -> Element:
    """Takes the errors that are not a check's."""
    case = Element("testcase", classname=_xml_characters(checked.path), name="spec")
    errors = [
        finding
        for finding in checked.findings()
        if finding.severity == "error" and finding.code not in ("check-failed", "check-open")
    ]
    if errors:
        places = (f"{each.path}:{each.span.line}:{each.span.column}" if each.span else each.path for each in errors)
        details = "\n".join(f"{place}: {each.code}: {each.text}" for place, each in zip(places, errors, strict=True))
        tag = "error" if checked.compilation.invalid else "failure"
        message = _xml_characters(errors[0].text.partition("\n")[0])
        SubElement(case, tag, message=message, type=errors[0].code).text = _xml_characters(details)
    return case


def _check_cases(checked: Checked) -> Iterator[Element]:
    for path, device in devices_of(checked.compilation).items():
        # GitLab shows only the first of two cases with one name.
        seen: Counter[str] = Counter()
        for check in device.checks:
            name = f"{check_label(check)}: {check.title}"
            seen[name] += 1
            name += f" ({seen[name]})" if seen[name] > 1 else ""
            case = Element("testcase", classname=_xml_characters(f"{checked.path}: {path}"), name=_xml_characters(name))
            _add_outcome(case, check, checked.strict)
            yield case


def _add_outcome(case: Element, check: Check, strict: bool) -> None:
    if check.verdict == "fail" or (strict and check.verdict == "open"):
        code = "check-failed" if check.verdict == "fail" else "check-open"
        details = "\n".join(filter(None, (check.reason, check.remedy)))
        SubElement(case, "failure", message=_xml_characters(check.reason), type=code).text = _xml_characters(details)
    elif check.verdict != "pass":
        # GitLab shows the text, and others the message.
        why = _xml_characters(f"{check.verdict}: {check.waiver or check.reason}")
        remedy = _xml_characters(check.remedy) if check.verdict == "open" and check.remedy else ""
        SubElement(case, "skipped", message=why).text = f"{why}\n{remedy}".rstrip()
    elif figures := check_figures(check):
        SubElement(case, "system-out").text = _xml_characters(figures)


def _xml_characters(text: str) -> str:
    """XML cannot hold control characters, nor the last two code points of the first plane. `tostring` escapes."""
    return "\n".join(map(printable, text.split("\n"))).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")
