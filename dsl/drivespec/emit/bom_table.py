"""The bill of material as a table."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from drivespec.emit.bom import BomLine
from drivespec.emit.document.notation import Notation

if TYPE_CHECKING:
    from decimal import Decimal


class BomRow(NamedTuple):
    """The columns, which are the same with and without prices. `use` is `fitted`, `spare` or `total`."""

    use: str
    quantity: int | None = None
    order_code: str = ""
    description: str = ""
    rating: str = ""
    maker: str = ""
    designators: str = ""
    status: str = ""
    remark: str = ""
    article: str = ""
    unit_price: "Decimal | None" = None
    total_price: "Decimal | None" = None
    currency: str = ""
    lead_time: str = ""


class BomTable(NamedTuple):
    fitted: Sequence[BomRow]
    spares: Sequence[BomRow]


def bom_row(line: BomLine, notation: Notation) -> BomRow:
    return BomRow(
        use="spare" if line.spare else "fitted",
        quantity=line.quantity,
        order_code=line.order_code or "",
        description=notation.prose(line.description),
        rating=notation.prose(line.rating),
        maker=line.maker,
        designators=", ".join(line.designators),
        status=line.status,
        remark=line.remark,
    )


def split_off_spares(rows: Sequence[BomRow]) -> BomTable:
    return BomTable([row for row in rows if row.use != "spare"], [row for row in rows if row.use == "spare"])
