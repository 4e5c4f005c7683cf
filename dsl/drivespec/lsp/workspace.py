"""The open documents, and which analysis speaks for each."""

from collections.abc import Iterable
from pathlib import Path

from attrs import define, field, frozen
from lsprotocol import types as lsp
from pygls.uris import to_fs_path

from drivespec.blocks.imports import STDLIB_PREFIX, SourceError
from drivespec.diagnostics import Span
from drivespec.host.installation import StdlibSources
from drivespec.host.project import real
from drivespec.host.sources import SPEC_SUFFIX
from drivespec.lsp.analysis import Analysis
from drivespec.lsp.positions import Page
from drivespec.lsp.reuse import SizedAxes

LANGUAGE = "drive"


@define(eq=False)
class Document:
    """One that `is_spec` is compiled. Any other, such as a CSV table, only lends its text."""

    uri: str
    path: Path | None
    real_path: Path | None
    is_spec: bool
    page: Page
    version: int
    analysis: Analysis | None = None
    sized: SizedAxes = field(factory=SizedAxes)


@frozen
class View:
    """A document, as the `file` of the analysis that speaks for it."""

    workspace: "Workspace"
    document: Document
    analysis: Analysis
    file: str

    @property
    def page(self) -> Page:
        return self.document.page

    def location(self, span: Span) -> lsp.Location | None:
        uri = self._uri_of(span.file)
        return lsp.Location(uri, self.page_of(span.file).range(span)) if uri else None

    def page_of(self, file: str) -> Page:
        if document := self._document_of(file):
            return document.page
        sources = StdlibSources() if file.startswith(STDLIB_PREFIX) else self.analysis.sources
        try:
            return Page(sources.read(file).text, self.workspace.encoding)
        except SourceError:
            return Page("")

    def _uri_of(self, file: str) -> str | None:
        """An open file keeps the editor's own spelling."""
        if document := self._document_of(file):
            return document.uri
        path = self.analysis.path_of(file)
        return path.as_uri() if path else None

    def _document_of(self, file: str) -> Document | None:
        if file == self.file:
            return self.document
        path = self.analysis.path_of(file)
        return next((open_ for open_ in self.workspace.documents.values() if path and open_.real_path == path), None)


class Workspace:
    def __init__(self, include: Iterable[Path] = ()) -> None:
        self.encoding = "utf-16"
        self.documents: dict[str, Document] = {}
        self._include = tuple(include)

    def open(self, uri: str, language: str, text: str, version: int) -> None:
        name = to_fs_path(uri)
        path = Path(name) if name else None
        is_spec = path.name.lower().endswith(SPEC_SUFFIX) if path else language == LANGUAGE
        self.documents[uri] = Document(uri, path, path and real(path), is_spec, Page(text, self.encoding), version)
        self._forget_readers(self.documents[uri])

    def change(self, uri: str, text: str, version: int) -> None:
        if document := self.documents.get(uri):
            document.page, document.version, document.analysis = Page(text, self.encoding), version, None
            self._forget_readers(document)

    def close(self, uri: str) -> None:
        if document := self.documents.pop(uri, None):
            self._forget_readers(document)

    def disk_changed(self) -> None:
        for document in self.documents.values():
            document.analysis = None

    def view(self, uri: str) -> View | None:
        """An open importer speaks for a file that is no spec by itself: that may count on its lets and supplies."""
        document = self.documents.get(uri)
        if document is None or not document.is_spec:
            return None
        own = self._analysis(document)
        if document.real_path and (own.compilation.invalid or not own.compilation.axes):
            for other in self._specs():
                is_imported = other.real_path and own.name_of(other.real_path)
                if not is_imported and (file := self._analysis(other).name_of(document.real_path)):
                    return View(self, document, self._analysis(other), file)
        return View(self, document, own, own.spec)

    def own_views(self) -> list[View]:
        """Of the documents that speak for themselves."""
        views = filter(None, map(self.view, self.documents))
        return [view for view in views if view.analysis is view.document.analysis]

    def _specs(self) -> list[Document]:
        """An importer stands before what it imports."""
        specs = [document for document in self.documents.values() if document.is_spec]
        return sorted(specs, key=lambda document: -len(self._analysis(document).compilation.texts))

    def _analysis(self, document: Document) -> Analysis:
        if document.analysis is None:
            buffers = {open_.real_path: open_.page.raw for open_ in self.documents.values() if open_.real_path}
            document.analysis = Analysis(document.path, document.page.raw, buffers, self._include, document.sized)
        return document.analysis

    def _forget_readers(self, changed: Document) -> None:
        for document in self.documents.values():
            if document.analysis and changed.real_path in document.analysis.consulted:
                document.analysis = None
