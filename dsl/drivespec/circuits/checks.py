"""What must hold for every netlist before anything is drawn from it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from drivespec.circuits.model import Branch, LinkKind, Pin, joined, whole_parts
from drivespec.diagnostics import Diagnostic, Span
from drivespec.records import frozen


@frozen
class Fault:
    code: str
    message: str


class Continuity:
    """Which pins are joined by the wires together with the links of the given kinds, and those named in `also`."""

    def __init__(self, branch: Branch, *kinds: LinkKind, also: Iterable[tuple[Pin, Pin]] = ()) -> None:
        pairs = [*also, *((wire.start, wire.end) for wire in branch.wires)]
        pairs += [ends for kind in kinds for ends in _links(branch, kind)]
        self._group = {pin: group[0] for group in joined(pairs) for pin in group}

    def between(self, start: Pin, *ends: Pin) -> bool:
        return any(self._group.get(start, start) == self._group.get(end, end) for end in ends)


def check_branches(branches: Sequence[Branch], span: Span | None = None) -> tuple[Diagnostic, ...]:
    """Judges branches that share a part as one netlist."""
    wires = tuple(wire for each in branches for wire in each.wires)
    branch = Branch(branches[0].title, whole_parts(branches), wires)
    hint = "Compare the terminals in the module's definition with its data sheet."
    return tuple(
        Diagnostic("error", fault.code, f"in the circuit of {branch.title}, {fault.message}", span, hint)
        for fault in _faults(branch)
    )


# The axes of one machine often have the same circuit.
@lru_cache(maxsize=64)
def _faults(branch: Branch) -> tuple[Fault, ...]:
    rules = (
        _terminals,
        _shorts,
        _earthing,
        _fusing,
        _switching_off,
        _welding,
        _feedback,
        _switching_on,
        _heating,
        _venting,
        _releasing,
    )
    return tuple(fault for rule in rules for fault in rule(branch))


def _pins(branch: Branch, kind: str, *roles: str) -> list[Pin]:
    return [pin for part in branch.parts if part.kind == kind for pin in part.pins(*roles)]


def _any_pins(branch: Branch, *roles: str) -> list[Pin]:
    return [pin for part in branch.parts for pin in part.pins(*roles)]


def _coil_ends(branch: Branch, *roles: str) -> list[Pin]:
    """Of a device's coil, or of a valve's solenoid."""
    return [*_pins(branch, "coil", *roles), *_pins(branch, "valve", *roles)]


def _links(branch: Branch, kind: LinkKind) -> list[tuple[Pin, Pin]]:
    return [
        (Pin(part.designator, link.start), Pin(part.designator, link.end))
        for part in branch.parts
        for link in part.links
        if link.kind == kind
    ]


def _supply(branch: Branch) -> list[Pin]:
    return _pins(branch, "supply", "live", "live_return", "return")


def _terminals(branch: Branch) -> Iterator[Fault]:
    ports = [(Pin(part.designator, port.name), port) for part in branch.parts for port in part.ports]
    known = Counter(pin for pin, _ in ports)
    wired = Counter(pin for wire in branch.wires for pin in (wire.start, wire.end))
    for pin, count in known.items():
        if count > 1:
            yield Fault("ambiguous-terminal", f"{count} terminals are called {pin}")
    for pin in wired:
        if pin not in known:
            yield Fault("unknown-terminal", f"a wire ends at {pin}, which does not exist")
    for pin, port in ports:
        if port.required and wired[pin] < (2 if port.side == "through" else 1):
            yield Fault("open-terminal", f"terminal {pin} is left open")


def _shorts(branch: Branch) -> Iterator[Fault]:
    closed = Continuity(branch, "fixed", "fuse", "switched")
    for one, other in combinations([*_supply(branch), *_pins(branch, "earth", "earth")], 2):
        if closed.between(one, other):
            yield Fault("short-circuit", f"{one} is shorted to {other}")
    for part in branch.parts:
        for one, other in combinations(part.pins("supply", "input", "ground"), 2):
            if closed.between(one, other):
                yield Fault("short-circuit", f"{one} is shorted to {other}")


def _earthing(branch: Branch) -> Iterator[Fault]:
    wires = Continuity(branch)
    for housing in _any_pins(branch, "housing"):
        if not wires.between(housing, *_pins(branch, "earth", "earth")):
            yield Fault("not-earthed", f"no unbroken protective conductor reaches {housing}")


def _fusing(branch: Branch) -> Iterator[Fault]:
    blown = Continuity(branch, "fixed", "switched")
    others = [
        Pin(part.designator, port.name)
        for part in branch.parts
        if part.kind not in ("supply", "fuse")
        for port in part.ports
    ]
    for live in _pins(branch, "supply", "live", "live_return"):
        if blown.between(live, *others):
            yield Fault("not-fused", f"{live} reaches the circuit without a fuse")


def _switching_off(branch: Branch) -> Iterator[Fault]:
    opened = Continuity(branch, "fixed", "fuse")
    for end in _coil_ends(branch, "coil_plus", "coil_minus"):
        if opened.between(end, *_supply(branch)):
            yield Fault("coil-stays-live", f"the supply reaches {end} with the contacts open")
    # A bridged pole on the DC side feeds nothing, but lets the field decay many times slower than calculated.
    contacts = _links(branch, "switched")
    for start, end in contacts:
        others = [pair for pair in contacts if pair != (start, end)]
        if Continuity(branch, "fixed", "fuse", also=others).between(start, end):
            yield Fault("contact-bypassed", f"current can pass the open contact between {start} and {end}")


def _paired_contactors(branch: Branch) -> list[str]:
    """Those that stand in series with another, as Q1.1 does with Q1.2."""
    names = [part.designator for part in branch.parts if part.kind == "contact"]
    stems = Counter(name.partition(".")[0] for name in names)
    return [name for name in names if stems[name.partition(".")[0]] > 1]


def _pairs(branch: Branch, first: str, second: str) -> list[tuple[Pin, Pin]]:
    """The two terminals of these roles, for each part that has them."""
    return [pair for part in branch.parts for pair in zip(part.pins(first), part.pins(second), strict=False)]


def _welding(branch: Branch) -> Iterator[Fault]:
    """With all poles of one contactor welded, the other must still break the supply and the DC side."""
    # A rectifier's way to the coil leads through the DC side, which would hide a mains pole that stays closed.
    fed = [*_coil_ends(branch, "coil_plus", "coil_minus"), *_pins(branch, "module", "line", "neutral")]
    # Bridged by one wire, the two terminals are meant for switching on the AC side.
    bridges = [{wire.start, wire.end} for wire in branch.wires]
    dc_sides = [pair for pair in _pairs(branch, "switch_in", "switch_out") if set(pair) not in bridges]
    for name in _paired_contactors(branch):
        welded = [pair for pair in _links(branch, "switched") if pair[0].designator == name]
        opened = Continuity(branch, "fixed", "fuse", also=welded)
        for end in fed:
            if opened.between(end, *_supply(branch)):
                yield Fault("single-channel", f"the supply reaches {end} if {name} welds")
        for start, end in dc_sides:
            if Continuity(branch, also=welded).between(start, end):
                yield Fault("single-channel", f"the DC side stays closed between {start} and {end} if {name} welds")


def _feedback(branch: Branch) -> Iterator[Fault]:
    """Each of two contactors lies in a loop that is closed at rest, and open if that contactor is not."""

    def closed_loops(welded: str = "") -> int:
        closed = Continuity(branch, also=[pair for pair in _links(branch, "resting") if pair[0].designator != welded])
        return sum(closed.between(*loop) for loop in _pairs(branch, "loop_out", "loop_in"))

    for name in _paired_contactors(branch):
        if closed_loops(name) == closed_loops():
            yield Fault("not-monitored", f"no feedback loop opens if {name} welds")


def _switching_on(branch: Branch) -> Iterator[Fault]:
    closed = Continuity(branch, "fixed", "fuse", "switched")
    for role, sources in (("coil_plus", ("live",)), ("coil_minus", ("live_return", "return"))):
        for end in _coil_ends(branch, role):
            if not closed.between(end, *_pins(branch, "supply", *sources)):
                yield Fault("coil-not-fed", f"{end} does not get its pole of the supply with the contacts closed")


def _heating(branch: Branch) -> Iterator[Fault]:
    opened = Continuity(branch, "fixed", "fuse")
    for end in _pins(branch, "heater", "heater_in", "heater_out"):
        if not opened.between(end, *_supply(branch)):
            yield Fault("heater-not-fed", f"{end} gets no supply with the contacts open")


def _venting(branch: Branch) -> Iterator[Fault]:
    """Pressure passes a non-return valve on its way in, but cannot leave through it."""
    filling, emptying = Continuity(branch, "fixed", "one_way", "resting"), Continuity(branch, "fixed", "resting")
    for port in _pins(branch, "actuator", "release"):
        if filling.between(port, *_any_pins(branch, "pressure")):
            yield Fault("stays-pressurised", f"the pressure reaches {port} with the valve at rest")
        if not emptying.between(port, *_any_pins(branch, "vent")):
            yield Fault("not-vented", f"the pressure cannot leave {port} with the valve at rest")


def _releasing(branch: Branch) -> Iterator[Fault]:
    energised = Continuity(branch, "fixed", "one_way", "switched")
    for source in _any_pins(branch, "pressure"):
        if energised.between(source, *_any_pins(branch, "vent")):
            yield Fault("short-circuit", f"{source} is open to the exhaust or the tank with the valve energised")
        for port in _pins(branch, "actuator", "release"):
            if not energised.between(source, port):
                yield Fault("not-pressurised", f"the pressure does not reach {port} with the valve energised")
