"""Pairs `( )` and `[ ]` before parsing, since line ends and commas count differently inside them."""

from drivespec.diagnostics import Diagnostic
from drivespec.syntax.numbers import comma_in_brackets
from drivespec.syntax.tokens import COMMENT, NEWLINE, QUANTITY, Token

CLOSERS = {"(": ")", "[": "]"}


def significant(tokens: list[Token], diagnostics: list[Diagnostic]) -> list[Token]:
    """Drops comments and the line ends that do not count, and refuses decimal commas inside brackets."""
    inside = _inside_brackets(tokens)
    kept: list[Token] = []
    refused = {}
    for token, enclosed in zip(tokens, inside, strict=True):
        kind = token.kind
        if kind == COMMENT or (kind == NEWLINE and (enclosed or not kept or kept[-1].kind == NEWLINE)):
            continue
        if kind == "{" and kept and kept[-1].kind == NEWLINE:
            kept.pop()
        elif (
            kind == QUANTITY and enclosed and "," in token.text and (error := comma_in_brackets(token.text, token.span))
        ):
            refused[token.span] = error
            token = token._replace(number=None)
        kept.append(token)
    diagnostics[:] = [*(d for d in diagnostics if d.span not in refused), *refused.values()]
    return kept


def _inside_brackets(tokens: list[Token]) -> list[bool]:
    """A bracket counts only if it closes before the next brace: an unclosed one must not swallow line ends."""
    opened: list[int] = []
    pairs: list[tuple[int, int]] = []
    for index, token in enumerate(tokens):
        kind = token.kind
        if kind in CLOSERS:
            opened.append(index)
        elif kind in (")", "]") and opened:
            start = opened.pop()
            if CLOSERS[tokens[start].kind] != kind and opened and CLOSERS[tokens[opened[-1]].kind] == kind:
                start = opened.pop()
            while pairs and pairs[-1][0] > start:
                pairs.pop()
            pairs.append((start, index))
        elif kind in ("{", "}"):
            opened.clear()
    inside = [False] * len(tokens)
    for start, end in pairs:
        inside[start:end] = [True] * (end - start)
    return inside
