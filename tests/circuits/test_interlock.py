"""Devices that must not be energised together say so on their diagrams."""

import pytest

from specs import compiled


@pytest.mark.parametrize(("brake", "noted"), [("roba_quick.standard", True), ("roba_stop.positioning", False)])
def test_only_a_brake_that_engages_under_power_is_interlocked_with_a_clutch(brake, noted):
    train = f"motor {{ speed = 1000 rpm }}\nclutch k: robatic.standard {{}}\nbrake b: {brake} {{}}\n"
    result = compiled(train + "duty c: cycle { rate = 10 /h }", "supply s { voltage = 24 VDC }")
    said = [any("Interlock" in note for note in circuit.branches[0].notes) for circuit in result.circuits]
    assert said == [noted, noted]
