"""The loop through the mirror contacts of two contactors, by which the safety control finds one that has welded."""

from drivespec.circuits.chain import MINUS, PLUS, Chain
from drivespec.circuits.job import Job
from drivespec.circuits.model import Component, Link, Pin, Port, Potential
from drivespec.circuits.naming import FEEDBACK
from drivespec.circuits.protection import SMALLEST_SECTION
from drivespec.records import evolve

_LOOP = Potential("feedback loop", "signal")
_MIRROR = Port("21", "mirror", "in", PLUS), Port("22", "mirror", "out", PLUS)


def wire_feedback(chain: Chain, job: Job) -> None:
    contactors = chain.fitted("contact")
    if len(contactors) < 2:
        return
    chain.purpose, chain.section = FEEDBACK, SMALLEST_SECTION
    name = chain.name("control")
    ports = Port("out", "loop_out", "out", PLUS, "feedback"), Port("in", "loop_in", "out", MINUS, "feedback")
    chain.add(Component(name, "control", "Safety control", ports=ports, caption=("safety control",)), {PLUS: _LOOP})
    for contactor in contactors:
        links = (Link("21", "22", "resting"),)
        chain.add(evolve(contactor, kind="mirror_contact", ports=_MIRROR, links=links, caption=("mirror contact",)))
    chain.connect(Pin(name, "in"), chain.ends[PLUS][0], _LOOP)
    first, second = (f"-{contactor.designator}" for contactor in contactors)
    chain.notes += [
        f"The loop is closed only while {first} and {second} have both dropped out. A welded one keeps it open.",
        f"-{name} must drive each contactor from an output of its own, and must not switch on while the loop is open.",
        f"The terminal names of -{name} are this drawing's.",
        "No performance level is claimed. It depends on the whole safety function, "
        f"with the {job.device_kind} and all else that exists only once.",
    ]
    chain.finish("feedback loop")
