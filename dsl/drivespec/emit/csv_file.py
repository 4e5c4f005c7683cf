"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from decimal import Decimal

Cell: TypeAlias = "str | int | Decimal | None"

# A spreadsheet runs a cell that starts with one of these signs, and a designator does. One that expects the other
# delimiter splits there whatever the quotes say, so what follows that starts a cell too.
_FORMULA_STARTS = {",": r"(?:^|(?<=;))(?=\s*[-=+@])", ";": r"^(?=\s*[-=+@])|(?<=,)(?=[-=+@])"}


@lru_cache(maxsize=1024)
def _as_text(cell: str, delimiter: str) -> str:
    return re.sub(_FORMULA_STARTS[delimiter], "'", " ".join(cell.splitlines()))


def csv_bytes(
    header: Sequence[str], rows: Iterable[Sequence[Cell]], *, decimal_comma: bool = False, plain: bool = False
) -> bytes:
    """With decimal commas, semicolons separate the cells. A `plain` list is for programs, and has nothing added."""
    delimiter, mark = (";", ",") if decimal_comma else (",", ".")

    def written(cell: Cell) -> Cell:
        if isinstance(cell, str):
            return cell if plain else _as_text(cell, delimiter)
        return cell if cell is None or isinstance(cell, int) else f"{cell:f}".replace(".", mark)

    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(written, row) for row in rows)
    text = buffer.getvalue()
    # Without a byte-order mark, Excel reads anything beyond ASCII in the local code page.
    return text.encode("utf-8" if plain or text.isascii() else "utf-8-sig", "replace")
