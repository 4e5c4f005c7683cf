"""The bill of material as a table, with prices and totals where a price list gives them."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from drivespec.emit.bom import BomLine
from drivespec.emit.document.notation import Notation, one_line
from drivespec.emit.settings import OutputSettings
from drivespec.purchasing.prices import Quote

_CENT = Decimal("0.01")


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
    unit_price: Decimal | None = None
    total_price: Decimal | None = None
    currency: str = ""
    lead_time: str = ""


def bom_rows(lines: Sequence[BomLine], settings: OutputSettings, *, spare: bool) -> list[BomRow]:
    """The fitted parts or the spares. With prices, a total for each currency follows."""
    rows = [_row(line, settings) for line in lines if line.spare == spare]
    return [*rows, *_totals(rows, "spares" if spare else "fitted parts")] if settings.prices and rows else rows


def all_rows(lines: Sequence[BomLine], settings: OutputSettings) -> list[BomRow]:
    return bom_rows(lines, settings, spare=False) + bom_rows(lines, settings, spare=True)


def price_summary(lines: Sequence[BomLine], settings: OutputSettings) -> list[str]:
    """For the terminal: the totals, and each part that they leave out."""
    rows, notation = all_rows(lines, settings), Notation(settings.decimal_comma)
    totals = (
        f"{row.description}: {notation.number(f'{row.total_price:f}')} {row.currency}".strip()
        for row in rows
        if row.use == "total" and row.total_price is not None
    )
    unpriced = (row for row in rows if row.use != "total" and row.unit_price is None)
    names = (
        f"No price: {', '.join(filter(None, (row.description, row.order_code or row.rating)))}" for row in unpriced
    )
    return [one_line(text) for text in (*totals, *names)]


def _row(line: BomLine, settings: OutputSettings) -> BomRow:
    words = Notation(settings.decimal_comma).prose
    quote = _quote(line, settings)
    price = quote.price if quote.price is None else _with_cents(quote.price)
    return BomRow(
        use="spare" if line.spare else "fitted",
        quantity=line.quantity,
        order_code=line.order_code or "",
        description=words(line.description),
        rating=words(line.rating),
        maker=line.maker,
        designators=", ".join(line.designators),
        status=line.status,
        remark="; ".join(filter(None, (line.remark, "no price" if settings.prices and price is None else ""))),
        article=quote.article,
        unit_price=price,
        total_price=price and _in_cents(price * line.quantity),
        currency=quote.currency if price else "",
        lead_time=quote.lead_time,
    )


def _quote(line: BomLine, settings: OutputSettings) -> Quote:
    """A part that has no order code goes by its description and rating, with either decimal mark."""
    if settings.prices is None:
        return Quote()
    name = f"{line.description} {line.rating}"
    code = line.order_code if line.order_code != "?" else None
    keys = [code] if code else [name, Notation(decimal_comma=True).prose(name)]
    return next((quote for quote in map(settings.prices.quote, keys) if quote != Quote()), Quote())


def _in_cents(amount: Decimal) -> Decimal:
    return amount.quantize(_CENT, ROUND_HALF_UP)


def _with_cents(price: Decimal) -> Decimal:
    """A price that is finer than a cent keeps its digits."""
    return _in_cents(price) if _in_cents(price) == price else price.normalize()


def _totals(rows: Sequence[BomRow], what: str) -> Iterator[BomRow]:
    sums: dict[str, Decimal] = {}
    for row in rows:
        if row.total_price is not None:
            sums[row.currency] = sums.get(row.currency, 0) + row.total_price
    lacking = sum(row.unit_price is None for row in rows)
    remark = f"without {lacking} {'line that has' if lacking == 1 else 'lines that have'} no price" if lacking else ""
    total = BomRow("total", description=f"Total of {what}", status="incomplete" if lacking else "ok", remark=remark)
    for currency in sorted(sums) or [""]:
        yield total._replace(total_price=sums.get(currency), currency=currency)
