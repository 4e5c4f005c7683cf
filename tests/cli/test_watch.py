"""`drivec build --watch`. The tests act whenever the watch pauses, so none depends on a clock."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from drivespec.cli import watch
from drivespec.host import watched

WAITING = "Waiting for a save"
RESULT = Path("build/pass/result.json")


@pytest.fixture
def watching(drivec, monkeypatch):
    """Takes each step when the watch has come to rest, and then presses Ctrl-C."""

    def run(steps, *arguments):
        left, pauses = list(steps), []

        def sleep(_seconds):
            pauses.append(None)
            if len(pauses) > 2 * watch._LOOKS_BETWEEN_SEARCHES:
                pauses.clear()
                if not left:
                    raise KeyboardInterrupt
                left.pop(0)()

        monkeypatch.setattr(watch, "time", SimpleNamespace(sleep=sleep, strftime=time.strftime))
        return drivec("build", "--watch", *(arguments or ["pass.drive"]))

    return run


def writing(name, text):
    return lambda: Path(name).write_text(text, encoding="utf-8")


def changed(old, new):
    return Path("pass.drive").read_text(encoding="utf-8").replace(old, new)


def test_a_save_gives_the_output_of_a_new_call(watching, drivec):
    done = watching([writing("pass.drive", changed("table", "turntable"))])
    assert (done.status, done.out.count(WAITING)) == (0, 2)
    assert drivec("build", "--check", "pass.drive").status == 0


def test_other_files_and_its_own_output_start_no_build(watching):
    assert watching([writing("notes.txt", "x"), writing("open.drive", "")]).out.count(WAITING) == 1


def test_a_file_of_the_same_size_and_time_that_is_renamed_into_place_is_noticed(watching):
    def save():
        old = Path("pass.drive").stat()
        Path("new").write_bytes(Path("pass.drive").read_bytes().replace(b"table", b"wheel"))
        os.utime("new", ns=(old.st_atime_ns, old.st_mtime_ns))
        Path("new").replace("pass.drive")

    watching([save])
    assert b"wheel" in RESULT.read_bytes()


def test_it_goes_on_after_a_mistake_and_after_the_spec_was_gone(watching):
    steps = [writing("pass.drive", "axis {"), Path("pass.drive").unlink, writing("pass.drive", changed("table", "lid"))]
    done = watching(steps)
    assert (done.status, done.out.count(WAITING), "file-not-found" in done.err) == (0, 4, True)
    assert b'"lid"' in RESULT.read_bytes()


def test_it_ends_with_the_status_of_the_last_build(watching):
    assert watching([lambda: Path("fail.drive").replace("pass.drive")]).status == 1


@pytest.mark.parametrize("folder", ["parts", "shared/parts"])
def test_an_import_is_watched_even_while_its_folder_is_missing(watching, folder):
    writing("pass.drive", 'import "parts/site.drive"\n' + changed("900 rpm", "top"))()
    Path("shared").mkdir()
    site = f"{folder}/site.drive"
    steps = [Path(folder).mkdir, writing(site, "let top = 900 rpm\n"), writing(site, "let top = 90000 rpm\n")]
    assert (watching(steps, "pass.drive", "--include", "shared").status, RESULT.exists()) == (1, True)


def test_a_lock_that_appears_is_read(watching):
    done = watching([writing("pass.lock", "not a lock")])
    assert (done.status, "pass.lock" in done.err) == (2, True)


def test_a_price_list_is_read_again_even_after_a_faulty_one(watching):
    writing("prices.csv", "nothing\n")()
    done = watching([writing("prices.csv", "order code,price\nX,1\n")], "pass.drive", "--prices", "prices.csv")
    assert (done.status, done.err.count("cannot use the price list"), RESULT.exists()) == (0, 1, True)


def test_a_new_spec_in_a_named_folder_is_built(watching):
    Path("plant").mkdir()
    Path("open.drive").replace("plant/open.drive")
    watching([lambda: Path("pass.drive").replace("plant/pass.drive")], "plant")
    assert Path("plant", RESULT).exists()


@pytest.mark.parametrize("options", [["--check"], ["--prefer", "price"]])
def test_a_wrong_call_ends_at_once(watching, options):
    done = watching([], "pass.drive", *options)
    assert (done.status, done.out) == (2, "")


def test_a_save_during_a_build_is_not_missed(specs):
    disk = watched.WatchedDisk()
    disk.real(specs / "pass.drive")
    writing("pass.drive", "")()
    disk.real(specs / "pass.drive")
    assert disk.stamps_now() != disk.stamps


def test_a_file_with_a_rounded_time_is_read_once_more_when_that_time_is_over(specs, monkeypatch):
    os.utime("pass.drive", (100, 100))
    stamps = []
    for now in (101, 103, 200):
        monkeypatch.setattr(watched, "time", SimpleNamespace(time_ns=lambda now=now: now * 10**9))
        stamps.append(watched.stamp(Path("pass.drive")))
    assert stamps[0] != stamps[1] == stamps[2]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send this signal to one process")
def test_a_real_process_ends_quietly_on_a_signal(specs):
    command = [sys.executable, "-m", "drivespec", "build", "--watch", "pass.drive"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
        assert any(WAITING in line for line in process.stdout)
        process.send_signal(signal.SIGTERM)
        assert (process.wait(), "Traceback" in process.stderr.read()) == (0, False)


def test_a_table_is_read_again(watching):
    shutil.copytree(Path(__file__).parents[2] / "examples" / "own_family", "own", ignore=lambda *_: ["build"])
    done = watching([writing("own/acme.csv", "")], "own")
    assert (done.status, done.out.count(WAITING), "acme.csv" in done.err) == (2, 2, True)
