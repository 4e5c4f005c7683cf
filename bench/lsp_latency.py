"""Prints the time from an edit to its diagnostics on a spec of 20 axes, as a client of `drivec lsp` sees it."""

import asyncio
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

AXES = 20
ROUNDS = 21
TARGET_MS = 100
AXIS = """
axis hoist{n} {{
  ambient = 35 °C
  service_life = 20000 h

  motor {{ power = 3 kW, speed = 1400 rpm, inertia = 0.0068 kgm², shaft = 28 mm }}
  brake b1: {family} {{ hand_release = true }}
  gear reducer {{ ratio = {ratio}, efficiency = 94 % }}
  drum rope_drum {{ diameter = 250 mm }}
  load cradle {{ mass = cradle_mass, incline = 90 deg }}
  load payload {{ mass = {mass} kg, incline = 90 deg }}

  duty loaded: cycle {{ rate = 60 /h }}
  duty empty: cycle {{ rate = 60 /h, without = [payload] }}
  duty estop: emergency {{ control_delay = 20 ms }}

  require b1.estop.stop_distance <= 250 mm
}}
"""
# No two axes are alike, and every fourth searches a whole group.
SPEC = "supply mains { voltage = 400 VAC }\nlet cradle_mass = 150 kg\n" + "".join(
    AXIS.format(n=n, family="roba_stop.positioning" if n % 4 else "roba_stop", ratio=40 + n, mass=300 + 10 * n)
    for n in range(AXES)
)
EDITS: dict[str, Callable[[int], str]] = {
    "a half-typed line": lambda n: SPEC.replace("ambient = 35 °C", f"ambient = {n} *", 1),
    "a line that moves all axes": lambda n: "#\n" * n + SPEC,
    "a mass in an axis that names a family": lambda n: SPEC.replace("310 kg", f"{310 + n} kg"),
    "a mass in an axis that searches a group": lambda n: SPEC.replace("300 kg", f"{300 + n} kg"),
    "a let that all axes use": lambda n: SPEC.replace("150 kg", f"{150 + n} kg"),
}


async def measure(uri: str) -> None:
    client = LanguageClient("bench", "1")
    published: asyncio.Queue[lsp.PublishDiagnosticsParams] = asyncio.Queue()
    client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: published.put_nowait(params))
    version = 0

    async def send(text: str) -> tuple[float, bool]:
        """The milliseconds, and whether an error came back."""
        nonlocal version
        version += 1
        start = time.perf_counter()
        if version == 1:
            client.text_document_did_open(lsp.DidOpenTextDocumentParams(lsp.TextDocumentItem(uri, "drive", 1, text)))
        else:
            document = lsp.VersionedTextDocumentIdentifier(version, uri)
            change = lsp.TextDocumentContentChangeWholeDocument(text)
            client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, [change]))
        answer = await asyncio.wait_for(published.get(), 60)
        elapsed = (time.perf_counter() - start) * 1000
        assert answer.version == version
        return elapsed, any(found.severity == lsp.DiagnosticSeverity.Error for found in answer.diagnostics)

    await client.start_io(sys.executable, "-m", "drivespec", "lsp")
    await client.initialize_async(lsp.InitializeParams(lsp.ClientCapabilities()))
    client.initialized(lsp.InitializedParams())
    opening, has_errors = await send(SPEC)
    assert not has_errors, "the spec must compile, or no sizing is measured"
    print(f"Edit to diagnostics on {AXES} axes, in ms, over {ROUNDS} edits each. The target is {TARGET_MS} ms.")
    print(f"{'':42}{'median':>8}{'slowest':>9}")
    for name, edit in EDITS.items():
        await send(SPEC)
        times = [(await send(edit(n)))[0] for n in range(1, ROUNDS + 1)]
        print(f"{name:42}{median(times):8.0f}{max(times):9.0f}{'' if median(times) < TARGET_MS else '  missed'}")
    print(f"{'opening the file (once)':42}{opening:8.0f}")
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(measure(Path(folder, "plant.drive").as_uri()))
