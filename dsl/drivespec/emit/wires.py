"""The wire list: one row for each wire or pipe, under the number that it has on the diagram."""

from drivespec.circuits import Branch, Pin, Wire, full_designator
from drivespec.circuits.job import SEE_MANUAL, amperes, square_millimetres, volts
from drivespec.compilation import Compilation

WIRE_HEADER = (
    "axis",
    "device",
    "wire",
    "from",
    "from_terminal",
    "to",
    "to_terminal",
    "function",
    "voltage",
    "current",
    "route",
    "section",
    "cable",
)


def wire_rows(compilation: Compilation) -> list[tuple[str, ...]]:
    """An axis with several copies is listed once, as it is drawn once."""
    return [
        (
            circuit.axis,
            circuit.device,
            wire.number,
            *_end(circuit.axis, branch, wire.start),
            *_end(circuit.axis, branch, wire.end),
            wire.potential.name,
            volts(wire.potential),
            amperes(wire.potential.current),
            _route(branch, wire),
            square_millimetres(wire.section),
            wire.cable and full_designator(circuit.axis, wire.cable),
        )
        for circuit in compilation.circuits
        for branch in circuit.branches
        for wire in branch.wires
    ]


def _end(axis: str, branch: Branch, pin: Pin) -> tuple[str, str]:
    terminal = pin.terminal if branch.port(pin).printed else f"{pin.terminal} ({SEE_MANUAL})"
    return full_designator(axis, pin.designator), terminal


def _route(branch: Branch, wire: Wire) -> str:
    if branch.medium != "electric":
        return "pipe"
    in_cabinet = [branch.part(pin.designator).location == "cabinet" for pin in (wire.start, wire.end)]
    if all(in_cabinet):
        return "cabinet"
    return "cable" if any(in_cabinet) else "terminal box"
