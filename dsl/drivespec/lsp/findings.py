"""Sorts the diagnostics of all open specs into the files where the editor shows them."""

from collections.abc import Iterator

from lsprotocol import types as lsp

from drivespec.diagnostics import Diagnostic, Label, Span
from drivespec.lsp.analysis import is_library_file
from drivespec.lsp.workspace import View, Workspace

SOURCE = "drivec"
_SEVERITIES = {
    "error": lsp.DiagnosticSeverity.Error,
    "warning": lsp.DiagnosticSeverity.Warning,
    "note": lsp.DiagnosticSeverity.Information,
}
# A file of templates or families is meant to have no axis.
_NOT_SHOWN = ("no-axis",)


def findings(workspace: Workspace) -> dict[str, list[lsp.Diagnostic]]:
    """By URI, with an entry for every open spec."""
    found: dict[str, dict[object, lsp.Diagnostic]] = {
        uri: {} for uri, document in workspace.documents.items() if document.is_spec
    }
    for view in workspace.own_views():
        for diagnostic in view.analysis.compilation.diagnostics:
            for uri, shown in _placed(view, diagnostic) if diagnostic.code not in _NOT_SHOWN else ():
                # Two specs that import one file say the same about it.
                found.setdefault(uri, {}).setdefault((repr(shown.range), shown.code, shown.message), shown)
    return {uri: list(each.values()) for uri, each in found.items()}


def shown_at(view: View, diagnostic: Diagnostic, where: lsp.Range, prefix: str = "") -> lsp.Diagnostic:
    places = ((view.location(label.span), label.text) for label in diagnostic.labels)
    return lsp.Diagnostic(
        where,
        "\n".join(filter(None, (prefix + diagnostic.message, diagnostic.hint))),
        _SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        source=SOURCE,
        related_information=[lsp.DiagnosticRelatedInformation(place, text) for place, text in places if place] or None,
    )


def _placed(view: View, diagnostic: Diagnostic) -> Iterator[tuple[str, lsp.Diagnostic]]:
    """In its own file, and in the spec too if that is another one."""
    top = Span(view.file, 1, 1, *view.page.line_end(1))
    span = diagnostic.span or top
    if span.file == view.file:
        yield view.document.uri, shown_at(view, diagnostic, view.page.range(span))
        return
    if not is_library_file(view.analysis.path_of(span.file)) and (place := view.location(span)):
        yield place.uri, shown_at(view, diagnostic, place.range)
    ways = [label.span for label in diagnostic.labels if label.span.file == view.file]
    way_in = ways[-1] if ways else view.analysis.index.import_of(span.file) or top
    echo = Diagnostic(
        diagnostic.severity, diagnostic.code, diagnostic.message, way_in, diagnostic.hint, (Label(span, "here"),)
    )
    yield view.document.uri, shown_at(view, echo, view.page.range(way_in), f"{span.file}:{span.line}: ")
