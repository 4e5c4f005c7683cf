"""The protocol: keeps the workspace in step with the editor, and passes requests on."""

import asyncio
from collections.abc import Iterable
from pathlib import Path
from typing import Any, BinaryIO

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from drivespec import __version__
from drivespec.host.sources import LOCK_SUFFIX, READABLE_SUFFIXES
from drivespec.lsp.actions import actions
from drivespec.lsp.completion import completions
from drivespec.lsp.definitions import definitions
from drivespec.lsp.findings import findings
from drivespec.lsp.hover import hover
from drivespec.lsp.inlay_hints import hints
from drivespec.lsp.outline import flattened, outline
from drivespec.lsp.symbols import markup_for
from drivespec.lsp.workspace import Workspace
from drivespec.syntax.formatter.layout import format_text

# Long enough to read the keystrokes that have queued up, so that only the last of them is compiled.
_PAUSE_SECONDS = 0.003


class _Protocol(LanguageServerProtocol):
    """Before `initialize` and after `shutdown`, a request gets an error and a notification is dropped."""

    _is_initialized = False

    def handle_message(self, message: Any) -> None:
        method, refusal = getattr(message, "method", None), None
        if self._shutdown or (self._is_initialized and method == lsp.INITIALIZE):
            text = "The server was shut down." if self._shutdown else "The server is initialized already."
            refusal = lsp.ResponseError(lsp.ErrorCodes.InvalidRequest.value, text)
        elif not self._is_initialized and method != lsp.INITIALIZE:
            refusal = lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized.value, "Send `initialize` first.")
        if refusal is None or method in (None, lsp.EXIT):
            self._is_initialized |= method == lsp.INITIALIZE
            super().handle_message(message)
        elif hasattr(message, "id"):
            self._send_response(message.id, error=refusal)


class Server(LanguageServer):
    def __init__(self, include: Iterable[Path]) -> None:
        # With whole texts, the server's copy cannot drift from the editor's over an unusual line end.
        super().__init__("drivec", __version__, lsp.TextDocumentSyncKind.Full, protocol_cls=_Protocol)
        self.open_files = Workspace(include)
        self.was_shut_down = False
        self._published: dict[str, tuple[int | None, list[lsp.Diagnostic]]] = {}
        self._pending: asyncio.TimerHandle | None = None

    def supports(self, capability: str) -> Any:
        """What the editor has declared under a dotted path, or None."""
        found: Any = self.client_capabilities
        for name in capability.split("."):
            found = getattr(found, name, None)
        return found

    def publish_soon(self) -> None:
        if self._pending:
            self._pending.cancel()
        self._pending = asyncio.get_running_loop().call_later(_PAUSE_SECONDS, self._publish)

    def _publish(self) -> None:
        if self.was_shut_down:
            return
        found, earlier, self._published = findings(self.open_files), self._published, {}
        for uri in dict.fromkeys([*found, *earlier]):
            document = self.open_files.documents.get(uri)
            version, diagnostics = state = document.version if document else None, found.get(uri, [])
            if uri in found:
                self._published[uri] = state
            if uri not in found or state != earlier.get(uri):
                self.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, diagnostics, version))
        # The editor asks again by itself only for the file that was edited.
        if self.supports("workspace.inlay_hint.refresh_support"):
            self.workspace_inlay_hint_refresh(None)


def serve(include: Iterable[Path], reader: BinaryIO, writer: BinaryIO) -> bool:
    """Runs until the editor leaves. Returns whether it took its leave in order."""
    server = Server(include)
    _follow_changes(server)
    _answer_requests(server)
    server.start_io(reader, writer)
    return server.was_shut_down


def _follow_changes(server: Server) -> None:
    files = server.open_files

    @server.feature(lsp.INITIALIZED)
    def initialized(_: lsp.InitializedParams) -> None:
        files.encoding = lsp.PositionEncodingKind(server.workspace.position_encoding or "utf-16").value
        if server.supports("workspace.did_change_watched_files.dynamic_registration"):
            watchers = [lsp.FileSystemWatcher(f"**/*{suffix}") for suffix in (*READABLE_SUFFIXES, LOCK_SUFFIX)]
            options = lsp.DidChangeWatchedFilesRegistrationOptions(watchers)
            registration = lsp.Registration("files", lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
            server.client_register_capability(lsp.RegistrationParams([registration]))

    @server.feature(lsp.SHUTDOWN)
    def shut_down(_: None) -> None:
        server.was_shut_down = True

    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: lsp.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        files.open(item.uri, item.language_id, item.text, item.version)
        server.publish_soon()

    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: lsp.DidChangeTextDocumentParams) -> None:
        for change in params.content_changes[-1:]:
            files.change(params.text_document.uri, change.text, params.text_document.version)
        server.publish_soon()

    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: lsp.DidCloseTextDocumentParams) -> None:
        files.close(params.text_document.uri)
        server.publish_soon()

    # Saving counts too, for an editor that watches no files.
    @server.feature(lsp.TEXT_DOCUMENT_DID_SAVE)
    @server.feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def disk_changed(_: lsp.DidSaveTextDocumentParams | lsp.DidChangeWatchedFilesParams) -> None:
        files.disk_changed()
        server.publish_soon()


def _answer_requests(server: Server) -> None:
    view_of = server.open_files.view

    @server.feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=["."]))
    def complete(params: lsp.CompletionParams) -> list[lsp.CompletionItem] | None:
        view = view_of(params.text_document.uri)
        formats = "text_document.completion.completion_item.documentation_format"
        markup = markup_for(server.supports(formats))
        return completions(view, view.page.point(params.position), markup) if view else None

    @server.feature(lsp.TEXT_DOCUMENT_HOVER)
    def explain(params: lsp.HoverParams) -> lsp.Hover | None:
        view = view_of(params.text_document.uri)
        markup = markup_for(server.supports("text_document.hover.content_format"))
        return hover(view, view.page.point(params.position), markup) if view else None

    @server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
    def locate(params: lsp.DefinitionParams) -> list[lsp.Location] | None:
        view = view_of(params.text_document.uri)
        return definitions(view, view.page.point(params.position)) if view else None

    @server.feature(lsp.TEXT_DOCUMENT_INLAY_HINT)
    def hint(params: lsp.InlayHintParams) -> list[lsp.InlayHint] | None:
        view = view_of(params.text_document.uri)
        return hints(view, params.range) if view else None

    @server.feature(lsp.TEXT_DOCUMENT_CODE_ACTION, lsp.CodeActionOptions([lsp.CodeActionKind.QuickFix]))
    def fix(params: lsp.CodeActionParams) -> list[lsp.CodeAction] | None:
        view, only = view_of(params.text_document.uri), params.context.only
        return actions(view, params.range) if view and (not only or lsp.CodeActionKind.QuickFix in only) else None

    @server.feature(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def list_blocks(params: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol] | list[lsp.SymbolInformation]:
        view = view_of(params.text_document.uri)
        symbols = outline(view.page) if view else []
        takes_tree = server.supports("text_document.document_symbol.hierarchical_document_symbol_support")
        return symbols if takes_tree else flattened(symbols, params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_FORMATTING)
    def lay_out(params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
        """A text with syntax errors comes back as it is."""
        view = view_of(params.text_document.uri)
        if view is None or (text := format_text(view.page.text, view.file)[0]) == view.page.text:
            return []
        return [view.page.rewrite(text)]
