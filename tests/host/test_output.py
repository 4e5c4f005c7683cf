import errno
import itertools
import os
from pathlib import Path

import pytest

from drivespec.diagnostics import Problem
from drivespec.host import output
from drivespec.host.output import write_outputs

OLD = {"bom.csv": b"old", "same.csv": b"same", "sheets/a.md": b"old a"}
NEW = {"bom.csv": b"new", "same.csv": b"same", "sheets/a.md": b"new a", "wiring/b.svg": b"new b"}


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.is_dir() or path.read_bytes() for path in folder.rglob("*")}


def refusal(*arguments, **options):
    with pytest.raises(Problem) as raised:
        write_outputs(*arguments, **options)
    return raised.value.diagnostic


def test_only_what_changed_is_written(tmp_path):
    write_outputs(tmp_path, OLD)
    (tmp_path / "notes.txt").write_bytes(b"mine")
    os.utime(tmp_path / "same.csv", (1, 1))
    assert write_outputs(tmp_path, NEW) == ("bom.csv", "sheets/a.md", "wiring/b.svg")
    assert tree(tmp_path) == NEW | {"notes.txt": b"mine", "sheets": True, "wiring": True}
    assert (tmp_path / "same.csv").stat().st_mtime == 1
    assert write_outputs(tmp_path, NEW) == ()


@pytest.mark.parametrize("earlier", [OLD, {}], ids=["rebuild", "first-build"])
@pytest.mark.parametrize("step_done", [False, True], ids=["before", "after"])
@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "No space left on device"), Problem), (KeyboardInterrupt(), KeyboardInterrupt)],
    ids=["disk-full", "ctrl-c"],
)
def test_a_fault_at_any_step_leaves_everything_as_it_was(tmp_path, earlier, step_done, fault, raised):
    folder = tmp_path / "build/spec"
    if earlier:
        write_outputs(folder, earlier)
    before = tree(tmp_path)

    def failing(operation, steps, failing_step):
        def step(*arguments, **options):
            if next(steps) != failing_step:
                return operation(*arguments, **options)
            if step_done:
                operation(*arguments, **options)
            raise fault

        return step

    for failing_step in itertools.count():
        steps = itertools.count()
        with pytest.MonkeyPatch.context() as patch:
            for owner, name in ((Path, "mkdir"), (output, "_write"), (output, "_keep"), (Path, "replace")):
                patch.setattr(owner, name, failing(getattr(owner, name), steps, failing_step))
            try:
                write_outputs(folder, NEW)
                break
            except raised:
                assert tree(tmp_path) == before
    assert failing_step >= 2 * len(NEW)
    assert tree(folder) == NEW | {"sheets": True, "wiring": True}


def test_a_file_or_folder_in_the_way_is_named_and_kept(tmp_path):
    write_outputs(tmp_path, OLD | {"wiring": b"mine"})
    before = tree(tmp_path)
    assert "wiring` away" in refusal(tmp_path, NEW).hint
    assert "sheets` is a folder" in refusal(tmp_path, {"bom.csv": b"new", "sheets": b""}).message
    assert tree(tmp_path) == before


def test_a_name_too_long_for_the_file_system_changes_nothing(tmp_path):
    assert refusal(tmp_path / "out", {"bom.csv": b"", f"sheets/{'a' * 300}.md": b""}).code == "unwritable-output"
    assert tree(tmp_path) == {}


def test_no_name_leads_out_of_the_folder(tmp_path):
    for name in ("../a.md", "sheets/../../a.md", "..\\a.md", "C:a.md", str(tmp_path / "a.md")):
        assert refusal(tmp_path / "out", {name: b""}).code == "outside-output"
    assert tree(tmp_path) == {}


def test_no_link_leads_out_of_the_folder(tmp_path):
    project, elsewhere = tmp_path / "project", tmp_path / "elsewhere"
    (project / "out").mkdir(parents=True)
    elsewhere.mkdir()
    (project / "out/sheets").symlink_to(elsewhere)
    (project / "build").symlink_to(elsewhere)
    assert refusal(project / "out", NEW).code == "outside-output"
    assert refusal(project / "build/spec", NEW, within=project).code == "outside-output"
    assert tree(elsewhere) == {}


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_a_linked_file_is_replaced_and_not_written_through(tmp_path, link):
    (tmp_path / "out").mkdir()
    (tmp_path / "precious").write_bytes(b"mine")
    link(tmp_path / "out/bom.csv", tmp_path / "precious")
    write_outputs(tmp_path / "out", {"bom.csv": b"new"})
    assert tree(tmp_path) == {"precious": b"mine", "out": True, "out/bom.csv": b"new"}
