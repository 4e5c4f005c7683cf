"""Where a word stands. This goes by tokens, since the parser drops a statement that is only half typed."""

from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from attrs import frozen

from drivespec.diagnostics import Problem, Span
from drivespec.lsp.positions import Page, Point, end_of, start_of
from drivespec.syntax.brackets import CLOSERS, balanced, significant
from drivespec.syntax.lexer import tokenize
from drivespec.syntax.tokens import KEYWORDS, NAME, NEWLINE, QUANTITY, STRING, UP_TO, Token

# A letter that is neither an exponent nor a times sign after a number.
PLACEHOLDER = "q"
_WORDS = (NAME, QUANTITY, STRING, UP_TO, *KEYWORDS)


class Head(NamedTuple):
    """What stands before a `{`. `span` is that of its first word."""

    kind: str
    name: str
    type: str
    span: Span


@frozen
class Cursor:
    """`before` is the statement up to `token`, and `brackets` are the places in it of those that are still open.

    `heads` are the blocks around it, the outermost first. `rest` is the statement after it, up to any body.
    """

    point: Point
    token: Token
    before: tuple[Token, ...]
    rest: tuple[Token, ...]
    brackets: tuple[int, ...]
    heads: tuple[Head, ...]

    @property
    def first_word(self) -> str:
        return self.before[0].text if self.before else ""

    @property
    def field(self) -> str | None:
        """The field whose value this is a part of."""
        is_field = len(self.before) > 1 and self.before[0].kind == NAME and self.before[1].kind == "="
        return self.before[0].value if is_field else None

    @property
    def called(self) -> str | None:
        """The template or function for which an argument starts here."""
        opened = self.brackets[-1] if self.brackets else 0
        if opened and self.before[opened].kind == "(" and self.before[-1].kind in ("(", ","):
            return self.before[opened - 1].value if self.before[opened - 1].kind == NAME else None
        return None

    @property
    def head(self) -> Head:
        """The statement itself, as the head of a block."""
        return _head([*self.before, self.token, *self.rest])


def cursor_on(page: Page, file: str, point: Point) -> Cursor | None:
    """On the token at a point, or on one that ends there. A word goes before a sign."""
    return _cursor(page.text, file, point)


def cursor_for_typing(page: Page, file: str, point: Point) -> Cursor | None:
    """As if one more letter, the placeholder, had been typed. So there is a word wherever one can start."""
    lines, (line, column) = list(page.lines), point
    lines[line - 1] = lines[line - 1][: column - 1] + PLACEHOLDER + lines[line - 1][column - 1 :]
    cursor = _cursor("\n".join(lines), file, point)
    return cursor if cursor and cursor.token.kind in _WORDS and end_of(cursor.token.span) > point else None


def _cursor(text: str, file: str, point: Point) -> Cursor | None:
    tokens = significant(tokenize(text, file)[0], [])
    with suppress(Problem):
        tokens = balanced(tokens, [])
    touching = [i for i, t in enumerate(tokens) if start_of(t.span) <= point <= end_of(t.span)]
    if not touching:
        return None
    at = max(touching, key=lambda i: (tokens[i].kind in _WORDS, i))
    heads: list[Head] = []
    before: list[Token] = []
    brackets: list[int] = []
    for token in tokens[:at]:
        if token.kind == "{":
            heads.append(_head(before or [token]))
        elif token.kind == "}":
            del heads[-1:]
        if token.kind in ("{", "}", NEWLINE, ";") or (token.kind == "," and not brackets):
            before, brackets = [], []
            continue
        if token.kind in CLOSERS:
            brackets.append(len(before))
        elif token.kind in CLOSERS.values():
            del brackets[-1:]
        before.append(token)
    return Cursor(
        point, tokens[at], tuple(before), _rest(tokens[at + 1 :], len(brackets)), tuple(brackets), tuple(heads)
    )


def _rest(tokens: list[Token], depth: int) -> tuple[Token, ...]:
    for count, token in enumerate(tokens):
        if token.kind in ("{", "}", NEWLINE, ";") or (token.kind == "," and depth <= 0):
            return tuple(tokens[:count])
        depth += (token.kind in CLOSERS) - (token.kind in CLOSERS.values())
    return tuple(tokens[:-1])


def _head(tokens: list[Token]) -> Head:
    name = tokens[1].value if len(tokens) > 1 and tokens[1].kind == NAME else ""
    types = (after.value for colon, after in pairwise(tokens) if colon.kind == ":")
    return Head(tokens[0].text, name, next(types, ""), tokens[0].span)
