"""The outline of a file."""

from lsprotocol import types as lsp

from drivespec.lsp.index import blocks_in, name_of, type_of
from drivespec.lsp.positions import Page
from drivespec.model.schema import DEVICE_KINDS, ELEMENTS
from drivespec.syntax import ast, parse

_ICONS = {
    **dict.fromkeys(("axis", "per"), lsp.SymbolKind.Namespace),
    **dict.fromkeys(("template", "family", "module", "method"), lsp.SymbolKind.Class),
    **dict.fromkeys(DEVICE_KINDS, lsp.SymbolKind.Struct),
    **dict.fromkeys(ELEMENTS, lsp.SymbolKind.Field),
    "let": lsp.SymbolKind.Variable,
    "function": lsp.SymbolKind.Function,
    "duty": lsp.SymbolKind.Method,
    "table": lsp.SymbolKind.Array,
}


def outline(page: Page) -> list[lsp.DocumentSymbol]:
    return _symbols(parse(page.text, "")[0].statements, page)


def flattened(symbols: list[lsp.DocumentSymbol], uri: str, parent: str | None = None) -> list[lsp.SymbolInformation]:
    """For an editor that takes no tree."""
    flat = []
    for symbol in symbols:
        place = lsp.Location(uri, symbol.range)
        flat.append(lsp.SymbolInformation(location=place, name=symbol.name, kind=symbol.kind, container_name=parent))
        flat += flattened(list(symbol.children or ()), uri, symbol.name)
    return flat


def _symbols(statements: tuple[ast.Statement, ...], page: Page) -> list[lsp.DocumentSymbol]:
    return [
        lsp.DocumentSymbol(
            name_of(block) or (block.labels[0].text.strip() if block.labels else "") or block.kind.text,
            _ICONS.get(block.kind.text, lsp.SymbolKind.Property),
            page.range(block.span),
            page.range((block.name or block.kind).span),
            detail=f"{block.kind.text}: {type_of(block)}" if block.type else block.kind.text,
            children=_symbols(block.body, page),
        )
        for block in blocks_in(statements)
    ]
