"""Describes the values of a trial for the outputs."""

from collections.abc import Collection
from functools import lru_cache
from typing import Literal

from drivespec.formulas.frame import VARIES, VARIES_BY_CORNER
from drivespec.formulas.terms import Operand, Term
from drivespec.formulas.tree import Constant, Lookup, references
from drivespec.mechanics.scenarios import AS_WRITTEN
from drivespec.model.definition import Definition, Member
from drivespec.sizing.judge import basis_of
from drivespec.sizing.result import CORNERS, Basis, Corner, CurvePlot, Value
from drivespec.sizing.situation import widen
from drivespec.sizing.tracing import is_absent, trace
from drivespec.sizing.trial import Found, TrialFrame

# The language promises these wherever they exist, whether or not the method uses them.
ALWAYS_SHOWN = (
    "load_inertia",
    "load_mass",
    "load_torque",
    "load_force",
    "friction_torque",
    "drive_torque",
    "speed",
    "coil_voltage",
    "overexcitation_time",
    "rated_torque",
    "rated_force",
    "mass",
    "outer_diameter",
    "length",
)
PLOT_STEPS = tuple(10 ** (step / 4) for step in range(-4, 5))


def compute_all(frame: TrialFrame) -> None:
    """Every declared value, wherever it varies. Facts and cells follow only where used. `frame` is the nominal one."""
    for name in _always_computed(frame.trial.definition, frame.duty.kind if frame.duty else None):
        everywhere(name, frame)


def everywhere(name: str, frame: TrialFrame) -> list[Found]:
    """A value at each corner of each scenario that can change it."""
    if not (nominal := frame.find(name))[1] & VARIES:
        return [nominal]
    found, scenarios = [], [AS_WRITTEN]
    for scenario in scenarios:
        here, marks = frame.within(scenario), 0
        for corner in CORNERS:
            found.append(here.at(corner).find(name))
            marks |= found[-1][1]
        widen(scenarios, scenario, marks)
    return found


@lru_cache(maxsize=256)
def _always_computed(definition: Definition, duty_kind: str | None) -> tuple[str, ...]:
    members = definition.level(duty_kind).members
    return tuple(name for name, member in members.items() if member.role in ("value", "curve") or name in ALWAYS_SHOWN)


def values(frame: TrialFrame, traced: Collection[Corner]) -> tuple[Value, ...]:
    """Those computed so far, each after the ones that it builds on. They have terms at the `traced` corners."""
    members = in_order(frame.trial.definition, frame.duty.kind if frame.duty else None)
    return tuple([value(member, frame, traced) for member in members if _is_there(member, frame)])


@lru_cache(maxsize=256)
def in_order(definition: Definition, duty_kind: str | None) -> tuple[Member, ...]:
    members = definition.level(duty_kind).members
    ordered: list[Member] = []
    seen: set[str] = set()

    def visit(name: str) -> None:
        if name in members and name not in seen:
            seen.add(name)
            member = members[name]
            for used in references(member.formula) if member.formula else ():
                visit(used)
            for used in (member.curve.against,) if member.curve else ():
                visit(used)
            ordered.append(member)

    for name in members:
        visit(name)
    return tuple(member for member in ordered if _is_shown(member, definition))


def _is_shown(member: Member, definition: Definition) -> bool:
    is_borrowed = member.role == "input" and definition.kind == "module"
    if member.role == "size" or is_borrowed or (member.role in ("let", "column") and not member.symbol):
        return False
    return member.type.shape == "quantity"


def _is_there(member: Member, frame: TrialFrame) -> bool:
    if member.name not in frame.memo:
        return False
    return not is_absent(frame.memo[member.name][2])


def value(member: Member, frame: TrialFrame, traced: Collection[Corner] = ("nominal", "weak")) -> Value:
    nominal = weak = strong = frame.computed(member.name)
    if nominal.marks & VARIES_BY_CORNER:
        weak, strong = frame.at("weak").computed(member.name), frame.at("strong").computed(member.name)
    spread = everywhere(member.name, frame)
    figures = [figure for figure, _, _ in spread if figure is not None]
    gap = nominal.gap or next((gap for _, _, gap in spread if gap and gap.kind != "absent"), None)
    origin = _origin(member, frame)
    term = weak_term = strong_term = None
    if traced and member.curve and member.curve.estimate and basis_of(nominal.marks, nominal.gap) == Basis.ESTIMATED:
        term = trace(member.curve.estimate, frame)
    if traced and origin == "formula" and member.formula:
        term = trace(member.formula, frame)
        if weak.value != nominal.value and not is_absent(weak.gap):
            weak_term = trace(member.formula, frame.at("weak"))
        if weak_term is None and _is_a_figure(term):
            origin, term = "catalogue", None
        elif "strong" in traced and strong.value != nominal.value and not is_absent(strong.gap):
            strong_term = trace(member.formula, frame.at("strong"))
    source = "" if origin == "machine" else member.source
    if member.curve and basis_of(nominal.marks, nominal.gap) == Basis.ESTIMATED:
        # The diagram's name over this formula would credit the maker with it.
        source = "drivespec's estimate"
    return Value(
        name=member.name,
        title=member.title,
        symbol=member.symbol or member.name,
        dimension=member.type.dimension,
        unit=member.type.unit,
        nominal=nominal.value,
        weak=weak.value,
        strong=strong.value,
        minimum=min(figures, default=None),
        maximum=None if gap else max(figures),
        basis=basis_of(nominal.marks, nominal.gap),
        origin=origin,
        source=source,
        term=term,
        weak_term=weak_term,
        strong_term=strong_term,
        gap=gap.reason if gap else "",
        endless=bool(gap and gap.kind == "never"),
    )


def value_here(member: Member, frame: TrialFrame) -> Value:
    """With only the figure and the formula of this frame's corner and scenario."""
    figure, marks, gap = frame.find(member.name)
    origin = _origin(member, frame)
    return Value(
        member.name,
        member.title,
        member.symbol or member.name,
        member.type.dimension,
        member.type.unit,
        *(figure, figure, figure, figure, figure),
        basis=basis_of(marks, gap),
        origin=origin,
        source="" if origin == "machine" else member.source,
        term=trace(member.formula, frame) if origin == "formula" and member.formula else None,
        gap=gap.reason if gap else "",
        endless=bool(gap and gap.kind == "never"),
    )


def _is_a_figure(term: Term) -> bool:
    return isinstance(term, Operand) and term.symbol is None


def _origin(member: Member, frame: TrialFrame) -> Literal["machine", "catalogue", "curve", "formula"]:
    if member.role in ("fact", "input") or (member.role == "option" and member.name in frame.trial.variant):
        return "machine"
    if member.curve:
        return "curve"
    return "catalogue" if type(member.formula) in (Lookup, Constant) else "formula"


def plots(frame: TrialFrame) -> tuple[CurvePlot, ...]:
    """Each curve from a tenth to ten times the duty's own place on it."""
    found = []
    for member in frame.members.values():
        against = member.curve and frame.member(member.curve.against)
        place = against and frame.computed(against.name).value
        if against and place:
            samples = []
            places = [place * step for step in PLOT_STEPS]
            for x, supposed in zip(places, frame.supposing(against.name, places, (member.name,)), strict=True):
                y, marks, _ = supposed.find(member.name)
                samples += [] if y is None else [(x, y, basis_of(marks))]
            found.append(CurvePlot(member.name, member.title, value(against, frame.home(against.name)), tuple(samples)))
    return tuple(found)
