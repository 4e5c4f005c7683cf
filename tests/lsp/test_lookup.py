"""Hover, inlay hints and go to definition."""

from pathlib import Path

import pytest
from pygls.uris import to_fs_path

from drivespec.host.installation import stdlib_path

ESTOP = "duty estop: emergency { control_delay = 20 ms }\n  "
TEMPLATE = ("axis hoist {", "template lift(weight) {", "mass = payload_mass", "mass = weight")
USERS = "axis left: lift(weight = payload_mass)\naxis right: lift(weight = 2 * payload_mass)\n"


@pytest.mark.parametrize(
    ("changes", "more", "said"),
    [
        (("ratio", "ra‸tio"), "", "Input speed over output speed. Required."),
        (("{ mass", "{ ‸mass"), "", "hoist.payload.mass = 400 kg"),
        (("ratio = 40", "ratio‸ = 5 * 8"), "", "hoist.gear.ratio = 40"),
        (("let payload_mass = 400 kg", "let pay‸load_mass = 2 * 150 kg"), "", "payload_mass = 300 kg"),
        (("= payload_mass", "= pay‸load_mass"), "", "payload_mass = 400 kg"),
        (("b1", "b‸1"), "", "6 / 800."),
        (("positioning", "posi‸tioning"), "", "3, 4, 5, 6"),
        (("positioning {}", "positioning { arma‸ture = fast }"), "", "Use `standard` or `fast`."),
        (("hold", "ho‸ld"), "", "stands still"),
        (("1.1 kW", "2 h‸p"), "", "a power of 1491 W"),
        ((), "require b1.load_to‸rque < 20 Nm", "hoist.b1.load_torque = 12.26 Nm"),
        ((), "re‸quire b1.load_torque < 20 Nm", "pass: hoist.b1.require: 12.26 Nm against 20 Nm"),
        ((), ESTOP + "require b1.estop.stop_‸time < 9 s", "weak corner"),
        (("positioning {}", "positioning { size = 5 }"), 'waive b1.load_ra‸tio because "x"', "waived: "),
        (("ratio", "‸ratio", "250 mm", "250 ="), "", "Input speed"),
    ],
)
def test_hover(editor, hoist, changes, more, said):
    assert said in editor.hover(hoist(*changes, more=more))


def test_hover_shows_no_figure_of_an_earlier_text(editor, hoist):
    more = "require b1.load_to‸rque < 20 Nm"
    assert "12.26" in editor.hover(hoist(more=more))
    assert "12.26" not in editor.hover(hoist("250 mm", "500", more=more))


def test_hover_in_a_template_shows_each_axis(editor, hoist):
    said = editor.hover(hoist(*TEMPLATE, "= weight", "= we‸ight") + USERS)
    assert "left.weight = 400 kg" in said
    assert "right.weight = 800 kg" in said


def test_a_title_is_no_markup(editor):
    said = editor.hover('function f "![x](y) <b>" (a) = a\nlet b = ‸f(1)')
    assert "!\\[x\\](y) &lt;b>" in said


@pytest.mark.parametrize(
    ("changes", "start", "end"),
    [
        # 12.26 Nm of load against 13 Nm leaves 5.7 %, which is rounded down.
        ((), "ROBA-stop", "size 6 · margin 5 % (load_ratio)"),
        ((", shaft = 24 mm", ""), "open: ", "size 6 · margin 5 % (load_ratio)"),
        (("positioning {}", "positioning { size = 6 }", "400 kg", "430 kg"), "fails: ", "size 6 · load_ratio"),
        (("400 kg", "40 t"), "no part fits; nearest: ", ""),
    ],
)
def test_the_hint_on_a_device(editor, hoist, changes, start, end):
    editor.type(hoist("1.1 kW", "0.5 kW", *changes))
    [(line, label)] = editor.hints()
    assert line == 5
    assert label.startswith(start)
    assert label.endswith(end)


def test_hints_follow_their_lines_and_go_with_a_mistake(editor, hoist):
    editor.type(hoist())
    editor.type("\n\n" + hoist())
    assert [line for line, _ in editor.hints()] == [7]
    editor.type(hoist("250 mm", "250"))
    assert editor.hints() == []


def test_a_templates_device_has_a_hint_at_each_axis(editor, hoist):
    editor.type(hoist(*TEMPLATE) + USERS)
    (first, left), (second, right) = editor.hints()
    assert (first, second) == (11, 12)
    assert left.startswith("b1: ") and "size 6" in left
    assert "size 7" in right


def line_at(place):
    path = Path(to_fs_path(place.uri))
    return path, path.read_text(encoding="utf-8").split("\n")[place.range.start.line].strip()


@pytest.mark.parametrize(
    ("changes", "more", "line", "word"),
    [
        (("= payload_mass", "= pay‸load_mass"), "", 0, "payload_mass"),
        (("= payload_mass", "= pay‸load_mass"), "let payload_mass = 1 kg", 10, "payload_mass"),
        (("positioning {}", "positioning { supply = ‸mains }"), "", 1, "mains"),
        (("hold {}", "hold { without = [payload‸] }"), "", 8, "payload"),
        ((), "require b‸1.parked.rate", 5, "b1"),
        ((), "require b1.par‸ked.rate", 9, "parked"),
        ((*TEMPLATE, "= weight", "= ‸weight"), "", 3, "weight"),
        ((*TEMPLATE, "supply", "axis 𝛼: li‸ft(); supply"), "", 3, "lift"),
        ((*TEMPLATE, "supply", "axis 𝛼: lift(we‸ight = 1 kg); supply"), "", 3, "weight"),
    ],
)
def test_definition_in_the_file(editor, hoist, changes, more, line, word):
    [place] = editor.definitions(hoist(*changes, more=more))
    assert (place.uri, place.range.start.line, editor.marked(place.range)) == (editor.uri("spec.drive"), line, word)


@pytest.mark.parametrize(
    ("changes", "more", "start"),
    [
        (("positioning", "posi‸tioning"), "", "family roba_stop.positioning "),
        (("positioning {}", "positioning { swit‸ching = ac }"), "", "option switching "),
        (("400 kg", "ste‸el * 1 l"), "", "let steel = "),
        (("0.02 kgm²", "tube_‸inertia()"), "", "function tube_inertia "),
        ((), "require b1.parked.coil_rms_‸power", "value coil_rms_power "),
    ],
)
def test_definition_in_the_library(editor, hoist, changes, more, start):
    [place] = editor.definitions(hoist(*changes, more=more))
    path, line = line_at(place)
    assert path.is_relative_to(stdlib_path("").resolve())
    assert line.startswith(start)


def test_definition_goes_on_inside_the_library(editor):
    path = stdlib_path("mayr/roba_stop/s.drive")
    text = path.read_text(encoding="utf-8")
    [method] = editor.definitions(text.replace(": roba_stop.", ": ro‸ba_stop.", 1), path)
    assert line_at(method)[1].startswith("method roba_stop.")
    [column] = editor.definitions(text.replace("then mass_with_plate", "then ‸mass_with_plate", 1), path)
    assert line_at(column)[1].startswith("| size ")


def test_definition_in_an_unsaved_import(editor):
    editor.type("\n\nlet 𝛼 = 1; let reserve = 2", "lib.drive")
    [place] = editor.definitions('import "lib.drive"\nlet a = ‸reserve')
    assert (place.uri, editor.marked(place.range, "lib.drive")) == (editor.uri("lib.drive"), "reserve")
    [place] = editor.definitions('import "l‸ib.drive"')
    assert place.uri == editor.uri("lib.drive")


def test_hover_on_a_data_sheet(editor):
    assert "The spec gives its figures" in editor.hover("axis a { brake b: data‸sheet { torque = 6 Nm } }")
    assert "Rated torque" in editor.hover("axis a { brake b: datasheet { tor‸que = 6 Nm } }")


def test_hover_on_an_open_device_names_the_proven_part(editor):
    text = """supply mains { voltage = 400 VAC }
axis a {
  motor { speed = 1400 rpm, inertia = 0.002 kgm², torque = 5 Nm, shaft = 19 mm }
  brake ‸b: roba_stop.positioning {}
  duty c: cycle { rate = 60 /h }
}
"""
    # Only from size 6 on is any friction work printed.
    assert "size 6, armature = standard passes with nothing open" in editor.hover(text)
