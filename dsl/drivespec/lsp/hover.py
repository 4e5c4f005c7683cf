"""Hover: what a word means, and what has been computed for it."""

from collections.abc import Iterable

from lsprotocol import types as lsp

from drivespec.lsp.cursor import Cursor, cursor_on
from drivespec.lsp.figures import Figures
from drivespec.lsp.lookup import Found, symbol_under
from drivespec.lsp.markup import Markup
from drivespec.lsp.positions import Point
from drivespec.lsp.symbols import Symbol
from drivespec.lsp.workspace import View
from drivespec.model.schema import DEVICE_KINDS
from drivespec.syntax.tokens import NAME, QUANTITY, Token
from drivespec.units import UnitError, describe, format_quantity, parse_unit


def hover(view: View, point: Point, markup: Markup) -> lsp.Hover | None:
    cursor = cursor_on(view.page, view.file, point)
    if cursor is None:
        return None
    found = symbol_under(view, cursor) or _declared(cursor) or _quantity(cursor.token)
    if found is None:
        return None
    symbol = found.symbol
    content = markup.content(
        markup.prose(f"`{symbol.name}`: {symbol.detail}" if symbol.detail else f"`{symbol.name}`"),
        markup.prose(symbol.meaning),
        markup.verbatim("\n".join(_computed(Figures(view, cursor), symbol, cursor))),
    )
    return lsp.Hover(content, view.page.range(found.span))


def _declared(cursor: Cursor) -> Found | None:
    """The name in `let name` or `brake name`."""
    token, kind = cursor.token, cursor.first_word
    if len(cursor.before) == 1 and token.kind == NAME and kind in ("let", *DEVICE_KINDS):
        return Found(Symbol(token.value, "let" if kind == "let" else "part", kind), token.span)
    return None


def _quantity(token: Token) -> Found | None:
    """How it is read: `1,5 lb-ft` is a torque of 2.034 Nm."""
    if token.kind != QUANTITY or token.number is None or not token.value:
        return None
    try:
        unit = parse_unit(token.value)
    except UnitError:
        return None
    # A minus before it is a token of its own, and changes a temperature by more than its sign.
    if unit.absolute:
        return Found(Symbol(token.text, "unit", describe(unit.dimension, absolute=True)), token.span)
    # Between two readings, as for `1/min` and `lb`, the field decides.
    readings = [(unit.dimension, 1.0), *filter(None, [unit.other])]
    value = unit.to_si(token.number)
    detail = ", or ".join(f"{describe(kind)} of {format_quantity(value * factor, kind)}" for kind, factor in readings)
    return Found(Symbol(token.text, "unit", detail), token.span)


def _computed(figures: Figures, symbol: Symbol, cursor: Cursor) -> Iterable[str]:
    match symbol.kind:
        case "let":
            return figures.of_let(symbol.name)
        case "field":
            return figures.of_field()
        case "value" if "." in symbol.name:
            return figures.of_value(symbol.name)
        case "check":
            return figures.of_check(symbol.name)
        case "block" if symbol.name == "require":
            return figures.of_requirement()
        case "part" if cursor.field != "supply":
            return figures.of_device(symbol.name)
        case "block" | "product" if cursor.head.kind in DEVICE_KINDS:
            return figures.of_device(cursor.head.name)
    return ()
