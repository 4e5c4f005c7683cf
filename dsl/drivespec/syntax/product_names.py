"""Keeps a type together that is written as a catalogue prints it, with hyphens or spaces in it.

No such name exists. But the resolver knows those that do, and so can say which one was meant.
"""

from drivespec.syntax.tokens import NAME, QUANTITY, Token, spanning

_PARTS = (NAME, QUANTITY, "-")
_MOST_PARTS = 12


def with_whole_types(tokens: list[Token]) -> list[Token]:
    """Makes one name of all that stands between a `:` and a `{`, where that is only words and hyphens."""
    result: list[Token] = []
    for token in tokens:
        if token.kind == "{":
            _join_last_words(result)
        result.append(token)
    return result


def _join_last_words(tokens: list[Token]) -> None:
    count = 0
    while count < min(len(tokens) - 1, _MOST_PARTS) and tokens[-count - 1].kind in _PARTS:
        count += 1
    if count < 2 or tokens[-count - 1].kind != ":" or tokens[-count].kind != NAME:
        return
    first, *rest = tokens[-count:]
    text, span = first.text, first.span
    for word in rest:
        text += word.text if word.span.column == span.end_column else f" {word.text}"
        span = spanning(span, word.span)
    tokens[-count:] = [Token(NAME, text, span, text)]
