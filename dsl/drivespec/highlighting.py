"""A Pygments lexer on the compiler's own tokens. Pygments finds it as `drive`, and nothing else imports it."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import ClassVar

from pygments import token as styles
from pygments.lexer import Lexer

from drivespec.syntax import tokenize
from drivespec.syntax.tokens import BAD, COMMENT, END, KEYWORDS, NAME, NEWLINE, QUANTITY, ROW, STRING, UP_TO, Token
from drivespec.units.spelling import FRACTIONS

_Style = styles._TokenType
_BY_KIND = {
    **dict.fromkeys((*KEYWORDS, UP_TO), styles.Keyword),
    **dict.fromkeys(("true", "false"), styles.Keyword.Constant),
    **dict.fromkeys(("and", "or", "not"), styles.Operator.Word),
    **dict.fromkeys("{}()[],;:", styles.Punctuation),
    COMMENT: styles.Comment.Single,
    STRING: styles.String.Double,
    QUANTITY: styles.Number,
    NEWLINE: styles.Whitespace,
    BAD: styles.Error,
}
_IN_ROW = re.compile(r"(?P<bar>\|)|(?P<number>(?<![^\s|])[-+]?\.?\d[\d.eE+-]*(?![^\s|]))|\s+|[^\s|]+")


class DriveLexer(Lexer):
    name = "Drive"
    aliases: ClassVar = ["drive"]
    filenames: ClassVar = ["*.drive"]

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, _Style, str]]:
        line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        position = 0
        for token, style in _styled(tokenize(text, "")[0]):
            start = line_starts[token.span.line - 1] + token.span.column - 1
            if start > position:
                yield position, styles.Whitespace, text[position:start]
            if token.kind == ROW:
                for piece in _IN_ROW.finditer(token.text):
                    cell = {"bar": styles.Punctuation, "number": styles.Number}.get(piece.lastgroup or "", styles.Text)
                    yield start + piece.start(), cell, piece[0]
            elif token.text:
                yield start, style, token.text
            position = start + len(token.text)


def _styled(tokens: list[Token]) -> Iterator[tuple[Token, _Style]]:
    """A name's place decides, since `speed`, `load` and `supply` are no reserved words."""
    before: list[str] = []
    depth = 0
    for token, following in zip(tokens, [*tokens[1:], tokens[-1]], strict=True):
        kind = QUANTITY if token.kind == NAME and token.text[0] in FRACTIONS else token.kind
        yield token, _name(before, following.kind) if kind == NAME else _BY_KIND.get(kind, styles.Operator)
        depth = 0 if kind in ("{", "}") else max(0, depth + (kind in ("(", "[")) - (kind in (")", "]")))
        if kind in ("{", "}", ";") or (kind in (NEWLINE, ",", END) and not depth):
            before = []
        else:
            before.append(kind)


def _name(before: list[str], following: str) -> _Style:
    if before == [NAME]:
        return styles.Name.Variable
    if following == "=":
        return styles.Name.Attribute
    if not before:
        return styles.Keyword.Declaration
    if before[-1] == ":":
        return styles.Name.Class
    return styles.Name.Function if following == "(" else styles.Name
