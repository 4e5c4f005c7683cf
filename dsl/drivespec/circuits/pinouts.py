"""Where the terminals of each kind of module stand on a sheet. `model/contract.py` declares their roles."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from drivespec.circuits.chain import LOOP_BACK, LOOP_OUT, MINUS, PLUS
from drivespec.circuits.model import Component, Link, LinkKind, Port, Side
from drivespec.records import evolve, frozen
from drivespec.sizing.result import Part


class Place(NamedTuple):
    side: Side
    lane: int
    mark: str
    required: bool = True


@frozen
class Pinout:
    """Terminals that stand on one sheet, and the ways between a module's terminals that the checks follow."""

    places: Mapping[str, Place]
    ways: tuple[tuple[str, str], ...] = ()
    link: LinkKind = "fixed"

    def __or__(self, other: "Pinout") -> "Pinout":
        return Pinout({**self.places, **other.places}, self.ways + other.ways, other.link if other.ways else self.link)

    def fits(self, part: Part) -> bool:
        return self.places.keys() <= part.terminals.keys()

    def changed(self, *roles: str, **changes: Any) -> "Pinout":
        return evolve(self, places={**self.places, **{role: self.places[role]._replace(**changes) for role in roles}})

    def component(self, name: str, kind: str, part: Part, built_in: bool, *figures: str) -> Component:
        names = {role: terminal.label or role for role, terminal in part.terminals.items()}
        return Component(
            name,
            kind,
            part.title,
            order_code=None if built_in else part.order_code,
            purchase="none" if built_in else "order_code",
            location="terminal_box" if built_in else "cabinet",
            ports=tuple(
                Port(names[role], role, side, lane, mark, bool(part.terminals[role].label), required)
                for role, (side, lane, mark, required) in self.places.items()
            ),
            links=tuple(Link(names[start], names[end], self.link) for start, end in self.ways),
            caption=(part.title, *figures),
        )


_MAINS = {"line": Place("in", PLUS, "~"), "neutral": Place("in", MINUS, "~")}
_DIRECT = {"supply_in": Place("in", PLUS, "+"), "supply_return": Place("in", MINUS, "−")}
_COIL = {"coil_plus": Place("out", PLUS, "+"), "coil_minus": Place("out", MINUS, "−")}
_TWO_COILS = {
    "clutch_plus": Place("out", 0, "clutch"),
    "clutch_minus": Place("out", 1, "clutch"),
    "brake_plus": Place("out", 2, "brake"),
    "brake_minus": Place("out", 3, "brake"),
}


def _to_both_coils(plus: str, minus: str) -> tuple[tuple[str, str], ...]:
    return (plus, "clutch_plus"), (plus, "brake_plus"), (minus, "clutch_minus"), (minus, "brake_minus")


RECTIFIER = Pinout(
    {**_MAINS, "switch_in": Place("in", LOOP_OUT, "switch"), "switch_out": Place("in", LOOP_BACK, "switch"), **_COIL},
    (("line", "switch_in"), ("switch_out", "coil_plus"), ("neutral", "coil_minus")),
)
# It breaks the DC side by itself when the mains go, unless two terminals are bridged.
DISCONNECTING_RECTIFIER = Pinout(
    RECTIFIER.changed("switch_in", "switch_out", mark="mode").places,
    (("line", "coil_plus"), ("neutral", "coil_minus")),
)
TIMER = Pinout({"timer_in": Place("out", LOOP_OUT, "timer"), "timer_out": Place("out", LOOP_BACK, "timer")})
CONVERTER = Pinout({**_DIRECT, **_COIL}, (("supply_in", "coil_plus"), ("supply_return", "coil_minus")))
QUENCHER = Pinout(
    {
        "quencher_plus": Place("in", PLUS, "+"),
        "quencher_minus": Place("in", MINUS, "−"),
        "quencher_coil_plus": Place("out", PLUS, "+"),
        "quencher_coil_minus": Place("out", MINUS, "−"),
    },
    (("quencher_plus", "quencher_coil_plus"), ("quencher_minus", "quencher_coil_minus")),
)

CLUTCH_BRAKE_CONTROL = Pinout(
    {**_MAINS, "housing": Place("in", 2, "earth"), **_TWO_COILS}, _to_both_coils("line", "neutral")
)
CLUTCH_BRAKE_SWITCH = Pinout({**_DIRECT, **_TWO_COILS}, _to_both_coils("supply_in", "supply_return"))

SAFE_POWER = Pinout(_DIRECT)
SAFE_OUTPUTS = tuple(
    Pinout(
        {f"output_{channel}": Place("out", PLUS, "+"), f"return_{channel}": Place("out", MINUS, "−")},
        (("supply_in", f"output_{channel}"), ("supply_return", f"return_{channel}")),
        "switched",
    )
    for channel in (1, 2)
)
SAFE_LOGIC = Pinout(
    {
        "logic_plus": Place("in", PLUS, "logic +"),
        "logic_minus": Place("in", MINUS, "logic −"),
        "safe_inputs": Place("in", 3, "safe inputs", required=False),
        "fault": Place("out", 2, "fault", required=False),
        "status_1": Place("out", 3, "status 1", required=False),
        "status_2": Place("out", 4, "status 2", required=False),
    }
)
