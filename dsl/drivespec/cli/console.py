"""The terminal: what it can show, and in which order text reaches it."""

import os
import sys
from typing import TextIO

from drivespec.cli.progress import progress
from drivespec.cli.status import Status
from drivespec.emit.terminal.style import Style
from drivespec.records import frozen


@frozen
class Outcome:
    """What a command has to say about one spec: results for standard output, diagnostics for standard error."""

    status: Status
    results: str = ""
    diagnostics: str = ""


@frozen
class Styles:
    results: Style
    diagnostics: Style


def terminal_styles() -> Styles:
    return Styles(_style_of(sys.stdout), _style_of(sys.stderr))


def say(outcome: Outcome) -> None:
    """The results come last, so that they are what stays on the screen."""
    progress.clear()
    for stream, text in ((sys.stderr, outcome.diagnostics), (sys.stdout, outcome.results)):
        stream.write(text)
        stream.flush()


def write_utf8() -> None:
    """For results that a program reads as UTF-8, whatever the code page is."""
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(encoding="utf-8", errors="backslashreplace")


def _style_of(stream: TextIO) -> Style:
    # The old Windows console prints colour codes as text; the terminals that understand them set one of these.
    understood = os.name != "nt" or any(name in os.environ for name in ("WT_SESSION", "TERM_PROGRAM", "TERM"))
    wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return Style(colour=stream.isatty() and understood and wanted, encoding=stream.encoding or "utf-8")
