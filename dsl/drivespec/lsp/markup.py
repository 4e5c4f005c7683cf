"""Help texts, in Markdown where the editor shows it. What a spec says never takes effect as markup."""

from textwrap import indent

from attrs import frozen
from lsprotocol import types as lsp

from drivespec.emit.document.markdown import escape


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
