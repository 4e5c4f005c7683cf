import pytest

from circuits.machines import machine, variant
from drivespec import compile_file, compile_text
from drivespec.emit.wiring import draw_wiring
from manual import gallery
from wiring.geometry import texts

TIMED = ("230 VAC", "overexcitation = true")


def resistor(time, name="m", value="47 kΩ"):
    body = f'source = "p. 4", {time and f"overexcitation_time = {time},"} setting timing_resistor = "{value}"'
    return f"manual {name}: roba_switch.standard {{ {body} }}\n"


def codes(compilation):
    return [found.code for found in compilation.diagnostics]


def rating(compilation):
    return compilation.circuits[0].branches[0].part("RA1").rating


def test_the_names_replace_the_question_marks_and_bring_their_source():
    compilation = variant("manual/roba-switch-24-v")
    drawn = [text for svg in draw_wiring(compilation, compilation.axes[0]).values() for text in texts(svg)]
    assert {"E+", "E-", "A+", "A-", "Switch positions for these: 1 on, 2 off"} <= set(drawn)
    assert "?" not in drawn
    assert "an example, not the maker's manual" in " ".join(drawn)


def test_a_safe_control_is_named_on_all_its_sheets():
    name = "safe-control/two-brakes"
    terminals = variant(name).axes[0].devices[0].feed.module.terminals
    unnamed = [role for role, terminal in terminals.items() if not terminal.label]
    body = ", ".join(f'terminal {role} = "Z{number}"' for number, role in enumerate(unnamed))
    compilation = compile_text(f'{gallery.spec(name)}manual m: sbc_plus {{ source = "p. 4", {body} }}')
    drawn = [text for svg in draw_wiring(compilation, compilation.axes[0]).values() for text in texts(svg)]
    assert {"Z0", "Z2", "Z5", "O1"} <= set(drawn)
    assert "?" not in drawn


def test_a_manual_can_be_imported(tmp_path):
    spec, _, manual = gallery.spec("manual/roba-switch-24-v").partition("\nmanual ")
    (tmp_path / "manuals.drive").write_text(f"manual {manual}", encoding="utf-8")
    (tmp_path / "spec.drive").write_text(f'import "manuals.drive"\n{spec}', encoding="utf-8")
    assert compile_file(tmp_path / "spec.drive").circuits == variant("manual/roba-switch-24-v").circuits


def test_the_resistor_for_the_right_time_is_ordered():
    compilation = machine(*TIMED, head=resistor("0.5 s", "long", "1 MΩ") + resistor("160 ms"))
    assert (rating(compilation), codes(compilation)) == ("47 kΩ, for 0.16 s", [])


@pytest.mark.parametrize("time", ["0.5 s", ""])
def test_a_resistor_for_another_time_is_not_used(time):
    compilation = machine(*TIMED, head=resistor(time))
    assert "47" not in rating(compilation)
    assert codes(compilation) == ["unused-setting"]
    assert "overexcitation_time = 0.16 s" in compilation.diagnostics[0].hint


def test_manuals_that_differ_are_an_error():
    compilation = machine(*TIMED, head=resistor("0.16 s") + resistor("0.16 s", "other", "1 MΩ"))
    assert "defined-twice" in codes(compilation)
    assert "Ω" not in rating(compilation)


def test_one_name_for_two_terminals_is_caught():
    spec = gallery.spec("manual/roba-switch-24-v").replace('"A-"', '"A+"')
    assert "ambiguous-terminal" in codes(compile_text(spec))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ('sbc_plus { terminal supply_in = "1" }', "missing-field"),
        ('sbc_plus { source = " " }', "missing-field"),
        ('sbc_plu { source = "p. 4" }', "unknown-module"),
        ('sbc_plus { source = "p. 4", terminal suply_in = "1" }', "unknown-name"),
        ('sbc_plus { source = "p. 4", terminal output_1 = "O2" }', "impossible-value"),
        ('sbc_plus { source = "p. 4", terminal supply_in = "" }', "impossible-value"),
        ('sbc_plus { source = "p. 4", terminal supply_in = "1", terminal supply_in = "2" }', "defined-twice"),
        ('sbc_plus { source = "p. 4", terminal supply_in }', "malformed-block"),
        ('sbc_plus { source = "p. 4", wire a = "1" }', "unknown-block"),
        ('multiswitch { source = "p. 4", size = 30 }', "unknown-size"),
    ],
)
def test_mistake(text, code):
    assert code in codes(compile_text(f"manual m: {text}"))
