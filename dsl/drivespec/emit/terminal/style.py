"""What a terminal can show."""

from typing import Literal

from drivespec.emit.terminal.characters import printable
from drivespec.records import frozen

Tone = Literal["plain", "strong", "margin", "error", "fail", "warning", "open", "waived", "note", "pass"]

_ANSI: dict[Tone, str] = {
    "strong": "1",
    "margin": "34",
    "error": "1;31",
    "fail": "1;31",
    "warning": "1;33",
    "open": "1;33",
    "waived": "1;36",
    "note": "1;36",
    "pass": "1;32",
}


@frozen
class Style:
    colour: bool = False
    encoding: str = "utf-8"

    def show(self, text: str, tone: Tone = "plain") -> str:
        """All text passes through here, so that nothing in a spec can steer the terminal."""
        shown = printable(text, self.encoding)
        return f"\x1b[{_ANSI[tone]}m{shown}\x1b[0m" if self.colour and tone != "plain" else shown


PLAIN = Style()
