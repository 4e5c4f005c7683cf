"""Finds a misspelt column, which would otherwise leave a method's default in force without a word."""

from collections.abc import Iterator

from drivespec.diagnostics import Report, nearest
from drivespec.formulas.tree import Lookup, references
from drivespec.resolve.definition import Definition, Level
from drivespec.resolve.definitions.outline import Outline
from drivespec.resolve.released import heritage_of, in_library

# Of the two names' letters. `max_sped` is this near to `max_speed`, but `min_speed` is not.
_LIKENESS = 0.85


def refuse_misspelt_columns(definition: Definition, outline: Outline, report: Report) -> None:
    """One that no method declares and no formula names, beside a value of nearly that name that nothing fills."""
    drafts, members = outline.levels[None].members, definition.device.members
    own = [name for name, draft in drafts.items() if not in_library(draft.name.span)]
    if not own:
        return
    used = {name for level in definition.levels for name in _names_used(level)}
    released = heritage_of(definition).names
    unfilled = [
        name
        for name, draft in drafts.items()
        if draft.kind and not isinstance(members[name].formula, Lookup) and name not in own and name in released
    ]
    for name in own:
        if not drafts[name].kind and name not in used and (meant := nearest(name, unfilled, _LIKENESS)):
            message = f"nothing uses the column `{name}`, and no column gives `{meant}`"
            hint = f"Did you mean `{meant}`? If not, declare the column with `let {name}`."
            report.error(drafts[name].name.span, "unknown-field", message, hint)


def _names_used(level: Level) -> Iterator[str]:
    formulas = [member.formula for member in level.members.values()]
    for curve in filter(None, (member.curve for member in level.members.values())):
        yield curve.against
        formulas += [curve.speed, curve.printed, curve.bound, curve.estimate, curve.ceiling]
    for rule in level.checks:
        formulas += [rule.condition, rule.when, rule.reason, rule.remedy]
    for entry in level.entries:
        formulas += [entry.text, entry.value, *entry.fields.values()]
    for formula in filter(None, formulas):
        yield from references(formula)
