"""Finds the header of a price list, below whatever title it has."""

import re
import unicodedata
from typing import NamedTuple

from drivespec.diagnostics import Problem
from drivespec.purchasing.amounts import split_currency
from drivespec.purchasing.sheets import Row, Sheet

# Of several headings for one role, that in the earlier group counts.
_HEADINGS = {
    "code": (
        "ordercode orderingcode ordernumber orderno bestellcode bestellnummer bestellnr bestellschlussel "
        "bestellschluessel bestellbezeichnung",
        "code typecode manufacturerpartnumber mpn herstellernummer herstellerartikelnummer",
        "partnumber partno type typ",
    ),
    "price": (
        "price unitprice priceeach priceperunit priceperpiece netprice pricenet listprice cost unitcost preis "
        "einzelpreis stuckpreis stueckpreis preisprostuck preisjestuck preisstuck preisstk nettopreis preisnetto "
        "listenpreis einkaufspreis ekpreis",
    ),
    "currency": ("currency curr wahrung waehrung",),
    "article": (
        "article articlenumber articleno ownarticle ownarticlenumber ownarticleno ourarticlenumber ourarticleno "
        "artikelnummer artikelnr artnr eigeneartikelnummer eigeneartikelnr",
        "itemnumber itemno sku materialnumber materialnummer sachnummer partnumber partno artikel",
    ),
    "lead_time": ("leadtime deliverytime lieferzeit", "delivery"),
    "pieces": ("priceunit per preiseinheit pe",),
}
_TIME_UNIT = re.compile(r"(?i)(?<![a-z])(?:(?:working )?days|weeks|(?:werk|arbeits)?tagen?|wochen|d|wk)\b")


class Header(NamedTuple):
    """`currency` and `time_unit` are what the headings say of their columns: `Price (EUR)`, `Lead time in weeks`."""

    columns: dict[str, int]
    width: int
    currency: str
    time_unit: str


def find_header(sheet: Sheet) -> tuple[Header, Sheet] | None:
    """With the rows below it. Raises Problem."""
    for index, row in enumerate(sheet):
        if header := read_header(row):
            return header, sheet[index + 1 :]
    return None


def read_header(row: Row) -> Header | None:
    words = [_word(cell.text) for cell in row.cells]
    found: dict[str, list[int]] = {}
    for role, groups in _HEADINGS.items():
        free = [(at, word) for at, word in enumerate(words) if [at] not in found.values()]
        matches = ([at for at, word in free if word in group.split()] for group in groups)
        if places := next(filter(None, matches), None):
            found[role] = places
        elif role in ("code", "price"):
            return None
    for role in ("code", "price", "currency"):
        if len(found.get(role, ())) > 1:
            names = " and ".join(f"`{row.cells[at].text}`" for at in found[role])
            message = f"{row.place}: {names} could each be the {role}"
            raise Problem.at(None, "ambiguous-column", message, "Rename or remove the column that is not meant.")
    columns = {role: places[0] for role, places in found.items()}
    unit = _TIME_UNIT.search(row.cells[columns["lead_time"]].text) if "lead_time" in columns else None
    return Header(columns, len(words), _spaced_currency(row.cells[columns["price"]].text)[1], unit[0] if unit else "")


def _spaced_currency(heading: str) -> tuple[str, str]:
    return split_currency(heading.replace("_", " "))


def _word(heading: str) -> str:
    """Digits are kept, so that `Price per 100` is not taken for the price of one."""
    bare = re.sub(r"(?i)\bin\b", "", _TIME_UNIT.sub("", _spaced_currency(heading)[0]))
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", bare).casefold())
