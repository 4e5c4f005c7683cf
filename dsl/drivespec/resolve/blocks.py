"""The grammar lets any block have any part. This says which parts a kind of block takes."""

from collections.abc import Iterable

from attrs import frozen

from drivespec.diagnostics import Report, did_you_mean
from drivespec.syntax import ast


@frozen
class Shape:
    """For each part: True if it is needed, None if it is optional, False if it is refused."""

    usage: str
    name: bool | None = False
    labels: int = 0
    parameters: bool | None = False
    type: bool | None = False
    arguments: bool | None = False
    value: bool | None = False
    body: bool = False
    dotted: bool = False


def has_shape(block: ast.Block, shape: Shape, report: Report) -> bool:
    parts = (
        ("a name", shape.name, block.name is not None),
        ("parameters", shape.parameters, block.parameters is not None),
        ("a type after `:`", shape.type, block.type is not None),
        ("arguments", shape.arguments, block.arguments is not None),
        ("a value after `=`", shape.value, block.value is not None),
        ("a body in braces", None if shape.body else False, bool(block.body)),
        ("this text in quotes", False, len(block.labels) > shape.labels),
        ("a dot in its name", None if shape.dotted else False, bool(block.name and "." in block.name.text)),
    )
    for part, wanted, present in parts:
        if wanted is not None and wanted != present:
            if not block.damaged:
                message = f"`{block.kind.text}` {'needs' if wanted else 'cannot have'} {part}"
                report.error(block.head, "malformed-block", message, f"Write `{shape.usage}`.")
            return False
    return True


def refuse(statement: ast.Statement, place: str, kinds: Iterable[str], report: Report) -> None:
    """Reports a statement that has no meaning in `place`, which takes blocks of the given kinds."""
    known = list(kinds)
    if isinstance(statement, ast.Block):
        word = statement.kind
        hint = did_you_mean(word.text, known) if known else "Only fields stand here: `name = value`."
        report.error(word.span, "unknown-block", f"`{word.text}` is no block that can stand {place}", hint)
    elif isinstance(statement, ast.Field):
        hint = f"To name a value, write `let {statement.name.text} = …`."
        report.error(statement.name.span, "misplaced", f"the field `{statement.name.text}` cannot stand {place}", hint)
    else:
        what, home = {
            ast.Import: ("`import`", "at the top level of a file"),
            ast.Require: ("`require`", "in an axis or a rule"),
            ast.Waive: ("`waive`", "in an axis"),
            ast.Row: ("a table row", "in a `table` of a family"),
        }[type(statement)]
        report.error(statement.span, "misplaced", f"{what} cannot stand {place}", f"It belongs {home}.")


def fields_by_name(
    statements: Iterable[ast.Statement], known: Iterable[str], owner: str, report: Report
) -> dict[str, ast.Field]:
    """The fields among the statements. Unknown and repeated ones are reported and left out."""
    names = list(known)
    fields: dict[str, ast.Field] = {}
    for field in statements:
        if not isinstance(field, ast.Field):
            continue
        name = field.name.text
        if name not in names:
            report.error(field.name.span, "unknown-field", f"{owner} has no field `{name}`", did_you_mean(name, names))
        elif name in fields:
            hint = f"Keep either this one or the one in line {fields[name].span.line}."
            report.error(field.name.span, "repeated-field", f"`{name}` is given twice", hint)
        else:
            fields[name] = field
    return fields


def only_fields(block: ast.Block, known: Iterable[str], owner: str, report: Report) -> dict[str, ast.Field]:
    for statement in block.body:
        if not isinstance(statement, ast.Field):
            refuse(statement, f"in {owner}", (), report)
    return fields_by_name(block.body, known, owner, report)
