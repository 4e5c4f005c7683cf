"""ROBA-topstop. Expected figures are the catalogue's, or are calculated here."""

import math

import pytest

from specs import RPM, compiled, device, value, verdict

DC = "supply control { voltage = 24 VDC }"
AC = "supply mains { voltage = 230 VAC }"
STOP = "duty estop: emergency { control_delay = 20 ms }"
HOLD = "duty parked: hold {}"
PER_RADIAN = 0.020 / math.tau


def screw_axis(options="", *, family="coupling", motor="shaft = 24 mm", load="100 kg", speed=1000, duty=HOLD, top=AC):
    body = f"""
      motor {{ speed = {speed} rpm, inertia = 20 kgcm², {motor} }}
      brake b: topstop.{family} {{ {options} }}
      screw {{ lead = 20 mm }}
      load {{ mass = {load}, incline = 90 deg }}
      {duty}
    """
    return device(body, top)


def on_a_shaft(options, torque=0, duty=HOLD, speed=1000):
    body = f"""
      motor {{ speed = {speed} rpm, inertia = 20 kgcm², shaft = 24 mm }}
      brake b: topstop.shaft {{ {options} }}
      load {{ gravity_torque = {torque} Nm }}
      {duty}
    """
    return device(body, AC)


def said(result):
    return " ".join(note.text for note in result.notes)


def test_the_caption_of_figure_8_with_its_bore_corrected():
    brake = on_a_shaft("size = 150, strength = standard, hand_release = true, ip65 = true")
    assert brake.part.order_code == "150 / 899.000.01 / 104 V / ØZ = 130 / ØZ1 = 130 / Ød = 24 / Ød1 = 24 / 2 / 1 / 1"
    assert "confirm with the manufacturer" in said(brake)


@pytest.mark.parametrize(
    ("family", "options", "code"),
    [
        ("shaft_coupling", "hub = shrink_disk", "899.002.31 / 24 V / ØZ = 130 / ØZ1 = 130 / Ød = 24 / Ød4 = 24"),
        ("coupling", "output_bore = 25 mm", "899.011.31 / 24 V / ØZ = 130 / ØZ1 = 130 / Ød2 = 25 / Ød3 = 24"),
        ("coupling", "motor_centring = 110 mm", "899.011.31 / 24 V / ØZ = 110 / ØZ1 = 110 / Ød2 = ? / Ød3 = 24"),
        ("module", 'output_bore = 30 mm, elastomer = "64 Sh D"', "899.111.11 / 24 V / ØZ1 = 130 / Ød2 = 30 / Ød3 = 24"),
    ],
)
def test_order_codes(family, options, code):
    assert screw_axis(f"size = 150, {options}", family=family, top=DC).part.order_code == f"150 / {code} / 2 / 0 / 0"


@pytest.mark.parametrize(
    ("torque", "factor", "expected"), [(17.9, 2, "pass"), (18, 2, "fail"), (23.9, 1.5, "pass"), (24, 1.5, "fail")]
)
def test_the_least_torque_must_exceed_the_load_with_its_factor(torque, factor, expected):
    brake = on_a_shaft(f"size = 150, strength = standard, safety_factor = {factor}", torque)
    assert verdict(brake, "holding") == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("test_torque = 32 Nm", "pass"),
        ("test_torque = 32.4 Nm", "fail"),
        ("test_factor = 3.3", "fail"),
        ("", None),
    ],
)
def test_the_test_torque_stays_below_nine_tenths_of_the_least_torque(given, expected):
    brake = on_a_shaft("size = 150, strength = standard", 10, f"duty parked: hold {{ {given} }}")
    assert verdict(brake, "test_torque") == expected


def test_an_emergency_stop_on_an_incline():
    brake = device(
        f"""
        motor {{ speed = 1500 rpm, inertia = 30 kgcm², shaft = 32 mm }}
        brake b: topstop.shaft {{ size = 200, strength = standard, switching = ac }}
        screw {{ lead = 20 mm }}
        load {{ mass = 300 kg, incline = 30 deg }}
        {STOP}
        """,
        AC,
    )
    inertia, load = 0.003 + 0.0052 + 300 * PER_RADIAN**2, 300 * 9.81 * 0.5 * PER_RADIAN
    for corner, torque, delay in (("nominal", 100, 0.62), ("weak", 80, 0.74), ("strong", 140, 0.62)):
        peak = 1500 * RPM + load / inertia * delay
        slip_angle = inertia * peak**2 / 2 / (torque - load)
        angle = (1500 * RPM + peak) / 2 * delay + slip_angle
        assert getattr(value(brake, "estop.stop_work"), corner) == pytest.approx(torque * slip_angle)
        assert getattr(value(brake, "estop.stop_distance"), corner) == pytest.approx(angle * PER_RADIAN)
    assert verdict(brake, "max_speed") == "fail"
    assert verdict(brake, "thermal") == "open"


@pytest.mark.parametrize(
    ("speed", "rate", "work"),
    [(900, 1, 6000), (1500, 3, 6000), (1501, 3, 2500), (5000, 1, 400), (1500, 4, 3000), (1500, 10, 3000)],
)
def test_permitted_work_by_the_next_speed_and_the_rate(speed, rate, work):
    duty = f"duty estop: emergency {{ control_delay = 0 ms, rate = {rate} /h }}"
    brake = on_a_shaft("size = 120, strength = increased", duty=duty, speed=speed)
    assert value(brake, "estop.permitted_work").nominal == work
    assert verdict(brake, "thermal") == "pass"


def test_the_weak_corner_can_reach_the_next_speed_of_the_table():
    # 2 Nm on 0.0036 kgm² add 424 rpm in 80 ms, and 509 rpm in 96 ms.
    brake = on_a_shaft("size = 150, strength = standard", 2, "duty estop: emergency { control_delay = 0 ms }", 1050)
    permitted = value(brake, "estop.permitted_work")
    assert (permitted.nominal, permitted.weak) == (11000, 6000)


@pytest.mark.parametrize(
    ("each", "check", "expected"),
    [
        ("rate = 5 /h", "thermal", "pass"),
        ("rate = 6 /h", "thermal", "fail"),
        ("count = 1000", "stop_count", "pass"),
        ("count = 1001", "stop_count", "fail"),
        ("", "stop_count", "pass"),
        ("rate = 1.1 /h", "stop_count", "open"),
    ],
)
def test_emergencies_add_up(each, check, expected):
    duties = "\n".join(f"duty {name}: emergency {{ control_delay = 20 ms, {each} }}" for name in ("one", "two"))
    assert verdict(on_a_shaft("size = 150", duty=duties), check) == expected


def test_between_two_bores_the_smaller_counts():
    brake = screw_axis("size = 150, output_bore = 27 mm", motor="shaft = 23 mm")
    assert value(brake, "hub_capacity").nominal == 91
    assert value(brake, "output_hub_capacity").nominal == 216


def test_a_shrink_disk_is_picked_where_the_clamping_hub_would_slip():
    options = "size = 150, strength = increased, output_bore = 25 mm"
    assert screw_axis(options).part.searched["hub"] == "shrink_disk"
    assert verdict(screw_axis(f"{options}, hub = clamping"), "hub_torque") == "fail"


@pytest.mark.parametrize(("peak", "expected"), [(79, "pass"), (80, "fail")])
def test_the_hub_carries_the_peak_of_the_motor(peak, expected):
    options = "size = 150, strength = standard, hub = clamping, output_bore = 25 mm"
    brake = screw_axis(options, motor=f"shaft = 19 mm, peak_torque = {peak} Nm")
    assert verdict(brake, "hub_torque") == expected


@pytest.mark.parametrize(("motor_brake", "expected"), [(55, "pass"), (60, "fail")])
def test_the_output_hub_carries_both_brakes(motor_brake, expected):
    # The hub transmits 197 Nm, and the brake gives up to 140 Nm.
    motor = f"shaft = 38 mm, brake_torque = {motor_brake} Nm"
    brake = screw_axis("size = 200, strength = standard, output_bore = 20 mm", motor=motor)
    assert verdict(brake, "hub_torque") == expected


def test_the_softest_elastomer_that_passes():
    options = "size = 230, strength = increased, output_bore = 40 mm"
    assert ".32 /" in screw_axis(options, motor="shaft = 42 mm").part.order_code
    assert ".22 /" in screw_axis(options, motor="shaft = 42 mm, peak_torque = 531 Nm").part.order_code
    pinned = screw_axis(f'{options}, elastomer = "92 Sh A"', motor="shaft = 42 mm, peak_torque = 531 Nm")
    assert verdict(pinned, "coupling_torque") == "fail"


@pytest.mark.parametrize(
    ("family", "options", "motor", "expected"),
    [
        ("shaft", "size = 260", "shaft = 55 mm", "pass"),
        ("shaft", "size = 230", "shaft = 55 mm", "fail"),
        ("shaft", "size = 150", "shaft = 19 mm", "fail"),
        ("shaft", "size = 150", "shaft = 28 mm", "open"),
        ("shaft", "size = 150", "", "open"),
        ("shaft", "size = 150, output_shaft = 25 mm", "shaft = 24 mm", "fail"),
        ("shaft_coupling", "size = 150, hub = clamping", "shaft = 38 mm", "fail"),
        ("shaft_coupling", "size = 150, hub = shrink_disk", "shaft = 38 mm", "pass"),
        ("shaft_coupling", "size = 200, shaft_length = 80 mm", "shaft = 38 mm", "pass"),
        ("shaft_coupling", "size = 200, shaft_length = 80 mm", "shaft = 42 mm", "fail"),
        ("coupling", "size = 150", "shaft = 24 mm", "open"),
        ("coupling", "size = 150, output_bore = 18 mm", "shaft = 24 mm", "fail"),
        ("module", "size = 150, output_bore = 40 mm", "shaft = 24 mm", "fail"),
    ],
)
def test_bores(family, options, motor, expected):
    assert verdict(screw_axis(options, family=family, motor=motor), "bore") == expected


@pytest.mark.parametrize("option", ["motor_centring", "output_centring"])
def test_a_centring_that_is_not_printed_fails(option):
    assert verdict(on_a_shaft(f"size = 150, {option} = 95 mm"), "centring") == "fail"


@pytest.mark.parametrize(
    ("options", "motor", "check", "expected"),
    [
        ("", "mass = 30 kg, overhang = 300 mm", "motor_moment", "pass"),
        ("", "mass = 31 kg, overhang = 300 mm", "motor_moment", "fail"),
        ("", "mass = 31 kg", "motor_moment", None),
        ("", "peak_torque = 100 Nm", "motor_torque", "pass"),
        ("", "peak_torque = 101 Nm", "motor_torque", "fail"),
        ("", "torque = 101 Nm", "motor_torque", "fail"),
        ("", "torque = 50 Nm", "motor_torque", None),
        ("strength = standard", "brake_torque = 35 Nm", "motor_torque", "pass"),
        ("strength = standard", "brake_torque = 36 Nm", "motor_torque", "fail"),
        ("strength = increased", "brake_torque = 1 Nm", "motor_torque", "fail"),
        ("strength = increased, brakes_overlap = false", "brake_torque = 100 Nm", "motor_torque", "pass"),
        ("radial_force = 1000 N", "", "radial_force", "pass"),
        ("radial_force = 1001 N", "", "radial_force", "fail"),
        ("axial_force = 10 N", "", "axial_force", "open"),
        ("monitoring = false", "", "monitoring", "open"),
    ],
)
def test_what_is_attached(options, motor, check, expected):
    brake = screw_axis(f"size = 150, {options}", family="shaft", motor=f"shaft = 24 mm, {motor}")
    assert verdict(brake, check) == expected


def test_a_radial_force_is_open_beyond_what_is_printed():
    long_life = on_a_shaft("size = 150, radial_force = 500 N", duty=f"service_life = 26000 h\n{HOLD}")
    assert verdict(long_life, "radial_force") == "open"
    assert verdict(screw_axis("radial_force = 10 N", family="shaft_coupling"), "radial_force") == "open"


def test_increased_torque_is_overexcited_and_keeps_its_printed_times():
    brake = on_a_shaft("size = 150, strength = increased")
    assert brake.verdict == "pass"
    assert "017." in brake.feed.module.order_code
    assert value(brake, "release_time").nominal == pytest.approx(0.1)
    assert value(brake, "overexcitation_time").nominal == pytest.approx(0.25)
    assert "128 W" in said(brake)


@pytest.mark.parametrize("options", ["overexcitation = false", 'module = "019.100.2"', 'module = "024.000.6"'])
def test_increased_torque_fails_without_twice_the_holding_voltage(options):
    assert on_a_shaft(f"size = 150, strength = increased, {options}").verdict == "fail"


@pytest.mark.parametrize(("supply", "coil", "expected"), [(24, 12, "open"), (48, 24, "pass")])
def test_increased_torque_on_direct_current(supply, coil, expected):
    brake = screw_axis(
        "strength = increased", family="shaft", load="300 kg", top=f"supply control {{ voltage = {supply} VDC }}"
    )
    assert brake.part.order_code.startswith(f"120 / 899.000.02 / {coil} V")
    assert verdict(brake, "coil_voltage") == expected


def test_mains_of_400_volts_feed_it_only_through_a_multiswitch():
    mains = "supply mains { voltage = 400 VAC }"
    assert verdict(screw_axis(family="shaft", top=mains), "coil_voltage") == "fail"
    brake = screw_axis("overexcitation = true", family="shaft", top=mains)
    assert (brake.verdict, brake.feed.module.order_code) == ("pass", "20 / 019.100.2")


@pytest.mark.parametrize(
    ("needed", "options", "ending", "expected"),
    [
        ("IP54", "", "0 / 0", "pass"),
        ("IP65", "", "0 / 1", "pass"),
        ("IP65", "hand_release = true", "1 / 1", "fail"),
        ("IP65", "ip65 = false", "0 / 0", "fail"),
        ("IP67", "", "0 / 1", "fail"),
    ],
)
def test_protection(needed, options, ending, expected):
    brake = on_a_shaft(options, duty=f"protection = {needed}\n{HOLD}")
    assert brake.part.order_code.endswith(ending)
    assert verdict(brake, "protection") == expected


def test_the_module_is_sealed_only_by_the_machine_that_it_brakes_on():
    brake = screw_axis(family="module", duty=f"protection = IP65\n{HOLD}")
    assert verdict(brake, "protection") == "open"
    assert [item.name for item in brake.items] == ["friction_flange"]


def test_size_200_increased_has_no_hand_release():
    assert on_a_shaft("bore = 38 mm", 60).part.order_code.startswith("200 / 899.000.02")
    assert on_a_shaft("bore = 38 mm, hand_release = true", 60).part.size == "230"
    assert on_a_shaft("bore = 38 mm, hand_release = true, size = 200, strength = increased", 60).verdict == "fail"


@pytest.mark.parametrize(
    ("condition", "check", "expected"),
    [("ambient = 45 °C", "ambient", "open"), ("explosive_atmosphere = true", "explosive_atmosphere", "fail")],
)
def test_surroundings(condition, check, expected):
    assert verdict(on_a_shaft("", duty=f"{condition}\n{HOLD}"), check) == expected


@pytest.mark.parametrize("family", ["dual_circuit", "special_flange", "torque_limiter", "gearbox", "special_shaft"])
def test_a_special_design_is_on_request(family):
    brake = screw_axis(family=family, duty=STOP)
    assert brake.verdict == "open"
    assert any(check.on_request for check in brake.checks)
    assert verdict(screw_axis(family=family, duty="duty run: cycle { rate = 1 /h }"), "duty_kind") == "fail"


def test_a_search_lists_the_designs_with_data_only():
    body = f"motor {{ speed = 1000 rpm, shaft = 24 mm }}\nbrake b: topstop {{}}\n{HOLD}"
    brake = compiled(body, AC).axes[0].devices[0]
    families = [brake.part.family, *(other.family for other in brake.alternatives)]
    assert sorted(families) == ["topstop.coupling", "topstop.module", "topstop.shaft", "topstop.shaft_coupling"]
