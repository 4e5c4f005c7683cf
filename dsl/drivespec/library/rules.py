"""Reads the checks of a definition, and its entries for the outputs."""

from typing import cast

from attrs import evolve

from drivespec.diagnostics import Problem
from drivespec.formulas.checker import unit_type
from drivespec.formulas.tables import Table
from drivespec.formulas.tree import Formula
from drivespec.formulas.types import FLAG, PLAIN, TEXT, Type
from drivespec.library import literals
from drivespec.library.forms import DefinitionChecker
from drivespec.library.outline import Draft
from drivespec.model.definition import CORNERS, CheckRule, Entry, EntryKind
from drivespec.syntax import ast

_FIELD_TYPES = {"when": FLAG, "reason": TEXT, "remedy": TEXT, "order_code": TEXT, "quantity": PLAIN, "spare": FLAG}


def _typed_fields(draft: Draft, checker: DefinitionChecker) -> dict[str, Formula]:
    written = {name: value for name, value in draft.fields.items() if name in _FIELD_TYPES}
    return {name: checker.expect(value, _FIELD_TYPES[name], f"`{name}`") for name, value in written.items()}


def _needs(draft: Draft, part: str) -> Problem:
    hint = f'Write `{draft.kind} {draft.name.text} "Title" = …`.'
    return Problem.at(draft.name.span, "malformed-block", f"`{draft.kind} {draft.name.text}` needs {part}", hint)


def _title(draft: Draft) -> ast.String:
    if not draft.labels:
        raise _needs(draft, "a title")
    return draft.labels[0]


def _value(draft: Draft, want: Type | None, checker: DefinitionChecker) -> Formula:
    if draft.value is None or isinstance(draft.value, Table):
        raise _needs(draft, "a formula")
    return checker.expect(draft.value, want, f"`{draft.name.text}`") if want else checker.check(draft.value)


def read_check(draft: Draft, checker: DefinitionChecker) -> CheckRule:
    typed = _typed_fields(draft, checker)
    offered = draft.kind == "offered"
    return CheckRule(
        key=draft.name.text,
        title=_title(draft).text,
        condition=_value(draft, FLAG, checker),
        source=draft.source,
        corners=literals.words(draft.fields, "corners", CORNERS) or CORNERS[:1],
        when=typed.get("when"),
        reason=typed.get("reason"),
        remedy=typed.get("remedy"),
        offered=offered,
        only_opens=literals.flag(draft.fields, "only_opens"),
        margin=literals.flag(draft.fields, "margin", default=not offered),
        waivable=literals.flag(draft.fields, "waivable", default=True),
    )


def read_entry(draft: Draft, checker: DefinitionChecker) -> Entry:
    value: Formula | None = None
    if draft.kind == "setting":
        unit = draft.fields.get("unit")
        want = unit_type(literals.text(draft.fields, "unit"), unit.span) if unit else None
        value = _value(draft, want, checker)
        value = evolve(value, type=want or value.type)
    elif draft.kind == "terminal":
        value = _value(draft, TEXT, checker)
    elif draft.value:
        value = _value(draft, FLAG, checker)
    text = checker.string(_title(draft))
    return Entry(
        cast("EntryKind", draft.kind), draft.name.text, text, value, _typed_fields(draft, checker), draft.source
    )
