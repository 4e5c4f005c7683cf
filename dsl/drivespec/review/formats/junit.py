"""JUnit XML: a suite for each spec, and a case for each check. What is open or waived is skipped, never passed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from drivespec.emit.terminal.style import printable
from drivespec.emit.terminal.wording import check_figures, check_label
from drivespec.review.devices import devices_of
from drivespec.review.formats.findings import Checked
from drivespec.sizing.result import Check

_COUNTED = {"failures": "failure", "errors": "error"}


def render(results: Sequence[Checked]) -> str:
    root = Element("testsuites", name="drivec")
    for checked in results:
        suite = SubElement(root, "testsuite", name=_text(checked.path))
        suite.extend([_spec_case(checked), *_check_cases(checked)])
        _count(suite, _COUNTED | {"skipped": "skipped"})
    _count(root, _COUNTED)
    indent(root)
    # Character references keep the bytes the same in every code page.
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="us-ascii").decode()}\n'


def _count(element: Element, tags: dict[str, str]) -> None:
    for attribute, tag in ({"tests": "testcase"} | tags).items():
        element.set(attribute, str(sum(1 for _ in element.iter(tag))))


def _spec_case(checked: Checked) -> Element:
    """Takes the errors that are not a check's."""
    case = Element("testcase", classname=_text(checked.path), name="spec")
    errors = [
        finding
        for finding in checked.findings()
        if finding.severity == "error" and finding.code not in ("check-failed", "check-open")
    ]
    if errors:
        places = (f"{each.path}:{each.span.line}:{each.span.column}" if each.span else each.path for each in errors)
        details = "\n".join(f"{place}: {each.code}: {each.text}" for place, each in zip(places, errors, strict=True))
        tag = "error" if checked.compilation.invalid else "failure"
        message = _text(errors[0].text.partition("\n")[0])
        SubElement(case, tag, message=message, type=errors[0].code).text = _text(details)
    return case


def _check_cases(checked: Checked) -> Iterator[Element]:
    for path, device in devices_of(checked.compilation).items():
        # GitLab shows only the first of two cases with one name.
        seen: Counter[str] = Counter()
        for check in device.checks:
            name = f"{check_label(check)}: {check.title}"
            seen[name] += 1
            name += f" ({seen[name]})" if seen[name] > 1 else ""
            case = Element("testcase", classname=_text(f"{checked.path}: {path}"), name=_text(name))
            _add_outcome(case, check, checked.strict)
            yield case


def _add_outcome(case: Element, check: Check, strict: bool) -> None:
    if check.verdict == "fail" or (strict and check.verdict == "open"):
        code = "check-failed" if check.verdict == "fail" else "check-open"
        details = "\n".join(filter(None, (check.reason, check.remedy)))
        SubElement(case, "failure", message=_text(check.reason), type=code).text = _text(details)
    elif check.verdict != "pass":
        SubElement(case, "skipped", message=_text(f"{check.verdict}: {check.waiver or check.reason}"))
    elif figures := check_figures(check):
        SubElement(case, "system-out").text = _text(figures)


def _text(text: str) -> str:
    """XML cannot hold control characters, nor the last two code points of the first plane."""
    return "\n".join(map(printable, text.split("\n"))).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")
