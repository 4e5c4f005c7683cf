"""What the compiler notices about the data of a family."""

from pathlib import Path

import pytest

from drivespec import compile_text
from drivespec.emit.outputs import build_outputs
from specs import MAINS, compiled, device, value

EXAMPLE = Path(__file__).parents[2] / "examples" / "own_family"
TOP = f'import "acme.drive"\n{MAINS}'
BODY = """
motor { speed = 900 rpm, inertia = 0.002 kgm² }
brake b: acme.hold { size = A25 }
duty stop: cycle { rate = 10 /h }
"""
CURVE = """
  curve extra "Extra" "x" { unit = "J", against = ambient, printed = if ambient < 50 °C then 7 kJ else none }
  check light "Light enough" = mass <= 9 kg
  option lever"""


def family(old="", new=""):
    files = {name: (EXAMPLE / name).read_text(encoding="utf-8") for name in ("acme.drive", "acme.csv")}
    files["acme.drive"] = files["acme.drive"].replace("\n  option lever", CURVE)
    assert any(old in text for text in files.values())
    return {name: text.replace(old, new) for name, text in files.items()}


@pytest.mark.parametrize(
    ("old", "new", "changes"),
    [
        ("torque_below = 15 %", "torque_below = 20 %", True),
        ("[24 V, 180 V]", "[104 V, 180 V]", True),
        ("7 kJ", "8 kJ", True),
        ("9 kg", "8 kg", True),
        ("A25,25,", "A25,26,", True),
        ("A60,60,", "A60,61,", False),
        ("7 kJ", "7000 J", False),
        ("Hand lever", "Lever", False),
        ("only DC-side times are printed", "no such time is printed", False),
        ("torque_below = 15 %\n  torque_above = 30 %", "torque_above = 30 %\n\n  torque_below = 15 %", False),
    ],
)
def test_the_fingerprint_follows_figures_and_not_wording_or_layout(old, new, changes):
    before, after = (device(BODY, TOP, files=files).part.fingerprint for files in (family(), family(old, new)))
    assert (before != after) == changes


@pytest.mark.parametrize(("column", "meant"), [("outer_diamter", "outer_diameter"), ("hub_diameter", None)])
def test_a_misspelt_column_does_not_leave_a_default_in_force(column, meant):
    table = f"table {{\n| size | {column} [mm] |\n| A25 | 90 |\n}}\n  table {{ file"
    result = compile_text(f"{TOP}axis a {{{BODY}}}", files=family("table { file", table))
    errors = [(found.code, found.hint.split("`")[1]) for found in result.diagnostics if found.severity == "error"]
    assert errors == ([("unknown-field", meant)] if meant else [])


def test_a_broken_ordering_rule_gives_its_title_as_the_reason():
    files = family("check light", 'offered lever "It has no lever" = not lever\n  check light')
    result = device(BODY.replace("A25", "A25, lever = true"), TOP, files=files)
    assert [check.reason for check in result.checks if check.verdict == "fail"] == ["It has no lever"]


@pytest.mark.parametrize("is_required", [True, False])
def test_the_strong_corner_is_worked_out_where_it_decides_a_check(is_required):
    required = "require b.braking_torque <= 40 Nm" if is_required else ""
    compilation = compiled(BODY + required, TOP, family())
    assert (value(compilation.axes[0].devices[0], "braking_torque").strong_term is not None) == is_required
    # 25 Nm + 30 %
    sheet = build_outputs(compilation)["sheets/a.md"].decode()
    assert ("M_B,strong = " in sheet and "= 32.5 Nm" in sheet) == is_required


def test_the_nearest_miss_fails_one_yes_or_no_check_rather_than_two():
    body = """
    explosive_atmosphere = true
    motor { speed = 1000 rpm, shaft = 24 mm, inertia = 0.02 kgm² }
    brake b {}
    load { gravity_torque = 10 Nm }
    duty parked: hold {}
    """
    result = device(body, "supply control { voltage = 24 VDC }")
    assert [check.name for check in result.checks if check.verdict == "fail"] == ["explosive_atmosphere"]
