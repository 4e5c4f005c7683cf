import pytest

from circuits.machines import machine, variant

HANGING = "load { gravity_torque = 10 Nm }"


def warnings(compilation):
    return " ".join(found.message for found in compilation.diagnostics)


def test_two_contactors_stand_in_series_on_both_sides_and_in_the_loop():
    nets = {frozenset(net) for net in variant("two-dc-side").circuits[0].nets}
    joined = ("Q1.1:2 Q1.2:1", "Q1.1:6 Q1.2:5", "Q1.2:6 T1:3", "Q1.2:8 T1:4", "Q1.1:22 Q1.2:21", "Q1.2:22 KF1:in")
    assert {frozenset(pair.split()) for pair in joined} <= nets


@pytest.mark.parametrize(
    ("voltage", "options", "load", "said"),
    [
        ("400 VAC", "", HANGING, True),
        ("400 VAC", "", "", False),
        ("400 VAC", "contactors = 2", HANGING, False),
        ("24 VDC", 'module = "021.100.2"', HANGING, False),
    ],
)
def test_sheet_and_drawing_say_what_one_contactor_means_under_a_hanging_load(voltage, options, load, said):
    compilation = machine(voltage, options, more=load)
    on_sheet = [note.text for note in compilation.axes[0].devices[0].notes]
    for notes in (on_sheet, compilation.circuits[0].branches[0].notes):
        assert any("the load can fall" in note for note in notes) == said


@pytest.mark.parametrize("count", [1.5, 3])
def test_other_counts_fail(count):
    assert machine("400 VAC", f"contactors = {count}").verdict == "fail"


def test_what_two_contactors_cannot_do_gets_a_warning():
    assert "the module alone breaks the DC side" in warnings(variant("two-disconnecting"))
    assert "no contactor is drawn" in warnings(machine("24 VDC", 'module = "021.100.2", contactors = 2'))
    assert "DC side" not in warnings(variant("two-dc-side"))


def test_a_fluid_brake_has_its_solenoid_and_switches_without_an_electric_supply():
    (circuit,) = variant("fluid/hydraulic").circuits
    nets = {frozenset(net) for net in circuit.nets}
    assert {frozenset(("RV1:3", "QM1:A1")), frozenset(("KP1:in1", "XP1:2", "BP1.1:NC"))} <= nets
    assert [part.kind for part in circuit.parts].count("pressure_switch") == 2
