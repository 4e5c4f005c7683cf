import errno
import os
import unicodedata
from pathlib import Path

import pytest

from drivespec.blocks.imports import SourceError
from drivespec.host.installation import StdlibSources
from drivespec.host.sources import DiskSources, MemorySources


@pytest.fixture
def root(tmp_path):
    """A git project with a spec in a subfolder, and a folder beside the project."""
    for name in (
        "my project/.git",
        "my project/specs/lift.drive",
        "my project/specs/notes.txt",
        "my project/common/mains.drive",
        "my project/common/sizes.CSV",
        "my project 2/house.drive",
    ):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"# {Path(name).stem}")
    return tmp_path / "my project"


def text_of(sources, target):
    return sources.read(sources.locate(sources.spec, target)).text


def refusal(sources, target=None):
    with pytest.raises(SourceError) as raised:
        text_of(sources, target) if target else sources.read(sources.spec)
    return raised.value


def lift(root, *include):
    return DiskSources(root / "specs/lift.drive", include)


@pytest.mark.parametrize(
    "target", ["../common/mains.drive", "./../specs/../common//mains.drive", "..\\common\\mains.drive", "link.drive"]
)
def test_a_file_has_one_name_however_it_is_spelt(root, target):
    (root / "specs/link.drive").symlink_to("../common/mains.drive")
    assert lift(root).locate("lift.drive", target) == "../common/mains.drive"


def test_an_import_starts_at_its_importer(root):
    assert lift(root).locate("../common/mains.drive", "sizes.CSV") == "../common/sizes.CSV"
    assert lift(root).locate("../common/mains.drive", "../specs/lift.drive") == "lift.drive"


def test_a_linked_spec_knows_itself(root):
    (root / "alias.drive").symlink_to("specs/lift.drive")
    assert DiskSources(root / "alias.drive").locate("alias.drive", "specs/lift.drive") == "alias.drive"


def test_a_project_may_be_reached_through_a_link(root, tmp_path):
    (tmp_path / "shortcut").symlink_to(root / "specs")
    assert text_of(DiskSources(tmp_path / "shortcut/lift.drive"), "../common/mains.drive") == "# mains"


@pytest.mark.parametrize(("on_disk", "typed"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_accents_match_in_either_form(root, on_disk, typed):
    (root / "specs" / unicodedata.normalize(on_disk, "Förder.drive")).write_text("# belt")
    assert text_of(lift(root), unicodedata.normalize(typed, "Förder.drive")) == "# belt"


def test_without_git_the_project_is_the_specs_folder(root):
    (root / ".git").unlink()
    assert refusal(lift(root), "../common/mains.drive").code == "outside-project"


def test_nothing_outside_the_project_is_read_or_betrayed(root):
    outside = root.with_name("my project 2")
    (root / "specs/file.drive").symlink_to(outside / "house.drive")
    (root / "specs/folder").symlink_to(outside)
    for target in (
        "../../my project 2/house.drive",
        "../../my project 2/hose.drive",
        str(outside / "house.drive"),
        "file.drive",
        "folder/house.drive",
    ):
        assert refusal(lift(root), target).code == "outside-project"
    assert refusal(DiskSources(root / "specs/file.drive")).code == "outside-project"


def test_a_loop_of_links_hides_no_way_out(root):
    links = {"loop": "loop", "a.drive": "loop/../b.drive", "b.drive": "loop/../c.drive"}
    for name, target in (links | {"c.drive": "../../my project 2/house.drive"}).items():
        (root / "specs" / name).symlink_to(target)
    assert refusal(lift(root), "a.drive").code == "unreadable-file"


@pytest.mark.parametrize("target", ["../../my project 2/house.drive", "house.drive"])
def test_an_included_folder_is_permitted_and_searched(root, target):
    assert text_of(lift(root, root.with_name("my project 2")), target) == "# house"


def test_the_file_beside_the_importer_wins_over_an_included_one(root):
    (root / "specs/house.drive").write_text("# own")
    assert text_of(lift(root, root.with_name("my project 2")), "house.drive") == "# own"


def test_only_drive_and_csv_files_are_read(root):
    (root / "specs/notes.drive").symlink_to("notes.txt")
    assert text_of(lift(root), "../common/sizes.CSV") == "# sizes"
    assert refusal(lift(root), "notes.txt").code == "wrong-file-type"
    assert refusal(lift(root), "notes.drive").code == "wrong-file-type"
    assert refusal(DiskSources(root / "specs/notes.txt")).code == "wrong-file-type"
    assert refusal(DiskSources(root / "common/sizes.CSV")).code == "wrong-file-type"


def test_a_missing_file_gets_a_suggestion_only_where_one_is_near(root):
    assert refusal(lift(root), "../common/Mians.drive").hint == "Did you mean `../common/mains.drive`?"
    assert refusal(DiskSources(root / "specs/lift")).hint == "Did you mean `lift.drive`?"
    assert "Did you mean" not in refusal(lift(root), "../common/x.drive").hint


def test_what_is_no_plain_file_is_refused_without_waiting(root):
    os.mkfifo(root / "specs/pipe.drive")
    (root / "specs/folder.drive").mkdir()
    (root / "specs/loop.drive").symlink_to("loop.drive")
    assert refusal(lift(root), "pipe.drive").code == "not-a-file"
    assert refusal(lift(root), "folder.drive").code == "not-a-file"
    assert refusal(DiskSources(root / "specs")).code == "not-a-file"
    assert refusal(lift(root), "loop.drive").code == "unreadable-file"
    assert refusal(lift(root), "x" * 5000 + ".drive").code == "unreadable-file"
    assert refusal(lift(root), "a\0.drive").code == "file-not-found"


def test_a_forbidden_file_names_the_cause(root, monkeypatch):
    def forbid(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "open", forbid)
    assert refusal(lift(root)).message == "`lift.drive` cannot be read: Permission denied"


def test_a_users_file_cannot_pass_as_the_standard_library(root):
    (root / "specs/stdlib:own.drive").write_text("# own")
    for sources in (lift(root), MemorySources("lift.drive", "", {"stdlib:own.drive": "# own"})):
        assert sources.locate("lift.drive", "stdlib:own.drive") == "./stdlib:own.drive"
        assert text_of(sources, "stdlib:own.drive") == "# own"


def test_texts_in_memory_follow_the_same_rules(root, monkeypatch):
    monkeypatch.chdir(root / "specs")
    sources = MemorySources("spec.drive", "\ufeffa\r\nb", {"./lib/mains.drive": "# mains", "notes.txt": ""})
    assert sources.read("spec.drive").text == "a\nb"
    assert text_of(sources, "lib/../lib/mains.drive") == "# mains"
    assert sources.locate("lib/mains.drive", "../spec.drive") == "spec.drive"
    assert refusal(sources, "lib/main.drive").hint == "Did you mean `lib/mains.drive`?"
    assert refusal(sources, "notes.txt").code == "wrong-file-type"
    assert refusal(sources, "lift.drive").code == "file-not-found"


def test_the_standard_library_lists_and_reads_its_own_files_only():
    sources = StdlibSources()
    files = sources.listing()
    assert files
    assert list(files) == sorted(files)
    assert all(file.startswith("stdlib:") and sources.read(file).text for file in files)
    assert sources.locate("stdlib:maker/a.drive", "../methods/b.drive") == "stdlib:methods/b.drive"
    with pytest.raises(SourceError):
        sources.read("stdlib:../examples/hoist.drive")
