"""From an axis's selection to its checked circuits."""

from drivespec.circuits.chain import Chain
from drivespec.circuits.checks import check_branch
from drivespec.circuits.model import Branch, Circuit
from drivespec.circuits.modules import RECIPES, Job, Recipe
from drivespec.circuits.naming import unit_numbers
from drivespec.circuits.switchgear import add_supply
from drivespec.diagnostics import Diagnostic, Problem, Report, listing
from drivespec.sizing.result import AxisResult

UNDRAWN = ("converter", "disconnecting_rectifier", "safe_control", "clutch_brake_control", "clutch_brake_switch")


def build_circuits(axis: AxisResult) -> tuple[tuple[Circuit, ...], tuple[Diagnostic, ...]]:
    """A circuit for each device that has a feed. One that fails a check is reported and left out."""
    report = Report()
    units = unit_numbers(axis)
    supplies: dict[str, int] = {}
    circuits = []
    for result in axis.devices:
        if result.feed is None or result.supply is None:
            continue
        device, job = result.device, Job(result, result.supply, result.feed.module)
        if job.module.properties.get("circuit") in UNDRAWN:
            continue
        try:
            recipe = _recipe(job)
        except Problem as problem:
            report.problem(problem)
            continue
        supply = supplies.setdefault(result.supply.name, len(supplies) + 1)
        branches = tuple(_branch(job, recipe, supply, unit, units[device.name]) for unit in units[device.name])
        faults = [fault for branch in branches for fault in check_branch(branch, device.span)]
        report.extend(faults)
        if not faults:
            circuits.append(Circuit(axis.axis.name, device.name, branches))
    return tuple(circuits), report.diagnostics


def _recipe(job: Job) -> Recipe:
    module, span = job.module, job.result.device.span
    recipe = RECIPES.get(str(module.properties.get("circuit")))
    if recipe is None:
        hint = f"Set its `circuit` to one of {listing(list(RECIPES))}."
        raise Problem.at(span, "unknown-circuit", f"there is no circuit for the module `{module.family}`", hint)
    if not recipe.pinout.fits(module):
        missing = [role for role in recipe.pinout.places if role not in module.terminals]
        message = f"the module `{module.family}` lacks terminals that its circuit needs"
        raise Problem.at(span, "missing-terminal", message, f"Add {listing(missing)} to its terminals.")
    return recipe


def _branch(job: Job, recipe: Recipe, supply: int, unit: int, units: range) -> Branch:
    chain = Chain(unit)
    add_supply(chain, job.supply, supply, job.holding_current)
    recipe.wire(chain, job)
    device = job.result.device
    title = f"{device.kind.replace('_', '-')} {device.name}"
    return chain.branch(f"{title}, unit {units.index(unit) + 1} of {len(units)}" if len(units) > 1 else title)
