"""ROBATIC clutches against the catalogue and against calculations made here."""

import math

import pytest

from drivespec.sizing.result import Basis
from specs import RPM, compiled, device, value, verdict

DC = "supply control { voltage = 24 VDC }\n"
OMEGA = 1400 * RPM
MOTOR = "motor { power = 3 kW, speed = 1400 rpm, shaft = 28 mm }"
LOAD = "load { inertia = 0.15 kgm², friction_torque = 15 Nm }"
RUN = "duty run: cycle { rate = 180 /h, machine_time = 1.5 s }"


def axis(fields="size = 6", family="robatic.standard", *, motor=MOTOR, load=LOAD, duty=RUN):
    return f"{motor}\nclutch k: {family} {{ {fields} }}\n{load}\n{duty}"


def clutch(*args, top=DC, **parts):
    return device(axis(*args, **parts), top)


def nominal(result, path):
    return value(result, path).nominal


def test_the_worked_example():
    k = clutch("")
    printed = {
        "required_torque": 41,
        "inertia": 0.151756,
        "run.switchable_torque": 47,
        "run.engage_time": 0.845,
        "run.max_rate": 1392 / 3600,
        "run.engage_work": 2395,
        "run.cycles_to_adjust": 214196,
        "run.cycles_to_wear_out": 417536,
    }
    assert {path: nominal(k, path) for path in printed} == pytest.approx(printed, rel=2e-3)
    assert k.part.order_code == "6 / 500.200.0 / 24 / 28 / DIN 6885/1"
    assert {check.verdict for check in k.checks} == {"pass"}


@pytest.mark.parametrize(
    ("family", "fields", "code"),
    [
        ("standard", "size = 6, bore = 35 mm, hub_bore = 40 mm", "6 / 500.201.0 / 24 / 35 / 40 / DIN 6885/1"),
        ("standard", "size = 8, bore = 40 mm", "8 / 500.100 / 24 / 40 / DIN 6885/1"),
        ("standard", "size = 9, bore = 50 mm, connection = terminal_box", "9 / 500.102 / 24 / 50 / DIN 6885/1"),
        ("standard", "size = 5, hub_bore = 32 mm", "5 / 500.201.0 / 24 / 28 / 32 / DIN 6885/1"),
        ("standard", "size = 5, hub_bore = 33 mm", "5 / 500.201.0 / 24 / 28 / 33 / DIN 6885/3"),
        ("standard", "size = 6, hub = flange", "6 / 500.201.0 / 24 / 28 / ? / DIN 6885/1"),
        ("standard", "size = 5, hub = flange", "5 / 500.201.0 / 24 / 28 / ? / DIN ?"),
        ("double_flow", "size = 6, bore = 35 mm, hub_bore = 40 mm", "6 / 500.301.0 / 24 / 35 / 40 / DIN 6885/1"),
        ("small_mounting", "size = 6, bore = 40 mm, hub_bore = 30 mm", "6 / 500.211.0 / 24 / 40 / 30 / DIN 6885/1"),
        ("small_mounting", "size = 8, bore = 40 mm, hub_bore = 40 mm", "8 / 580.110 / 24 / 40 / 40 / DIN 6885/1"),
        ("bearing_carrier", "size = 4, bore = 24 mm", "4 / 540.100 / 24 / 24 / DIN 6885/1"),
        ("bearing_carrier", "size = 4, bore = 25 mm", "4 / 540.100 / 24 / 25 / DIN 6885/3"),
        (
            "bearing_carrier",
            "size = 6, hub_bore = 30 mm, connection = terminal_box",
            "6 / 540.112 / 24 / 28 / DIN 6885/1 / 30",
        ),
        ("bearing_flange", "size = 5, bore = 24 mm", "5 / 540.140 / 24 / 24 / 6885/1 / AS"),
        ("bearing_flange", "size = 4, bore = 19 mm, counterbore = flange", "4 / 540.140 / 24 / 19 / 6885/3 / AÜ"),
    ],
)
def test_order_codes(family, fields, code):
    assert clutch(fields, f"robatic.{family}").part.order_code == code


@pytest.mark.parametrize(
    ("family", "fields", "name", "expected"),
    [
        ("standard", "size = 6, bore = 55 mm", "bore", "pass"),
        ("standard", "size = 6, bore = 56 mm", "bore", "fail"),
        ("standard", "size = 6, bore = 12 mm", "bore", "fail"),
        ("standard", "size = 6, hub_bore = 46 mm", "bore", "fail"),
        ("standard", "size = 6, hub = flange", "bore", "open"),
        ("standard", "size = 6, driven_side = rotor", "bore", "open"),
        ("standard", "size = 6, hub = none, hub_bore = 30 mm", "hub", "fail"),
        ("standard", "size = 6, connection = terminal_box", "connection", "fail"),
        ("standard", "size = 6, radial_force = 100 N", "radial_force", "open"),
        ("standard", "size = 6, axial_force = 100 N", "axial_force", "open"),
        ("standard", "size = 4", "torque", "fail"),
        ("standard", "size = 5", "torque", "fail"),
        ("standard", "size = 7", "torque", "pass"),
        ("standard", "size = 6, safety_factor = 2.4", "torque", "fail"),
        ("standard", "size = 6, switching = ac", "rate", "open"),
        ("standard", "size = 6, switching = ac, connection_time = 0.2 s", "rate", "open"),
        ("standard", "size = 6, switching = ac, connection_time = 0.2 s, separation_time = 0.4 s", "rate", "pass"),
        ("small_mounting", "size = 7", "rate", "pass"),
        ("small_mounting", "size = 8", "rate", "open"),
        ("double_flow", "size = 6, bore = 35 mm", "bore", "open"),
        ("double_flow", "size = 6, bore = 56 mm", "bore", "fail"),
        ("double_flow", "size = 6", "torque", "open"),
        ("double_flow", "size = 6", "thermal", "open"),
        ("double_flow", "size = 4", "torque", "fail"),
        ("bearing_flange", "size = 6, bore = 34 mm", "bore", "fail"),
        ("bearing_flange", "size = 6, bore = 10 mm", "bore", "open"),
    ],
)
def test_verdicts(family, fields, name, expected):
    assert verdict(clutch(fields, f"robatic.{family}"), name) == expected


@pytest.mark.parametrize(
    ("family", "t1", "t2"), [("standard", 0.15, 0.06), ("bearing_carrier", 0.16, 0.05), ("double_flow", 0.262, 0.048)]
)
def test_each_type_has_its_own_times(family, t1, t2):
    k = clutch("size = 6", f"robatic.{family}")
    assert (nominal(k, "connection_time"), nominal(k, "release_time")) == pytest.approx((t1, t2))


def test_a_doubling_rectifier_does_not_earn_the_overexcited_times():
    k = clutch("size = 6, overexcitation = true", top="supply mains { voltage = 230 VAC }")
    assert nominal(k, "overexcitation_time") > 0
    assert nominal(k, "run.engage_time") == pytest.approx(0.845, rel=1e-3)


@pytest.mark.parametrize(
    ("fields", "own"), [("hub_bore = 30 mm", 24.66e-4), ("driven_side = rotor, bore = 30 mm", 29.85e-4)]
)
def test_the_driven_side_counts_as_its_own_inertia(fields, own):
    assert nominal(clutch(f"size = 6, {fields}"), "inertia") == pytest.approx(0.15 + own)


@pytest.mark.parametrize(("direction", "hindering"), [("", 10), ("direction = up", 10), ("direction = down", -10)])
def test_a_start_through_a_gear(direction, hindering):
    load = "gear { ratio = 10, efficiency = 80 % }\nload { inertia = 4 kgm², gravity_torque = 80 Nm }"
    k = clutch(load=load, duty=f"duty run: cycle {{ rate = 10 /h, {direction} }}")
    inertia, left = 0.04 / 0.8 + 17.56e-4, 47 - hindering
    time = value(k, "run.engage_time")
    # Downhill, the weak corner counts only the 8 Nm · 80 % of help that come back through the gear.
    weak = 47 + 6.4 if hindering < 0 else left
    assert (time.nominal, time.weak) == pytest.approx((0.15 + inertia * OMEGA / left, 0.18 + inertia * OMEGA / weak))
    assert nominal(k, "run.engage_work") == pytest.approx(inertia * OMEGA**2 / 2 * 47 / left)


def test_a_poor_gear_can_leave_the_load_unstarted():
    k = clutch(load="gear { ratio = 10, efficiency = 30 % }\nload { inertia = 1 kgm², friction_torque = 200 Nm }")
    assert (verdict(k, "torque"), verdict(k, "load")) == ("pass", "fail")
    assert value(k, "run.engage_time").endless


def test_two_units_share_torque_and_work():
    inertia = 0.15 + 2 * 17.56e-4
    work = nominal(clutch("size = 6, count = 2"), "run.engage_work")
    assert work == pytest.approx(inertia * OMEGA**2 / 2 * 94 / (94 - 15) / 2)


def test_without_a_motor_the_load_sets_the_required_torque():
    load = "load { inertia = 0.1 kgm², friction_torque = 5 Nm, gravity_torque = 7 Nm }"
    k = clutch(motor="", load=load, duty="duty run: cycle { rate = 10 /h, speed = 1000 rpm }")
    assert nominal(k, "required_torque") == pytest.approx(24)


def test_above_the_printed_point_the_curves_are_estimates():
    k = clutch(motor="motor { power = 3 kW, speed = 2800 rpm }")
    torque, work = value(k, "run.switchable_torque"), value(k, "run.permitted_work")
    assert torque.nominal == pytest.approx(0.55 * 80 * 0.5**0.35)
    assert work.nominal == pytest.approx(15000 * (1 - math.exp(-120 / (15000 * 0.05))))
    assert torque.basis == work.basis == Basis.ESTIMATED
    # Twice the example's speed makes four times its work, far beyond the estimate.
    assert (verdict(k, "torque"), verdict(k, "thermal")) == ("open", "fail")


def test_a_permitted_point_fails_nothing_but_the_single_limit_does():
    heavier = clutch(load="load { inertia = 0.2 kgm², friction_torque = 15 Nm }")
    assert (verdict(heavier, "thermal"), verdict(heavier, "single_work")) == ("open", "pass")
    assert verdict(clutch(load="load { inertia = 1.4 kgm² }"), "single_work") == "fail"


def test_the_rates_of_all_cycles_add_up():
    one = "duty {}: cycle {{ rate = 800 /h, machine_time = 1.5 s }}\n"
    assert verdict(clutch(duty=one.format("x")), "rate") == "pass"
    assert verdict(clutch(duty=one.format("x") + one.format("y")), "rate") == "fail"


@pytest.mark.parametrize(("family", "expected"), [("standard", "pass"), ("double_flow", "open")])
def test_a_reading_for_the_group_does_not_hold_for_double_flow(family, expected):
    reading = 'reading r: robatic.switchable_torque { size = 5, source = "test", points = [(1500 rpm, 42 Nm)] }'
    assert verdict(clutch("size = 5", f"robatic.{family}", top=DC + reading), "torque") == expected


def test_a_search_takes_double_flow_only_for_static_use():
    motor = "motor { power = 3 kW, speed = 1400 rpm }"
    assert clutch("", "robatic", motor=motor).part.family != "robatic.double_flow"
    static = clutch("", "robatic", motor=motor, duty="duty rest: hold {}")
    assert (static.part.family, static.part.size) == ("robatic.double_flow", "5")
    torque = value(static, "rest.static_torque")
    assert (torque.nominal, torque.weak, torque.strong) == pytest.approx((45, 45 * 0.88, 45 * 1.5))


@pytest.mark.parametrize(
    "duty", ["duty x: emergency { control_delay = 10 ms, by = [k] }", "duty x: slip { torque = 5 Nm }"]
)
def test_duties_that_it_is_unfit_for(duty):
    assert verdict(clutch(duty=duty), "duty_kind") == "fail"


@pytest.mark.parametrize(
    ("speed", "inertia", "limit"), [("150 rpm", "5 kgm²", "160 rpm"), ("1400 rpm", "0.001 kgm²", "105 J")]
)
def test_it_warns_where_the_faces_are_never_run_in(speed, inertia, limit):
    body = axis(motor=f"motor {{ torque = 10 Nm, speed = {speed} }}", load=f"load {{ inertia = {inertia} }}")
    warnings = [d.message for d in compiled(body, DC).diagnostics if "run-in" in d.message]
    assert len(warnings) == 1
    assert limit in warnings[0]


@pytest.mark.parametrize(
    ("family", "fields", "diameter", "length", "mass"),
    [
        ("standard", "size = 6", 150, 40.8, 3.48),
        ("standard", "size = 9, hub = flange", 290, 117.8, 25),
        ("double_flow", "size = 3, hub = flange", 80, 48.1, 0.76),
        ("small_mounting", "size = 8", 230, 55.1, 10.1),
        ("bearing_carrier", "size = 5", 106, 54.9, 1.85),
        ("bearing_flange", "size = 3", 71, 70, 1.2),
    ],
)
def test_outline(family, fields, diameter, length, mass):
    k = clutch(fields, f"robatic.{family}")
    found = [nominal(k, name) for name in ("outer_diameter", "length", "mass")]
    assert found == pytest.approx([diameter / 1000, length / 1000, mass])


@pytest.mark.parametrize(("size", "is_doubted"), [(5, False), (6, True)])
def test_a_doubt_reaches_the_size_that_it_concerns(size, is_doubted):
    notes = clutch(f"size = {size}, hub = flange", "robatic.small_mounting").notes
    assert any(note.kind == "doubt" and "17.45" in note.text for note in notes) == is_doubted


def test_faces_that_are_not_run_in_start_with_half_the_torque_at_the_weak_corner():
    k = clutch(motor="motor { torque = 10 Nm, speed = 100 rpm }")
    time, momentum = value(k, "run.engage_time"), 0.151756 * 100 * RPM
    assert (time.nominal, time.weak) == pytest.approx((0.15 + momentum / (47 - 15), 0.18 + momentum / (40 - 15)))


def test_a_search_prefers_a_size_that_holds_without_being_run_in():
    # 46 Nm are needed. Size 6 switches 47 Nm once it is run in, but only 40 Nm before.
    fast, slow = (clutch("", motor=f"motor {{ torque = 23 Nm, speed = {rpm} rpm }}") for rpm in (1400, 100))
    assert (fast.part.size, slow.part.size) == ("6", "7")


@pytest.mark.parametrize(("motor", "is_left_out"), [("motor { speed = 1400 rpm }", True), (MOTOR, False)])
def test_sizing_without_a_drive_torque_is_named(motor, is_left_out):
    assert ("torque" in {omission.name for omission in clutch(motor=motor).omitted}) == is_left_out


def test_of_two_double_flow_clutches_the_stronger_takes_more_of_the_work():
    reading = (
        'reading r: robatic.double_flow.switchable_torque { size = 6, source = "test", points = [(1500 rpm, 100 Nm)] }'
    )
    work = value(clutch("size = 6, count = 2", "robatic.double_flow", top=DC + reading), "run.engage_work")
    energy = (0.15 + 2 * 19.92e-4) * OMEGA**2 / 2
    # One gives 150 Nm and the other 88 Nm, against 15 Nm of friction.
    assert (work.nominal, work.maximum) == pytest.approx((energy * 100 / (200 - 15), energy * 150 / (238 - 15)))


def test_a_weak_motor_lengthens_the_start():
    time = value(clutch(motor="motor { peak_torque = 30 Nm, speed = 1400 rpm }"), "run.engage_time")
    assert time.maximum == pytest.approx(0.18 + 0.151756 * OMEGA / (30 - 15))


def test_a_clutch_alone_holds_no_hanging_load():
    load = "drum { diameter = 100 mm }\nload { mass = 10 kg, incline = 90 deg }"
    assert verdict(clutch(load=load, duty="duty rest: hold {}"), "fail_safe") == "fail"
