import pytest
from attrs import evolve

from circuits.machines import EVERY_CIRCUIT, variant
from drivespec.circuits import Link, Pin
from drivespec.circuits.checks import check_branches


def branch_of(name):
    """All that one device needs, as a single netlist."""
    (circuit,) = variant(name).circuits
    return evolve(circuit.branches[0], parts=circuit.parts, wires=circuit.wires)


def pin(text):
    return Pin(*text.split(":"))


def codes(branch):
    return {diagnostic.code for diagnostic in check_branches([branch])}


def bridged(branch, *pairs):
    extra = [evolve(branch.wires[0], start=pin(pair.split()[0]), end=pin(pair.split()[1])) for pair in pairs]
    return evolve(branch, wires=(*branch.wires, *extra))


def cut(branch, *ends):
    return evolve(branch, wires=tuple(wire for wire in branch.wires if str(wire.end) not in ends))


def relinked(branch, designator, *links):
    parts = (evolve(part, links=links) if part.designator == designator else part for part in branch.parts)
    return evolve(branch, parts=tuple(parts))


@pytest.mark.parametrize("name", EVERY_CIRCUIT)
def test_any_missing_wire_is_caught(name):
    branch = branch_of(name)
    assert codes(branch) == set()
    for wire in branch.wires:
        assert "open-terminal" in codes(evolve(branch, wires=tuple(w for w in branch.wires if w != wire))), wire


@pytest.mark.parametrize(
    ("name", "pair", "code"),
    [
        ("dc-side", "T1:1 T1:2", "short-circuit"),
        ("dc-side", "T1:5 T1:6", "short-circuit"),
        ("dc-side", "Y1:1 Y1:PE", "short-circuit"),
        ("quencher", "R1:3 R1:4", "short-circuit"),
        ("ac-side", "F1:2 T1:1", "coil-stays-live"),
        ("dc-side", "F1.2:2 T1:2", "coil-stays-live"),
        ("quencher", "Q1:1 Q1:2", "coil-stays-live"),
        ("dc-side", "T1:3 T1:4", "contact-bypassed"),
        ("dc-side", "Q1:5 Q1:6", "contact-bypassed"),
        ("built-in-dc-side", "X1:3 X1:4", "contact-bypassed"),
        ("dc-side", "F1.2:1 F1.2:2", "not-fused"),
        ("disconnecting", "Q1:1 Q1:2", "coil-stays-live"),
        ("safe-control", "F1:2 X2:1", "coil-stays-live"),
        ("safe-control", "X2:1 X2:2", "short-circuit"),
        ("roba-takt/contact", "T1:Br1 T1:Br2", "short-circuit"),
        ("roba-takt/contact", "T1:L1 T1:PE", "short-circuit"),
        ("roba-takt/pnp", "XS1:1 XS1:3", "short-circuit"),
        ("equipment/heater", "XM1:1 XM1:2", "short-circuit"),
        ("equipment/heater", "E1:1 E1:2", "short-circuit"),
        ("equipment/heater", "XH1:1 X1:1", "coil-stays-live"),
        ("equipment/heater", "FH1:1 FH1:2", "not-fused"),
        ("fluid/pneumatic-safe", "QM1:1 QM1:2", "stays-pressurised"),
        ("fluid/hydraulic", "QM1:A CM1:T", "short-circuit"),
        ("two-dc-side", "Q1.2:5 Q1.2:7", "single-channel"),
        ("two-dc-side", "Q1.1:5 Q1.1:6", "contact-bypassed"),
        ("two-dc-side", "Q1.1:6 Q1.1:8", "single-channel"),
        ("two-dc-side", "Q1.1:1 Q1.1:2", "single-channel"),
        ("two-ac-side", "Q1.2:3 Q1.2:4", "single-channel"),
        ("two-quencher", "Q1.2:1 Q1.2:2", "single-channel"),
        ("two-dc-side", "Q1.1:21 Q1.1:22", "not-monitored"),
        ("cabling/two-contactors-valve", "QV1.1:1 QV1.1:2", "single-channel"),
        ("fluid/hydraulic", "QV1:1 QV1:2", "coil-stays-live"),
        ("fluid/hydraulic", "QM1:A1 QM1:A2", "short-circuit"),
        ("dc-side", "T1:5 T1:9", "unknown-terminal"),
    ],
)
def test_a_stray_wire_is_caught(name, pair, code):
    assert code in codes(bridged(branch_of(name), pair))


def test_a_broken_protective_conductor_is_caught():
    assert "not-earthed" in codes(cut(branch_of("dc-side"), "X1:PE"))


def test_the_neutral_is_no_protective_conductor():
    assert "not-earthed" in codes(bridged(cut(branch_of("ac-side"), "X1:PE"), "G1:N X1:PE"))


def test_swapped_polarity_is_caught():
    swapped = bridged(cut(branch_of("quencher"), "R1:1", "R1:2"), "Q1:2 R1:2", "Q1:4 R1:1")
    assert codes(swapped) == {"coil-not-fed"}


@pytest.mark.parametrize(("name", "end"), [("roba-takt/contact", "T1:PE"), ("equipment/heater", "XH1:PE")])
def test_every_housing_needs_its_protective_conductor(name, end):
    assert "not-earthed" in codes(cut(branch_of(name), end))


def test_a_heater_behind_the_contactor_is_caught():
    assert "heater-not-fed" in codes(bridged(cut(branch_of("equipment/heater"), "XH1:1"), "Q1:2 XH1:1"))


def test_a_non_return_valve_between_valve_and_brake_is_caught():
    assert codes(relinked(branch_of("fluid/pneumatic-fast"), "RZ1", Link("1", "2", "one_way"))) == {"not-vented"}


def test_a_valve_that_is_open_at_rest_is_caught():
    swapped = relinked(branch_of("fluid/hydraulic"), "QM1", Link("P", "A", "resting"), Link("A", "T", "switched"))
    assert codes(swapped) == {"stays-pressurised", "not-vented", "not-pressurised"}
