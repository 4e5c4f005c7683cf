"""Turns a hint's "Did you mean `x`?" into an edit.

A hint does not say what its word replaces: the whole place, one part of a dotted name, or a unit. So the likeliest
pieces are tried, and the first is taken that makes the diagnostic go away without another in its place.
"""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from drivespec.diagnostics import Diagnostic, Span
from drivespec.lsp.cursor import cursor_on
from drivespec.lsp.positions import Page, covers, start_of
from drivespec.lsp.workspace import View
from drivespec.syntax import tokenize
from drivespec.syntax.tokens import NAME, QUANTITY, STRING

_MEANT = re.compile(r"Did you mean ((?:`[^`]+`(?:, | or )?)+)")
# A number that lacks its unit's kind, or that can be read in two ways.
_RETYPED = re.compile(r"Write (`\d[^`]*` or `\d[^`]*`)\.")
_QUOTED = re.compile(r"`([^`]+)`")
_MOST_TRIALS = 4


class Correction(NamedTuple):
    span: Span
    text: str


def corrections(view: View, diagnostic: Diagnostic) -> Iterator[Correction]:
    offer = _MEANT.search(diagnostic.hint or "") or _RETYPED.fullmatch(diagnostic.hint or "")
    if offer is None or diagnostic.span is None:
        return
    pieces = list(dict.fromkeys(_pieces(view.page, diagnostic.span)))
    for word in _QUOTED.findall(offer[1]):
        ranked = sorted(pieces, key=lambda span: -_likeness(view.page.excerpt(span), word, diagnostic.message))
        trials = (Correction(span, word) for span in ranked[:_MOST_TRIALS])
        if found := next((trial for trial in trials if _mends(view, diagnostic, trial)), None):
            yield found


def _pieces(page: Page, place: Span) -> Iterator[Span]:
    """A misspelt keyword is reported where its statement stops making sense, so that one's first word counts too."""
    yield place
    tokens = tokenize(page.text, place.file)[0]
    cursor = cursor_on(page, place.file, start_of(place))
    yield from [cursor.before[0].span] if cursor and cursor.before else ()
    for token in (token for token in tokens if covers(place, token.span)):
        span = token.span
        if token.kind == NAME:
            yield span
            for part in re.finditer(r"[^.]+", token.text):
                yield span._replace(column=span.column + part.start(), end_column=span.column + part.end())
                yield span._replace(end_column=span.column + part.end())
        elif token.kind == QUANTITY:
            yield span
            yield from [span._replace(column=span.end_column - len(token.value))] if token.value else ()
            yield from [span._replace(end_column=span.column + len(token.text.removesuffix(token.value).rstrip()))]
        elif token.kind == STRING:
            yield span._replace(column=span.column + 1, end_column=span.end_column - 1)


def _likeness(typed: str, word: str, message: str) -> float:
    """The message usually quotes what is wrong, which decides for a synonym that looks nothing like it."""
    return SequenceMatcher(None, typed.casefold(), word.casefold()).ratio() + 0.25 * (f"`{typed}`" in message)


def _mends(view: View, diagnostic: Diagnostic, correction: Correction) -> bool:
    place, (span, text) = diagnostic.span, correction
    assert place is not None
    after = view.analysis.mistakes_with(view.file, view.page.replaced(span, text))
    before = {(d.code, d.message) for d in view.analysis.compilation.diagnostics if d is not diagnostic}
    growth = len(text) - len(view.page.excerpt(span)) if span.end_line == place.end_line else 0
    touched = place._replace(column=min(place.column, span.column), end_column=place.end_column + growth)
    for found in after:
        if found.span is None or found.span.file != view.file or found.span.line != place.line:
            continue
        is_same = (found.code, found.message) == (diagnostic.code, diagnostic.message)
        is_new = (found.code, found.message) not in before and found.severity == "error"
        if (covers(touched, found.span) and (is_same or is_new)) or (is_new and found.code == "syntax-error"):
            return False
    return True
