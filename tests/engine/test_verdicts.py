"""What a figure rests on decides what its check can say, and which part is picked."""

import math

import pytest

from specs import MAINS, codes, compiled, device, value, verdict


def flywheel(work, rate, size=7, speed=1400, extra=""):
    """A cycle that gives about this work in J."""
    inertia = 2 * work / (speed * math.tau / 60) ** 2
    return (
        f"motor {{ speed = {speed} rpm, inertia = {inertia} kgm², shaft = 24 mm }}\n"
        f"brake b: roba_stop.positioning {{ size = {size} }}\nduty c: cycle {{ rate = {rate} /h }}\n{extra}"
    )


def reading(points, extra="size = 7", family="roba_stop.positioning"):
    return MAINS + f'reading r: {family}.permitted_work {{ {extra}, source = "a test", points = [{points}] }}\n'


@pytest.mark.parametrize(
    ("work", "rate", "size", "speed", "expected"),
    [
        (1400, 300, 6, 1400, "pass"),
        (1600, 300, 6, 1400, "fail"),
        (1400, 200, 7, 1000, "pass"),
        (1600, 300, 7, 1400, "open"),
        (1600, 200, 6, 1400, "open"),
        # 1500 J · 300 / 310 = 1452 J, and 1500 J · (1400 / 1450)³ = 1350 J. The brake's own inertia adds some 12 J.
        (1400, 310, 7, 1400, "pass"),
        (1460, 310, 7, 1400, "open"),
        (1300, 300, 7, 1450, "pass"),
        (1360, 300, 7, 1450, "open"),
        (100, 300, 5, 1400, "open"),
        # The estimate for size 7 is 1755 J at this rate, and fails a need of more than 1.5 times that.
        (2500, 300, 7, 1400, "open"),
        (2800, 300, 7, 1400, "fail"),
    ],
)
def test_a_printed_point_judges_a_bound_only_passes_and_an_estimate_stays_open(work, rate, size, speed, expected):
    assert verdict(device(flywheel(work, rate, size, speed)), "thermal") == expected


def test_the_larger_of_bound_and_estimate_is_the_value():
    single, power = 0.77 * 146**2, 125 * (146 / 131.5) ** 2
    permitted = value(device(flywheel(100, 300)), "c.permitted_work")
    assert permitted.nominal == pytest.approx(single * (1 - math.exp(-power * 12 / single)))
    assert str(permitted.basis) == "estimated"
    assert str(value(device(flywheel(100, 299, size=6)), "c.permitted_work").basis) == "bound"


def test_an_exceeded_estimate_has_its_own_warning_and_steers_the_selection():
    assert "estimate-exceeded" in codes(compiled(flywheel(1200, 600)))
    free = flywheel(1000, 600).replace("size = 7", "bore = 25 mm")
    assert device(free).part.size == "8"


def test_cycles_add_their_heat():
    both = flywheel(1200, 200, extra="duty d: cycle { rate = 200 /h }")
    assert verdict(device(flywheel(1200, 200)), "thermal") == "pass"
    assert verdict(device(both), "thermal") == "open"
    assert value(device(both), "c.thermal_rate").nominal == pytest.approx(400 / 3600)


def test_a_cycle_whose_weak_corner_is_too_hot_is_open_and_not_failed():
    hanging = flywheel(400, 300, size="6, armature = standard", extra="load { gravity_torque = 13 Nm }")
    assert verdict(device(hanging), "thermal") == "open"
    assert verdict(device(hanging.replace("300 /h", "300 /h, motor_holds = true")), "thermal") == "pass"


@pytest.mark.parametrize(
    ("top", "basis"),
    [
        (reading("(700 /h, 900 J)"), "reading"),
        (reading("(700 /h, 900 J)", family="roba_stop"), "reading"),
        (reading("(500 /h, 900 J)"), "estimated"),
        (reading("(700 /h, 900 J)", "size = 8"), "estimated"),
        (reading("(700 /h, 900 J)", "size = 7, speed = 1000 rpm"), "estimated"),
    ],
)
def test_a_reading_is_the_value_only_within_its_points_size_and_speed(top, basis):
    assert str(value(device(flywheel(500, 600), top), "c.permitted_work").basis) == basis


def test_a_waiver_is_printed_and_a_needless_one_warns():
    result = compiled(flywheel(800, 600, extra='waive b.thermal because "measured"\nwaive b.bore because "no need"'))
    assert [check.waiver for check in result.axes[0].devices[0].checks if check.verdict == "waived"] == ["measured"]
    assert (result.verdict, codes(result)) == ("pass", ["needless-waiver"])


def test_a_check_without_its_input_is_listed_as_left_out():
    result = device(flywheel(100, 10))
    assert {"torque", "train_torque", "protection"} <= {omission.name for omission in result.omitted}
    assert verdict(result, "train_torque") is None


def test_a_requirement_on_a_value_that_the_axis_lacks_is_open():
    assert verdict(device(flywheel(100, 10, extra="require b.c.stop_distance < 1 m")), "require") == "open"


def test_a_requirement_may_bind_two_devices():
    body = (
        "motor { speed = 1000 rpm }\nbrake p: roba_stop.positioning { size = 6 }\nbrake q: roba_stop.positioning {}\n"
    )
    result = compiled(body + "duty h: hold {}\nrequire q.rated_torque > p.rated_torque")
    assert [found.part.size for found in result.axes[0].devices] == ["6", "7"]


def test_a_device_without_a_duty_is_never_passed():
    assert device("motor { speed = 1000 rpm, shaft = 10 mm }\nbrake b: roba_stop.positioning {}").verdict == "open"


@pytest.mark.parametrize(
    ("axis", "fields", "code"),
    [
        ("", "bore = 10 mm, flange_plate = true", "2 / 800.451.0 / 104 / 10 / 6885/1"),
        ("", "size = 3, bore = 12 mm", "3 / 800.410.3 / 104 / 12 / 6885/2"),
        ("", "size = 5", "5 / 800.410.3 / 104 / ? / ?"),
        ("protection = IP54", "bore = 10 mm", "3 / 800.412.3 / 104 / 10 / 6885/1"),
        ("", "bore = 10 mm, armature = fast, connection = terminal_box", "3 / 802.410.1 / 104 / 10 / 6885/1"),
        ("", "bore = 10 mm, connection = bridge_rectifier", "3 / 800.410.5 / 207 / 10 / 6885/1"),
        (
            "",
            "bore = 50 mm, flange_plate = true, cover_plate = true, hand_release = true",
            "9 / 800.417.3 / 104 / 50 / 6885/3",
        ),
    ],
)
def test_order_codes_follow_the_key(axis, fields, code):
    body = f"{axis}\nmotor {{ speed = 1000 rpm }}\nbrake b: roba_stop.positioning {{ {fields} }}\nduty h: hold {{}}"
    assert device(body, "supply s { voltage = 230 VAC }").part.order_code == code


@pytest.mark.parametrize(
    ("supply", "axis", "failed"),
    [
        ("voltage = 400 VAC, tolerance = 10 %", "", None),
        ("voltage = 230 VAC, tolerance = 10 %", "", None),
        ("voltage = 400 VAC, tolerance = 11 %", "", "coil_voltage"),
        ("voltage = 690 VAC", "", "coil_voltage"),
        ("voltage = 48 VDC", "", "coil_voltage"),
        ("voltage = 400 VAC, ambient = 90 °C", "", "module_ambient"),
        ("voltage = 400 VAC", "ambient = 41 °C", "ambient"),
        ("voltage = 400 VAC", "ambient = -21 °C", "ambient"),
        ("voltage = 400 VAC", "protection = IP65", "protection"),
        ("voltage = 400 VAC", "explosive_atmosphere = true", "explosive_atmosphere"),
    ],
)
def test_limits_of_supply_and_surroundings(supply, axis, failed):
    result = device(flywheel(100, 10, extra=axis), f"supply s {{ {supply} }}")
    assert {check.name for check in result.checks if check.verdict != "pass"} == ({failed} - {None})


def test_the_current_limit_falls_in_a_straight_line():
    result = device(flywheel(100, 10), "supply s { voltage = 400 VAC, ambient = 67.5 °C }")
    check = next(check for check in result.checks if check.name == "module_current")
    assert (check.need, check.limit) == pytest.approx((70 / 180, (3.0 + 1.8) / 2))


def test_a_house_rule_holds_in_each_duty_that_has_its_values():
    top = MAINS + "rule calm: roba_stop { require stop_time <= 90 ms\nrequire rated_torque >= 40 Nm }\n"
    body = flywheel(100, 10, extra="duty h: hold {}").replace("size = 7", "")
    result = device(body, top)
    assert (result.part.size, result.part.searched["armature"]) == ("7", "fast")
    assert sorted(check.duty or "" for check in result.checks if check.name == "require") == ["", "c"]


@pytest.mark.parametrize(
    ("body", "name", "advice"),
    [
        ("brake b: topstop.coupling { size = 150 }\nduty h: hold {}", "hub_torque", "`output_bore`"),
        (
            "brake b: roba_stop.peak_load {}\nduty e: emergency { control_delay = 0 s }\nrequire b.e.stop_time < 9 s",
            "require",
            "`connection_time`",
        ),
        (
            "service_life = 100 h\nclutch_brake b: roba_takt { size = 3 }\nduty c: cycle { rate = 10 /h }",
            "service_life",
            "roba_takt.switchable_torque",
        ),
    ],
)
def test_an_open_check_names_what_the_spec_can_do_about_it(body, name, advice):
    motor = "motor { speed = 2000 rpm, inertia = 0.001 kgm², shaft = 24 mm }\n"
    result = device(motor + body, "supply s { voltage = 24 VDC }")
    assert any(advice in check.remedy for check in result.checks if (check.name, check.verdict) == (name, "open"))


def test_conflicting_limits_name_a_part_that_fails_only_one():
    """60 Nm needs size 9 (200 Nm, of which half counts). Size 7 (50 Nm) misses by less than it does on the mass."""
    result = compiled("""
        motor { speed = 700 rpm, inertia = 0.01 kgm², shaft = 40 mm }
        brake b1: roba_stop.positioning { armature = standard }
        load { gravity_torque = 60 Nm }
        duty parked: hold {}
        require b1.mass <= 3 kg""")
    (message,) = [found.message for found in result.diagnostics if found.code == "no-part-fits"]
    assert "the nearest miss is ROBA-stop positioning brake, size 9" in message
    assert [check.name for check in result.axes[0].devices[0].checks if check.verdict == "fail"] == ["require"]


def test_against_an_unknown_limit_the_need_is_that_of_the_weak_corner():
    body = "motor { speed = 1400 rpm, inertia = 0.1 kgm² }\nbrake b: roba_stop.peak_load { size = 8 }\n"
    result = device(body + "load { gravity_torque = 40 Nm }\nduty e: emergency { control_delay = 0 s }")
    inertia = 0.1 + 13.2e-4
    peak = 1400 * math.tau / 60 + 40 / inertia * 1.2 * 0.2
    check = next(check for check in result.checks if check.name == "thermal")
    assert (check.verdict, check.corner, check.limit) == ("open", "weak", None)
    assert check.need == pytest.approx(inertia * peak**2 / 2 * 80 / (80 - 40))
