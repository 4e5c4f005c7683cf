"""A circuit for each kind of supply module. The module's `circuit` property picks one from `RECIPES`."""

from collections.abc import Callable
from typing import NamedTuple

from attrs import evolve

from drivespec.circuits import pinouts
from drivespec.circuits.chain import LOOP_BACK, LOOP_OUT, Chain
from drivespec.circuits.clutch_brake import sensor_roles, wire_clutch_brake
from drivespec.circuits.coil_feed import add_coil, add_module, add_switchgear
from drivespec.circuits.job import Job
from drivespec.circuits.model import Component, Port, Potential
from drivespec.circuits.pinouts import QUENCHER, TIMER, Pinout
from drivespec.circuits.ratings import SEE_MANUAL
from drivespec.circuits.safe_control import wire_safe_control
from drivespec.model import contract
from drivespec.sizing.result import Part


def wire_rectifier(chain: Chain, job: Job) -> None:
    add_switchgear(chain, job, _loop(job) if job.on_dc_side else None)
    pair = _add_rectifier(chain, job, pinouts.RECTIFIER)
    if job.on_dc_side:
        chain.notes.append(
            f"Switched on the DC side. Never bridge {pair}: the switching time would far exceed the calculated one."
        )
    _finish_with_coil(chain, job)


def wire_disconnecting_rectifier(chain: Chain, job: Job) -> None:
    add_switchgear(chain, job)
    pinout = pinouts.DISCONNECTING_RECTIFIER
    if job.on_dc_side:
        pinout = pinout.changed("switch_in", "switch_out", required=False)
    pair = _add_rectifier(chain, job, pinout)
    if job.on_dc_side:
        chain.notes.append(
            f"Leave {pair} open: the module then breaks the DC side by itself. "
            "With a bridge, the switching time would far exceed the calculated one."
        )
    _finish_with_coil(chain, job)


def wire_converter(chain: Chain, job: Job) -> None:
    """For a module of which only the input and the output are known."""
    pinout = pinouts.CONVERTER
    if job.supply.current == "ac":
        pinout = pinout.changed("supply_in", "supply_return", mark="~")
    add_switchgear(chain, job)
    add_module(chain, job, pinout.component(job.module_name, "module", job.module, job.built_in, *job.output_caption))
    side = "DC" if job.on_dc_side else "AC"
    chain.notes.append(
        f"The calculation assumes switch-off on the {side} side. "
        f"For that, and for any control input of -{job.module_name}, {SEE_MANUAL}."
    )
    _finish_with_coil(chain, job)


def wire_quencher(chain: Chain, job: Job) -> None:
    add_switchgear(chain, job)
    built_in = job.built_in or QUENCHER.fits(job.result.part)
    add_module(chain, job, _quencher(chain, job.module, built_in, *job.output_caption))
    _finish_with_coil(chain, job)


class Recipe(NamedTuple):
    """`roles` gives the terminals that the module must have for a job, and `channels` the most coils it can feed."""

    roles: Callable[[Job], tuple[str, ...]]
    wire: Callable[[Chain, Job], None]
    channels: int = 1


def _recipe(circuit: str, wire: Callable[[Chain, Job], None], channels: int = 1) -> dict[str, Recipe]:
    return {circuit: Recipe(lambda _: contract.CIRCUITS[circuit], wire, channels)}


def _clutch_brake(circuit: str, pinout: Pinout) -> dict[str, Recipe]:
    def roles(job: Job) -> tuple[str, ...]:
        return *contract.CIRCUITS[circuit], *sensor_roles(job)

    return {circuit: Recipe(roles, lambda chain, job: wire_clutch_brake(chain, job, pinout))}


RECIPES = {
    **_recipe("rectifier", wire_rectifier),
    **_recipe("disconnecting_rectifier", wire_disconnecting_rectifier),
    **_recipe("converter", wire_converter),
    **_recipe("quencher", wire_quencher),
    **_clutch_brake("clutch_brake_control", pinouts.CLUTCH_BRAKE_CONTROL),
    **_clutch_brake("clutch_brake_switch", pinouts.CLUTCH_BRAKE_SWITCH),
    **_recipe("safe_control", wire_safe_control, len(pinouts.SAFE_OUTPUTS)),
}


def _loop(job: Job) -> Potential:
    return evolve(job.peak_output, name="DC-side switching", current=job.holding_current)


def _add_rectifier(chain: Chain, job: Job, pinout: Pinout) -> str:
    """Returns how notes name the two terminals that decide on which side it switches off."""
    timed = TIMER.fits(job.module)
    pinout = pinout | TIMER if timed else pinout
    rectifier = pinout.component(job.module_name, "module", job.module, job.built_in, *job.output_caption)
    add_module(chain, job, rectifier)
    first, second = rectifier.pins("switch_in", "switch_out")
    pair = f"-{first} and -{second}" if all(port.printed for port in rectifier.ports) else "the switch terminals"
    if not job.on_dc_side:
        chain.connect(first, second, evolve(_loop(job), name="bridge for AC-side switching"))
        chain.notes.append(
            f"Switched on the AC side: bridge {pair}. The field decays slowly, as the calculation assumes."
        )
    if timed:
        chain.add(
            Component(
                chain.name("resistor"),
                "resistor",
                "Timing resistor",
                rating=f"for {job.overexcitation_time or 'the overexcitation time'}; for its value {SEE_MANUAL}",
                purchase="rating",
                location=rectifier.location,
                ports=(Port("1", "lead", "in", LOOP_OUT), Port("2", "lead", "in", LOOP_BACK)),
            )
        )
    return pair


def _quencher(chain: Chain, part: Part, built_in: bool, *figures: str) -> Component:
    return QUENCHER.component(chain.name("quencher"), "quencher", part, built_in, *figures)


def _finish_with_coil(chain: Chain, job: Job) -> None:
    if QUENCHER.fits(job.result.part) and not any(part.kind == "quencher" for part in chain.parts):
        add_module(chain, job, _quencher(chain, evolve(job.result.part, title="Spark quenching unit"), True))
    add_coil(chain, job, f"-{chain.name('contact')} opens")
    chain.notes += job.remarks
    chain.finish(settings=job.settings)
