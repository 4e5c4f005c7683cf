"""The ROBA-takt clutch brake module against the catalogue and against calculations made here."""

import pytest

from specs import RPM, device, value, verdict

DC = "supply control { voltage = 24 VDC }\n"
MOTOR = "power = 0.75 kW, speed = 1400 rpm"
FRICTION = "inertia = 0.0042 kgm², friction_torque = 3 Nm"
HANGING = "inertia = 0.0042 kgm², gravity_torque = 3 Nm"


def unit(fields="size = 4", *, motor=MOTOR, load=FRICTION, duty="cycle { rate = 3000 /h }", axis="", top=DC):
    train = f"motor {{ {motor} }}\nclutch_brake u: roba_takt {{ {fields} }}\nload {{ {load} }}"
    return device(f"{axis}\n{train}\nduty run: {duty}", top)


@pytest.mark.parametrize(
    ("load", "printed"),
    [
        (HANGING, {"engage_time": 0.153, "stop_time": 0.129, "max_rate": 10638 / 3600, "cycles_to_wear_out": 3.08e6}),
        (FRICTION, {"engage_work": 71.5, "stop_work": 40.9}),
    ],
)
def test_the_worked_example_in_both_of_its_readings(load, printed):
    u = unit("feet = true", load=load)
    assert u.part.order_code == "4 / 674.014.0 / 24 / W19 / W19"
    assert {name: value(u, f"run.{name}").nominal for name in printed} == pytest.approx(printed, rel=5e-3)


@pytest.mark.parametrize(
    ("fields", "code", "length"),
    [
        ("size = 5, feet = true", "5 / 674.014.0 / 24 / W24 / W24", 279),
        ("size = 3", "3 / 674.004.0 / 24 / W14 / W14", 200),
        ("size = 4, input_flange = small", "4 / 674.005.0 / 24 / W19 / B14", 199),
        ("size = 4, bore = 19 mm", "4 / 674.006.0 / 24 / W19 / B19", 199),
        ("size = 6, output_flange = small, feet = true", "6 / 675.014.0 / 24 / W24 / W28", 313),
        ("size = 7, output_flange = small, input_flange = large", "7 / 675.006.0 / 24 / W28 / B38", 308),
        ("size = 7, output_flange = large, input_flange = small", "7 / 676.005.0 / 24 / W38 / B28", 328),
    ],
)
def test_order_codes_and_lengths(fields, code, length):
    u = unit(fields)
    assert u.part.order_code == code
    assert value(u, "length").nominal == pytest.approx(length / 1000)


@pytest.mark.parametrize(
    ("fields", "shaft", "expected"),
    [
        ("", ", shaft = 24 mm", None),
        ("input_flange = large", ", shaft = 19 mm", "pass"),
        ("input_flange = large", ", shaft = 14 mm", "fail"),
        ("input_flange = small", ", shaft = 19 mm", "fail"),
        ("input_flange = small", "", "open"),
        ("bore = 16 mm", "", "fail"),
    ],
)
def test_the_hollow_shaft_must_fit_the_motor(fields, shaft, expected):
    assert verdict(unit(f"size = 4, {fields}", motor=MOTOR + shaft), "bore") == expected


def test_a_bore_is_not_ignored_on_a_solid_shaft():
    assert verdict(unit("size = 4, input_flange = none, bore = 19 mm"), "input_flange") == "fail"


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("size = 4", None),
        ("size = 4, radial_force = 547 N", "pass"),
        ("size = 4, radial_force = 600 N", "open"),
        ("size = 4, radial_force = 1000 N", "fail"),
        ("size = 4, radial_force = 1000 N, loaded_shaft = output", "pass"),
        ("size = 4, radial_force = 1000 N, input_flange = large", "pass"),
        ("size = 4, radial_force = 100 N, input_flange = large, loaded_shaft = input", "open"),
        ("size = 4, radial_force = 100 N, output_flange = small", "open"),
        ("size = 3, radial_force = 340 N, loaded_shaft = output", "fail"),
    ],
)
def test_radial_force(fields, expected):
    assert verdict(unit(fields), "radial_force") == expected


def test_a_longer_life_needs_the_bearing_factor():
    fields, life = "size = 4, radial_force = 300 N", "service_life = 30000 h"
    u = unit(fields, axis=life)
    assert value(u, "bearing_factor").nominal == pytest.approx((1500 / 1400 / 3) ** (1 / 3))
    assert verdict(u, "radial_force") == "open"
    reading = 'reading k: roba_takt.bearing_factor {{ source = "test", life = 30000 h, points = [(1500 rpm, {})] }}'
    assert verdict(unit(fields, axis=life, top=DC + reading.format(0.6)), "radial_force") == "pass"
    assert verdict(unit(fields, axis=life, top=DC + reading.format(0.5)), "radial_force") == "fail"


def test_the_control_unit_earns_the_overexcited_times():
    u = unit("size = 4, overexcitation = true", top="supply mains { voltage = 230 VAC }")
    momentum = 0.004837 * 1400 * RPM
    assert value(u, "run.engage_time").nominal == pytest.approx(0.035 + momentum / 8)
    assert value(u, "run.stop_time").nominal == pytest.approx(0.022 + momentum / 14)


def test_one_reading_serves_clutch_and_brake_up_to_the_nominal_torque_of_each():
    reading = 'reading m: roba_takt.switchable_torque { size = 3, source = "test", points = [(1500 rpm, 9.5 Nm)] }'
    u = unit("size = 3", motor="torque = 4.5 Nm, speed = 1400 rpm", top=DC + reading)
    assert [value(u, f"run.{name}").nominal for name in ("switchable_torque", "brake_switchable")] == [9.5, 8.5]
    assert verdict(u, "torque") == "fail"


def test_lowering_wears_by_the_stop():
    u = unit(load=HANGING, duty="cycle { rate = 100 /h, direction = down }")
    energy = 0.004837 * (1400 * RPM) ** 2 / 2
    assert value(u, "run.engage_work").nominal == pytest.approx(energy * 11 / 14)
    assert value(u, "run.cycles_to_wear_out").nominal == pytest.approx(44e7 / (2 * energy * 11 / 8))


@pytest.mark.parametrize(
    ("load", "duty", "expected"),
    [
        (FRICTION, "emergency { control_delay = 10 ms }", "fail"),
        (HANGING, "hold {}", "fail"),
        (FRICTION, "hold {}", "pass"),
        (FRICTION, "slip { torque = 1 Nm }", "fail"),
    ],
)
def test_it_is_no_safety_brake(load, duty, expected):
    assert verdict(unit(load=load, duty=duty), "duty_kind") == expected


def test_a_hold_counts_half_the_torque_of_the_brake():
    assert value(unit(duty="hold {}"), "run.static_torque").nominal == pytest.approx(8.5)


@pytest.mark.parametrize(
    ("fields", "volts", "connection", "separation"),
    [
        ("size = 4", "24 VDC", 0.04, 0),
        ("size = 6", "24 VDC", 0.1, 0.05),
        ("size = 6, overexcitation = true", "230 VAC", 0.05, 0.08),
    ],
)
def test_the_slope_separation_delays_the_brake_at_the_weak_corner(fields, volts, connection, separation):
    time = value(unit(fields, top=f"supply s {{ voltage = {volts} }}"), "run.dead_time")
    assert (time.nominal, time.weak) == pytest.approx((connection, 1.2 * (connection + separation)))


def test_only_the_side_that_is_not_run_in_loses_torque():
    # 0.002837 kgm² hold 30.5 J. Friction makes that 42 J in the clutch and 24 J in the brake, and 29 J run them in.
    u = unit(load="inertia = 0.0022 kgm², friction_torque = 3 Nm")
    assert value(u, "run.braking_torque").weak == 8.5
    assert value(u, "run.accelerating_torque").weak == pytest.approx(11 - 3)
