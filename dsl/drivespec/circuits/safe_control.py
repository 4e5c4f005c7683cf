"""A safe brake control: it switches each of its coils electronically, so there is no contactor."""

from attrs import evolve

from drivespec.circuits.chain import Chain
from drivespec.circuits.coil_feed import add_coil, add_fused_supply, add_module, note_unprinted
from drivespec.circuits.job import Job
from drivespec.circuits.naming import LOGIC
from drivespec.circuits.pinouts import SAFE_LOGIC, SAFE_OUTPUTS, SAFE_POWER
from drivespec.circuits.ratings import SEE_MANUAL
from drivespec.circuits.switchgear import add_earth, add_fuses, add_supply
from drivespec.model import contract


def wire_safe_control(chain: Chain, job: Job) -> None:
    """The module's supplies stand with the unit on its first channel."""
    channel, name = job.units.index(chain.unit), job.module_name
    pinout = SAFE_OUTPUTS[channel]
    if channel == 0:
        add_fused_supply(chain, job)
        pinout = SAFE_POWER | pinout
    else:
        add_earth(chain)
        chain.notes.append(f"The supply of -{name} stands on the sheet of its channel 1.")
    caption = (f"channel {channel + 1}", *job.output_caption)
    add_module(chain, job, pinout.component(name, "module", job.module, job.built_in, *caption))
    add_coil(chain, job, f"-{name} switches off")
    if job.stops_in_emergency:
        chain.notes.append(f"The reaction time of -{name} must be part of the control delay.")
    chain.notes += job.remarks
    chain.finish(settings=job.settings)
    if channel == 0:
        _wire_logic(chain, job)


def _wire_logic(chain: Chain, job: Job) -> None:
    chain.purpose = LOGIC
    voltage = contract.LOGIC_VOLTAGE.of(job.module)
    if voltage in (None, job.supply.voltage):
        add_supply(chain, job.supply, job.source, None)
    else:
        add_supply(chain, evolve(job.supply, name="logic supply", voltage=voltage), chain.name("supply"), None)
        chain.notes.append(f"The spec has no supply for the logic: -{chain.name('supply')} must be provided.")
    add_fuses(chain, SEE_MANUAL)
    module = SAFE_LOGIC.component(job.module_name, "module", job.module, job.built_in, "logic")
    chain.add(module)
    note_unprinted(chain, module)
    chain.notes.append(
        "The safe inputs come from the machine's safety control, and the fault and status outputs go to it. "
        f"For their circuits, {SEE_MANUAL}."
    )
    chain.finish("logic")
