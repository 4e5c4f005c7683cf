import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from drivespec.purchasing.prices import Quote
from drivespec.purchasing.reading import read_prices

CODE = "7 / 800.413.3 / 180 / 28 / 6885/1"


def quote(content, code=CODE):
    prices, faults = read_prices(content)
    assert faults == ()
    return prices.quote(code)


def faults(content):
    return [(fault.code, fault.message.partition(":")[0]) for fault in read_prices(content)[1]]


def workbook(*rows, number_format="General"):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Only a cover sheet"])
    sheet = book.create_sheet("Prices")
    for row in rows:
        sheet.append(row)
        sheet.cell(sheet.max_row, 2).number_format = number_format
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        f"order code,price,currency,article number,lead time\n{CODE},1234.50,EUR,0815,6 weeks",
        f'Order_Code,Unit price (EUR),Part no.,Lead time in weeks\n{CODE},"1,234.50",0815,6',
        f"sep=;\nPreise, 2031;;\n;;\nArtikel-Nr.;Bestellnummer;Preis;Lieferzeit\n\n"
        f"0815;{CODE};1.234,50 €;6 weeks\nSumme;;9",
        f"code;price;currency;article;lead time\n{CODE};1,2345E+03;eur.;0815;6 weeks",
        f"Bestellcode\tPreis in €\tPreiseinheit\tSachnummer\tLieferzeit\n{CODE}\t123\u00a0450,-\t100\t0815\t6 weeks",
    ],
)
def test_lists_are_read_as_spreadsheets_save_them(text):
    assert quote(text) == Quote(Decimal("1234.5"), "EUR", "0815", "6 weeks")


@pytest.mark.parametrize("written", ["7/800.413.3/180/28/6885/1", "7 / 800.413.3 / 180 / 28 / DIN 6885/1", f"'{CODE}"])
def test_spacing_and_din_do_not_count(written):
    assert quote(f"code;price\n{written};5").price == 5


@pytest.mark.parametrize(("other", "expected"), [("12,50", "1234"), ("12.50", "1.234"), ("1.000.000", "1234")])
def test_the_other_prices_settle_a_doubtful_one(other, expected):
    assert quote(f"code;price\n{CODE};1.234\nx;{other}").price == Decimal(expected)


@pytest.mark.parametrize("cell", ["", "on request", "-", "0,00"])
def test_a_part_may_be_listed_with_no_price(cell):
    assert quote(f"code;price;article\n{CODE};{cell};A1") == Quote(None, "", "A1")


@pytest.mark.parametrize(
    ("text", "code", "place"),
    [
        ("code;price\na;1.234\nb;80", "ambiguous-price", "line 2"),
        ("code;price\na;1,5\nb;1.5\nc;1,234", "ambiguous-price", "line 4"),
        ("code;price\na 1;5\nA1;6", "conflicting-prices", "line 3"),
        ("code;price\na;5 €\na;5 $", "conflicting-prices", "line 3"),
        ("code;price;currency\na;5 €;USD", "conflicting-currencies", "line 2"),
        ("code;price\na;-5", "bad-price", "line 2"),
        ("code;price\na;5 to 6", "bad-price", "line 2"),
        ("code;price\na;1.23.4", "bad-price", "line 2"),
        ("code,price\na,12,50", "misaligned-row", "line 2"),
        ("code,price,currency\na,12,50", "misaligned-row", "line 2"),
        ("code;list price;net price\na;5;4", "ambiguous-column", "line 1"),
    ],
)
def test_nothing_is_guessed(text, code, place):
    assert faults(text) == [(code, place)]


@pytest.mark.parametrize("text", ["", "a;5", "code;price per 100\na;5"])
def test_a_list_needs_its_header(text):
    assert [code for code, _ in faults(text)] == ["no-price-header"]


def test_a_repeated_line_is_no_conflict():
    assert quote(f"code;price\n{CODE};5,0\n{CODE};5").price == 5


def test_a_workbook_gives_numbers_and_the_currency_of_their_format():
    content = workbook(["Prices"], [], ["Order code", "Price"], [CODE, 1.234], number_format="#,##0.00\\ [$€-407]")
    assert quote(content) == Quote(Decimal("1.234"), "EUR")


def test_a_price_that_excel_made_a_date_is_refused():
    content = workbook(["code", "price"], [CODE, date(2031, 5, 12)], number_format="d-mmm")
    assert faults(content) == [("bad-price", "row 2 of `Prices`")]


def test_a_damaged_workbook_is_refused():
    assert [code for code, _ in faults(workbook(["code", "price"])[:200])] == ["unreadable-prices"]


def test_a_coloured_cell_at_the_end_of_the_sheet_is_passed_over():
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["order code", "price"])
    book.active.append([CODE, 12.5, None, "a note under no heading"])
    book.active["XFD1048576"].fill = openpyxl.styles.PatternFill("solid", fgColor="FFFF00")
    book.save(buffer)
    assert quote(buffer.getvalue()).price == Decimal("12.5")


def test_a_workbook_of_too_many_cells_is_refused():
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in range(1, 200):
        book.active.cell(row, 16384).number_format = "0.0"
    book.save(buffer)
    assert [code for code, _ in faults(buffer.getvalue())] == ["limit-exceeded"]
