import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from drivespec import __version__


def test_github_gets_one_command_for_each_diagnostic(drivec, edit):
    shutil.copy("error.drive", "a,b%.drive")
    done = drivec("check", "a,b%.drive", "pass.drive", "open.drive", "--format", "github")
    error, warning = done.out.splitlines()
    assert done.status == 2
    assert error.startswith("::error file=a%2Cb%25.drive,line=5,endLine=5,col=20,endColumn=23,title=")
    assert warning.startswith("::warning file=open.drive,line=4,")
    assert "%0Ahint: " in warning
    assert drivec("check", "open.drive", "--format", "github", "--strict").out.startswith("::error ")


def test_text_cannot_start_a_workflow_command(drivec):
    Path("text.drive").write_text('import "100%0A\\n::error::x.drive"\n')
    (line,) = drivec("check", "text.drive", "--format", "github").out.splitlines()
    assert "100%250A" in line


def test_paths_start_at_the_root_of_the_repository(drivec, git, hoist, edit, monkeypatch):
    edit(hoist, "let payload_mass = 250 kg", 'import "../error.drive"')
    monkeypatch.chdir("plant")
    out = drivec("check", "hoist.drive", "--format", "github").out
    assert "file=error.drive," in out
    assert "file=plant/hoist.drive," in out


def test_sarif_is_one_run_whose_results_point_to_their_rules(drivec):
    Path("Süd 1.drive").write_text('import "error.drive"\nimport "{0} [a](1).drive"\n', encoding="utf-8")
    log = json.loads(drivec("check", "Süd 1.drive", "open.drive", "--format", "sarif").out)
    (run,) = log["runs"]
    assert (log["version"], run["columnKind"]) == ("2.1.0", "unicodeCodePoints")
    rules, by_file = run["tool"]["driver"]["rules"], {}
    for result in run["results"]:
        assert rules[result["ruleIndex"]]["id"] == result["ruleId"]
        by_file[result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]] = result
    assert r"{{0}} \[a\](1).drive" in by_file["S%C3%BCd%201.drive"]["message"]["text"]
    assert by_file["open.drive"]["level"] == "warning"
    imported = by_file["error.drive"]
    region = {"startLine": 5, "startColumn": 20, "endLine": 5, "endColumn": 24}
    assert imported["locations"][0]["physicalLocation"]["region"] == region
    assert imported["relatedLocations"][0]["message"] == {"text": "imported here"}


@pytest.mark.parametrize(
    ("arguments", "tags"),
    [
        (["pass.drive"], set()),
        (["open.drive"], {"skipped"}),
        (["open.drive", "--strict"], {"failure"}),
        (["fail.drive"], {"failure"}),
        (["error.drive"], {"error"}),
        (["no\x01<such>.drive"], {"error"}),
        (["pass.drive", "--set", "nothing=1"], {"error"}),
    ],
)
def test_junit_counts_its_cases_and_passes_nothing_that_is_open(drivec, arguments, tags):
    (suite,) = ElementTree.fromstring(drivec("check", *arguments, "--format", "junit").out)
    assert {child.tag for case in suite for child in case} - {"system-out"} == tags
    for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        assert int(suite.get(attribute)) == len(list(suite.iter(tag)))
    assert len({(case.get("classname"), case.get("name")) for case in suite}) == len(suite)


@pytest.fixture
def overloaded(hoist, edit):
    """Two axes whose brakes fail several checks each."""
    edit(hoist, "250 kg", "2500 kg")
    text = re.sub(r"(brake b1[^{]*\{)[^}]*", r"\1 size = 5 ", hoist.read_text(encoding="utf-8"))
    hoist.write_text(text + text[text.index("axis") :].replace("hoist", "lift"), encoding="utf-8")
    return hoist


def test_github_gets_one_error_for_each_device(drivec, overloaded):
    found = json.loads(drivec("check", overloaded, "--format", "json").out)["diagnostics"]
    messages = [each["message"].replace("%", "%25") for each in found if each["severity"] == "error"]
    errors = re.findall("(?m)^::error .*", drivec("check", overloaded, "--format", "github").out)
    assert len(messages) > len(errors) == 2
    assert all(message in errors["`lift." in message] for message in messages)


def test_sarif_results_differ_in_a_fingerprint_that_outlasts_an_edit(drivec, overloaded, edit):
    def fingerprints():
        (run,) = json.loads(drivec("check", overloaded, "--format", "sarif").out)["runs"]
        assert run["tool"]["driver"]["version"] == __version__
        return [result["partialFingerprints"]["primaryLocationLineHash"] for result in run["results"]]

    before = fingerprints()
    edit(overloaded, "2500 kg", "2510 kg\n\n")
    assert len(set(before)) == len(before) > 2
    assert fingerprints() == before


def test_gitlab_finds_the_file_and_the_reason_of_a_skip(drivec):
    (suite,) = ElementTree.fromstring(drivec("check", "open.drive", "--format", "junit").out)
    assert {case.get("file") for case in suite} == {"open.drive"}
    assert any("shaft" in skip.text for skip in suite.iter("skipped"))


@pytest.mark.parametrize("output_format", ["text", "json", "github", "sarif", "junit"])
def test_a_spec_gives_the_runner_no_command(drivec, output_format):
    Path("::error::a.drive").write_text('import "##[warning]x ###[error] ##vso[task.complete].drive"\n')
    done = drivec("check", "::error::a.drive", "--format", output_format)
    assert not re.search(r"(?m)##\[|^\s*::error::", done.out + done.err)
    if output_format == "json":
        assert "##[warning]" in json.loads(done.out)["diagnostics"][0]["message"]
