"""One line on standard error that tells how far a long run is. It shows on a terminal only."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS = 0.5


class _Progress:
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
