"""`--set`, `explain` and `headroom`. The `hoist` fixture says where its figures come from."""

import json
import re

import pytest


@pytest.mark.parametrize("setting", ["payload_mass=600 kg", "hoist.payload.mass = 2 * payload_mass"])
def test_set_tries_a_variant(drivec, hoist, setting):
    result = json.loads(drivec("check", hoist, "--set", setting, "--format", "json").out)
    assert result["axes"]["hoist"]["devices"]["b1"]["size"] == "7"
    assert "size 7" in drivec("build", hoist, "--set", setting, "-o", "variant").out


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("payload_mass", "NAME=VALUE"),
        ("payload_mas=1 kg", "`payload_mass`"),
        ("payload_mass=1 kgg", "--set payload_mass:1"),
    ],
)
def test_a_wrong_setting_is_named(drivec, hoist, setting, message):
    done = drivec("check", hoist, "--set", setting)
    assert done.status == 2
    assert message in done.err


def test_explain_lists_every_candidate_with_what_decided_it(drivec, hoist):
    done = drivec("explain", hoist, "hoist.b1", "--set", "payload_mass=600 kg")
    rows = [line for line in done.out.splitlines() if "roba_stop.positioning" in line]
    assert done.status == 0
    # Sizes 2 to 11, all but the first with two armature disks.
    assert len(rows) == 19
    assert [row.split()[2] for row in rows if row.split()[0] == ">"] == ["7"]
    assert "load_ratio: 18.39 Nm against 13 Nm, margin -42 %" in next(row for row in rows if row.split()[1] == "6")


def test_explain_shows_the_passed_checks_of_one_size_too(drivec, hoist):
    out = drivec("explain", hoist, "hoist.b1", "--size", "7").out
    assert "It is heavier." in out
    assert "7.664 Nm against 25 Nm" in out


def test_explain_leads_with_what_decides_each_candidate_of_a_size(drivec, hoist):
    out = drivec("explain", hoist, "hoist.b1", "--size", "5").out
    # 250 kg give 7.664 Nm, and size 5 has 12 Nm.
    assert all("7.664 Nm against 6 Nm" in line or "bore" in line for line in out.splitlines()[3:5])
    assert out.count("Load against half") == 1
    assert drivec("explain", hoist, "hoist.b1", "--size", "5", "--all").out.count("Load against half") == 2


def test_explain_tells_what_a_check_is_about(drivec):
    out = drivec("explain", "thermal").out
    assert out.startswith("thermal: a check\n\nSlipping turns the energy")
    assert "<= permitted_work" in out


@pytest.mark.parametrize("check", ["load_ratio", "hoist.b1.load_ratio"])
def test_explain_gives_the_figures_of_a_check_in_a_spec(drivec, hoist, check):
    out = drivec("explain", hoist, check).out
    assert "7.664 Nm against 13 Nm" in out
    assert "load_torque = 7.664 Nm" in out


def test_explain_says_what_a_check_that_was_left_out_lacks(drivec, hoist):
    assert "no max_torque is given" in drivec("explain", hoist, "train_torque").out


def test_explain_tells_what_a_code_means(drivec):
    assert drivec("explain", "bad-lock").out.startswith("bad-lock: ")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["explain", "plant/hoist.drive", "hoist.b2"], "`hoist.b1`"),
        (["explain", "plant/hoist.drive", "hoist.b1", "--size", "99"], "The sizes are 2, 3,"),
        (["explain", "plant/hoist.drive"], "Name the device"),
        (["explain", "bad-lok"], "`bad-lock`"),
        (["explain", "termal"], "`thermal`"),
        (["explain", "plant/hoist.drive", "termal"], "`thermal`"),
        (["headroom", "plant/hoist.drive", "mass"], "`hoist.payload.mass`"),
        (["headroom", "error.drive", "mass"], "error.drive:5"),
    ],
)
def test_a_wrong_name_gets_a_hint(drivec, hoist, arguments, message):
    done = drivec(*arguments)
    assert done.status == 2
    assert message in done.err


@pytest.mark.parametrize("name", ["payload_mass", "hoist.payload.mass"])
def test_headroom_ends_where_the_chosen_brake_fails(drivec, hoist, name):
    out = drivec("headroom", hoist, name).out
    assert "up to 424 kg (+69.6 %); at 424.1 kg a check fails\n    hoist.b1: load_ratio" in out
    assert out.splitlines()[1].startswith("  first limit, at 424.1 kg (+69.6 %): hoist.b1: load_ratio")
    assert "down to 0 kg (-100 %); beyond that the value is impossible" in out


def test_headroom_finds_a_narrow_band_that_fails(drivec, hoist, edit):
    edit(hoist, "  duty", "  require b1.load_torque < 9 Nm or b1.load_torque > 10 Nm\n  duty")
    # 9 Nm is 293.58 kg.
    assert "up to 293.5 kg" in drivec("headroom", hoist, "payload_mass").out


def test_headroom_tells_an_open_check_from_a_failed_one(drivec, hoist, edit):
    edit(hoist, "parked: hold {}", "lift: cycle { rate = 30 /h }")
    out = drivec("headroom", hoist, "hoist.motor.speed").out
    assert "or exceeds its estimate\n    hoist.b1: thermal in lift" in out
    assert out.index("exceeds its estimate") < out.index("a check fails")
    # At less speed, the same power is more torque.
    assert "torque" in out.splitlines()[1]


def test_headroom_says_where_an_estimate_breaks_a_requirement_at_the_weak_corner(drivec, hoist, edit):
    """No connection time is printed for the ROBA-stop-S, so a stopping distance rests on an estimate."""
    edit(hoist, "positioning {}", "s { size = 8, bore = 30 mm }")
    edit(
        hoist, "parked: hold {}", "stop: emergency { control_delay = 20 ms }\n  require b1.stop.stop_distance <= 200 mm"
    )
    out = drivec("headroom", hoist, "payload_mass").out
    assert re.search(r"require in stop: 200[.\d]* mm against 200 mm, weak corner.*\(estimated\)", out)


def test_headroom_keeps_a_count_whole(drivec, hoist):
    out = drivec("headroom", hoist, "hoist.count", "--set", "hoist.count=3").out
    assert "down to 1 (-66.7 %)" in out


def test_a_failing_design_has_no_headroom(drivec):
    done = drivec("headroom", "fail.drive", "table.motor.speed")
    assert done.status == 1
    assert "has no headroom" in done.out
