"""Ranges, cranks, wind, self-locking, ramps, rolling starts and scatter, against calculations by hand."""

import math

import pytest
from pytest import approx

from drivespec import compile_text
from specs import MAINS, RPM, codes, compiled, device, value, verdict

G = 9.81
MOTOR = "motor { speed = 1400 rpm, inertia = 0.01 kgm², shaft = 28 mm, peak_torque = 60 Nm }\n"
# ROBA-stop positioning brake, size 7: 50 Nm, 100 ms and 4.02 kgcm².
BRAKE = "brake b: roba_stop.positioning { size = 7, armature = standard }\n"
OWN, SPEED = 4.02e-4, 1400 * RPM
HOIST = "gear reducer { ratio = 20 }\ndrum { diameter = 200 mm }\nload { mass = 300 kg, incline = 90 deg }\n"
LEVER = 0.1 / 20
INERTIA, WEIGHT = 0.01 + OWN + 300 * LEVER**2, 300 * G * LEVER
PARKED = "duty parked: hold {}\n"
RAMP = "duty halt: emergency { control_delay = 20 ms, ramp_time = 200 ms, count = 10 }\n"
CONTROL = "supply control { voltage = 24 VDC }\n"
# ROBATIC, size 6: 47 Nm at 1400 rpm, with 29.85 kgcm² on the input and 17.56 kgcm² on the output.
CLUTCH = "clutch k: robatic.standard { size = 6, hub = none }\nload { inertia = 0.1 kgm² }\n"


def refusal(body, top=MAINS):
    result = compile_text(f"{top}axis a {{\n{body}\n}}\n")
    assert result.invalid
    (error,) = [found for found in result.diagnostics if found.severity == "error"]
    assert error.hint
    return error.message


@pytest.mark.parametrize(
    ("ambient", "expected"), [("[-20 °C, 40 °C]", "pass"), ("[-21 °C, 40 °C]", "fail"), ("[-20 °C, 41 °C]", "fail")]
)
def test_both_ends_of_a_range_are_checked(ambient, expected):
    assert verdict(device(f"let site = {ambient}\nambient = site\n{MOTOR}{BRAKE}{PARKED}"), "ambient") == expected


def test_a_module_inside_the_brake_meets_the_cold_end():
    """The rectifier in the terminal box is made for -25 °C."""
    brake = BRAKE.replace("size", "connection = half_wave_rectifier, size")
    assert verdict(device(f"ambient = [-30 °C, 20 °C]\n{MOTOR}{brake}{PARKED}"), "module_ambient") == "fail"
    assert verdict(device(f"ambient = [-25 °C, 20 °C]\n{MOTOR}{brake}{PARKED}"), "module_ambient") == "pass"


def test_a_warning_meets_the_cold_end():
    result = compiled(f"ambient = [-10 °C, 20 °C]\n{MOTOR}brake b: roba_stop.s {{ size = 8 }}\n{PARKED}")
    assert any("anti-condensation" in found.message for found in result.diagnostics)


def test_an_axis_replaces_the_whole_range_of_its_template():
    template = f"template t() {{\nambient = [-40 °C, 20 °C]\n{MOTOR}{BRAKE}{PARKED}}}\n"
    result = compile_text(f"{MAINS}{template}axis a: t() {{ ambient = 10 °C }}")
    assert verdict(result.axes[0].devices[0], "ambient") == "pass"


def test_a_short_rod_lengthens_the_lever():
    """A slider-crank with a rod of four radii reaches 1.031 times the speed of its pin."""
    crank = "crank { radius = 50 mm, rod = 200 mm }\nload { mass = 20 kg, incline = 90 deg }\n"
    assert value(device(MOTOR + BRAKE + crank + PARKED), "load_torque").nominal == approx(20 * G * 0.05155, rel=1e-3)


def test_a_load_behind_a_crank_may_only_swing():
    crank = "crank { radius = 50 mm }\nload { mass = 20 kg, incline = 90 deg }\n"
    assert compiled(MOTOR + crank).axes[0].verdict == "open"


def test_a_self_locking_gear_keeps_the_load_out_of_every_corner_but_not_out_of_holding():
    worm = HOIST.replace("20 }", "20, efficiency = 40 %, back_efficiency = 0 % }")
    result = device(MOTOR + BRAKE + worm + "duty halt: emergency { control_delay = 50 ms }")
    assert value(result, "halt.peak_speed").maximum == approx(SPEED)
    assert value(result, "halt.stop_work").maximum == approx((0.01 + OWN) * SPEED**2 / 2)
    assert value(result, "load_torque").nominal == approx(WEIGHT)


def test_a_motors_brake_sets_the_pace_through_a_self_locking_gear():
    motor = MOTOR.replace("peak_torque", "brake_torque")
    worm = "gear { ratio = 20, efficiency = 40 %, back_efficiency = 0 % }\n"
    load = "pulley { diameter = 200 mm }\nload { mass = 5 t, incline = 0 deg }\n"
    result = device(motor + worm + BRAKE + load + PARKED)
    assert value(result, "shock_deceleration").maximum == approx(60 / 0.01 * LEVER)


def test_wind_adds_to_what_a_linear_brake_holds():
    air = "supply air: pneumatic { pressure = 5 bar }\n"
    body = "load { mass = 100 kg, incline = 90 deg, wind_force = 500 N }\nbrake b: linearstop.pneumatic {}\n"
    result = device(body + PARKED, air)
    assert value(result, "load_force").nominal == approx(981 + 500)
    assert value(result, "required_force").nominal == approx(1.5 * (981 + 500))


def test_wind_asks_for_no_emergency():
    assert not codes(compiled(f"{MOTOR}{BRAKE}load {{ inertia = 0.1 kgm², wind_torque = 5 Nm }}\n{PARKED}"))


def test_a_soft_stop_needs_an_axis_without_gravity():
    soft = BRAKE.replace("size", "safety_factor = 0.5, size")
    assert verdict(device(MOTOR + soft + PARKED), "safety_factor") == "open"
    assert verdict(device(MOTOR + soft.replace("0.5", "1") + PARKED), "safety_factor") is None
    assert "at least 1" in refusal(MOTOR + soft + HOIST + PARKED)
    balanced = HOIST.replace("incline", "counterweight = 300 kg, incline")
    assert "at least 1" in refusal(MOTOR + soft + balanced + PARKED)


def test_a_search_keeps_to_the_families_that_permit_the_factor():
    result = device(MOTOR + "brake b { safety_factor = 1.2 }\n" + PARKED)
    assert {offer.family.name.partition(".")[0] for offer in result.device.offers} == {"roba_stop"}


def test_the_ramp_needs_the_torque_for_inertia_and_weight():
    result = device(MOTOR + BRAKE + HOIST + RAMP)
    assert value(result, "halt.ramp_torque").maximum == approx(INERTIA * SPEED / 0.2 + WEIGHT)
    assert value(result, "halt.stop_time").maximum == approx(0.22)
    assert verdict(result, "ramp_torque") == "pass"
    assert verdict(device(MOTOR + BRAKE + HOIST + RAMP.replace("200 ms", "50 ms")), "ramp_torque") == "fail"
    assert verdict(device(MOTOR.replace("peak_torque", "torque") + BRAKE + HOIST + RAMP), "ramp_torque") == "open"


def test_a_runaway_motor_pushes_for_as_long_as_the_control_waits_for_the_ramp():
    result = device(MOTOR + BRAKE + HOIST + RAMP.replace("count", "runaway = true, count"))
    peak = SPEED + ((60 + WEIGHT) * 0.22 + WEIGHT * 0.12) / INERTIA
    assert value(result, "halt.peak_speed").maximum == approx(peak)
    assert value(result, "halt.stop_work").nominal == 0 < value(result, "halt.stop_work").maximum


def test_a_ramp_is_no_harder_than_the_shock():
    result = device(MOTOR + BRAKE + HOIST + RAMP.replace("200 ms", "10 ms"))
    assert value(result, "shock_deceleration").maximum == approx(SPEED * LEVER / 0.01)


def test_a_rolling_start_slips_by_the_difference():
    result = device(MOTOR + CLUTCH + "duty go: cycle { rate = 10 /h, start_speed = 400 rpm }", CONTROL)
    work = (0.1 + 17.56e-4) * (1000 * RPM) ** 2 / 2
    assert value(result, "go.engage_work").nominal == approx(work)
    assert value(result, "go.peak_power").nominal == approx(47 * 1000 * RPM)
    assert value(result, "go.mean_power").nominal == approx(work * 10 / 3600)


def test_a_coasting_input_keeps_its_momentum():
    result = device(MOTOR + CLUTCH + "duty go: cycle { rate = 10 /h, motor_coasts = true }", CONTROL)
    ahead, behind = 0.01 + 29.85e-4, 0.1 + 17.56e-4
    joint = SPEED * ahead / (ahead + behind)
    assert value(result, "go.joint_speed").nominal == approx(joint)
    assert value(result, "go.engage_work").nominal == approx((ahead * SPEED**2 - (ahead + behind) * joint**2) / 2)


@pytest.mark.parametrize(("core", "is_warned_of"), [(100, False), (80, True)])
def test_the_pull_rises_as_the_roll_empties(core, is_warned_of):
    roll = f"brake b: contitorque {{}}\nroll {{ diameter = 200 mm, core_diameter = {core} mm }}\n"
    result = compiled(roll + "duty run: slip { tension = 5 N, speed = 100 rpm }")
    assert value(result.axes[0].devices[0], "run.core_tension").nominal == approx(5 * 200 / core)
    assert any("as the roll empties" in found.message for found in result.diagnostics) == is_warned_of


def test_scatter_is_that_of_the_wider_direction():
    """Lowering, with the motor holding until the brake bites: 40 Nm after 120 ms, against 70 Nm after 100 ms."""
    body = MOTOR + BRAKE + HOIST + "duty go: cycle { rate = 10 /h, motor_holds = true }\n"
    angles = [SPEED * time + INERTIA * SPEED**2 / 2 / (torque - WEIGHT) for torque, time in ((40, 0.12), (70, 0.1))]
    spread = math.degrees(angles[0] - angles[1]) / 20
    for factor, expected in ((0.999, "fail"), (1.001, "pass")):
        assert (
            verdict(device(f"{body}require scatter(b.go.load_angle) <= {spread * factor} deg"), "require") == expected
        )
    assert verdict(device(f"{body}require scatter(b.go.load_angle) >= {spread * 0.999} deg"), "require") == "pass"


def test_a_spec_keeps_its_own_names():
    top = MAINS + "function scatter(x = 1 kg) = 2 * x\nlet crank = 3 kg\nlet peak_power = 9 kg\n"
    top += "rule light: roba_stop { require mass < peak_power }\n"
    assert verdict(device(f"{MOTOR}{BRAKE}{PARKED}require scatter(b.mass) > crank", top), "require") == "pass"


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (f"ambient = [40 °C, -20 °C]\n{MOTOR}{BRAKE}{PARKED}", "ends below its beginning"),
        (f"ambient = [40 °C]\n{MOTOR}{BRAKE}{PARKED}", "has two ends"),
        (f"{MOTOR}{BRAKE}crank {{ radius = 50 mm, rod = 50 mm }}\n{PARKED}", "rod is not longer"),
        (f"{MOTOR}{BRAKE}belt {{ ratio = 2, back_efficiency = 0 % }}\n{PARKED}", "above 0"),
        (f"{MOTOR}{BRAKE}duty go: cycle {{ rate = 1 /h, start_speed = 5 rpm }}", "no clutch serves"),
        (f"{MOTOR}{CLUTCH}duty go: cycle {{ rate = 1 /h, start_speed = 1400 rpm }}", "not below"),
        (f"{MOTOR}{CLUTCH}duty go: cycle {{ rate = 1 /h, start_speed = 1 m/s }}", "moves in a line"),
        (f"{CLUTCH}duty go: cycle {{ rate = 1 /h, speed = 900 rpm, motor_coasts = true }}", "needs an `inertia`"),
        (f"{MOTOR}{BRAKE}{PARKED}require scatter(1 mm) < 2 mm", "a value of a device"),
    ],
)
def test_what_cannot_be_meant_is_refused(body, said):
    assert said in refusal(body)
