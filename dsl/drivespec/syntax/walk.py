"""Visits the parts of a syntax tree."""

from collections.abc import Iterable, Iterator

from drivespec.syntax import ast


def children(node: ast.Expression) -> tuple[ast.Expression, ...]:
    match node:
        case ast.Unary():
            return (node.operand,)
        case ast.Binary():
            return (node.left, node.right)
        case ast.Conditional():
            return (node.condition, node.then, node.otherwise)
        case ast.Call():
            return tuple(argument.value for argument in node.arguments)
        case ast.List():
            return node.items
        case ast.Pair():
            return (node.first, node.second)
        case _:
            return ()


def nodes(expression: ast.Expression) -> Iterator[ast.Expression]:
    """The expression and all within it, from left to right."""
    waiting = [expression]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(children(node))


def expressions(statements: Iterable[ast.Statement]) -> Iterator[tuple[str, ast.Expression]]:
    """Each whole expression at any depth, with the name of its field, or "" if it stands in none."""
    for statement in statements:
        if isinstance(statement, ast.Field):
            yield statement.name.text, statement.value
        elif isinstance(statement, ast.Require):
            yield "", statement.condition
        elif isinstance(statement, ast.Waive) and statement.up_to:
            yield "", statement.up_to
        elif isinstance(statement, ast.Block):
            defaults = [parameter.default for parameter in statement.parameters or ()]
            arguments = [argument.value for argument in statement.arguments or ()]
            yield from (("", part) for part in (*defaults, *arguments, statement.value) if part)
            yield from expressions(statement.body)
