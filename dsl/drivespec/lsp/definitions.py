"""What the word at a point means, and where it is defined."""

from contextlib import suppress
from typing import NamedTuple

from lsprotocol import types as lsp

from drivespec.blocks.imports import SourceError
from drivespec.diagnostics import Span
from drivespec.lsp.cursor import Cursor, cursor_on
from drivespec.lsp.names import Names
from drivespec.lsp.positions import Point
from drivespec.lsp.symbols import Symbol
from drivespec.lsp.workspace import View
from drivespec.syntax.tokens import NAME, STRING


class Found(NamedTuple):
    """`span` is the word, or as much of a dotted name as names the symbol."""

    symbol: Symbol
    span: Span


def symbol_under(view: View, cursor: Cursor) -> Found | None:
    """In `b1.estop.stop_time` each part is a symbol, while `group.family` after a colon is one."""
    token, names = cursor.token, Names(view.analysis.index, cursor)
    parts, typed = (token.value.split("."), token.text.split(".")) if token.kind == NAME else ([token.text],) * 2
    is_whole = (
        token.kind != NAME or cursor.field in ("uses", "modules") or (cursor.before and cursor.before[-1].kind == ":")
    )
    count = len(parts) if is_whole else token.text.count(".", 0, cursor.point[1] - token.span.column) + 1
    symbol = names.at(parts[: count - 1]).get(".".join(parts[:count]))
    end = token.span.column + len(".".join(typed[:count]))
    return Found(symbol, token.span._replace(end_column=end)) if symbol else None


def definitions(view: View, point: Point) -> list[lsp.Location]:
    cursor = cursor_on(view.page, view.file, point)
    if cursor is None:
        return []
    places: tuple[Span, ...] = ()
    if cursor.token.kind == STRING and cursor.first_word in ("import", "file"):
        with suppress(SourceError):
            file = view.analysis.sources.locate(view.file, cursor.token.value)
            view.analysis.sources.read(file)
            places = (Span(file, 1, 1, 1, 1),)
    elif found := symbol_under(view, cursor):
        places = found.symbol.places
    return list(filter(None, map(view.location, places)))
