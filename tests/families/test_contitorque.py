"""The hysteresis clutch and brake, against its catalogue and the plain product of torque and slip speed."""

import pytest
from pytest import approx

from specs import RPM, compiled, device, value, verdict


def spindle(duty, options="", axis="", speed=300, kind="clutch"):
    return f"{axis}\nmotor {{ speed = {speed} rpm }}\n{kind} k: contitorque {{ {options} }}\nduty d: {duty}"


def web(kind, motor="", options="", duty="tension = 20 N, speed = 2 m/s"):
    return f"""{motor}
    {kind} k: contitorque {{ bore = 20 mm, {options} }}
    roll {{ diameter = 200 mm, core_diameter = 80 mm }}
    duty d: slip {{ {duty} }}"""


def warnings(body):
    return " ".join(found.message for found in compiled(body).diagnostics)


@pytest.mark.parametrize(
    ("torque", "bore", "code"),
    [
        (0.3, 12, "1 / 150.100 / 12 / 6885-1"),
        (5, 38, "4 / 150.200 / 38 / 6885-3"),
        (0.5, 13, "1 / 150.200 / 13 / 6885-3"),
        (1.5, 17, "2 / 150.200 / 17 / 6885-1"),
        (0.1, 22, "3 / 150.100 / 22 / 6885-1"),
    ],
)
def test_order_codes_from_the_two_printed_ones_on(torque, bore, code):
    found = device(spindle(f"slip {{ torque = {torque} Nm }}", f"bore = {bore} mm", speed=100))
    assert (found.part.order_code, found.verdict) == (code, "pass")


@pytest.mark.parametrize(("torque", "expected"), [(1.4, "fail"), (1.5, "pass"), (3, "pass"), (3.1, "fail")])
def test_the_torque_lies_within_the_setting_range(torque, expected):
    found = device(spindle(f"slip {{ torque = {torque} Nm }}", "size = 3, range = high"))
    assert verdict(found, "torque") == expected


@pytest.mark.parametrize(
    ("ambient", "watts"), [("0 °C", 90), ("77 °F", 90), ("25.5 °C", 76), ("35 °C", 76), ("35.5 °C", 62), ("45 °C", 62)]
)
def test_between_two_temperature_bands_the_hotter_counts(ambient, watts):
    found = device(spindle("slip { torque = 2 Nm }", "size = 3", f"ambient = {ambient}"))
    assert value(found, "d.permitted_heat_loss").nominal == watts
    assert verdict(found, "ambient") == "pass"


@pytest.mark.parametrize(
    ("axis", "check", "expected"),
    [
        ("ambient = -1 °C", "ambient", "fail"),
        ("ambient = 46 °C", "ambient", "fail"),
        ("explosive_atmosphere = true", "explosive_atmosphere", "fail"),
        ("protection = IP54", "protection", "open"),
    ],
)
def test_surroundings(axis, check, expected):
    assert verdict(device(spindle("slip { torque = 1 Nm }", axis=axis)), check) == expected


@pytest.mark.parametrize(("seconds", "share"), [(20, 0.2), (21, 1)])
def test_a_slip_longer_than_the_limit_counts_as_continuous(seconds, share):
    found = device(spindle(f"slip {{ torque = 2.5 Nm, slip_time = {seconds} s, cycle_time = 100 s }}", "size = 3"))
    assert value(found, "d.heat_loss").nominal == approx(2.5 * 300 * RPM * share)


@pytest.mark.parametrize(
    ("torque", "speed", "expected"), [(0.8, 3000, "pass"), (0.8, 3800, "open"), (0.1, 3800, "pass")]
)
def test_the_printed_slip_time_ends_at_3000_rpm(torque, speed, expected):
    duty = f"slip {{ torque = {torque} Nm, slip_time = 10 s, cycle_time = 100 s }}"
    assert verdict(device(spindle(duty, "size = 1", speed=speed)), "thermal") == expected


def test_a_brake_is_hottest_at_the_core_where_the_tension_has_risen():
    found = device(web("brake"))
    assert value(found, "d.heat_loss").nominal == approx(2 * 2 / 0.04)
    assert value(found, "d.core_tension").nominal == approx(2 / 0.04)


def test_a_winding_clutch_is_hottest_with_the_roll_full():
    body = web("clutch", "motor { speed = 500 rpm }")
    assert value(device(body), "d.heat_loss").nominal == approx(2 * (500 * RPM - 2 / 0.1))
    assert "slack" not in warnings(body)


def test_an_input_too_slow_for_the_core_gets_a_warning():
    assert "up to 477.5 rpm, so it would go slack" in warnings(web("clutch", "motor { speed = 400 rpm }"))


def test_a_winding_clutch_with_no_input_speed_stays_open():
    assert verdict(device(web("clutch")), "thermal") == "open"


def test_a_clutch_with_no_web_speed_slips_by_its_whole_speed():
    found = device(web("clutch", "motor { speed = 300 rpm }", duty="tension = 20 N"))
    assert value(found, "d.heat_loss").nominal == approx(2 * 300 * RPM)


def test_the_input_side_has_the_speed_limit_too():
    found = device(web("clutch", "motor { speed = 3100 rpm }", "size = 4", "torque = 0.2 Nm, speed = 2 m/s"))
    assert (verdict(found, "max_speed"), verdict(found, "thermal")) == ("fail", "pass")


def test_units_share_the_torque_which_is_the_setting():
    found = device(web("brake", options="count = 2"))
    assert value(found, "d.heat_loss").nominal == approx(50)
    assert [setting.value for setting in found.settings if setting.name == "torque"] == [approx(1)]


def test_two_torques_need_two_settings():
    assert "only one setting" in warnings(spindle("slip { torque = 1 Nm }\nduty e: slip { torque = 1.2 Nm }"))


@pytest.mark.parametrize(
    ("gravity", "duty", "expected"),
    [
        (0, "cycle { rate = 10 /h }", "fail"),
        (0, "emergency { control_delay = 10 ms }", "fail"),
        (0.1, "hold {}", "fail"),
        (0, "hold {}", "fail"),
    ],
)
def test_it_neither_stops_a_machine_nor_holds_a_load(gravity, duty, expected):
    body = spindle(duty, kind="brake") + f"\nload {{ inertia = 0.01 kgm², gravity_torque = {gravity} Nm }}"
    assert verdict(device(body), "duty_kind") == expected


def test_the_set_torque_must_exceed_gravity():
    body = spindle("slip { torque = 1 Nm }") + "\nload { gravity_torque = 1.2 Nm }"
    assert verdict(device(body), "load") == "fail"


def test_a_brake_shocks_with_the_top_of_its_range():
    found = device(spindle("slip { torque = 2 Nm }", "size = 3", kind="brake"))
    assert value(found, "shock_torque").nominal == 3


@pytest.mark.parametrize(
    ("force", "size"), [("radial_force = 105 N", "1"), ("radial_force = 106 N", "2"), ("axial_force = 231 N", "4")]
)
def test_bearing_loads_pick_the_size(force, size):
    assert device(spindle("slip { torque = 0.3 Nm }", force)).part.size == size


@pytest.mark.parametrize(
    ("hours", "force", "expected"),
    [(30000, "axial_force = 10 N", "pass"), (30001, "radial_force = 10 N", "open"), (50000, "", None)],
)
def test_bearing_loads_hold_for_30000_hours(hours, force, expected):
    found = device(spindle("slip { torque = 0.3 Nm }", force, f"service_life = {hours} h"))
    assert verdict(found, "service_life") == expected


@pytest.mark.parametrize(("bore", "key"), [(22, "6 × 6 mm, 3.5 mm"), (24, "8 × 5 mm, 3.1 mm")])
def test_the_key_follows_the_bore(bore, key):
    found = device(spindle("slip { torque = 1 Nm }", f"size = 3, bore = {bore} mm"))
    assert next(setting.value for setting in found.settings if setting.name == "key").startswith(key)


def test_a_duty_that_it_cannot_serve_is_told_to_name_another_device():
    check = next(check for check in device(spindle("hold {}")).checks if check.verdict == "fail")
    assert (check.name, "`by`" in check.remedy) == ("duty_kind", True)


def test_redundant_units_are_set_for_one_lost_and_load_the_train_all_together():
    found = device(spindle("slip { torque = 2 Nm }", "count = 3, redundant = true") + "\nload { max_torque = 3 Nm }")
    assert value(found, "d.torque").strong == approx(1)
    assert verdict(found, "train_torque") == "fail"
