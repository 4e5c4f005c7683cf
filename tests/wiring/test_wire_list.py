from circuits.machines import variant, with_module
from drivespec.emit.wires import WIRE_HEADER, wire_rows


def rows(compilation):
    return [dict(zip(WIRE_HEADER, row, strict=True)) for row in wire_rows(compilation)]


def test_list(snapshot):
    assert "\n".join(" | ".join(row).rstrip() for row in (WIRE_HEADER, *wire_rows(variant("dc-side")))) == snapshot


def test_the_cable_to_a_built_in_rectifier_carries_mains_and_switching_loop():
    cores = [
        (row["to_terminal"], row["voltage"]) for row in rows(variant("built-in-dc-side")) if row["route"] == "cable"
    ]
    assert cores == [("1", "400 V AC"), ("2", "400 V AC"), ("3", "180 V DC"), ("4", "180 V DC"), ("PE", "")]


def test_a_terminal_that_is_not_printed_points_to_the_manual():
    listed = rows(with_module(variant("dc-side"), labels={"line": None}))
    assert ("=lift-T1", "line (see the device's manual)") in [(row["to"], row["to_terminal"]) for row in listed]
