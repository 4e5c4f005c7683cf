"""A price list once it is read."""

import unicodedata
from collections.abc import Mapping
from decimal import Decimal

from drivespec.records import frozen


@frozen
class Quote:
    """What a list says of one part. `price` is for one piece, and None where the list gives none."""

    price: Decimal | None = None
    currency: str = ""
    article: str = ""
    lead_time: str = ""


@frozen
class PriceList:
    """`quotes` goes by `lookup_key`."""

    quotes: Mapping[str, Quote]

    def quote(self, order_code: str) -> Quote:
        return self.quotes.get(lookup_key(order_code), Quote())

    def price_of(self, order_code: str) -> float | None:
        price = self.quote(order_code).price
        return None if price is None else float(price)

    @property
    def currencies(self) -> list[str]:
        return sorted({quote.currency for quote in self.quotes.values() if quote.price is not None})


def lookup_key(order_code: str) -> str:
    """Without what differs from one list to the next: spacing, case, `DIN`, and a spreadsheet's mark for text."""
    letters = unicodedata.normalize("NFKC", order_code).casefold()
    visible = "".join(c for c in letters if not c.isspace() and unicodedata.category(c) != "Cf")
    return visible.lstrip("'").replace("din", "")
