import json
import shutil
from pathlib import Path

import pytest


def changes(done):
    return {change["subject"]: change for change in json.loads(done.out)["changes"]}


def test_imports_and_the_lock_are_read_at_the_ref(drivec, hoist, edit, commit):
    Path("loads.drive").write_text("let payload_mass = 600 kg\n")
    edit(hoist, "let payload_mass = 250 kg", 'import "../loads.drive"')
    drivec("lock", hoist)
    edit("loads.drive", "600", "250")
    commit()
    edit("loads.drive", "250", "260")
    hoist.with_suffix(".lock").unlink()
    found = changes(drivec("diff", "--base", "HEAD", hoist, "--format", "json"))
    assert (found["payload_mass"]["before"], found["payload_mass"]["after"]) == ("250 kg", "260 kg")
    assert (found["hoist.b1"]["old"][0], found["hoist.b1"]["new"][0]) == ("7", "6")


def test_links_and_submodules_are_followed_at_the_ref(drivec, hoist, edit, git, commit):
    Path("house").mkdir()
    Path("house/loads.drive").write_text("let payload_mass = 250 kg\n")
    for arguments in (["init"], ["add", "."], ["commit", "-m", "loads"]):
        git("-C", "house", *arguments)
    Path("plant/common").symlink_to("../house")
    edit(hoist, "let payload_mass = 250 kg", 'import "common/loads.drive"')
    commit()
    edit("house/loads.drive", "250", "260")
    assert "payload_mass: 250 kg → 260 kg" in drivec("diff", "--base", "HEAD", hoist).out


def test_new_repaired_and_removed_specs(drivec, hoist, commit):
    shutil.copy("error.drive", "plant/repaired.drive")
    commit()
    shutil.copy("pass.drive", "plant/repaired.drive")
    shutil.copy("open.drive", "plant/new.drive")
    hoist.unlink()
    done = drivec("diff", "--base", "HEAD", "plant", "--format", "json")
    found = [json.loads(line) for line in done.out.splitlines()]
    assert done.status == 0
    assert done.err.startswith("At HEAD, plant/repaired.drive did not compile:\nerror[")
    assert "inertia = 0.01 }" in done.err
    assert found[2]["old_errors"][0] in done.err
    assert found[2]["old_errors"][0] in drivec("diff", "--base", "HEAD", "plant", "--format", "markdown").out
    assert [(each["spec"], each["old_verdict"], each["new_verdict"], each["less_safe"]) for each in found] == [
        ("plant/hoist.drive", "pass", None, True),
        ("plant/new.drive", None, "open", True),
        ("plant/repaired.drive", "error", "pass", False),
    ]


def test_a_spec_that_no_longer_compiles_is_an_error(drivec):
    done = drivec("diff", "pass.drive", "error.drive")
    assert done.status == 2
    assert "does not compile" in done.out
    assert "--> error.drive:" in done.err


@pytest.mark.parametrize("ref", ["--output=written", "-h", "nowhere", "HEAD:plant", "^HEAD", "HEAD..HEAD", ""])
def test_only_a_commit_is_taken_as_the_base(drivec, hoist, commit, ref):
    commit()
    done = drivec("diff", f"--base={ref}", hoist)
    assert (done.status, done.out) == (2, "")
    assert repr(ref) in done.err
    assert not Path("written").exists()


def test_outside_a_repository_there_is_no_base(drivec):
    done = drivec("diff", "--base", "HEAD", "pass.drive")
    assert done.status == 2
    assert "not in a git repository" in done.err


def test_a_stored_result_stands_for_its_spec(drivec, hoist, edit):
    drivec("build", hoist, "-o", "old")
    assert "no engineering difference" in drivec("diff", "old/result.json", hoist).out
    edit(hoist, "250 kg", "600 kg")
    drivec("build", hoist, "-o", "new")
    assert "the earlier part fails load_ratio" in drivec("diff", "old/result.json", "new/result.json").out


@pytest.mark.parametrize("content", ["", "[]", '{"format": 2}', '{"format": 1, "inputs": 3}'])
def test_a_file_that_is_no_result_is_refused(drivec, content):
    Path("other.json").write_text(content)
    done = drivec("diff", "other.json", "pass.drive")
    assert done.status == 2
    assert "cannot be compared" in done.err


@pytest.mark.parametrize(
    "arguments", [["pass.drive"], ["missing.drive", "pass.drive"], [".", "pass.drive"], ["pass.drive", "missing.drive"]]
)
def test_a_wrong_call_is_refused(drivec, arguments):
    assert drivec("diff", *arguments).status == 2


def test_a_changed_table_is_read_at_the_ref_and_reported_by_the_lock(drivec, commit):
    shutil.copytree(Path(__file__).parents[2] / "examples/own_family", "own", ignore=shutil.ignore_patterns("build"))
    drivec("lock", "own")
    commit()
    table = Path("own/acme.csv")
    head, *rows = (line.split(",") for line in table.read_text(encoding="utf-8").splitlines() if line[:1] != "#")
    column = next(index for index, title in enumerate(head) if title.strip().startswith("max_speed"))
    for row in rows:
        row[column] = str(float(row[column]) - 1)
    table.write_text("".join(",".join(row) + "\n" for row in [head, *rows]), encoding="utf-8")
    found = changes(drivec("diff", "--base", "HEAD", "own", "--format", "json"))
    assert "table.b1: catalogue data" in found
    assert found["table.b1: max_speed"]["less_safe"]
    assert "lock-data-changed" in drivec("check", "own").err


POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:" + "0" * 64 + "\nsize 26\n"


def test_the_base_is_read_through_gits_filters(drivec, hoist, edit, git, commit):
    Path("plant/loads.drive").write_text(POINTER)
    Path(".gitattributes").write_text("loads.drive filter=store\n")
    edit(hoist, "let payload_mass = 250 kg", 'import "loads.drive"')
    commit()
    assert "only a Git LFS pointer" in drivec("check", hoist).err
    Path("plant/loads.drive").write_text("let payload_mass = 260 kg\n")
    done = drivec("diff", "--base", "HEAD", hoist)
    assert (done.status, done.out, "git lfs fetch" in done.err) == (2, "", True)
    git("config", "filter.store.smudge", "echo let payload_mass = 250 kg")
    assert "payload_mass: 250 kg → 260 kg" in drivec("diff", "--base", "HEAD", hoist).out
