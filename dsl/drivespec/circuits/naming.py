"""Reference designators. Each unit of a device has one number in its axis, which all the parts that serve it share.

So Y2 is fed by T2 and switched by Q2, and a change to one circuit renumbers no other.
"""

from collections.abc import Mapping

from drivespec.sizing.result import AxisResult

LETTERS = {
    "supply": "G",
    "earth": "XE",
    "fuse": "F",
    "contact": "Q",
    "module": "T",
    "quencher": "R",
    "terminals": "X",
    "cable": "W",
    "coil": "Y",
    "resistor": "RA",
    "heater": "E",
    "control": "K",
    "switch": "B",
    "proximity_switch": "B",
    "service_unit": "AZ",
    "reducer": "KH",
    "check_valve": "RM",
    "valve": "QM",
    "quick_exhaust": "RZ",
    "pressure_switch": "BP",
    "tank": "CM",
}
# Letters that tell a unit's further branches from the one that feeds its coil: F1, but FH1 for its heater.
HEATING, LOGIC, MONITORING, SENSING = "H", "L", "M", "S"
FEEDBACK, PRESSURE, VALVE = "F", "P", "V"


def designator(kind: str, number: int | str, purpose: str = "") -> str:
    return f"{LETTERS[kind]}{purpose}{number}"


def full_designator(axis: str, local: str) -> str:
    """As written outside the axis's own sheets: `=hoist-T1`."""
    return f"={axis}-{local}"


def unit_numbers(axis: AxisResult) -> Mapping[str, range]:
    numbers: dict[str, range] = {}
    first = 1
    for result in axis.devices:
        numbers[result.device.name] = range(first, first + result.device.count)
        first += result.device.count
    return numbers


def designators(axis: AxisResult) -> Mapping[str, tuple[str, ...]]:
    """Each device's own designators, one for each of its units, whether it is wired or not."""
    return {name: tuple(designator("coil", n) for n in numbers) for name, numbers in unit_numbers(axis).items()}
