"""From an axis's selection to its checked circuits."""

from collections.abc import Callable, Iterator

from drivespec.circuits.chain import Chain
from drivespec.circuits.checks import check_branches
from drivespec.circuits.equipment import wire_heater, wire_monitoring
from drivespec.circuits.feedback import wire_feedback
from drivespec.circuits.fluid import wire_fluid
from drivespec.circuits.fluid_electrics import wire_pressure_switches, wire_solenoid
from drivespec.circuits.job import Job
from drivespec.circuits.model import Branch, Circuit
from drivespec.circuits.modules import RECIPES, Recipe
from drivespec.circuits.naming import designator, unit_numbers
from drivespec.diagnostics import Diagnostic, Problem, Report, listing
from drivespec.model import contract
from drivespec.records import evolve
from drivespec.sizing.result import AxisResult, DeviceResult


def has_circuit(result: DeviceResult) -> bool:
    return result.supply is not None and (result.feed is not None or result.supply.medium != "electric")


def build_circuits(axis: AxisResult) -> tuple[tuple[Circuit, ...], tuple[Diagnostic, ...]]:
    """A circuit for each device that has a feed or a fluid supply. One that fails a check is reported and left out."""
    report = Report()
    units = unit_numbers(axis)
    supplies: dict[str, int] = {}
    circuits = []
    for result in filter(has_circuit, axis.devices):
        assert result.supply is not None
        device, supply = result.device, result.supply
        source = designator("supply", supplies.setdefault(supply.name, len(supplies) + 1))
        try:
            groups = list(_groups(Job(result, supply, source, units[device.name])))
        except Problem as problem:
            report.problem(problem)
            continue
        faults = [fault for group in groups for fault in check_branches(group, device.span)]
        report.extend(faults)
        if not faults:
            notes = _interlock(result, axis)
            branches = tuple(evolve(branch, notes=(*notes, *branch.notes)) for group in groups for branch in group)
            circuits.append(Circuit(axis.axis.name, device.name, branches, supply.medium))
    return tuple(circuits), report.diagnostics


def _interlock(result: DeviceResult, axis: AxisResult) -> tuple[str, ...]:
    """A clutch and a brake that both engage under power would work against each other."""
    engaging = {
        other.device.name: other.device.kind
        for other in axis.devices
        if contract.ENERGISED_STATE.of(other.part) == "engaged" and other.device.kind != "clutch_brake"
    }
    own = engaging.get(result.device.name)
    if own is None or all(kind == own for kind in engaging.values()):
        return ()
    return ("Interlock the contactors of clutch and brake: the two must never be energised together.",)


def _groups(job: Job) -> Iterator[list[Branch]]:
    """The branches of the units that share a module, or of each unit alone."""
    wire: Callable[[Chain, Job], None] = wire_fluid
    channels = 1
    if job.result.feed:
        recipe = _recipe(job)
        wire, channels = recipe.wire, min(recipe.channels, max(1, round(contract.CHANNELS.of(job.module) or 1)))
    for first in range(0, len(job.units), channels):
        shared = evolve(job, units=job.units[first : first + channels])
        branches = []
        for unit in shared.units:
            chain = Chain(unit, _title(job, unit))
            for step in (wire, wire_monitoring, wire_heater, wire_solenoid, wire_pressure_switches, wire_feedback):
                step(chain, shared)
            branches += chain.branches
        yield branches


def _recipe(job: Job) -> Recipe:
    module, span = job.module, job.result.device.span
    recipe = RECIPES.get(contract.CIRCUIT.of(module))
    if recipe is None:
        hint = f"Set its `circuit` to one of {listing(list(RECIPES))}."
        raise Problem.at(span, "unknown-circuit", f"there is no circuit for the module `{module.family}`", hint)
    if missing := [role for role in recipe.roles(job) if role not in module.terminals]:
        message = f"the module `{module.family}` lacks terminals that its circuit needs"
        raise Problem.at(span, "missing-terminal", message, f"Add {listing(missing)} to its terminals.")
    return recipe


def _title(job: Job, unit: int) -> str:
    title = f"{job.device_kind} {job.result.device.name}"
    return f"{title}, unit {job.units.index(unit) + 1} of {len(job.units)}" if len(job.units) > 1 else title
