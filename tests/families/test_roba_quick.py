"""ROBA-quick brakes against the catalogue and against calculations made here."""

import pytest

from drivespec.sizing.result import Basis
from specs import RPM, device, value, verdict

DC = "supply control { voltage = 24 VDC }\n"
OMEGA = 1400 * RPM
FRICTION = "inertia = 0.15 kgm², friction_torque = 15 Nm"
HANGING = "inertia = 0.05 kgm², gravity_torque = 10 Nm"
RUN = "cycle { rate = 350 /h, machine_time = 1.5 s }"


def brake(fields="size = 6", family="standard", *, load=FRICTION, duty=RUN, axis="", top=DC):
    motor = "motor { power = 3 kW, speed = 1400 rpm, inertia = 0 kgm², shaft = 28 mm }"
    return device(
        f"{axis}\n{motor}\nbrake b: roba_quick.{family} {{ {fields} }}\nload {{ {load} }}\nduty run: {duty}", top
    )


def test_the_worked_example():
    b = brake("")
    printed = {
        "run.switchable_torque": 47,
        "run.stop_time": 0.46,
        "run.max_rate": 1695 / 3600,
        "run.stop_work": 1236,
        "run.cycles_to_adjust": 415048,
        "run.cycles_to_wear_out": 809061,
    }
    assert {path: value(b, path).nominal for path in printed} == pytest.approx(printed, rel=3e-3)
    assert b.part.order_code == "6 / 520.200.0 / 24"
    assert {check.verdict for check in b.checks} == {"pass"}


@pytest.mark.parametrize(
    ("family", "fields", "code", "length"),
    [
        ("standard", "size = 5, hub = internal, bore = 30 mm", "5 / 520.202.0 / 24 / 30 / DIN 6885/1", 34.1),
        ("standard", "size = 5, hub_bore = 35 mm", "5 / 520.201.0 / 24 / 35 / DIN 6885/3", 56.1),
        ("standard", "size = 6, hub = flange", "6 / 520.201.0 / 24 / 28 / DIN 6885/1", 63.4),
        ("standard", "size = 8, bore = 40 mm", "8 / 520.110 / 24 / 40", 86.4),
        ("standard", "size = 9, hub = internal", "9 / 520.120 / 24 / 28", 58.9),
        ("standard", "size = 9", "9 / 520.100 / 24", 47.9),
        ("small_mounting", "size = 6, hub = internal, bore = 35 mm", "6 / 520.212.0 / 24 / 35 / DIN 6885/3", 36.9),
        ("small_mounting", "size = 3", "3 / 520.210.0 / 24", 22.1),
    ],
)
def test_order_codes_and_lengths(family, fields, code, length):
    b = brake(fields, family)
    assert b.part.order_code == code
    assert value(b, "length").nominal == pytest.approx(length / 1000)


@pytest.mark.parametrize(
    ("fields", "name", "expected"),
    [
        ("", "bore", None),
        ("bore = 45 mm", "bore", "pass"),
        ("bore = 46 mm", "bore", "fail"),
        ("bore = 19 mm", "bore", "fail"),
        ("hub = none, bore = 30 mm", "hub", "fail"),
        ("bore = 30 mm, hub_bore = 35 mm", "hub_bore", "fail"),
        ("switching = ac", "rate", "open"),
    ],
)
def test_verdicts(fields, name, expected):
    assert verdict(brake(f"size = 6, {fields}"), name) == expected


@pytest.mark.parametrize(
    ("load", "duty", "expected"),
    [
        (FRICTION, "emergency { control_delay = 10 ms }", "fail"),
        (HANGING, "hold {}", "fail"),
        (FRICTION, "hold {}", "pass"),
        (FRICTION, "slip { torque = 5 Nm }", "fail"),
    ],
)
def test_it_is_no_safety_brake(load, duty, expected):
    assert verdict(brake(load=load, duty=duty), "duty_kind") == expected


@pytest.mark.parametrize(("size", "expected"), [(6, "fail"), (7, "pass")])
def test_a_hold_counts_half_the_nominal_torque(size, expected):
    # 2 · 20.46 Nm against 40 Nm and 80 Nm.
    assert verdict(brake(f"size = {size}", duty="hold {}"), "torque") == expected


def test_a_falling_load_lessens_the_decelerating_torque():
    b = brake(load=HANGING)
    inertia = 0.05 + 17.56e-4
    assert value(b, "run.stop_time").nominal == pytest.approx(0.1 + inertia * OMEGA / 37)
    assert value(b, "run.stop_work").nominal == pytest.approx(inertia * OMEGA**2 / 2 * 47 / 37)
    assert value(b, "run.peak_speed").weak == pytest.approx(OMEGA + 10 / inertia * 0.12)


def test_the_switchable_torque_is_read_at_the_speed_of_the_duty_at_every_corner():
    b = brake(load=HANGING)
    assert value(b, "run.switchable_torque").weak == 47
    assert verdict(b, "load") == "pass"


def test_a_bound_must_hold_at_the_nominal_torque_too():
    # Where friction helps, a stronger brake takes more of the work: 1234 J at 47 Nm, but 1488 J at 160 Nm.
    b = brake("size = 7", load="inertia = 0.1462 kgm², friction_torque = 15 Nm")
    assert value(b, "run.switchable_torque").basis == Basis.ESTIMATED
    assert (verdict(b, "torque"), verdict(b, "thermal")) == ("pass", "open")


def test_the_machine_must_survive_the_nominal_torque():
    b = brake(load=f"{FRICTION}, max_torque = 70 Nm")
    assert value(b, "shock_torque").nominal == pytest.approx(80)
    assert verdict(b, "train_torque") == "fail"


@pytest.mark.parametrize(
    ("axis", "name", "expected"),
    [
        ("service_life = 2300 h", "service_life", "pass"),
        ("service_life = 2320 h", "service_life", "fail"),
        ("protection = IP54", "protection", "pass"),
        ("protection = IP55", "protection", "fail"),
        ("ambient = 45 °C", "ambient", "open"),
    ],
)
def test_what_the_axis_asks(axis, name, expected):
    # 809061 stops at 350 an hour last 2312 h.
    assert verdict(brake(axis=axis), name) == expected


def test_its_coil_is_never_held_below_its_voltage():
    fields = "size = 6, overexcitation = true, coil_voltage = 104 V"
    assert verdict(brake(fields, top="supply mains { voltage = 230 VAC }"), "coil_voltage") == "pass"
    assert verdict(brake(fields, top="supply mains { voltage = 150 VAC }"), "coil_voltage") == "fail"


def test_faces_that_are_not_run_in_stop_with_half_the_torque_at_the_weak_corner():
    # 0.002756 kgm² at 1400 rpm hold 30 J, and 105 J would run the faces in.
    torque = value(brake(load="inertia = 0.001 kgm²"), "run.braking_torque")
    assert (torque.nominal, torque.weak) == (47, 40)
