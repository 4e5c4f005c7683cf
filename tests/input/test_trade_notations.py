"""Notations of data sheets and drawings mean what the trade means, and no hint leads to another value."""

from math import atan, radians, tau

import pytest

from drivespec import compile_text
from drivespec.diagnostics import nearest
from drivespec.highlighting import DriveLexer
from drivespec.syntax.formatter.layout import format_text

INCH, FOOT, POUND = 0.0254, 0.3048, 0.45359237
POUND_FORCE = POUND * 9.80665
PLACES = {
    "x": "let x = {}",
    "inertia": "load {{ inertia = {} }}",
    "gravity_torque": "load {{ gravity_torque = {} }}",
    "ratio": "gear {{ ratio = {} }}",
    "lead": "screw {{ lead = {} }}",
    "incline": "drum {{ diameter = 1 m }}\nload {{ mass = 1 kg, incline = {} }}",
    "mass": "drum {{ diameter = 1 m }}\nload {{ mass = {}, incline = 0 deg }}",
    "control_delay": "duty d: emergency {{ control_delay = {} }}",
}


def spec(field, text):
    return f"axis a {{\nmotor {{ speed = 1400 rpm }}\n{PLACES[field].format(text)}\n}}\n"


def value_in(text, field):
    result = compile_text(text)
    assert not result.invalid, [diagnostic.message for diagnostic in result.diagnostics]
    return next(given.value for path, given in result.machine.inputs.items() if path.endswith(f".{field}"))


def findings(field, text):
    diagnostics = compile_text(spec(field, text)).diagnostics
    return [d for d in diagnostics if d.code.endswith(("-unit", "-number", "-value", "-dimension"))]


READ = [
    ("x", "2 times/min", 2 / 60),
    ("x", "2 times per minute", 2 / 60),
    ("x", "3 CPM", 3 / 60),
    ("x", "60 c/h", 1 / 60),
    ("x", "2 PLI * 40 in", 80 * POUND_FORCE),
    ("x", "10 mph", 4.4704),
    ("x", "3600 BTU/hr", 1055.056),
    ("x", "460 J/kgK", 460),
    ("x", "12 W/m²K", 12),
    ("x", "2 kip", 2000 * POUND_FORCE),
    ("x", "1 1/3 s", 4 / 3),
    ("x", "1 / 1 1/2 s", 2 / 3),
    ("x", "1-1/3", 2 / 3),
    ("x", "1/5 s", 0.2),
    ("x", "½", 0.5),
    ("x", "½ in", INCH / 2),
    ("x", "¾in", INCH * 0.75),
    ("x", "1½ hp", 1.5 * 745.69987),
    ("x", "2 ¼ s", 2.25),
    ("x", "1⁄4 s", 0.25),
    ("x", '28"', 28 * INCH),
    ("x", "28″ + 2”", 30 * INCH),
    ("x", '1-1/8"', 1.125 * INCH),
    ("x", 'max(¾", ½")', 0.75 * INCH),
    ("lead", "5 TPI", INCH / 5 / tau),
    ("lead", "5 turn/inch", INCH / 5 / tau),
    ("lead", "5 threads per inch", INCH / 5 / tau),
    ("lead", "2 / (5 TPI)", 2 * INCH / 5 / tau),
    ("incline", "1:20", atan(0.05)),
    ("incline", "-1:20", -atan(0.05)),
    ("incline", "1 in 20", atan(0.05)),
    ("incline", "5 %", atan(0.05)),
    ("incline", "1:1", radians(45)),
    ("gravity_torque", "15 lbs * 28 in", 420 * POUND_FORCE * INCH),
    ("gravity_torque", '28" * 15 lbs / 10', 42 * POUND_FORCE * INCH),
    ("gravity_torque", "2 * 15 kg * 1 m * sin(30 deg)", 15 * 9.80665),
    ("gravity_torque", "1 kip-in", 1000 * POUND_FORCE * INCH),
    ("inertia", "19 lbf-ft2", 19 * POUND * FOOT**2),
    ("inertia", "19 lbf-ft2 / 5^2", 19 * POUND * FOOT**2 / 25),
    ("inertia", "gd2(19 lbf-ft2)", 19 * POUND * FOOT**2 / 4),
]


@pytest.mark.parametrize(("field", "text", "expected"), READ)
def test_read_formatted_and_coloured(field, text, expected):
    assert value_in(spec(field, text), field) == pytest.approx(expected)
    formatted, diagnostics = format_text(spec(field, text), "spec.drive")
    assert value_in(formatted, field) == pytest.approx(expected)
    assert not diagnostics
    assert not any("Error" in str(style) for style, _ in DriveLexer().get_tokens(formatted))


def test_a_spec_keeps_its_own_names():
    lets = "let ½ = 3, let c = 5, let TPI = 7, let kip = 11, let times = 13"
    assert value_in(spec("x", "½ * c * TPI * kip * times") + lets, "x") == 15015


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("x", "2 times m"),
        ("x", "5 kg/c"),
        ("x", "3 mil"),
        ("x", "3 kilonewton"),
        ("x", "3 milliwatt"),
        ("x", "3 hPa"),
        ("x", "3 Mp"),
        ("x", "3 MV"),
        ("lead", "3 rmp"),
        ("incline", "0.05"),
        ("incline", "1/20"),
        ("incline", "20:1"),
        ("incline", "100 %"),
        ("control_delay", "1:20"),
        ("gravity_torque", "50 kg * 9.81 * 0.2 m"),
        ("gravity_torque", "50 kg * 0.2 m * 10"),
        ("gravity_torque", "15 lbs * 28 in / 32.2"),
        ("inertia", "19 lbf-ft2 / 32.2"),
    ],
)
def test_refused_without_offering_another_value(field, text):
    (error,) = findings(field, text)
    assert (error.severity, error.fixes) == ("error", ())
    assert "0.05" not in error.hint
    assert "gd2" not in error.hint


@pytest.mark.parametrize(
    ("field", "text", "mention"),
    [
        ("ratio", "2/3", "`3/2`"),
        ("ratio", "1/2", "`2`"),
        ("ratio", "1:2", "`2`"),
        ("ratio", "1:1,5", "`1,5`"),
        ("lead", "5 TPI", "starts"),
        ("control_delay", "30 ms - 20 ms", "worse end"),
        ("control_delay", "40 ms – 10 ms", "worse end"),
        ("mass", "500 kg - 400 kg", "worse end"),
    ],
)
def test_doubted(field, text, mention):
    (doubt,) = findings(field, text)
    assert doubt.severity != "error"
    assert mention in doubt.hint


@pytest.mark.parametrize(("field", "text"), [("ratio", "3/2"), ("ratio", "0.8"), ("mass", "1200 kg - 200 kg")])
def test_not_doubted(field, text):
    assert not findings(field, text)


def test_one_per_cent_is_not_taken_for_a_hundred():
    hints = [d.hint for d in findings("ratio", "40, back_efficiency = 1 %")]
    assert not any("100 %" in hint for hint in hints)


@pytest.mark.parametrize(
    ("block", "mention"),
    [
        ("brake b: roba_stop.positioning { torque = 5 Nm }", "`size`"),
        ("duty d: cycle { rate = 1 /h, stop_time = 1 s }", "require"),
        ("duty d: emergency { control_delay = 0 s, direction = up }", "`cycle`"),
    ],
)
def test_an_unknown_field_is_not_renamed_to_another(block, mention):
    diagnostics = compile_text(f"supply s {{ voltage = 24 VDC }}\naxis a {{\n{block}\n}}").diagnostics
    (error,) = [diagnostic for diagnostic in diagnostics if diagnostic.code == "unknown-field"]
    assert mention in error.hint
    assert not error.fixes


@pytest.mark.parametrize(
    ("word", "name"),
    [("torque", "bore"), ("off_time", "on_time"), ("min_speed", "max_speed"), ("peak_power", "power")],
)
def test_a_word_of_another_meaning_is_no_misspelling(word, name):
    assert nearest(word, [name]) is None
