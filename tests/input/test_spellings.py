"""What engineers type is read as they mean it, refused, or answered with the right word."""

import pytest

from drivespec import compile_text
from drivespec.api import standard_library
from drivespec.host.sources import MemorySources
from drivespec.pipeline import Options, compile_spec
from specs import RPM, codes

INCH, HORSEPOWER = 0.0254, 745.69987


def motor(field, text, lets=""):
    speed = "" if field == "speed" else "speed = 1400 rpm"
    return compile_text(f"{lets}\naxis a {{\nmotor {{\n{field} = {text}\n{speed}\n}}\n}}")


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        ("power", "1/2 hp", HORSEPOWER / 2),
        ("power", "1 1/2 HP", HORSEPOWER * 1.5),
        ("power", "2 H.P.", HORSEPOWER * 2),
        ("shaft", "7/8 in", INCH * 7 / 8),
        ("shaft", "1-1/8 in.", INCH * 9 / 8),
        ("speed", "1400 min −1", 1400 * RPM),
        ("speed", "1400 Umin-1", 1400 * RPM),
        ("speed", "1 450 r.p.m.", 1450 * RPM),
        ("inertia", "2 lb-sq ft", 2 * 0.45359237 * 0.3048**2),
        ("inertia", "1,2 × 10⁻² kg·m²", 0.012),
        ("torque", "3 N.m", 3),
    ],
)
def test_read(field, text, expected):
    assert motor(field, text).machine.inputs[f"a.motor.{field}"].value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("torque", "100 Nm/rev"),
        ("torque", "100 Nm/deg"),
        ("torque", "(1.2 × 10-2) * 1 Nm"),
        ("shaft", "28 m6"),
        ("shaft", "3/2 in"),
        ("speed", "1450/1750 rpm"),
        ("power", "4 kVA"),
        ("speed", "1e100 rpm"),
        ("inertia", "1 kgm² + tube_inertia(1 mm, 2 mm, 1 m, steel)"),
    ],
)
def test_refused(field, text):
    assert motor(field, text).invalid


def test_a_let_that_touches_a_unit_is_not_read_as_part_of_it():
    assert codes(motor("shaft", "5 mm*starts", "let starts = 4")) == ["ambiguous-unit"]
    assert not motor("speed", "1400 r/min * r / 1 m", "let r = 1 m").invalid


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ROBA-stop", "roba_stop"),
        ("ROBA-stop-M", "roba_stop.m"),
        ("ROBA stop positioning", "roba_stop.positioning"),
        ("ROBA-stop positioning brake", "roba_stop.positioning"),
        ("roba_stop.postioning", "roba_stop.positioning"),
        ("positioning", "roba_stop.positioning"),
        ("ROBA-topstop", "topstop"),
        ("ROBA-linearstop", "linearstop"),
        ("ROBA-linearstop pneumatic", "linearstop.pneumatic"),
        ("ROBA-contitorque", "contitorque"),
        ("ROBATIC", "robatic"),
    ],
)
def test_a_product_as_its_catalogue_spells_it(typed, meant):
    (error,) = compile_text(f"axis a {{ brake b: {typed} {{}} }}").diagnostics
    assert (error.code, error.hint) == ("unknown-family", f"Did you mean `{meant}`?")


def test_three_phases_are_no_product():
    assert codes(compile_text("supply mains { voltage = 3 × 400 VAC }")) == ["ambiguous-number"]


def test_the_count_of_a_block_without_braces_is_not_the_axis_s():
    assert "misplaced" in codes(compile_text("axis a {\n  duty parked: hold\n    count = 500\n}"))


def test_a_missing_brace_in_a_file_without_indentation_is_one_error():
    text = "axis a {\nmotor { speed = 1400 rpm }\ngear { ratio = 4\nload { inertia = 1 kgm² }\n}\n"
    assert [(error.code, error.span.line) for error in compile_text(text).diagnostics] == [("unclosed-block", 3)]


def test_a_windows_path_may_have_a_folder_that_starts_with_n():
    result = compile_text('import "lib\\new.drive"', files={"lib/new.drive": "axis a {}"})
    assert [axis.axis.name for axis in result.axes] == ["a"]


def test_an_error_in_an_import_shows_the_way_there():
    files = {"b.drive": '\nimport "c.drive"', "c.drive": "let x = 5 kgg"}
    (error,) = compile_text('import "b.drive"', files=files).diagnostics
    assert [error.span[:2], *(label.span[:2] for label in error.labels)] == [
        ("c.drive", 1),
        ("b.drive", 2),
        ("spec.drive", 1),
    ]


def test_an_override_gives_a_required_field():
    sources = MemorySources("spec.drive", "axis a { gear {}\ndrum { diameter = 1 m }\nload { mass = 5 kg } }", {})
    overrides = {"a.gear.ratio": "5", "a.load.incline": "90 deg"}
    result = compile_spec(sources.spec, sources, standard_library(), Options(overrides))
    assert result.machine.inputs["a.gear.ratio"].value == 5
