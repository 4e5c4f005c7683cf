"""Quick fixes: turns the fixes that diagnostics carry into edits."""

import re
from collections.abc import Iterator
from itertools import count, islice

from lsprotocol import types as lsp

from drivespec.diagnostics import Diagnostic, NewBlock, Span
from drivespec.lsp.findings import shown_at
from drivespec.lsp.index import name_of
from drivespec.lsp.positions import Page, covers
from drivespec.lsp.workspace import View

_BLOCK = re.compile(r"(?P<kind>\w+) (?P<name>[^\s:]+)(?P<rest>.*)", re.DOTALL)
_MOST_TRIALS = 4


def actions(view: View, selected: lsp.Range) -> list[lsp.CodeAction]:
    found = []
    for diagnostic in view.analysis.compilation.diagnostics:
        if diagnostic.span is None or diagnostic.span.file != view.file:
            continue
        where = view.page.range(diagnostic.span)
        if where.start <= selected.end and selected.start <= where.end:
            found += [
                lsp.CodeAction(
                    title,
                    kind=lsp.CodeActionKind.QuickFix,
                    diagnostics=[shown_at(view, diagnostic, where)],
                    edit=lsp.WorkspaceEdit(changes={view.document.uri: [edit]}),
                )
                for title, edit in _fixes(view, diagnostic, diagnostic.span)
            ]
    return found


def _fixes(view: View, diagnostic: Diagnostic, place: Span) -> Iterator[tuple[str, lsp.TextEdit]]:
    for fix in diagnostic.fixes:
        if isinstance(fix, NewBlock):
            yield _added(view, fix, place)
            continue
        spans = islice(_places(view.page, fix.span or place, fix.old), _MOST_TRIALS)
        if span := next((span for span in spans if _mends(view, diagnostic, span, fix.text)), None):
            yield f"Change `{view.page.excerpt(span)}` to `{fix.text}`", view.page.edit(span, fix.text)


def _added(view: View, fix: NewBlock, place: Span) -> tuple[str, lsp.TextEdit]:
    """The block gets a name that is still free."""
    index, block = view.analysis.index, _BLOCK.fullmatch(fix.text)
    assert block is not None
    taken = {name_of(other) for other in index.blocks(block["kind"])}
    names = (block["name"] + (f"_{number}" if number > 1 else "") for number in count(1))
    name = next(name for name in names if name not in taken)
    around = next((other.span for other in index.blocks() if covers(other.span, place)), place)
    end = view.page.line_end(around.end_line)
    edit = view.page.edit(Span(view.file, *end, *end), f"\n\n{block['kind']} {name}{block['rest']}")
    return f"Add the {block['kind']} `{name}`, to fill in", edit


def _places(page: Page, place: Span, old: str) -> Iterator[Span]:
    """Where the word `old` stands within the place; without one, the whole place. A unit may touch its number."""
    if not old:
        yield place
        return
    word = re.compile(rf"(?<![^\W\d]){re.escape(old)}(?!\w)")
    for line, text in enumerate(page.lines[place.line - 1 : place.end_line], place.line):
        spans = (Span(place.file, line, found.start() + 1, line, found.end() + 1) for found in word.finditer(text))
        yield from (span for span in spans if covers(place, span))


def _mends(view: View, diagnostic: Diagnostic, span: Span, text: str) -> bool:
    """Whether the edit makes the diagnostic go away without another in its place."""
    place = diagnostic.span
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
