"""Makes any text safe to print."""

import unicodedata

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
