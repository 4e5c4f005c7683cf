"""Quick fixes: a misspelling mended, or the `reading` block that would settle an open check."""

import re
from collections.abc import Iterator
from itertools import count

from lsprotocol import types as lsp

from drivespec.diagnostics import Diagnostic, Span
from drivespec.lsp.corrections import corrections
from drivespec.lsp.findings import shown_at
from drivespec.lsp.index import name_of
from drivespec.lsp.positions import covers
from drivespec.lsp.workspace import View

_READING = re.compile(r"^reading (?P<name>[^\s:]+)(?P<rest>:.*^\})", re.MULTILINE | re.DOTALL)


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
    for span, text in corrections(view, diagnostic):
        yield f"Change `{view.page.excerpt(span)}` to `{text}`", view.page.edit(span, text)
    if reading := _READING.search(diagnostic.hint or ""):
        index = view.analysis.index
        taken = {name_of(block) for block in index.blocks("reading")}
        names = (reading["name"] + (f"_{number}" if number > 1 else "") for number in count(1))
        name = next(name for name in names if name not in taken)
        around = next((block.span for block in index.blocks() if covers(block.span, place)), place)
        end = view.page.line_end(around.end_line)
        block = f"\n\nreading {name}{reading['rest']}"
        yield f"Add the reading `{name}`, to fill in", view.page.edit(Span(view.file, *end, *end), block)
