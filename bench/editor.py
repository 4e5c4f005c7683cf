"""The time from an edit to its diagnostics on a spec of 20 axes, as a client of `drivec lsp` sees it."""

import asyncio
import sys
import time
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

AXES = 20
SHARED_MASS, ONE_AXIS_MASS = 150, 310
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


async def _edit_times(uri: str, figure: int, rounds: int) -> list[float]:
    client = LanguageClient("bench", "1")
    published: asyncio.Queue[lsp.PublishDiagnosticsParams] = asyncio.Queue()
    client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: published.put_nowait(params))
    await client.start_io(sys.executable, "-m", "drivespec", "lsp")
    await client.initialize_async(lsp.InitializeParams(lsp.ClientCapabilities()))
    client.initialized(lsp.InitializedParams())
    client.text_document_did_open(lsp.DidOpenTextDocumentParams(lsp.TextDocumentItem(uri, "drive", 0, SPEC)))
    await asyncio.wait_for(published.get(), 60)
    times = []
    for version in range(1, rounds + 1):
        change = lsp.TextDocumentContentChangeWholeDocument(SPEC.replace(f"{figure} kg", f"{figure + version} kg"))
        document = lsp.VersionedTextDocumentIdentifier(version, uri)
        start = time.perf_counter()
        client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, [change]))
        answer = await asyncio.wait_for(published.get(), 60)
        times.append(time.perf_counter() - start)
        has_errors = any(found.severity == lsp.DiagnosticSeverity.Error for found in answer.diagnostics)
        assert answer.version == version and not has_errors, "the spec must pass, or no whole sizing is measured"
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()
    return times


def edit_times(folder: Path, figure: int, rounds: int) -> list[float]:
    """The seconds of each edit, which raises the mass of `figure` kg by one more."""
    assert SPEC.count(f"{figure} kg") == 1
    return asyncio.run(_edit_times((folder / "plant.drive").as_uri(), figure, rounds))
