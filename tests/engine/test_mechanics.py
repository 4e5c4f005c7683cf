"""The reduced train and the stop, against figures worked out here from first principles."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from specs import RPM, device, value, verdict

MOTOR = "motor { speed = 1400 rpm, inertia = 0.01 kgm², shaft = 28 mm }\n"
BRAKE = "brake b: roba_stop.positioning { size = 7, armature = standard }\n"
ESTOP = "duty e: emergency { control_delay = 20 ms }\n"
OWN_INERTIA, TORQUE, CONNECTION_TIME = 4.02e-4, 50, 0.1
FEW = settings(max_examples=25)


def integrated_stop(inertia, load, torque, speed, dead_time, step=2e-6):
    time = angle = work = 0.0
    peak = speed
    while speed > 0:
        braking = torque if time >= dead_time else 0.0
        speed += (load - braking) / inertia * step
        angle += speed * step
        work += braking * speed * step
        time += step
        peak = max(peak, speed)
    return {"stop_time": time, "stop_angle": angle, "stop_work": work, "peak_speed": peak}


@pytest.mark.parametrize(("corner", "torque", "delay"), [("nominal", 50, 0.1), ("weak", 40, 0.12), ("strong", 70, 0.1)])
def test_closed_formulas_agree_with_a_numerical_integration(corner, torque, delay):
    result = device(MOTOR + BRAKE + "load { inertia = 0.02 kgm², gravity_torque = 15 Nm }\n" + ESTOP)
    for name, expected in integrated_stop(0.03 + OWN_INERTIA, 15, torque, 1400 * RPM, 0.02 + delay).items():
        assert getattr(value(result, f"e.{name}"), corner) == pytest.approx(expected, rel=1e-4)


def figures(result):
    holders = [("", result), *((duty.duty.name, duty) for duty in result.duties)]
    return {
        (at, v.name, c): getattr(v, c) for at, h in holders for v in h.values for c in ("nominal", "weak", "strong")
    }


@FEW
@given(mass=st.floats(1, 600), place=st.integers(0, 3))
def test_a_gear_of_ratio_one_changes_nothing(mass, place):
    train = [MOTOR, BRAKE.replace("size", "bore = 28 mm, size"), "gear { ratio = 40, efficiency = 90 % }\n"]
    rest = f"drum {{ diameter = 250 mm }}\nload {{ mass = {mass} kg, incline = 90 deg }}\n" + ESTOP
    with_gear = [*train[: max(place, 1)], "gear idle { ratio = 1 }\n", *train[max(place, 1) :]]
    assert figures(device("".join(with_gear) + rest)) == pytest.approx(figures(device("".join(train) + rest)))


@FEW
@given(mass=st.floats(10, 500), diameter=st.floats(100, 300), speed=st.floats(300, 1500))
def test_other_units_give_the_same_result(mass, diameter, speed):
    def hoist(speed, inertia, diameter, mass, incline, delay):
        return device(
            f"motor {{ speed = {speed}, inertia = {inertia} }}\nbrake b: roba_stop.positioning {{}}\n"
            f"gear {{ ratio = 40 }}\ndrum {{ diameter = {diameter} }}\nload {{ mass = {mass}, incline = {incline} }}\n"
            f"duty e: emergency {{ control_delay = {delay} }}"
        )

    metric = hoist(f"{speed} rpm", "0.01 kgm²", f"{diameter} mm", f"{mass} kg", "90 deg", "20 ms")
    other = hoist(
        f"{speed * RPM} rad/s", "100 kgcm²", f"{diameter / 25.4} in", f"{mass / 0.45359237} lb", "0.25 rev", "0.02 s"
    )
    assert other.part.order_code == metric.part.order_code
    assert figures(other) == pytest.approx(figures(metric))


@FEW
@given(inertia=st.floats(1e-6, 1), more=st.floats(0.001, 1), load=st.integers(0, 30))
def test_more_inertia_never_shortens_a_stop(inertia, more, load):
    """In time. The travel can fall, because a heavier train runs up less in the dead time."""

    def stops(inertia):
        body = f"load {{ inertia = {inertia} kgm², gravity_torque = {load} Nm }}\nduty c: cycle {{ rate = 1 /h }}\n"
        result = device(MOTOR + BRAKE + body + ESTOP)
        return [value(result, name).nominal for name in ("c.stop_time", "c.stop_angle", "e.stop_time")]

    assert all(heavy > light for light, heavy in zip(stops(inertia), stops(inertia + more), strict=True))


def test_screw_on_an_incline_with_friction():
    load = "load { mass = 200 kg, incline = 30 deg, friction = 0.1, friction_force = 50 N, force = 100 N }\n"
    result = device(MOTOR + BRAKE + "screw { lead = 20 mm }\n" + load + ESTOP)
    radius = 0.02 / math.tau
    assert value(result, "load_inertia").nominal == pytest.approx(0.01 + 200 * radius**2)
    assert value(result, "load_torque").nominal == pytest.approx((981 + 100) * radius)
    assert value(result, "friction_torque").nominal == pytest.approx((0.1 * 1962 * math.sqrt(3) / 2 + 50) * radius)


def test_belt_diameters_reeving_and_a_linear_duty_speed():
    train = "belt { driver = 50 mm, driven = 200 mm }\ndrum { diameter = 200 mm, reeving = 2 }\n"
    rest = "load { mass = 100 kg, incline = 90 deg }\nduty e: emergency { control_delay = 0 s, speed = 30 m/min }"
    result = device(MOTOR + BRAKE + train + rest)
    assert value(result, "load_torque").nominal == pytest.approx(981 * 0.05 / 4)
    assert value(result, "e.speed").nominal == pytest.approx(0.5 / 0.05 * 4)


def test_a_worm_helps_the_stop_but_not_the_weak_corner_or_the_holding():
    worm = "gear { ratio = 10, efficiency = 70 %, back_efficiency = 40 % }\nload { gravity_torque = 100 Nm }\n"
    result = device(MOTOR + BRAKE + worm + ESTOP)
    net = value(result, "e.net_load")
    assert (net.nominal, net.weak, value(result, "load_torque").nominal) == pytest.approx((4, 10, 10))


def test_a_motor_before_a_worm_runs_into_the_brake_with_the_forward_efficiency():
    worm = "gear { ratio = 10, efficiency = 70 %, back_efficiency = 40 % }\n"
    result = device(MOTOR + worm + BRAKE + ESTOP)
    assert value(result, "e.braked_inertia").nominal == pytest.approx(0.01 * 100 * 0.7 + OWN_INERTIA)


@pytest.mark.parametrize(
    ("direction", "counterweight", "driving"),
    [("", 0, 1), ("down", 0, 1), ("up", 0, -1), ("", 200, 1), ("down", 200, -1), ("up", 200, 1)],
)
def test_direction_decides_whether_gravity_drives_the_stop(direction, counterweight, driving):
    load = f"load {{ mass = 100 kg, counterweight = {counterweight} kg, incline = 90 deg }}\n"
    duty = f"duty c: cycle {{ rate = 1 /h{f', direction = {direction}' if direction else ''} }}"
    result = device(MOTOR + BRAKE + "pulley { diameter = 20 mm }\n" + load + duty)
    assert value(result, "c.net_load").nominal == pytest.approx(driving * 9.81)


def test_only_the_weak_corner_of_a_cycle_runs_up_and_not_if_the_motor_holds():
    duties = "duty free: cycle { rate = 1 /h }\nduty held: cycle { rate = 1 /h, motor_holds = true }"
    result = device(MOTOR + BRAKE + "load { gravity_torque = 10 Nm }\n" + duties)
    free, held = value(result, "free.peak_speed"), value(result, "held.peak_speed")
    assert free.nominal == held.maximum == pytest.approx(1400 * RPM)
    assert free.weak == pytest.approx(1400 * RPM + 10 / (0.01 + OWN_INERTIA) * 1.2 * CONNECTION_TIME)


def test_a_load_that_the_weak_corner_cannot_stop_has_no_longest_stop():
    result = device(MOTOR + BRAKE + "load { gravity_torque = 45 Nm }\n" + ESTOP + "require b.e.stop_time < 1 h")
    time = value(result, "e.stop_time")
    assert (time.weak, time.maximum, time.endless) == (None, None, True)
    assert time.minimum > 0
    assert verdict(result, "load") == verdict(result, "require") == "fail"


def test_shock_adds_all_brakes_and_is_held_against_each_element():
    body = (
        "motor { speed = 1400 rpm, inertia = 0.01 kgm², brake_torque = 10 Nm }\n"
        + BRAKE.replace("size", "count = 2, redundant = true, size")
        + "gear { ratio = 5 }\nbrake slow: roba_stop.positioning { size = 8 }\n"
        "drum { diameter = 100 mm, max_torque = 880 Nm }\nload { mass = 100 kg, incline = 90 deg }\n" + ESTOP
    )
    result = device(body, name="b")
    shock = 10 + 2 * 70 + 140 / 5
    inertia = 0.01 + 2 * OWN_INERTIA + 13.2e-4 / 25 + 100 * 0.01**2
    assert value(result, "shock_torque").nominal == pytest.approx(shock)
    assert value(result, "shock_deceleration").nominal == pytest.approx((shock + 9.81) / inertia * 0.01)
    assert verdict(result, "train_torque") == "fail"
    # On a rope, the snatch after so hard a stop stays open.
    assert verdict(device(body.replace("880", "891"), name="b"), "train_torque") == "open"
    assert verdict(device(body.replace("880", "891").replace("drum", "pulley"), name="b"), "train_torque") == "pass"


def test_equal_units_share_the_work():
    body = MOTOR + BRAKE.replace("size", "count = 3, redundant = true, size") + "duty c: cycle { rate = 1 /h }"
    energy = (0.01 + 3 * OWN_INERTIA) * (1400 * RPM) ** 2 / 2
    assert value(device(body), "c.stop_work").nominal == pytest.approx(energy / 2)


def test_a_duty_that_another_brake_serves_still_spins_this_one():
    body = MOTOR + BRAKE + "brake other: roba_stop.positioning { size = 5, bore = 15 mm }\nduty h: hold {}\n"
    assert (
        verdict(device(body + "duty c: cycle { rate = 1 /h, speed = 4000 rpm, by = [other] }"), "max_speed") == "fail"
    )
