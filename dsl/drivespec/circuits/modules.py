"""A circuit for each kind of supply module. The module's `circuit` property picks one from `RECIPES`."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from attrs import evolve, frozen

from drivespec.circuits.chain import EARTH, LOOP_BACK, LOOP_OUT, MINUS, PLUS, Chain
from drivespec.circuits.figures import SEE_MANUAL, amperes, listed, number_of, volts
from drivespec.circuits.model import Component, Link, Port, Potential, Side
from drivespec.circuits.naming import designator
from drivespec.circuits.switchgear import add_contactor, add_fuses, add_terminals
from drivespec.resolve.machine import Supply
from drivespec.sizing.result import DeviceResult, Part
from drivespec.units import format_number


@frozen
class Pinout:
    """The roles of a module's terminals with their places, and the ways between them that the checks follow."""

    places: Mapping[str, tuple[Side, int, str]]
    ways: tuple[tuple[str, str], ...]

    def fits(self, part: Part) -> bool:
        return self.places.keys() <= part.terminals.keys()

    def component(self, name: str, kind: str, part: Part, built_in: bool, figures: str) -> Component:
        labels = {role: part.terminals[role].label for role in self.places}
        names = {role: label or role for role, label in labels.items()}
        return Component(
            name,
            kind,
            part.title,
            order_code=None if built_in else part.order_code,
            purchase="none" if built_in else "order_code",
            location="terminal_box" if built_in else "cabinet",
            ports=tuple(Port(names[role], role, *place, bool(labels[role])) for role, place in self.places.items()),
            links=tuple(Link(names[start], names[end]) for start, end in self.ways),
            caption=(part.title, figures),
        )


RECTIFIER = Pinout(
    {
        "line": ("in", PLUS, "~"),
        "neutral": ("in", MINUS, "~"),
        "switch_in": ("in", LOOP_OUT, "switch"),
        "switch_out": ("in", LOOP_BACK, "switch"),
        "coil_plus": ("out", PLUS, "+"),
        "coil_minus": ("out", MINUS, "−"),
    },
    (("line", "switch_in"), ("switch_out", "coil_plus"), ("neutral", "coil_minus")),
)
QUENCHER = Pinout(
    {
        "quencher_plus": ("in", PLUS, "+"),
        "quencher_minus": ("in", MINUS, "−"),
        "quencher_coil_plus": ("out", PLUS, "+"),
        "quencher_coil_minus": ("out", MINUS, "−"),
    },
    (("quencher_plus", "quencher_coil_plus"), ("quencher_minus", "quencher_coil_minus")),
)


@frozen
class Job:
    """What is to be wired: a device, its supply, and the module between them."""

    result: DeviceResult
    supply: Supply
    module: Part

    @property
    def output(self) -> Potential:
        """What the coil gets while it is held."""
        return Potential("coil", "dc", number_of(self.module, "holding_voltage"), self.holding_current)

    @property
    def holding_current(self) -> float | None:
        return number_of(self.module, "holding_current")

    @property
    def peak_output(self) -> Potential:
        """What the coil gets during overexcitation, where there is any."""
        held, raised = self.output, number_of(self.module, "overexcitation_voltage")
        if not (raised and held.voltage):
            return held
        return evolve(held, voltage=raised, current=held.current and held.current * raised / held.voltage)

    @property
    def highest_current(self) -> float | None:
        """What switchgear must carry: the peak, at the upper end of the supply's tolerance."""
        current = self.peak_output.current
        return current and current * (1 + self.supply.tolerance)

    @property
    def output_caption(self) -> str:
        raised = "" if self.peak_output == self.output else f"overexcited with {volts(self.peak_output)}"
        figures = listed(volts(self.output), amperes(self.holding_current), raised)
        return figures and f"output {figures}"

    @property
    def built_in(self) -> bool:
        return self.module.properties.get("built_in") is True


def wire_rectifier(chain: Chain, job: Job) -> None:
    on_dc_side = job.result.part.properties.get("switching") != "ac"
    loop = evolve(job.peak_output, name="DC-side switching", current=job.holding_current)
    _add_switchgear(chain, job, loop if on_dc_side else None)
    rectifier = RECTIFIER.component(
        designator("module", chain.unit), "module", job.module, job.built_in, job.output_caption
    )
    _add_module(chain, job, rectifier)
    first, second = rectifier.pins("switch_in", "switch_out")
    pair = f"-{first} and -{second}" if all(port.printed for port in rectifier.ports) else "the switch terminals"
    if on_dc_side:
        chain.notes.append(
            f"Switched on the DC side. Never bridge {pair}: the switching time would far exceed the calculated one."
        )
    else:
        chain.connect(first, second, evolve(loop, name="bridge for AC-side switching"))
        chain.notes.append(
            f"Switched on the AC side: bridge {pair}. The field decays slowly, as the calculation assumes."
        )
    if QUENCHER.fits(job.result.part):
        _add_module(chain, job, _quencher(chain, evolve(job.result.part, title="Spark quenching unit"), True, ""))
    _add_coil(chain, job)


def wire_quencher(chain: Chain, job: Job) -> None:
    _add_switchgear(chain, job, None)
    built_in = job.built_in or QUENCHER.fits(job.result.part)
    _add_module(chain, job, _quencher(chain, job.module, built_in, job.output_caption))
    _add_coil(chain, job)


class Recipe(NamedTuple):
    pinout: Pinout
    wire: Callable[[Chain, Job], None]


RECIPES = {"rectifier": Recipe(RECTIFIER, wire_rectifier), "quencher": Recipe(QUENCHER, wire_quencher)}


def _quencher(chain: Chain, part: Part, built_in: bool, figures: str) -> Component:
    return QUENCHER.component(designator("quencher", chain.unit), "quencher", part, built_in, figures)


def _add_switchgear(chain: Chain, job: Job, loop: Potential | None) -> None:
    add_fuses(chain, str(job.module.properties.get("fuse") or ""), job.highest_current)
    add_contactor(chain, job.highest_current, number_of(job.module, "contact_gap"), loop)
    if any(each.duty.kind == "emergency" for each in job.result.duties):
        chain.notes.append(f"The opening time of -{chain.parts[-1].designator} must be part of the control delay.")


def _leave_cabinet(chain: Chain, job: Job) -> None:
    if chain.parts[-1].location == "cabinet":
        add_terminals(chain, job.highest_current)


def _add_module(chain: Chain, job: Job, module: Component) -> None:
    if module.location != "cabinet":
        _leave_cabinet(chain, job)
    chain.add(module, {PLUS: evolve(job.output, name="coil +"), MINUS: evolve(job.output, name="coil -")})
    if not all(port.printed for port in module.ports):
        chain.notes.append(f"The catalogue does not name the terminals of -{module.designator} marked ?: {SEE_MANUAL}.")


def _add_coil(chain: Chain, job: Job) -> None:
    _leave_cabinet(chain, job)
    part, kind = job.result.part, job.result.device.kind.replace("_", "-")
    power = number_of(part, "coil_power")
    nominal = Potential("coil", "dc", number_of(part, "coil_voltage"))
    state = part.properties.get("energised_state")
    boxed = part.properties.get("terminal_box") is True and chain.parts[-1].location == "cabinet"
    chain.add(
        Component(
            designator("coil", chain.unit),
            "coil",
            part.title,
            order_code=part.order_code,
            location="device",
            ports=(
                Port("1", "coil_plus", "in", PLUS),
                Port("2", "coil_minus", "in", MINUS),
                Port("PE", "housing", "in", EARTH),
            ),
            caption=(
                listed(volts(nominal), f"{format_number(power)} W" if power else ""),
                f"energised: {kind} {state}" if state else "",
                "connected in its terminal box" if boxed else "",
            ),
        )
    )
    if state:
        switch = designator("contact", chain.unit)
        opposite = "engages" if state == "released" else "releases"
        chain.notes.append(f"The {kind} {opposite} when -{switch} opens or the supply fails.")
    chain.notes.append(
        f"The numbers 1 and 2 at -{chain.parts[-1].designator} are this drawing's, for the coil's two leads."
    )
    if job.holding_current is None:
        chain.notes.append("The coil current is not known: take it from the type tag, and rate the switchgear for it.")
