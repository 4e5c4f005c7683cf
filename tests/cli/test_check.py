import json
import re
from importlib.metadata import version
from pathlib import Path

import pytest

from drivespec.cli import jobs


@pytest.mark.parametrize(
    ("verdict", "status", "strict_status"), [("pass", 0, 0), ("open", 0, 1), ("fail", 1, 1), ("error", 2, 2)]
)
def test_the_verdict_sets_the_exit_status(drivec, verdict, status, strict_status):
    spec = f"{verdict}.drive"
    text, as_json = drivec("check", spec), drivec("check", spec, "--format", "json")
    assert text.status == as_json.status == status
    assert text.out.startswith(f"{spec}: {'1 error' if verdict == 'error' else verdict}")
    assert (json.loads(as_json.out)["verdict"], as_json.err) == (verdict, "")
    assert drivec("check", spec, "--strict").status == strict_status


def test_several_specs_give_a_line_each_and_the_worst_status(drivec):
    done = drivec("check", "--format", "json", "fail.drive", "missing.drive", "pass.drive")
    results = [json.loads(line) for line in done.out.splitlines()]
    assert done.status == 2
    assert [result["verdict"] for result in results] == ["fail", "error", "pass"]
    assert results[1]["diagnostics"][0]["code"] == "file-not-found"


def test_check_writes_nothing(drivec, files_in):
    before = files_in(".")
    drivec("check", "pass.drive")
    assert files_in(".") == before


def test_an_error_in_an_import_has_a_path_from_the_current_folder(drivec, specs):
    (specs / ".git").mkdir()
    (specs / "plant a").mkdir()
    (specs / "plant a/top.drive").write_text('import "../error.drive"\n')
    done = drivec("check", "plant a/top.drive")
    assert "--> error.drive:5:20\n5 |   load { inertia = 0.01 }\n  |                    ^^^^\n" in done.err
    assert "::: plant a/top.drive:1:" in done.err
    assert "\x1b" not in done.out + done.err


def test_include_opens_a_folder_outside_the_project(drivec, specs):
    (specs / "plant").mkdir()
    (specs / "plant/top.drive").write_text('import "../pass.drive"\n')
    refused = drivec("check", "plant/top.drive")
    assert refused.status == 2
    assert "outside-project" in refused.err
    assert drivec("check", "plant/top.drive", "--include", specs).status == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"\0\1\2", "binary"), (b'import "gone.drive"', "gone.drive"), (b'import "bad.drive"', "import")],
    ids=["binary", "missing-import", "imports-itself"],
)
def test_a_bad_file_gives_its_cause(drivec, content, cause):
    Path("bad.drive").write_bytes(content)
    done = drivec("check", "bad.drive")
    assert done.status == 2
    assert re.match(f"error.*{cause}", done.err)
    assert "--> bad.drive" in done.err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((), "Commands:"),
        (("check",), "SPEC"),
        (("chek", "pass.drive"), "Did you mean `check`?"),
        (("pass.drive",), "`drivec check pass.drive`"),
        (("check", "pass.drive", "--format", "yaml"), "json"),
        (("check", "pass.drive", "--include", "nowhere"), "nowhere"),
    ],
)
def test_a_wrong_call_exits_2(drivec, arguments, said):
    done = drivec(*arguments)
    assert (done.status, done.out) == (2, "")
    assert said in done.err


def test_the_version_is_that_of_the_distribution(drivec):
    assert drivec("--version") == (0, f"drivec {version('drivespec')}\n", "")


@pytest.fixture
def faulty_compiler(monkeypatch):
    real = jobs.compile_sources
    monkeypatch.setattr(jobs, "compile_sources", lambda files, _: 1 / 0 if files.spec == "open.drive" else real(files))


@pytest.mark.usefixtures("faulty_compiler")
def test_an_internal_error_asks_for_a_report_and_spares_the_other_specs(drivec, monkeypatch):
    done = drivec("check", "open.drive", "pass.drive")
    assert done.status == 3
    assert "Please report it" in done.err
    assert "Traceback" not in done.err
    assert "pass.drive: pass" in done.out
    assert json.loads(drivec("check", "open.drive", "--format", "json").out)["verdict"] == "error"
    monkeypatch.setenv("DRIVEC_TRACEBACK", "1")
    assert "Traceback" in drivec("check", "open.drive").err


def test_an_internal_error_outside_any_spec_is_no_traceback_either(drivec, monkeypatch):
    monkeypatch.setattr(jobs, "say", None)
    done = drivec("check", "pass.drive")
    assert done.status == 3
    assert done.err.startswith("error[internal-error]")
