"""Completion."""

from collections.abc import Iterable

from lsprotocol import types as lsp

from drivespec.diagnostics import Span
from drivespec.lsp.cursor import PLACEHOLDER, Cursor, cursor_for_typing
from drivespec.lsp.names import Names
from drivespec.lsp.positions import Point, start_of
from drivespec.lsp.symbols import Kind, Markup, Symbol
from drivespec.lsp.workspace import View
from drivespec.syntax import ast
from drivespec.syntax.tokens import QUANTITY, STRING

_ICONS: dict[Kind, lsp.CompletionItemKind] = {
    "block": lsp.CompletionItemKind.Keyword,
    "keyword": lsp.CompletionItemKind.Keyword,
    "field": lsp.CompletionItemKind.Field,
    "word": lsp.CompletionItemKind.EnumMember,
    "let": lsp.CompletionItemKind.Variable,
    "function": lsp.CompletionItemKind.Function,
    "part": lsp.CompletionItemKind.Reference,
    "product": lsp.CompletionItemKind.Class,
    "value": lsp.CompletionItemKind.Property,
    "check": lsp.CompletionItemKind.Property,
    "unit": lsp.CompletionItemKind.Unit,
}


def completions(view: View, point: Point, markup: Markup) -> list[lsp.CompletionItem]:
    """All that may stand there. The editor narrows it by what has been typed."""
    cursor = cursor_for_typing(view.page, view.file, point)
    if cursor is None:
        return []
    token, names = cursor.token, Names(view.analysis.index, cursor)
    typed = token.text[: point[1] - token.span.column]
    symbols: Iterable[Symbol]
    if token.kind == QUANTITY:
        kept, prefix = token.text.removesuffix(token.value), ""
        is_in_number = kept == token.text or len(kept) > len(typed) or token.text[len(typed) + 1 :][:1].isdigit()
        symbols = () if is_in_number else names.units()
    else:
        kept = prefix = "" if token.kind == STRING else typed[: typed.rfind(".") + 1]
        found = names.at(prefix.split(".")[:-1]).values()
        symbols = [symbol for symbol in found if symbol.name.startswith('"' if token.kind == STRING else prefix)]
    replaced = Span(
        view.file, point[0], token.span.column + len(kept), point[0], token.span.end_column - len(PLACEHOLDER)
    )
    given = _given_fields(view, cursor)
    return [
        _item(view, symbol, symbol.name.removeprefix(prefix), replaced, cursor, markup, rank)
        for rank, symbol in enumerate(symbols)
        if not (symbol.kind == "field" and symbol.name in given)
    ]


def _given_fields(view: View, cursor: Cursor) -> set[str]:
    """Those that the block around the cursor has already."""
    block = view.analysis.index.block_at(cursor.heads[-1].span) if cursor.heads and not cursor.before else None
    fields = (statement for statement in (block.body if block else ()) if isinstance(statement, ast.Field))
    return {field.name.text for field in fields if start_of(field.span) != start_of(cursor.token.span)}


def _item(
    view: View, symbol: Symbol, label: str, replaced: Span, cursor: Cursor, markup: Markup, rank: int
) -> lsp.CompletionItem:
    lacks_sign = symbol.kind == "field" and not (cursor.rest and cursor.rest[0].kind == "=")
    return lsp.CompletionItem(
        label,
        kind=_ICONS[symbol.kind],
        detail=symbol.detail or None,
        documentation=markup.content(markup.prose(symbol.meaning)) if symbol.meaning else None,
        sort_text=f"{rank:04}",
        text_edit=view.page.edit(replaced, f"{label} = " if lacks_sign else label),
    )
