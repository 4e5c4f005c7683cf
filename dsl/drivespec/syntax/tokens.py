"""Tokens. The kind of a keyword or sign is its ASCII spelling; the other kinds are named here."""

from typing import NamedTuple

from drivespec.diagnostics import Span

NAME = "NAME"
QUANTITY = "QUANTITY"
STRING = "STRING"
ROW = "ROW"
NEWLINE = "NEWLINE"
COMMENT = "COMMENT"
END = "$END"
# Text whose error has been reported already.
BAD = "BAD"
LOST = "LOST"

KEYWORDS = ("import", "require", "waive", "because", "if", "then", "else", "and", "or", "not", "true", "false")
# A keyword only after `waive NAME`.
UP_TO = "up_to"


class Token(NamedTuple):
    """`text` is as typed. `value` is a name in NFC, a string's content or a quantity's unit.

    `number` is None for a quantity that was refused.
    """

    kind: str
    text: str
    span: Span
    value: str = ""
    number: float | None = None


def spanning(first: Span, last: Span) -> Span:
    return Span(first.file, first.line, first.column, last.end_line, last.end_column)


def cells_of(row: str) -> tuple[str, ...]:
    """The closing `|` may be left out."""
    return tuple(cell.strip() for cell in row[1:].removesuffix("|").split("|"))


def quoted(text: str) -> str:
    """Source text for a message, cut short where it is long."""
    return f"`{text}`" if len(text) <= 40 else f"`{text[:40]}…`"
