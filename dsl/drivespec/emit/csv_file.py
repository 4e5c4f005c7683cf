"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from decimal import Decimal

Cell: TypeAlias = "str | int | Decimal | None"

# A spreadsheet runs a cell that starts with one of these signs, and a designator does. One that expects the other
# delimiter splits there whatever the quotes say, so what follows that starts a cell too.
_FORMULA_STARTS = {",": re.compile(r"(?:^|(?<=;))(?=\s*[-=+@])"), ";": re.compile(r"^(?=\s*[-=+@])|(?<=,)(?=[-=+@])")}


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[Cell]], *, decimal_comma: bool = False) -> bytes:
    """With decimal commas, semicolons separate the cells."""
    delimiter, mark = (";", ",") if decimal_comma else (",", ".")

    def written(cell: Cell) -> Cell:
        if isinstance(cell, str):
            return _FORMULA_STARTS[delimiter].sub("'", " ".join(cell.splitlines()))
        return cell if cell is None or isinstance(cell, int) else f"{cell:f}".replace(".", mark)

    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(written, row) for row in rows)
    text = buffer.getvalue()
    # Without a byte-order mark, Excel reads anything beyond ASCII in the local code page.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")
