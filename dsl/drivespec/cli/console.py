"""The terminal: what it can show, in which order text reaches it, and the line that tells how far a long run is."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple, TextIO

from drivespec.cli.status import Status

if TYPE_CHECKING:
    from drivespec.emit.terminal.style import Style

QUIET_SECONDS = 0.5


class _Progress:
    """One line on standard error. It shows on a terminal only."""

    def __init__(self) -> None:
        self._due: float | None = None
        self._width = 0
        self._specs = ""

    @contextmanager
    def running(self) -> Iterator[None]:
        is_watched = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._due = time.monotonic() + QUIET_SECONDS if is_watched else None
        try:
            yield
        finally:
            self.clear()
            self.mute()

    def mute(self) -> None:
        self._due, self._width = None, 0

    def specs(self, done: int, total: int) -> None:
        self._specs = f"spec {done + 1} of {total}" if total > 1 else ""
        self.step("")

    def step(self, text: str) -> None:
        """Within the spec at hand."""
        line = ", ".join(filter(None, (self._specs, text)))
        if line and self._due is not None and time.monotonic() >= self._due:
            self._write(f"\r{line:<{self._width}}")
            self._width = max(self._width, len(line))

    def clear(self) -> None:
        """Before anything else is printed."""
        if self._width:
            self._write(f"\r{'':<{self._width}}\r")
            self._width = 0

    def _write(self, text: str) -> None:
        sys.stderr.write(text)
        sys.stderr.flush()


progress = _Progress()


class Outcome(NamedTuple):
    """What a command has to say about one spec: results for standard output, diagnostics for standard error."""

    status: Status
    results: str = ""
    diagnostics: str = ""


class Styles(NamedTuple):
    results: "Style"
    diagnostics: "Style"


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


def _style_of(stream: TextIO) -> "Style":
    from drivespec.emit.terminal.style import Style

    # The old Windows console prints colour codes as text; the terminals that understand them set one of these.
    understood = os.name != "nt" or any(name in os.environ for name in ("WT_SESSION", "TERM_PROGRAM", "TERM"))
    wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return Style(colour=stream.isatty() and understood and wanted, encoding=stream.encoding or "utf-8")
