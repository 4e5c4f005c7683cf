"""What a terminal can show, and how any text is made safe to print."""

import unicodedata
from typing import Literal

from drivespec.records import frozen

# Controls could move the cursor, and format characters hide or reorder text.
_UNPRINTABLE = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})
_ASCII_SPELLINGS = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "±": "+/-",
    "−": "-",
    "–": "-",
    "—": "-",
    "·": "*",
    "×": "x",
    "…": "...",
    "→": "->",
    "°": "deg",
    "²": "^2",
    "³": "^3",
    "⁻": "^-",
    "¹": "1",
    "µ": "u",
    "μ": "u",
    "Ω": "ohm",
    "ω": "omega",
    "π": "pi",
    "Ø": "dia ",
    "“": '"',
    "”": '"',
    "’": "'",
}


def printable(text: str, encoding: str = "utf-8") -> str:
    """One line that shows all of `text` and that `encoding` can hold."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(_shown(character, encoding) for character in text)


def _shown(character: str, encoding: str) -> str:
    category = unicodedata.category(character)
    if character == "\t":
        return " "
    if category in _UNPRINTABLE:
        return _code_point(character)
    try:
        character.encode(encoding)
    except UnicodeEncodeError:
        return " " if category == "Zs" else _ASCII_SPELLINGS.get(character) or _code_point(character)
    return character


def _code_point(character: str) -> str:
    return f"<U+{ord(character):04X}>"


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
