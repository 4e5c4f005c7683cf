"""Prices and totals for the bill of material."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal

from drivespec.emit.bom import BomLine, BomRow, BomTable, bom_row, split_off_spares
from drivespec.emit.document.notation import Notation, one_line
from drivespec.emit.settings import OutputSettings
from drivespec.purchasing.prices import PriceList, Quote

_CENT = Decimal("0.01")


def priced_table(lines: Sequence[BomLine], prices: PriceList, notation: Notation) -> BomTable:
    """The fitted parts and the spares each end with a total for each currency."""
    fitted, spares = split_off_spares([_priced(line, _quote(line, prices), notation) for line in lines])
    return BomTable([*fitted, *_totals(fitted, "fitted parts")], [*spares, *_totals(spares, "spares")])


def price_summary(lines: Sequence[BomLine], settings: OutputSettings) -> list[str]:
    """For the terminal: the totals, and each part that they leave out."""
    notation = Notation(settings.decimal_comma)
    rows = [row for part in priced_table(lines, settings.prices, notation) for row in part] if settings.prices else []
    totals = (
        f"{row.description}: {notation.number(f'{row.total_price:f}')} {row.currency}".strip()
        + (row.remark and f", {row.remark}")
        for row in rows
        if row.use == "total" and row.total_price is not None
    )
    unpriced = (row for row in rows if row.use != "total" and row.unit_price is None)
    names = (
        f"No price: {', '.join(filter(None, (row.description, row.order_code or row.rating)))}" for row in unpriced
    )
    return [one_line(text) for text in (*totals, *names)]


def _priced(line: BomLine, quote: Quote, notation: Notation) -> BomRow:
    row = bom_row(line, notation)._replace(article=quote.article, lead_time=quote.lead_time)
    if quote.price is None:
        return row._replace(remark="; ".join(filter(None, (row.remark, "no price"))))
    total = _in_cents(quote.price * line.quantity)
    return row._replace(unit_price=_with_cents(quote.price), total_price=total, currency=quote.currency)


def _quote(line: BomLine, prices: PriceList) -> Quote:
    """A part that has no order code goes by its description and rating, with either decimal mark."""
    name = f"{line.description} {line.rating}"
    code = line.order_code if line.order_code != "?" else None
    keys = [code] if code else [name, Notation(decimal_comma=True).prose(name)]
    return next((quote for quote in map(prices.quote, keys) if quote != Quote()), Quote())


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
    for currency in sorted(sums) or ([""] if rows else []):
        yield total._replace(total_price=sums.get(currency), currency=currency)
