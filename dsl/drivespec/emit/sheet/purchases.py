"""The bill of material as the report shows it. Prices stay out, since a report goes to the customer."""

from collections.abc import Iterable, Sequence

from drivespec.emit.bom import BomLine
from drivespec.emit.document.blocks import Column, Grid, Section, section, shown
from drivespec.emit.document.inline import Code, Text, joined
from drivespec.emit.sheet.phrases import in_brackets, prose

_COLUMNS = (Column("Quantity", numeric=True), Column("Part", 44), Column("Order code or rating", 56), Column("For", 28))


def purchases_section(lines: Sequence[BomLine]) -> Section | None:
    blocks = shown(
        _grid(line for line in lines if not line.spare),
        section("Spares over the service life", _grid(line for line in lines if line.spare)),
    )
    return Section("Bill of material", blocks, new_page=True) if blocks else None


def _grid(lines: Iterable[BomLine]) -> Grid:
    return Grid(_COLUMNS, tuple(map(_row, lines)))


def _row(line: BomLine) -> tuple[Text, ...]:
    what = joined(", ", (Code(line.order_code),) if line.order_code else (), prose(line.rating))
    remark = in_brackets(prose(line.order_remark))
    return (str(line.quantity),), prose(line.description), joined(" ", what, remark), (", ".join(line.designators),)
