"""A new name hides no change and swaps no part."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

from drivespec import compile_file

HOIST = """\
supply mains { voltage = 400 VAC }
axis hoist {
  motor { speed = 1400 rpm, inertia = 0.0068 kgm², shaft = 24 mm }
  brake b1: roba_stop.positioning {}
  gear { ratio = 40, efficiency = 94 % }
  drum { diameter = 250 mm }
  load { mass = 600 kg, incline = 90 deg }
  duty estop: emergency { control_delay = 20 ms, by = [b1] }
  require b1.estop.stop_distance <= 250 mm
}
"""
AXIS, DEVICE = ("axis hoist", "axis lift"), ("b1", "holding")


@pytest.fixture
def spec(drivec, specs):
    """Locked at size 7."""
    path = Path("plant/hoist.drive")
    path.parent.mkdir()
    path.write_text(HOIST, encoding="utf-8")
    assert drivec("lock", path).status == 0
    return path


def sizes(path):
    return [device.part.size for axis in compile_file(path).axes for device in axis.devices]


def locked(path):
    tables = tomllib.loads(path.with_suffix(".lock").read_text(encoding="utf-8"))
    return {name: table["size"] for name, table in tables.items() if name != "format"}


@pytest.mark.parametrize("renames", [[], [AXIS], [DEVICE], [AXIS, DEVICE]], ids=str)
@pytest.mark.parametrize(
    ("moved_to", "named"),
    [("plant/hoist.drive", "plant"), ("plant/lift.drive", "plant"), ("lift.drive",) * 2, ("lift.drive", "plant")],
)
def test_a_looser_limit_shows_through_any_rename(drivec, spec, edit, commit, renames, moved_to, named):
    commit()
    spec.with_suffix(".lock").rename(Path(moved_to).with_suffix(".lock"))
    spec.rename(moved_to)
    for old, new in [*renames, ("<= 250 mm", "<= 900 mm")]:
        edit(moved_to, old, new)
    found = json.loads(drivec("diff", "--base", "HEAD", named, "--format", "json").out)
    loosened, *others = found["changes"]
    assert (found["spec"], loosened["old"]["limit"], loosened["new"]["limit"]) == (moved_to, 0.25, 0.9)
    assert (loosened["less_safe"], loosened["note"]) == (True, "the requirement is looser")
    assert [change["kind"] for change in others] == ["name"] * (len(renames) + (moved_to != str(spec)))


def test_another_machine_is_no_rename(drivec, spec, commit):
    commit()
    shutil.copy("pass.drive", spec)
    assert "Renamed" not in drivec("diff", "--base", "HEAD", spec).out
    spec.rename("plant/table.drive")
    out = drivec("diff", "--base", "HEAD", "plant").out
    assert ("a new spec" in out, "the spec was removed" in out) == (True, True)


@pytest.mark.parametrize(
    ("renames", "file", "path"),
    [
        ([AXIS], "hoist", "lift.b1"),
        ([DEVICE], "hoist", "hoist.holding"),
        ([AXIS, DEVICE], "hoist", "lift.holding"),
        ([], "lift", "hoist.b1"),
        ([AXIS], "lift", "lift.b1"),
    ],
)
def test_a_locked_part_stays_through_a_rename(drivec, spec, edit, renames, file, path):
    for old, new in [*renames, ("600 kg", "250 kg")]:
        edit(spec, old, new)
    spec = spec.rename(spec.with_stem(file))
    assert sizes(spec) == ["7"]
    assert "kept" in drivec("check", spec).err.replace("lock-kept", "")
    assert drivec("lock", spec).status == 0
    assert locked(spec) == {path: "7"}
    drivec("lock", spec, "--update", path)
    assert locked(spec) == {path: "6"}


@pytest.mark.parametrize("command", ["check", "build", "lock"])
def test_a_lock_that_stayed_in_the_old_folder_is_reported(drivec, spec, commit, command):
    commit()
    spec.rename("hoist.drive")
    assert "`plant/hoist.lock` is the lock of `hoist.drive`" in drivec(command, "hoist.drive").err


def test_a_renamed_axis_that_outgrows_its_part_fails(drivec, spec, edit):
    edit(spec, *AXIS)
    edit(spec, "600 kg", "1200 kg")
    done = drivec("check", spec)
    assert (done.status, "lock-broken" in done.err) == (1, True)


def test_a_doubtful_rename_is_not_guessed_and_not_written(drivec, spec):
    axis = HOIST[HOIST.index("axis") :].replace("hoist", "right")
    spec.write_text((HOIST.replace("hoist", "left") + axis).replace("600 kg", "250 kg"), encoding="utf-8")
    assert "If it is now `left.b1` or `right.b1`" in drivec("check", spec).err
    assert (drivec("lock", spec).status, locked(spec)) == (2, {"hoist.b1": "7"})
    assert (drivec("lock", spec, "--update").status, locked(spec)) == (0, {"left.b1": "6", "right.b1": "6"})


def test_the_lock_of_a_living_spec_or_another_machine_is_not_taken(spec):
    other = spec.with_stem("other")
    other.write_text(HOIST.replace("600 kg", "250 kg"), encoding="utf-8")
    assert sizes(other) == ["6"]
    spec.unlink()
    other.write_text(other.read_text("utf-8").replace(*AXIS).replace(*DEVICE), encoding="utf-8")
    assert sizes(other) == ["6"]
