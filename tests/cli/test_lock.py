import json
import tomllib
from pathlib import Path

import pytest

from drivespec import compile_file

LOCK = Path("plant/hoist.lock")


def locked():
    return tomllib.loads(LOCK.read_text(encoding="utf-8"))


@pytest.fixture
def two_axes(drivec, hoist):
    text = hoist.read_text(encoding="utf-8").replace("250 kg", "600 kg")
    hoist.write_text(text + text[text.index("axis") :].replace("hoist", "Förderer"), encoding="utf-8")
    assert drivec("lock", hoist).status == 0
    return hoist


def test_the_lock_is_sorted_and_has_a_format(two_axes):
    assert list(locked()) == ["format", "Förderer.b1", "hoist.b1"]
    assert (locked()["format"], locked()["hoist.b1"]["size"]) == (1, "7")


def test_a_locked_part_stays_although_a_lighter_one_would_do(drivec, two_axes, edit):
    before = LOCK.read_bytes()
    edit(two_axes, "600 kg", "250 kg")
    done = drivec("check", two_axes)
    assert done.status == 0
    assert "lighter roba_stop.positioning size 6" in done.err
    assert compile_file(two_axes).axes[0].devices[0].part.size == "7"
    drivec("lock", two_axes)
    assert LOCK.read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "other_size"),
    [
        (["plant/hoist.drive", "--update", "hoist.b1"], "7"),
        (["--update", "hoist.b1", "plant/hoist.drive"], "7"),
        (["--update=hoist.b1", "plant"], "7"),
        (["--update", "hoist.b1"], "7"),
        (["--update", "plant/hoist.drive"], "6"),
        (["plant/hoist.drive", "--update"], "6"),
        (["--update"], "6"),
    ],
)
def test_update_frees_one_device_or_all(drivec, two_axes, edit, arguments, other_size):
    edit(two_axes, "600 kg", "250 kg")
    assert drivec("lock", *arguments).status == 0
    assert (locked()["hoist.b1"]["size"], locked()["Förderer.b1"]["size"]) == ("6", other_size)


def test_a_part_that_no_longer_passes_is_not_replaced_unasked(drivec, hoist, edit):
    drivec("lock", hoist)
    before = LOCK.read_bytes()
    edit(hoist, "250 kg", "600 kg")
    for command in ("check", "build", "lock"):
        done = drivec(command, hoist)
        assert (done.status, "lock-broken" in done.err) == (1, True)
        assert "    next " not in done.out
    assert LOCK.read_bytes() == before


def test_changed_catalogue_data_is_reported_until_it_is_accepted(drivec, hoist, edit):
    drivec("lock", hoist)
    edit(LOCK, locked()["hoist.b1"]["data"], "earlier")
    drivec("lock", hoist)
    assert "lock-data-changed" in drivec("check", hoist).err
    drivec("lock", hoist, "--update")
    assert "lock-" not in drivec("check", hoist).err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("brake b1", "brake b2", "is taken to be `hoist.b2` now"),
        ("brake b1", "brake b2: roba_stop.positioning {}\n  brake b1", "`hoist.b2` is not in the lock"),
        ("24 mm", "22 mm", "the order code of `hoist.b1`"),
    ],
)
def test_a_lock_that_no_longer_matches_is_reported(drivec, hoist, edit, old, new, message):
    drivec("lock", hoist)
    edit(hoist, old, new)
    assert message in drivec("check", hoist).err
    drivec("lock", hoist)
    assert "lock-" not in drivec("check", hoist).err


@pytest.mark.parametrize(
    ("old", "new", "message", "line"),
    [
        ("format = 1", "format = 2", "too new", 2),
        ("format = 1", "", "no known format", 1),
        ("size =", "<<<<<<< HEAD\nsize =", "merge conflict", 6),
        ('size = "6"', "size 6", "not valid TOML", 6),
        ("size =", "seize =", "needs `family` and `size`", 4),
    ],
)
def test_a_damaged_lock_is_an_error_with_its_place(drivec, hoist, edit, old, new, message, line):
    drivec("lock", hoist)
    good = LOCK.read_bytes()
    edit(LOCK, old, new)
    done = drivec("check", hoist, "--format", "json")
    (fault,) = json.loads(done.out)["diagnostics"]
    assert (done.status, fault["code"], fault["file"], fault["line"]) == (2, "bad-lock", "hoist.lock", line)
    assert message in fault["message"]
    assert drivec("lock", hoist).status == 2
    assert drivec("lock", hoist, "--update").status == 0
    assert LOCK.read_bytes() == good


def test_a_mistyped_device_changes_nothing(drivec, hoist):
    done = drivec("lock", hoist, "--update", "hoist.b2")
    assert done.status == 2
    assert "Did you mean `hoist.b1`?" in done.err
    assert not LOCK.exists()
