"""File names for axes that are safe on every system to which a repository may be checked out."""

import unicodedata
import zlib
from collections import Counter
from collections.abc import Sequence

_WINDOWS_DEVICES = frozenset(
    ["con", "prn", "aux", "nul", *(port + digit for port in ("com", "lpt") for digit in "0123456789")]
)
# File systems allow 255 bytes; the rest is for the tag, the extension, and a temporary name while writing.
_LONGEST = 120


def file_stems(names: Sequence[str]) -> dict[str, str]:
    """Each name itself where that is safe, and else with a tag that depends on that name alone."""
    spellings = Counter(map(_folded, names))
    return {name: _stem(name, clashes=spellings[_folded(name)] > 1) for name in names}


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).upper().casefold()


def _stem(name: str, *, clashes: bool) -> str:
    legal = "".join(c if c.isalnum() or unicodedata.category(c).startswith("M") else "_" for c in name)
    short = legal.encode()[:_LONGEST].decode(errors="ignore")
    if short == name and not clashes and _folded(name) not in _WINDOWS_DEVICES:
        return name
    # No name holds a hyphen, so a tagged stem cannot meet an untagged one.
    return f"{short}-{zlib.crc32(name.encode()):08x}"
