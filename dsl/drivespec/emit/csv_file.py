"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
from collections.abc import Iterable, Sequence

# A spreadsheet runs a cell that starts with one of these, and a designator does.
_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[str | int]]) -> bytes:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    text = buffer.getvalue()
    # Without a byte-order mark, Excel reads anything beyond ASCII in the local code page.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")


def _as_text(cell: str) -> str:
    """A German Excel splits at semicolons whatever the quotes say, so what follows one starts a cell too."""
    pieces = " ".join(cell.splitlines()).split(";")
    return ";".join(f"'{piece}" if piece.lstrip().startswith(_FORMULA_STARTS) else piece for piece in pieces)
