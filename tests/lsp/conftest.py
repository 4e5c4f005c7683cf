"""An editor: pytest-lsp's client, talking to a real `drivec lsp`. In a text, `‸` marks the cursor."""

import asyncio
import re
import sys

import pytest
from lsprotocol import types as lsp
from pytest_lsp import client_capabilities, make_test_lsp_client

from hoists import hoist_spec

PATIENCE_SECONDS = 120
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
EVERYWHERE = lsp.Range(lsp.Position(0, 0), lsp.Position(10_000, 0))


class Editor:
    """Files go by their names in `folder`. Each step waits until the server has published all that follows from it."""

    def __init__(self, *arguments, encoding="utf-16", like="visual-studio-code"):
        self.folder, self.texts, self.registered = None, {}, []
        self._codec, self._unit = CODECS[encoding]
        self._runner, self._version = asyncio.Runner(), 0
        self._run(self._start(arguments, encoding, like))

    async def _start(self, arguments, encoding, like):
        self.client, self._settled = make_test_lsp_client(), asyncio.Event()
        # The server ends each round of diagnostics with this request.
        self.client.feature(lsp.WORKSPACE_INLAY_HINT_REFRESH)(lambda _: self._settled.set())
        self.client.feature(lsp.CLIENT_REGISTER_CAPABILITY)(lambda params: self.registered.extend(params.registrations))
        await self.client.start_io(sys.executable, "-m", "drivespec", "lsp", *map(str, arguments))
        capabilities = client_capabilities(like)
        capabilities.general = lsp.GeneralClientCapabilities(position_encodings=[encoding])
        capabilities.workspace.inlay_hint = lsp.InlayHintWorkspaceClientCapabilities(refresh_support=True)
        await self.client.initialize_session(lsp.InitializeParams(capabilities))

    def quit(self):
        self._run(self.client.shutdown_session())
        self._run(self.client.stop())
        self._runner.close()
        assert self.client._server.returncode == 0
        assert not self.client.messages

    def _run(self, work):
        return self._runner.run(asyncio.wait_for(work, PATIENCE_SECONDS))

    def _notify(self, method, params):
        async def tell():
            self._settled.clear()
            self.client.protocol.notify(method, params)
            await self._settled.wait()

        self._run(tell())

    def _ask(self, method, params):
        async def ask():
            return await self.client.protocol.send_request_async(method, params)

        return self._run(ask())

    def uri(self, name):
        return name if str(name).startswith("untitled:") else (self.folder / name).as_uri()

    def _id(self, name):
        return lsp.TextDocumentIdentifier(self.uri(name))

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")
        event = lsp.FileEvent(self.uri(name), lsp.FileChangeType.Changed)
        self._notify(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, lsp.DidChangeWatchedFilesParams([event]))

    def type(self, text, name="spec.drive"):
        """Opens or changes a file without saving it, and returns the cursor."""
        lines = re.split("\r\n?|\n", text.partition("‸")[0])
        cursor = lsp.Position(len(lines) - 1, len(lines[-1].encode(self._codec)) // self._unit)
        is_open, self.texts[name] = name in self.texts, text.replace("‸", "")
        self._version += 1
        if is_open:
            document = lsp.VersionedTextDocumentIdentifier(self._version, self.uri(name))
            change = lsp.TextDocumentContentChangeWholeDocument(self.texts[name])
            self._notify(lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.DidChangeTextDocumentParams(document, [change]))
        else:
            language = "csv" if str(name).endswith(".csv") else "drive"
            item = lsp.TextDocumentItem(self.uri(name), language, self._version, self.texts[name])
            self._notify(lsp.TEXT_DOCUMENT_DID_OPEN, lsp.DidOpenTextDocumentParams(item))
        return cursor

    def close(self, name):
        del self.texts[name]
        self._notify(lsp.TEXT_DOCUMENT_DID_CLOSE, lsp.DidCloseTextDocumentParams(self._id(name)))

    def diagnostics(self, name="spec.drive"):
        return list(self.client.diagnostics.get(self.uri(name), ()))

    def errors(self, name="spec.drive"):
        """Each code, with the text that it marks."""
        found = [d for d in self.diagnostics(name) if d.severity == lsp.DiagnosticSeverity.Error]
        return [(d.code, self.marked(d.range, name)) for d in found]

    def marked(self, where, name="spec.drive"):
        text = self.texts[name] if name in self.texts else (self.folder / name).read_text(encoding="utf-8")
        return text[self._offset(text, where.start) : self._offset(text, where.end)]

    def edited(self, edit, name="spec.drive"):
        text = self.texts[name]
        return text[: self._offset(text, edit.range.start)] + edit.new_text + text[self._offset(text, edit.range.end) :]

    def _offset(self, text, position):
        start = [0, *(end.end() for end in re.finditer("\r\n?|\n", text))][position.line]
        return start + len(text[start:].encode(self._codec)[: position.character * self._unit].decode(self._codec))

    def completions(self, text, name="spec.drive"):
        items = self._ask(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionParams(self._id(name), self.type(text, name)))
        return {item.label: item for item in items}

    def hover(self, text, name="spec.drive"):
        found = self._ask(lsp.TEXT_DOCUMENT_HOVER, lsp.HoverParams(self._id(name), self.type(text, name)))
        return found and found.contents.value

    def definitions(self, text, name="spec.drive"):
        return self._ask(lsp.TEXT_DOCUMENT_DEFINITION, lsp.DefinitionParams(self._id(name), self.type(text, name)))

    def hints(self, name="spec.drive"):
        found = self._ask(lsp.TEXT_DOCUMENT_INLAY_HINT, lsp.InlayHintParams(self._id(name), EVERYWHERE))
        return [(hint.position.line, hint.label) for hint in found]

    def fixes(self, text, name="spec.drive"):
        """The text after each quick fix."""
        self.type(text, name)
        params = lsp.CodeActionParams(self._id(name), EVERYWHERE, lsp.CodeActionContext([]))
        actions = self._ask(lsp.TEXT_DOCUMENT_CODE_ACTION, params)
        return [self.edited(action.edit.changes[self.uri(name)][0], name) for action in actions]

    def outline(self, name="spec.drive"):
        return self._ask(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, lsp.DocumentSymbolParams(self._id(name)))

    def formatted(self, text, name="spec.drive"):
        self.type(text, name)
        params = lsp.DocumentFormattingParams(self._id(name), lsp.FormattingOptions(2, True))
        edits = self._ask(lsp.TEXT_DOCUMENT_FORMATTING, params)
        return self.edited(edits[0], name) if edits else None


@pytest.fixture(scope="session")
def _running_editor():
    editor = Editor()
    yield editor
    editor.quit()


@pytest.fixture
def editor(_running_editor, tmp_path):
    """One server does for all tests, since it takes a second to start. Each has a folder of its own."""
    _running_editor.folder = tmp_path / "Förder band"
    _running_editor.folder.mkdir()
    yield _running_editor
    for name in list(_running_editor.texts):
        _running_editor.close(name)


@pytest.fixture
def other_editor(tmp_path):
    """Starts one with other arguments or capabilities."""
    started = []

    def start(*arguments, **options):
        started.append(Editor(*arguments, **options))
        started[-1].folder = tmp_path / "project"
        started[-1].folder.mkdir()
        return started[-1]

    yield start
    for editor in started:
        editor.quit()


@pytest.fixture
def hoist():
    """The hoist of 400 kg, with each given text replaced by the one after it, and `more` at the end of its axis."""

    def variant(*changes, more=""):
        text = hoist_spec("400 kg").removesuffix("}\n") + (f"  {more}\n" if more else "") + "}\n"
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        return text

    return variant
