"""Lets, imports, templates and the kinds of quantity."""

import math

import pytest

from drivespec import compile_text
from specs import MAINS, RPM, compiled


def field(element, name, expression, lets=""):
    before = "drum { diameter = 1 m }" if name in ("mass", "force") else ""
    extra = {"mass": ", incline = 0 deg"}.get(name, "")
    result = compile_text(f"{lets}\naxis a {{ {before}\n{element} x {{ {name} = {expression}{extra} }} }}")
    return None if result.invalid else result.machine.inputs[f"a.x.{name}"].value


@pytest.mark.parametrize(
    ("element", "name", "expression", "expected"),
    [
        ("motor", "speed", "1400 /min", 1400 * RPM),
        ("motor", "speed", "2800 1/min / 2", 1400 * RPM),
        ("motor", "speed", "2 m/s / (0.5 m/rev)", 4 * math.tau),
        ("motor", "torque", "3 kW / 1400 rpm", 3000 / (1400 * RPM)),
        ("motor", "torque", "3 kW / (1400 1/min)", 3000 / (1400 * RPM)),
        ("load", "gravity_torque", "50 kg * gravity * 0.2 m", 98.1),
        ("load", "inertia", "5 kg * (0.1 m)^2", 0.05),
        ("load", "inertia", "tube_inertia(0.2 m, 0.1 m, 1 m, aluminium)", math.pi * 2700 * (0.1**4 - 0.05**4) / 2),
        ("load", "inertia", "gd2(4 kgm²)", 1),
        ("load", "force", "10 lbs", 44.482216),
        ("load", "force", "20 Nm / 0.1 m", 200),
        ("load", "mass", "max(1 t, 900 kg) * cos(60 deg)", 500),
        ("load", "mass", "if 1 m > 3 ft and not false then 1 kg else 2 kg", 1),
        ("screw", "lead", "10 mm/rev", 0.01 / math.tau),
        ("gear", "ratio", "sqrt(9 m² / 1 m²)", 3),
    ],
)
def test_expressions_are_read_as_engineers_mean_them(element, name, expression, expected):
    assert field(element, name, expression) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("element", "name", "expression"),
    [
        ("motor", "speed", "2 m/s / 0.1 m"),
        ("motor", "speed", "1 / 2 s"),
        ("motor", "torque", "2 * 25 J"),
        ("motor", "torque", "3 kW * 2 s"),
        ("motor", "torque", "3 kW / 50 Hz"),
        ("load", "force", "50 kg * 9.81"),
        ("load", "mass", "sin(30) * 1 kg"),
        ("load", "mass", "0"),
        ("gear", "ratio", "1 / 0"),
        ("gear", "ratio", "10^400"),
        ("gear", "ratio", "sqrt(-1)"),
    ],
)
def test_what_could_be_off_by_a_hidden_factor_is_refused(element, name, expression):
    assert field(element, name, expression) is None


@pytest.mark.parametrize(("text", "kelvin"), [("-20 °C", 253.15), ("104 °F", 313.15), ("20 °C + 15 K", 308.15)])
def test_temperatures(text, kelvin):
    assert compiled(f"ambient = {text}").axes[0].axis.ambient == pytest.approx(kelvin)


def test_lets_stand_in_any_order_and_keep_their_second_reading():
    assert field("motor", "speed", "a", "let a = b / 2\nlet b = 2800 /min") == pytest.approx(1400 * RPM)


def test_a_load_may_share_its_name_with_a_let():
    result = compiled(
        "brake b: roba_stop.positioning {}\ndrum { diameter = 10 mm }\n"
        "load payload { mass = payload, incline = 90 deg }\n"
        "duty h: hold { without = [payload] }",
        MAINS + "let payload = 5 kg",
    )
    assert result.axes[0].axis.duties[0].fields.names("without") == ("payload",)


def test_templates_take_numbers_words_and_more_body():
    text = MAINS + (
        "template t(disk, n = 1000 rpm, top = 2 * n) { ambient = 10 °C\nmotor { speed = top }\n"
        "brake b: roba_stop.positioning { armature = disk } }\n"
        "axis a: t(fast, n = 500 rpm) { ambient = 30 °C\nduty h: hold {} }"
    )
    result = compile_text(text)
    assert result.machine.inputs["a.motor.speed"].value == pytest.approx(1000 * RPM)
    assert result.axes[0].axis.ambient == pytest.approx(303.15)
    assert result.axes[0].devices[0].part.searched == {"armature": "fast"}


def test_a_file_imported_twice_counts_once():
    files = {"lib/site.drive": MAINS + "let n = 900 rpm", "lib/more.drive": 'import "site.drive"\naxis other {}'}
    text = 'import "lib/site.drive"\nimport "lib/more.drive"\naxis a { motor { speed = n } }'
    result = compile_text(text, files=files)
    assert [axis.axis.name for axis in result.axes] == ["other", "a"]
    assert [supply.name for supply in result.machine.supplies] == ["mains"]
