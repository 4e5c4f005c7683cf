"""A word that may stand somewhere, and the help that completion, hover and go-to-definition give on it."""

from collections.abc import Iterable
from textwrap import indent
from typing import Literal

from attrs import frozen
from lsprotocol import types as lsp

from drivespec.diagnostics import Span, listing
from drivespec.emit.document.markdown import escape
from drivespec.model.definition import Definition, Member
from drivespec.model.schema import FieldSpec
from drivespec.syntax import ast

Kind = Literal["block", "keyword", "field", "word", "let", "function", "part", "product", "value", "check", "unit"]


@frozen
class Symbol:
    """`name` is whole, with its dots. `meaning` is plain text with names in backticks, as diagnostics are.

    `places` are where it is defined: several, where several families have it. `unit` is that of its value.
    """

    name: str
    kind: Kind
    detail: str = ""
    meaning: str = ""
    places: tuple[Span, ...] = ()
    unit: str | None = None


def words(choices: Iterable[str], detail: str = "") -> list[Symbol]:
    return [Symbol(choice, "word", detail) for choice in choices]


def of_field(spec: FieldSpec, places: Iterable[Span] = ()) -> Symbol:
    takes = {
        "quantity": " or ".join(unit or "number" for unit in spec.units),
        "flag": "true or false",
        "text": "text",
        "word": "name",
        "names": "list",
    }[spec.form]
    sentences = [
        spec.meaning,
        f"Use {listing(spec.choices)}." if spec.choices else "",
        "Required." if spec.required else f"Default: {spec.default}." if spec.default else "",
    ]
    return Symbol(spec.name, "field", takes, " ".join(filter(None, sentences)), tuple(places))


def of_member(name: str, member: Member) -> Symbol:
    title = f"{member.title}, {member.symbol}" if member.symbol else member.title
    meaning = f"{title}. Source: {member.source}." if member.source else f"{title}."
    places = (member.span,) if member.span else ()
    return Symbol(name, "value", member.type.unit or str(member.type), meaning, places, member.type.unit)


def of_block(block: ast.Block, kind: Kind, prefix: str = "") -> Symbol:
    """A block that has a name."""
    assert block.name is not None
    detail = f"{block.kind.text}: {block.type.text}" if block.type else block.kind.text
    if block.parameters is not None:
        detail += f"({', '.join(parameter.name.text for parameter in block.parameters)})"
    meaning = block.labels[0].text if block.labels else ""
    return Symbol(prefix + block.name.text, kind, detail, meaning, (block.name.span,))


def of_definition(definition: Definition) -> Symbol:
    from drivespec.emit.catalog import sizes_of

    sentences = [
        "The spec gives its figures." if definition.is_pinned_by_name else f"Sizes: {sizes_of(definition)}.",
        f"Catalogue: {definition.catalogue}." if definition.catalogue else "",
    ]
    return Symbol(definition.name, "product", definition.title, " ".join(filter(None, sentences)), (definition.span,))


@frozen
class Markup:
    kind: lsp.MarkupKind

    def prose(self, text: str) -> str:
        """Of a text with names in backticks."""
        pieces = text.replace("\n", " ").split("`")
        if self.kind != lsp.MarkupKind.Markdown:
            return text
        if len(pieces) % 2 == 0 or "``" in text:
            return escape(text)
        return "".join(f"`{piece}`" if index % 2 else _escaped(piece) for index, piece in enumerate(pieces))

    def verbatim(self, text: str) -> str:
        return indent(text, "    ") if self.kind == lsp.MarkupKind.Markdown else text

    def content(self, *paragraphs: str) -> lsp.MarkupContent:
        return lsp.MarkupContent(self.kind, "\n\n".join(filter(None, paragraphs)))


def markup_for(formats: list[lsp.MarkupKind] | None) -> Markup:
    return Markup(lsp.MarkupKind.Markdown if lsp.MarkupKind.Markdown in (formats or ()) else lsp.MarkupKind.PlainText)


def _escaped(piece: str) -> str:
    """Keeps the blanks that part it from the code on either side."""
    core = piece.strip()
    return piece.replace(core, escape(core)) if core else piece
