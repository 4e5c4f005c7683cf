"""The ROBA-stop designs, against their catalogue: what each is, what it cannot be, and which one a search picks."""

import pytest
from pytest import approx

from drivespec.emit.outputs import build_outputs
from specs import RPM, compiled, device, value, verdict

HOLD = "hold {}"
CYCLE = "cycle { rate = 60 /h }"
EMERGENCY = "emergency { control_delay = 0 ms }"
MAINS_230 = "supply mains { voltage = 230 VAC }"
BATTERY = "supply battery { voltage = 24 VDC }"


def shaft(family, options="", duty=HOLD, axis="", gravity=0, inertia=0.01, speed=1400):
    return f"""{axis}
    motor {{ speed = {speed} rpm }}
    brake b: {".".join(filter(None, ("roba_stop", family)))} {{ {options} }}
    load {{ inertia = {inertia} kgm², gravity_torque = {gravity} Nm }}
    duty d: {duty}"""


def brake(*args, **keywords):
    return device(shaft(*args, **keywords))


def setting(found, name):
    return next((entry.value for entry in found.settings if entry.name == name), None)


def notes(found):
    return " ".join(note.text for note in found.notes)


@pytest.mark.parametrize(
    ("family", "options", "code"),
    [
        ("positioning", "size = 2, flange_plate = true, bore = 10 mm", "2 / 800.451.0 / 104 / 10 / 6885/1"),
        ("tacho_peak_load", "size = 7, bore = 25 mm", "7 / 883.410.3 / 104 / 25 / 6885/1"),
        ("sealed", "size = 5, armature = fast, bore = 15 mm", "5 / 802.418.3 / 104 / 15 / 6885/1"),
        ("s", "size = 9, connection = half_wave_rectifier, bore = 30 mm", "9 / 856.417.4 / 104 / 30 / 6885/1"),
    ],
)
def test_printed_order_examples(family, options, code):
    found = device(shaft(family, f"{options}, coil_voltage = 104 VDC"), MAINS_230)
    assert (found.part.order_code, found.verdict) == (code, "pass")


@pytest.mark.parametrize(
    ("family", "options", "code"),
    [
        (
            "holding",
            "size = 3, cover_plate = true, hand_release = true, bore = 12 mm",
            "3 / 820.616.3 / 180 / 12 / 6885/2",
        ),
        ("tacho", "size = 6, armature = fast, flange_plate = true, bore = 24 mm", "6 / 832.411.3 / 180 / 24 / 6885/3"),
        ("peak_load", "size = 8, connection = terminal_box, bore = 45 mm", "8 / 863.410.1 / 180 / 45 / 6885/1"),
        ("peak_load_closed", "size = 11, cover_plate = true, bore = 80 mm", "11 / 866.412.3 / 180 / 80 / 6885/3"),
        ("s", "size = 10, bore = 58 mm", "10 / 856.417.1 / 180 / 58 / 6885/3"),
        ("s", "size = 11, flange_plate = false, bore = 60 mm", "11 / 856.41?.1 / 180 / 60 / 6885/1"),
    ],
)
def test_order_keys(family, options, code):
    assert brake(family, options).part.order_code == code


@pytest.mark.parametrize(
    ("family", "size", "torque", "mass", "diameter", "length"),
    [
        ("holding", 10, 620, 30, 275, 96.3),
        ("tacho", 5, 12, 1.8, 122, 39.4),
        ("peak_load", 7, 50, 6, 166, 68.2),
        ("peak_load_closed", 10, 400, 33, 276, 116.3),
        ("tacho_peak_load", 11, 800, 62.7, 358, 138.4),
        ("sealed", 6, 26, 3.1, 155, 62),
        ("s", 11, 800, 95, 450, 194.1),
        ("m", 150, 150, None, 221, 97),
    ],
)
def test_each_design_has_its_own_figures(family, size, torque, mass, diameter, length):
    found = brake(family, f"size = {size}")
    figures = [value(found, name).nominal for name in ("rated_torque", "mass", "outer_diameter", "length")]
    assert figures == approx([torque, mass, diameter / 1000, length / 1000])


@pytest.mark.parametrize(
    ("family", "options", "check"),
    [
        ("holding", "size = 9, hand_release = true", "hand_release"),
        ("holding", "size = 9, bore = 28 mm", "bore"),
        ("tacho", "cover_plate = true", "cover_plate"),
        ("tacho_peak_load", "flange_plate = true", "flange_plate"),
        ("s", "connection = cable", "connection"),
        ("s", "connection = spark_quencher", "connection"),
        ("s", "size = 10, flange_plate = false", "flange_plate"),
        ("s", "size = 11, bore = 50 mm", "bore"),
        ("s", "heater = true, heater_voltage = 400 VAC", "heater"),
        ("m", "size = 250, design = holding, bore = 60 mm", "bore"),
    ],
)
def test_what_cannot_be_ordered_fails(family, options, check):
    assert verdict(brake(family, options), check) == "fail"


@pytest.mark.parametrize(("size", "expected"), [(10, "pass"), (11, "fail")])
def test_the_largest_s_brake_has_no_24_volt_coil(size, expected):
    assert verdict(device(shaft("s", f"size = {size}"), BATTERY), "coil_voltage") == expected


@pytest.mark.parametrize(
    ("family", "ip54", "ip67"),
    [
        ("holding", "pass", "fail"),
        ("tacho", "open", "fail"),
        ("peak_load", "fail", "fail"),
        ("peak_load_closed", "pass", "fail"),
        ("tacho_peak_load", "open", "fail"),
        ("sealed", "pass", "pass"),
        ("s", "pass", "pass"),
        ("m", "open", "open"),
    ],
)
def test_protection(family, ip54, ip67):
    assert [verdict(brake(family, axis=f"protection = {ip}"), "protection") for ip in ("IP54", "IP67")] == [ip54, ip67]


def test_immersion_says_nothing_of_water_jets():
    checks = brake("sealed", axis="protection = IP65").checks
    assert [check.verdict for check in checks if "water jets" in check.reason] == ["open"]


@pytest.mark.parametrize(
    ("needs", "family", "size"),
    [
        ({"gravity": 20}, "holding", "6"),
        ({"gravity": 12}, "positioning", "6"),
        ({"gravity": 200, "options": "hand_release = true"}, "positioning", "10"),
        ({"gravity": 20, "duty": CYCLE, "inertia": 0.05}, "positioning", "7"),
        ({"gravity": 20, "duty": EMERGENCY, "inertia": 0.05}, "positioning", "7"),
        ({"gravity": 20, "duty": EMERGENCY, "inertia": 3}, "peak_load", "7"),
        ({"gravity": 20, "duty": EMERGENCY, "inertia": 3, "axis": "protection = IP54"}, "peak_load_closed", "7"),
        ({"gravity": 5, "axis": "protection = IP67"}, "sealed", "5"),
        ({"gravity": 20, "axis": "protection = IP67"}, "s", "8"),
    ],
)
def test_what_a_search_of_the_group_picks(needs, family, size):
    part = brake("", **needs).part
    assert (part.family, part.size) == (f"roba_stop.{family}", size)


def test_a_search_never_picks_the_m_brake():
    found = brake("", gravity=700)
    assert found.verdict == "fail"
    assert found.part.family != "roba_stop.m"


@pytest.mark.parametrize(("duty", "expected"), [(HOLD, "pass"), (CYCLE, "open"), (EMERGENCY, "open")])
def test_a_stop_on_the_holding_brake_is_on_request(duty, expected):
    assert verdict(brake("holding", duty=duty), "duty_kind") == expected


def test_the_holding_brake_has_no_wear_data():
    assert verdict(brake("holding", duty=CYCLE, axis="service_life = 1 h"), "service_life") == "open"


@pytest.mark.parametrize("family", ["holding", "peak_load", "peak_load_closed", "tacho_peak_load", "s"])
def test_a_time_that_is_not_printed_proves_nothing(family):
    def stop_within(limit, options=""):
        duty = f"{EMERGENCY}\nrequire b.d.stop_time <= {limit}"
        return brake(family, f"size = 8, {options}", duty, inertia=0.1)

    # It slips for about 0.1 kgm² · 147 rad/s / 100 Nm = 0.15 s, after the 0.2 s of Table 4.
    assert value(stop_within("1 s"), "d.dead_time").nominal == approx(0.2)
    assert [verdict(stop_within(limit), "require") for limit in ("1 s", "0.2 s", "0.05 s")] == ["open", "fail", "fail"]
    assert verdict(stop_within("1 s", "connection_time = 150 ms"), "require") == "pass"


@pytest.mark.parametrize(("family", "expected"), [("tacho", "pass"), ("sealed", "open"), ("peak_load", "open")])
def test_the_point_of_diagram_1_holds_only_for_its_designs(family, expected):
    found = brake(family, "size = 7" if family == "peak_load" else "size = 6", CYCLE)
    assert verdict(found, "thermal") == expected


@pytest.mark.parametrize("family", ["peak_load", "tacho_peak_load", "s"])
def test_a_peak_load_has_no_estimate(family):
    assert value(brake(family, duty=EMERGENCY), "d.permitted_work").nominal is None


@pytest.mark.parametrize(
    ("kilojoules", "speed", "rate", "expected"),
    [
        (299, 1250, 3.5, "pass"),
        (302, 1250, 3.5, "fail"),
        (299, 1000, 1, "pass"),
        (302, 1000, 1, "open"),
        # 300 kJ · (1250 / 1300)³ = 266.7 kJ, and 300 kJ · 3.5 / 4 = 262.5 kJ.
        (260, 1300, 1, "pass"),
        (268, 1300, 1, "open"),
        (260, 1250, 4, "pass"),
        (264, 1250, 4, "open"),
        (302, 1250, 4, "fail"),
    ],
)
def test_the_printed_point_of_the_largest_s_brake(kilojoules, speed, rate, expected):
    duty = f"emergency {{ control_delay = 0 ms, rate = {rate} /h }}"
    found = brake("s", "size = 11", duty, inertia=2000 * kilojoules / (speed * RPM) ** 2, speed=speed)
    assert verdict(found, "thermal") == expected


@pytest.mark.parametrize(
    ("family", "size", "inertia", "to_adjust", "to_wear_out"),
    [
        ("tacho", 6, 1.99, None, 29.4 * 5.5),
        ("sealed", 5, 0.68, 17.9 * 4.5, 17.9 * 18),
        ("peak_load", 11, 242, 111 * 9, 111 * 39),
        ("tacho_peak_load", 9, 24.2, None, 57.5 * 9),
        ("s", 9, 33.7, 272, 545),
    ],
)
def test_wear(family, size, inertia, to_adjust, to_wear_out):
    found = brake(family, f"size = {size}", CYCLE)
    megajoules = (0.01 + inertia * 1e-4) * (1400 * RPM) ** 2 / 2e6
    assert value(found, "d.cycles_to_wear_out").nominal == approx(to_wear_out / megajoules)
    assert setting(found, "adjust_after") == (to_adjust and approx(to_adjust / megajoules * 60))


@pytest.mark.parametrize(
    ("family", "air_gap", "graduation"),
    [("holding", 0.35, 0.1), ("peak_load", 0.35, 0.05), ("tacho", 0.35, None), ("tacho_peak_load", 0.4, None)],
)
def test_air_gap_of_size_7(family, air_gap, graduation):
    found = brake(family, "size = 7")
    assert setting(found, "air_gap") == approx(air_gap / 1000)
    assert setting(found, "ring_graduation") == (graduation and approx(graduation / 1000))


@pytest.mark.parametrize(("family", "rotates"), [("tacho", False), ("tacho_peak_load", True)])
def test_the_hand_release_of_size_10(family, rotates):
    found = brake(family, "size = 10, hand_release = true")
    assert ("rotating hand release" in notes(found)) == rotates
    assert (setting(found, "release_setting") is None) == rotates


@pytest.mark.parametrize(
    ("family", "size", "limit", "expected"),
    [("sealed", 6, "mass <= 5 kg", "open"), ("sealed", 6, "mass <= 3 kg", "fail"), ("s", 9, "length <= 1 m", "open")],
)
def test_a_figure_that_is_not_printed_meets_no_requirement(family, size, limit, expected):
    assert verdict(brake(family, f"size = {size}", f"{HOLD}\nrequire b.{limit}"), "require") == expected


def test_the_s_brake_is_heated_below_freezing():
    def advised(options):
        found = compiled(shaft("s", options, axis="ambient = -10 °C")).diagnostics
        return any("anti-condensation" in diagnostic.message for diagnostic in found)

    assert (advised(""), advised("heater = true")) == (True, False)
    heated = brake("s", "size = 10, heater = true, heater_voltage = 115 VAC")
    assert (heated.part.properties["heater_power"], heated.part.properties["heater_voltage"]) == (21, 115)
    assert verdict(brake("s", "size = 11, heater = true"), "heater") == "open"


@pytest.mark.parametrize(("design", "torques"), [("standard", (14.4, 16, 20.8)), ("holding", (25.6, 32, 44.8))])
def test_the_m_brakes_have_their_own_tolerances(design, torques):
    torque = value(brake("m", f"size = 16, design = {design}"), "braking_torque")
    assert (torque.weak, torque.nominal, torque.strong) == approx(torques)


@pytest.mark.parametrize(("duty", "size", "design"), [(EMERGENCY, "16", "holding"), (CYCLE, "32", "standard")])
def test_only_the_standard_m_brake_is_a_working_brake(duty, size, design):
    found = brake("m", duty=duty, gravity=10)
    assert (found.part.size, found.part.searched, found.verdict) == (size, {"design": design}, "open")


@pytest.mark.parametrize(("family", "expected"), [("m", "open"), ("s", "fail")])
def test_explosive_atmosphere(family, expected):
    assert verdict(brake(family, axis="explosive_atmosphere = true"), "explosive_atmosphere") == expected


@pytest.mark.parametrize("options", ["", "coil_voltage = 180 VDC", "overexcitation = true"])
def test_the_m_brake_builds_with_no_order_code(options):
    result = compiled(shaft("m", options, EMERGENCY, gravity=10))
    found = result.axes[0].devices[0]
    assert (found.part.order_code, found.verdict) == ("?", "open")
    assert "K.891" in str(build_outputs(result))
