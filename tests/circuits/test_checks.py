import pytest
from attrs import evolve

from circuits.machines import VARIANTS, variant
from drivespec.circuits import Pin
from drivespec.circuits.checks import check_branch


def branch_of(name):
    return variant(name).circuits[0].branches[0]


def pin(text):
    return Pin(*text.split(":"))


def codes(branch):
    return {diagnostic.code for diagnostic in check_branch(branch)}


def bridged(branch, *pairs):
    extra = [evolve(branch.wires[0], start=pin(pair.split()[0]), end=pin(pair.split()[1])) for pair in pairs]
    return evolve(branch, wires=(*branch.wires, *extra))


def cut(branch, *ends):
    return evolve(branch, wires=tuple(wire for wire in branch.wires if str(wire.end) not in ends))


@pytest.mark.parametrize("name", VARIANTS)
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
