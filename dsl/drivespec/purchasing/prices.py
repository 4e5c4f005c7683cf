"""Sums of money as people and spreadsheets write them, and a price list once it is read."""

import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from drivespec.records import frozen

_SIGNS = {"€": "EUR", "EURO": "EUR", "£": "GBP", "US$": "USD", "SFR": "CHF"}
_CURRENCY = r"[A-Z]{3}|(?i:euro?|usd|chf|gbp|sfr\.)|[A-Z]{0,2}\$|[€£¥₹]"
_AMOUNT = re.compile(rf"'?({_CURRENCY})? ?\+?([\d.,' ’]*\d)([.,][-–—]*)? ?({_CURRENCY})?")
_NAMED_CURRENCY = re.compile(r"\b(?:EURO?|Euro?|eur|USD|usd|CHF|GBP|JPY|CNY|CAD|AUD|SEK|DKK|NOK|PLN|CZK|INR)\b|[€£¥₹$]")
_NUMBERS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([{group} '’])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d+)?")
    for mark, group in ((".", ","), (",", "."))
}
_SCIENTIFIC = re.compile(r"\d[.,]\d{1,15}[Ee][-+]?0?\d")
_MOST_CHARACTERS = 18


class Amount(NamedTuple):
    """`readings` has the number for each decimal mark with which it can be read: `1.234` has two that differ."""

    readings: dict[str, Decimal]
    currency: str


def read_amount(text: str) -> Amount | None:
    if _SCIENTIFIC.fullmatch(text):
        return Amount({"," if "," in text else ".": Decimal(text.replace(",", "."))}, "")
    found = _AMOUNT.fullmatch(" ".join(unicodedata.normalize("NFKC", text).split()))
    if not found or (found[1] and found[4]) or len(found[2]) > _MOST_CHARACTERS:
        return None
    number = found[2] + (f"{found[3][0]}0" if found[3] else "")
    readings = {
        mark: Decimal(re.sub(rf"[^\d{mark}]", "", number).replace(",", "."))
        for mark, pattern in _NUMBERS.items()
        if pattern.fullmatch(number)
    }
    return Amount(readings, currency_code(found[1] or found[4] or "")) if readings else None


def currency_code(text: str) -> str:
    """A sign that several countries use, such as `$`, stays as it is."""
    code = unicodedata.normalize("NFKC", text).upper().rstrip(".")
    return _SIGNS.get(code, code)


def split_currency(text: str) -> tuple[str, str]:
    """A heading or a cell's number format without the currency that it names, and that currency."""
    found = _NAMED_CURRENCY.search(text)
    return (text.replace(found[0], " "), currency_code(found[0])) if found else (text, "")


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
