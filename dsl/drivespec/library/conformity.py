"""Checks a family or module against the contract: the names that the compiler reads from it, and its terminals.

Without what selection needs, nothing works. Any other fault only spoils a circuit, a plot or a line of an order. That
is an error in the standard library, and a warning in a spec, which may use such a name for something else.
"""

from collections.abc import Iterator
from typing import NamedTuple

from drivespec.diagnostics import Report, Span, listing
from drivespec.formulas.coercion import fitted
from drivespec.formulas.tree import Constant, Gap, Reference
from drivespec.formulas.types import Type
from drivespec.library.released import heritage_of, in_library
from drivespec.model import contract
from drivespec.model.definition import Definition, Level, Member


class _Breach(NamedTuple):
    span: Span | None
    message: str
    hint: str


def check_contract(definition: Definition, report: Report) -> None:
    _refuse_unselectable(definition, report)
    tell = report.error if in_library(definition.span) else report.warning
    for span, message, hint in dict.fromkeys((*_name_breaches(definition), *_terminal_breaches(definition))):
        tell(span if span and not in_library(span) else definition.span, "unmet-contract", message, hint)


def _is_needed(name: contract.Name[object], definition: Definition) -> bool:
    wanted = name.needed == "always" or (name.needed == "with_modules" and bool(definition.modules))
    return wanted and name.holder in (definition.kind, "both")


def _refuse_unselectable(definition: Definition, report: Report) -> None:
    base = "`supply_module`" if definition.kind == "module" else "`rotary_device` or `linear_device`"
    hint = f"Build it on a method of the standard library, at least on {base}."
    for name in contract.NAMES:
        if _is_needed(name, definition):
            member, want = definition.member(name.name), name.type_in(definition.motion)
            if member is None or not _fits(member, want):
                report.error(definition.span, "missing-field", f"selection needs `{name.name}` as {want}", hint)


def _fits(member: Member, want: Type) -> bool:
    return fitted(Reference(member.name, member.type), want) is not None


def _levels(name: contract.Name[object], definition: Definition) -> list[Level]:
    if name.holder == "duty":
        return list(definition.duties.values()) if definition.kind == "family" else []
    return [definition.device] if name.holder in (definition.kind, "both") else []


def _given(name: contract.Name[object], level: Level, definition: Definition) -> Member | None:
    """A method that only declares a name, or sets it to `none`, does not give it."""
    member = level.members.get(heritage_of(definition).library_name(name.name))
    if member is None or member.role == "fact":
        return None
    is_empty = member.formula is None or (isinstance(member.formula, Gap) and member.formula.kind == "absent")
    return None if is_empty and member.role in ("let", "value") else member


def _name_breaches(definition: Definition) -> Iterator[_Breach]:
    for name in contract.NAMES:
        for level in _levels(name, definition):
            member = _given(name, level, definition)
            if member is None or _is_needed(name, definition):
                continue
            want, use = name.type_in(definition.motion), name.used_for[0].lower() + name.used_for[1:]
            otherwise = f"If `{name.name}` means something else here, give it another name."
            if not _fits(member, want):
                message = f"`{name.name}` is {member.type}, but it is read as {want} for {use}"
                yield _Breach(member.span, message, f"Make it {want}. {otherwise}")
            elif want.choices and (strange := [word for word in _words(member) if word not in want.choices]):
                message = f"`{name.name}` can be `{strange[0]}`, which has no meaning for {use}"
                yield _Breach(member.span, message, f"Use {listing(want.choices)}. {otherwise}")
            elif name.comes_with and not any(_given(other, level, definition) for other in name.comes_with):
                partner = name.comes_with[0]
                message = f"without `{partner.name}`, `{name.name}` is not enough for {use}"
                yield _Breach(member.span, message, f"Add `{partner.name}` ({_described(partner, definition)}).")


def _described(name: contract.Name[object], definition: Definition) -> str:
    return f"{name.type_in(definition.motion)}: {name.meaning[0].lower()}{name.meaning[1:]}"


def _words(member: Member) -> tuple[str, ...]:
    """Those that it can be, as far as that is known before a part is tried."""
    if member.role != "option" and isinstance(member.formula, Constant):
        return (str(member.formula.value),)
    return member.type.choices


def _terminal_breaches(definition: Definition) -> Iterator[_Breach]:
    roles = {entry.name for entry in definition.device.entries if entry.kind == "terminal"}
    for purpose, group in contract.OPTIONAL_TERMINALS.items():
        if roles & set(group) and (missing := [role for role in group if role not in roles]):
            yield _Breach(None, f"terminals are missing for {purpose}", _add(missing))
    if definition.kind != "module":
        return
    circuits = f"Set `{contract.CIRCUIT.name}` to {listing(list(contract.CIRCUITS))}."
    member = _given(contract.CIRCUIT, definition.device, definition)
    if member is None:
        yield _Breach(None, "this module does not say which circuit is drawn around it", circuits)
        return
    for circuit in _words(member):
        if circuit not in contract.CIRCUITS:
            yield _Breach(member.span, f"there is no circuit `{circuit}`", circuits)
        elif missing := [role for role in contract.CIRCUITS[circuit] if role not in roles]:
            yield _Breach(member.span, f"terminals are missing for the circuit `{circuit}`", _add(missing))


def _add(roles: list[str]) -> str:
    return f"Add {listing(roles, 'and')} to its terminals."
