import os
import shutil
import stat
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import drivespec
from drivespec.bundled import bundled_folder
from drivespec.host import cache
from drivespec.host.cache import Cache, cache_folder

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs owners and modes")
HOIST = Path(__file__).parents[2] / "examples" / "hoist.drive"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "cache"


@pytest.fixture
def entry(folder):
    Cache(folder, b"key").remember("name", lambda: ["stored"])
    (path,) = folder.iterdir()
    return path


def recalled(folder, key=b"key", name="name"):
    return Cache(folder, key).remember(name, lambda: ["fresh"])


def test_an_entry_serves_only_its_own_key_and_name(folder, entry):
    assert [recalled(folder), recalled(folder, key=b"other"), recalled(folder, name="other")] == [
        ["stored"],
        ["fresh"],
        ["fresh"],
    ]


@pytest.mark.parametrize(
    "damage",
    [lambda old: b"", lambda old: old[:-3], lambda old: old.replace(b"stored", b"stoned"), lambda old: b"x" * 99],
)
def test_a_damaged_entry_is_made_anew_and_mended(folder, entry, damage):
    entry.write_bytes(damage(entry.read_bytes()))
    assert recalled(folder) == ["fresh"]
    assert Cache(folder, b"key").remember("name", pytest.fail) == ["fresh"]


def test_an_entry_under_another_name_is_not_taken(folder, entry):
    entry.rename(entry.with_name(entry.name.replace("name", "other")))
    assert recalled(folder, name="other") == ["fresh"]


def test_only_the_compilers_own_classes_are_read(folder):
    Cache(folder, b"key").remember("name", lambda: Fraction(1, 2))
    assert recalled(folder) == ["fresh"]


@posix
def test_folder_and_files_are_private(folder, entry):
    assert [stat.S_IMODE(path.stat().st_mode) for path in (folder, entry)] == [0o700, 0o600]


@posix
def test_a_folder_that_is_open_to_others_is_neither_read_nor_written(folder, entry):
    folder.chmod(0o770)
    assert recalled(folder) == recalled(folder, name="other") == ["fresh"]
    assert list(folder.iterdir()) == [entry]


@posix
def test_what_another_user_owns_is_not_read(folder, entry, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: entry.stat().st_uid + 1)
    assert recalled(folder) == ["fresh"]


@posix
@pytest.mark.parametrize("put", [os.mkfifo, Path.mkdir, lambda path: path.symlink_to(path.parent.parent / "moved")])
def test_what_is_no_plain_file_is_not_read(folder, entry, put):
    entry.rename(folder.parent / "moved")
    put(entry)
    assert recalled(folder) == ["fresh"]
    assert list(folder.iterdir()) == [entry]


def test_a_folder_that_cannot_be_made_does_no_harm(folder):
    folder.write_text("a file")
    assert recalled(folder) == recalled(folder / "below") == ["fresh"]


def test_the_oldest_entries_go_and_other_files_stay(folder, entry, monkeypatch):
    monkeypatch.setattr(cache, "MOST_FILES", 3)
    (folder / "notes.txt").touch()
    os.utime(entry, (0, 0))
    for version in range(6):
        recalled(folder, key=bytes([version]))
    assert len(list(folder.iterdir())) == 4
    assert (folder / "notes.txt").exists() and not entry.exists()


def test_the_variable_moves_the_cache_or_switches_it_off(tmp_path, monkeypatch):
    monkeypatch.setenv("DRIVEC_CACHE", str(tmp_path))
    assert cache_folder() == tmp_path / "drivespec"
    monkeypatch.setenv("DRIVEC_CACHE", "off")
    assert cache_folder() is None
    assert recalled(None) == ["fresh"]


@pytest.mark.parametrize(
    ("platform", "expected"), [("linux", "xdg"), ("darwin", "home/Library/Caches"), ("win32", "local")]
)
def test_each_system_has_its_usual_folder(tmp_path, monkeypatch, platform, expected):
    monkeypatch.delenv("DRIVEC_CACHE")
    for name, below in {
        "XDG_CACHE_HOME": "xdg",
        "LOCALAPPDATA": "local",
        "HOME": "home",
        "USERPROFILE": "home",
    }.items():
        monkeypatch.setenv(name, str(tmp_path / below))
    monkeypatch.setattr(sys, "platform", platform)
    assert cache_folder() == tmp_path / expected / "drivespec"


def test_a_warm_run_says_the_same_without_lark_and_follows_a_changed_installation(tmp_path):
    package = tmp_path / "drivespec"
    shutil.copytree(Path(drivespec.__file__).parent, package)
    for name in ("stdlib", "grammar"):
        shutil.copytree(bundled_folder(name), package / name, dirs_exist_ok=True)

    def check():
        command = [sys.executable, "-X", "importtime", "-m", "drivespec", "check", "--format", "json", HOIST]
        environment = os.environ | {"DRIVEC_CACHE": str(tmp_path / "cache")}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
        return done.stdout, b" lark" in done.stderr

    cold, warm = check(), check()
    assert (cold[1], warm) == (True, (cold[0], False))
    assert not any(b"rope_drum" in path.read_bytes() for path in (tmp_path / "cache" / "drivespec").iterdir())
    for changed in ("stdlib/methods/coil.drive", "grammar/drive.lark", "formulas/checker.py"):
        with (package / changed).open("a", encoding="utf-8") as file:
            file.write("\n")
        assert check() == cold
