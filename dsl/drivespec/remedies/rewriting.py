"""Makes edits in a syntax tree, as the engineer would in the text."""

from collections.abc import Iterable, Iterator

from drivespec.diagnostics import Span
from drivespec.records import evolve
from drivespec.sizing.result import Edit
from drivespec.syntax import ast, parse


def field_name(edit: Edit) -> str:
    return edit.text.partition(" ")[0]


def rewritten(statement: ast.Statement, edits: Iterable[Edit]) -> ast.Statement:
    """All keeps its place, so that the results before and after can be compared."""
    edits = tuple(edits)
    for edit in edits:
        if edit.span == _place(statement):
            statement = _edited(statement, edit)
    if not isinstance(statement, ast.Block) or not any(_holds(statement.span, edit.span) for edit in edits):
        return statement
    removed = {edit.span for edit in edits if edit.kind == "removal" and not edit.text}
    return evolve(statement, body=tuple(rewritten(each, edits) for each in statement.body if each.span not in removed))


def statement_at(span: Span, statements: Iterable[ast.Statement]) -> ast.Statement | None:
    return next((statement for statement in _around(span, statements) if _place(statement) == span), None)


def _around(span: Span, statements: Iterable[ast.Statement]) -> Iterator[ast.Statement]:
    for statement in statements:
        if _holds(statement.span, span):
            yield statement
            yield from _around(span, statement.body if isinstance(statement, ast.Block) else ())


def _holds(outer: Span, inner: Span) -> bool:
    return outer.file == inner.file and outer[1:3] <= inner[1:3] and inner[3:] <= outer[3:]


def _place(statement: ast.Statement) -> Span:
    return statement.head if isinstance(statement, ast.Block) else statement.span


def _edited(statement: ast.Statement, edit: Edit) -> ast.Statement:
    if not edit.text:
        return statement
    if not isinstance(statement, ast.Block):
        return evolve(_parsed(edit.text), span=statement.span)
    if edit.kind == "head":
        head = _parsed(f"{edit.text} {{}}")
        return evolve(statement, type=head.type) if isinstance(head, ast.Block) else statement
    kept = [each for each in statement.body if not (isinstance(each, ast.Field) and each.name.text == field_name(edit))]
    return evolve(statement, body=(*kept, _parsed(edit.text)) if edit.kind == "field" else tuple(kept))


class Unwritable(Exception):
    """The text of an edit is no statement, as with a size of the user's whose name the language cannot spell."""


def _parsed(text: str) -> ast.Statement:
    tree, diagnostics = parse(f"axis edited {{\n{text}\n}}\n", "remedy")
    block = tree.statements[0] if tree.statements else None
    if any(found.severity == "error" for found in diagnostics) or not isinstance(block, ast.Block) or not block.body:
        raise Unwritable
    return block.body[0]
