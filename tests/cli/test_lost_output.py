"""Output and locks are neither lost, nor left behind unnoticed, nor written where they do not belong."""

import shutil
import signal
from pathlib import Path

import pytest

OUT = Path("plant/build/hoist")


@pytest.fixture
def built(drivec, hoist):
    assert drivec("lock", hoist).status == drivec("build", hoist).status == 0
    return hoist


@pytest.mark.parametrize("text", ["", "# later\nlet a = 1\n"])
@pytest.mark.parametrize(
    "command",
    [["build"], ["build", "pass.drive"], ["build", "--check"], ["lock"], ["bom", "-o", OUT / "bom.csv"]],
    ids=str,
)
def test_an_emptied_spec_is_refused_and_its_files_stay(drivec, built, files_in, text, command):
    built.write_text(text)
    before = files_in("plant")
    done = drivec(*command, built)
    assert (done.status, "error[no-axis]" in done.err) == (2, True)
    assert files_in("plant") == before


def test_a_file_of_definitions_among_specs_is_passed_over(drivec):
    Path("shared.drive").write_text("let a = 1\n")
    assert drivec("build", "pass.drive", "shared.drive").status == 0
    assert [path.name for path in Path("build").iterdir()] == ["pass"]


@pytest.mark.parametrize("fate", ["plant/lift.drive", "plant/deep/hoist.drive", "deleted", "emptied"])
def test_output_and_lock_without_their_spec_are_reported(drivec, built, fate):
    shutil.copy("pass.drive", "plant")
    Path("plant/deep").mkdir()
    {"deleted": built.unlink, "emptied": lambda: built.write_text("")}.get(fate, lambda: built.rename(fate))()
    for arguments, status in ((["build"], 0), (["build", "--check"], 1)):
        done = drivec(*arguments, "plant")
        assert done.status == status
        assert f"`{OUT}` was built from `hoist.drive`" in done.err
        assert "`plant/hoist.lock` is the lock of `hoist.drive`" in done.err
    assert f"`{OUT}` was built" in drivec("build", "--check", "plant/pass.drive").err
    assert "file=plant/hoist.lock,title=orphaned-file" in drivec("check", "plant", "--format", "github").out
    shutil.rmtree(OUT)
    Path("plant/hoist.lock").unlink()
    drivec("build", "plant")
    assert drivec("build", "--check", "plant").status == 0


@pytest.mark.parametrize("index", ["--index-version=2", "--index-version=4", "--split-index"])
def test_git_finds_the_lock_of_a_spec_that_moved_to_another_folder(drivec, built, git, commit, index):
    commit()
    git("update-index", index)
    Path("elsewhere").mkdir()
    assert "`plant/hoist.lock` is the lock of" in drivec("build", built.rename("elsewhere/hoist.drive")).err


def test_a_named_output_folder_has_orphans_too(drivec, hoist):
    shutil.copy("pass.drive", "plant/table.drive")
    drivec("build", "plant", "open.drive", "-o", "out")
    assert drivec("build", "--check", "plant", "-o", "out").status == 0
    hoist.unlink()
    done = drivec("build", "--check", "plant", "-o", "out")
    assert (done.status, done.err.count("orphaned-file"), "`out/hoist`" in done.err) == (1, 1, True)


def test_other_tools_files_and_named_variants_are_no_orphans(drivec, built):
    drivec("build", built, "-o", "plant/build/heavy", "--set", "payload_mass=300 kg")
    Path("plant/uv.lock").write_text("version = 1\n")
    Path("plant/build/lib").mkdir()
    done = drivec("build", "--check", "plant")
    assert (done.status, "orphaned" in done.err) == (0, False)


def test_moving_a_line_leaves_the_output_up_to_date(drivec, edit):
    drivec("build", "open.drive")
    edit("open.drive", "axis table {\n", "# A rotary table.\n\naxis table {\n\n  ")
    assert drivec("build", "--check", "open.drive").status == 0
    edit("build/open/result.json", '"severity": "warning"', '"severity": "note"')
    assert drivec("build", "--check", "open.drive").status == 1


SIGNALLED = """
import os, pathlib, sys
from drivespec.cli import main
replace = pathlib.Path.replace
def replace_and_signal(self, target):
    replace(self, target)
    if self.suffix == ".new":
        os.kill(os.getpid(), {number})
pathlib.Path.replace = replace_and_signal
sys.exit(main())
"""


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="POSIX signals")
def test_a_hangup_is_taken_back_and_a_kill_is_swept_up(drivec, process, built, edit, files_in):
    before = files_in(OUT)
    edit(built, "250 kg", "240 kg")
    listening = "import signal; signal.signal(signal.SIGHUP, signal.SIG_DFL)"
    assert process("build", built, start=("-c", listening + SIGNALLED.format(number=1))).returncode == 130
    assert files_in(OUT) == before
    assert process("build", built, start=("-c", SIGNALLED.format(number=9))).returncode == -9
    assert files_in(OUT).keys() > before.keys()
    assert f"left over {OUT}/sheets/.drivec-" in drivec("build", "--check", built).out
    assert drivec("build", built).status == 0
    assert files_in(OUT).keys() == before.keys()


@pytest.mark.parametrize("arguments", [[], ["-o", "build"], ["-o", "build/hooks"]])
def test_no_link_leads_into_gits_files(drivec, git, files_in, arguments):
    Path("build").symlink_to(".git")
    before = files_in(".git")
    done = drivec("build", "pass.drive", *arguments)
    assert (done.status, "git's own files" in done.err) == (2, True)
    assert files_in(".git") == before


@pytest.mark.parametrize(
    "arguments",
    [
        ["build", "pass.drive", "-o", "linked"],
        ["bom", "pass.drive", "-o", "linked/list.csv"],
        *([command, "linked"] for command in ("build", "lock", "fmt", "init")),
    ],
    ids=" ".join,
)
def test_only_the_users_own_link_leads_out_of_the_project(drivec, git, tmp_path_factory, files_in, arguments):
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    (elsewhere / "table.drive").write_bytes(Path("pass.drive").read_bytes().replace(b" = ", b"="))
    Path("linked").symlink_to(elsewhere)
    git("add", "linked")
    before = files_in(elsewhere)
    done = drivec(*arguments)
    assert (done.status, "leads out of the project" in done.err) == (2, True)
    assert files_in(elsewhere) == before
    git("rm", "--cached", "linked")
    assert drivec(*arguments).status == 0
