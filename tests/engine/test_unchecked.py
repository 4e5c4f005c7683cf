"""A missing input, a gap in an order code and a misread diagram never let a part pass."""

import pytest

from drivespec import compile_text
from specs import MAINS, codes, compiled, device, value, verdict

FLYWHEEL = """motor { speed = 1400 rpm, inertia = 0.01 kgm², shaft = 24 mm }
brake b: roba_stop.positioning { size = 6, armature = standard }
duty c: cycle { rate = 300 /h }
duty h: hold {}
"""


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("service_life >= 100 h", "open"),
        ("on_time <= 5 s", "open"),
        ("stop_distance <= 1 m", None),
        ("test_torque <= 5 Nm", "open"),
        ("tension <= 5 N", None),
        ("supply_pressure <= 5 bar", None),
        ("stop_distance <= 1 m and stop_time <= 5 s", "pass"),
        ("stop_distance <= 1 m and stop_time <= 1 ms", "fail"),
        ("stop_distance <= 1 m and on_time <= 5 s", "open"),
    ],
)
def test_a_house_rule_is_passed_over_only_where_its_value_cannot_exist(condition, expected):
    result = device(FLYWHEEL, MAINS + f"rule r: roba_stop {{ require {condition} }}")
    assert verdict(result, "require") == expected


def test_an_open_house_rule_names_the_input_behind_its_value():
    body = """motor { speed = 2000 rpm, inertia = 32 kgcm², shaft = 24 mm }
        brake b: topstop.coupling { output_bore = 25 mm, size = 150 }
        duty e: emergency { control_delay = 20 ms }"""
    result = device(body, "supply s { voltage = 24 VDC }\nrule few: topstop { require stop_count <= 100 }")
    (check,) = [check for check in result.checks if check.name == "require"]
    assert (check.verdict, "`count`" in check.remedy) == ("open", True)


OWN = """family own: rotary_device {
  source = "made up", serves = [brake], sizes = [1, 2], own_inertia = 1 kgcm², max_speed = 3000 rpm
  mass = size * 1 kg, strongest = 10 Nm, per hold { fit_for_duty = true }
  option cable = none { unit = "m" }
  order_code = %s
}
"""
PARKED = "motor { speed = 1400 rpm, inertia = 0.01 kgm² }\nbrake b: own { %s }\nduty h: hold {}\n"


@pytest.mark.parametrize(
    ("code", "advice"),
    [('"M{size} / {cable:m}"', "`cable`"), ('"M?"', "Ask the maker"), ('unknown("no key")', "Ask the maker")],
)
def test_an_order_code_with_a_gap_is_open(code, advice):
    result = device(PARKED % "", OWN % code)
    (check,) = [check for check in result.checks if check.verdict != "pass"]
    assert (check.name, check.verdict, check.on_request, advice in check.remedy) == ("order_code", "open", True, True)


def test_a_part_that_can_be_ordered_wins_over_a_lighter_one_with_a_gap():
    family = OWN % 'if size == 1 then "M1 / {cable:m}" else "M2"'
    assert device(PARKED % "", family).part.order_code == "M2"
    assert device(PARKED % "cable = 3 m", family).part.order_code == "M1 / 3"
    assert device(PARKED % "size = 1" + 'waive b.order_code because "quoted"', family).verdict == "waived"


def test_a_missing_bore_is_warned_of_once():
    result = compiled(FLYWHEEL.replace(", shaft = 24 mm", ""))
    assert verdict(result.axes[0].devices[0], "order_code") == "open"
    assert codes(result) == ["check-open"]


@pytest.mark.parametrize(
    ("fields", "is_used"),
    [
        ("points = [(400 /h, 1650 J)]", True),
        ("points = [(400 /h, 1660 J)]", False),
        ("points = [(100 /h, 15000 J), (400 /h, 1400 J)]", False),
        ("points = [(100 /h, 4000 J), (400 /h, 1200 J)]", True),
        ("points = [(250 /h, 1700 J)]", True),
        ("points = [(400 /h, 3000 J)], speed = 1300 rpm", True),
        ("points = [(400 /h, 3000 J)], speed = 3000 rpm", False),
    ],
)
def test_a_reading_far_above_a_printed_point_is_not_used(fields, is_used):
    """The catalogue prints 1500 J for size 6 at 300 /h and 1400 rpm."""
    top = MAINS + f'reading r: roba_stop.positioning.permitted_work {{ size = 6, source = "a test", {fields} }}'
    result = compiled(FLYWHEEL.replace("300 /h", "200 /h").replace("1400 rpm", "1200 rpm"), top)
    assert (str(value(result.axes[0].devices[0], "c.permitted_work").basis) == "reading") == is_used
    warnings = [found.message for found in result.diagnostics if found.code == "reading-above-print"]
    assert ["1500 J" in message for message in warnings] == [True] * (not is_used)


TAKT = """service_life = 40000 h
motor { power = 0.75 kW, speed = 1400 rpm, inertia = 0.002 kgm², shaft = 19 mm }
clutch_brake u: roba_takt { size = 4, radial_force = 300 N }
duty go: cycle { rate = 60 /h }
"""


@pytest.mark.parametrize(
    ("life", "factor", "expected"),
    [
        ("", 0.6, "open"),
        ("life = 39000 h", 0.6, "open"),
        ("life = 40000 h", 0.6, "pass"),
        ("life = 40000 h", 6, "open"),
    ],
)
def test_a_bearing_factor_holds_for_its_life(life, factor, expected):
    reading = f'reading r: roba_takt.bearing_factor {{ source = "a test", points = [(1500 rpm, {factor})]\n{life} }}'
    result = device(TAKT, "supply s { voltage = 230 VAC }\n" + reading)
    assert verdict(result, "radial_force") == expected
    assert any("40000 h is needed" in check.reading for check in result.checks) == (expected == "open")


def test_a_life_is_refused_on_a_curve_that_has_none():
    text = 'reading r: roba_stop.permitted_work { size = 6, source = "x", life = 5 h, points = [(1 /h, 1 J)] }'
    assert "unknown-field" in codes(compile_text(text))


@pytest.mark.parametrize(("printed", "expected"), [("", "open"), ("60 °C", "pass"), ("45 °C", "fail")])
def test_a_house_rule_on_a_figure_that_is_not_printed_is_open(printed, expected):
    family = OWN % ('"M{size}"' + (f"\n  lowest_ambient = 0 °C, highest_ambient = {printed}" if printed else ""))
    result = device(PARKED % "", family + "rule hot: own { require highest_ambient >= 50 °C }")
    (check,) = [check for check in result.checks if check.name == "require"]
    assert check.verdict == expected
    if expected == "open":
        assert check.reason == "it needs `highest_ambient`, which the catalogue does not print"
        assert "Ask the maker" in check.remedy
