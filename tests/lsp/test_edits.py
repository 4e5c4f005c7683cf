"""Quick fixes, formatting and the outline."""

import pytest

MORE = "duty light: hold { without = [payload] }; require b1.parked.coil_rms_power <= 2 * 90 W"


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("ratio", "ration"),
        ("{ mass", "{ weight"),
        ("motor", "moter"),
        ("900 rpm", "900 rmp"),
        ("kgm²", "kmg²"),
        ("90 deg", "90 rad"),
        ("= payload_mass", "= payload_mas"),
        ("roba_stop.positioning", "roba_stop.positoning"),
        ("roba_stop.positioning", "ROBA-stop.positioning"),
        ("hold", "holt"),
        ("[payload]", "[paylaod]"),
        ("require", "requre"),
        ("b1.parked", "bb1.parked"),
        ("b1.parked", "b1.parkd"),
        ("b1.parked", "b1"),
        ("coil_rms_power", "coil_rms_powr"),
    ],
)
def test_a_misspelling_is_mended(editor, hoist, right, wrong):
    non_ascii = ("  gear", "  let _𝛼 = 1; gear")
    assert editor.fixes(hoist(right, wrong, *non_ascii, more=MORE)) == [hoist(*non_ascii, more=MORE)]


def test_a_misspelt_import_is_mended(editor):
    editor.write("lib/masses.drive", "")
    assert editor.fixes('import "lib/mases.drive"') == ['import "lib/masses.drive"']


def test_both_readings_are_offered(editor, hoist):
    assert editor.fixes(hoist("400 VAC", "400 V")) == [hoist(), hoist("400 VAC", "400 VDC")]


def test_a_suggestion_for_another_place_is_not_applied_here(editor, hoist):
    assert editor.fixes(hoist("400 VAC", "24 VDC, frequency = 50 Hz")) == []
    assert any("Did you mean `VAC`?" in diagnostic.message for diagnostic in editor.diagnostics())


def test_a_reading_is_added_and_refused_until_it_is_filled_in(editor):
    text = """\
supply dc { voltage = 24 VDC }
axis feed {
  motor { power = 0.75 kW, speed = 1400 rpm, shaft = 19 mm }
  clutch c1: robatic.standard { size = 6 }
  load { inertia = 0.3 kgm² }
  duty run: cycle { rate = 60 /h }
}
"""
    fixed = editor.fixes(text)[0]
    assert fixed.startswith(f"{text}\nreading feed_c1_run_")
    before = [diagnostic.code for diagnostic in editor.diagnostics()].count("check-open")
    editor.type(fixed)
    assert editor.errors()
    editor.type(fixed.replace('""', '"Diagram 1"').replace("? rpm", "1500 rpm").replace("? J", "9000 J"))
    assert [diagnostic.code for diagnostic in editor.diagnostics()].count("check-open") < before


def test_formatting_keeps_the_line_ends(editor):
    assert (
        editor.formatted("let   𝛼=1\r\naxis a{\r\nambient=5 °C}")
        == "let 𝛼 = 1\r\naxis a {\r\n  ambient = 5 °C\r\n}\r\n"
    )


@pytest.mark.parametrize("text", ["let a = 1\n", "let   a = = 1", "let  a = 1\0"])
def test_formatting_leaves_a_tidy_or_broken_text(editor, text):
    assert editor.formatted(text) is None


def test_the_outline_of_a_half_typed_file(editor, hoist):
    editor.type(hoist("hoist", "Förder𝛼", "ratio = 40 }", "ratio ="))
    *_, axis = editor.outline()
    assert [symbol.name for symbol in editor.outline()] == ["payload_mass", "mains", "Förder𝛼"]
    assert editor.marked(axis.selection_range) == "Förder𝛼"
    assert [symbol.name for symbol in axis.children] == ["motor", "b1", "gear", "drum", "payload", "parked"]
    assert axis.children[1].detail == "brake: roba_stop.positioning"
