import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from drivespec.cli import options, run

SPEC = """
supply mains { voltage = 400 VAC }
axis table {
  count = COUNT
  motor { speed = 900 rpm, inertia = 0.002 kgm², shaft = 22 mm }
  brake b1: roba_stop.positioning { armature = standard }
  load { inertia = 0.01 kgm² }
  duty parked: hold {}
}
"""
# Both take a shaft of 22 mm.
SMALL, LARGE = "6 / 800.410.3 / 180 / 22 / 6885/1", "7 / 800.410.3 / 180 / 22 / 6885/1"
PRICES = f"Preisliste\nBestellnummer;Preis;Währung\n{SMALL};1.210,50;EUR\n{LARGE};990,00;EUR\n1/024.000.6;19,99;EUR\n"


@pytest.fixture
def drivec(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, count in (("one", "1"), ("two", "2")):
        Path(f"{name}.drive").write_text(SPEC.replace("COUNT", count), encoding="utf-8")
    Path("prices.csv").write_text(PRICES, encoding="utf-8-sig")
    return lambda line: (run(line.split()), *capsys.readouterr())


def rows(text, delimiter=","):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def test_specs_are_merged_into_one_list(drivec):
    status, out, _ = drivec("bom two.drive one.drive ./one.drive")
    brake = rows(out)[0]
    assert (status, brake["order_code"], brake["quantity"]) == (0, SMALL, "3")
    assert brake["designators"] == "one=table-Y1, two=table-Y1"
    assert out == drivec("bom one.drive two.drive")[1]


def test_specs_of_one_name_are_told_apart_by_their_folders(drivec):
    Path("old").mkdir()
    Path("two.drive").rename("old/one.drive")
    assert rows(drivec("bom one.drive old/one.drive")[1])[0]["designators"] == "old/one=table-Y1, one=table-Y1"


def test_prices_add_totals_and_name_what_has_none(drivec):
    _, out, err = drivec("bom one.drive two.drive --prices prices.csv --decimal-comma")
    listed = rows(out, ";")
    assert (listed[0]["unit_price"], listed[0]["total_price"]) == ("1210,50", "3631,50")
    total = listed[-1]
    assert (total["use"], total["total_price"], total["currency"]) == ("total", "3691,47", "EUR")
    assert total["status"] == "incomplete"
    assert "No price: Contactor" in err
    assert list(total) == list(rows(drivec("bom one.drive")[1])[0])


def test_currencies_are_kept_apart_and_do_not_rank(drivec):
    Path("prices.csv").write_text(PRICES.replace("19,99;EUR", "19,99;CHF"), encoding="cp1252")
    listed = rows(drivec("bom one.drive --prices prices.csv")[1])
    assert [(row["total_price"], row["currency"]) for row in listed[-2:]] == [("19.99", "CHF"), ("1210.50", "EUR")]
    status, _, err = drivec("bom one.drive --prices prices.csv --prefer price")
    assert (status, "CHF and EUR" in err) == (2, True)


@pytest.mark.parametrize(("prefer", "expected"), [("mass", SMALL), ("price", LARGE)])
def test_the_cheaper_part_can_be_preferred(drivec, prefer, expected):
    assert drivec(f"build one.drive -o out --prices prices.csv --prefer {prefer}")[0] == 0
    assert json.loads(Path("out/result.json").read_bytes())["bom"][0]["order_code"] == expected


def test_a_workbook_holds_numbers(drivec):
    assert drivec("bom two.drive --prices prices.csv -o order/list.xlsx")[0] == 0
    book = openpyxl.load_workbook("order/list.xlsx")
    brake = dict(zip(*list(book["Parts"].values)[:2], strict=True))
    assert (book.sheetnames, brake["quantity"], brake["total_price"]) == (["Parts", "Spares"], 2, 2421)


def test_a_failing_spec_leaves_no_list(drivec):
    Path("two.drive").write_text(SPEC.replace("count = COUNT", "require b1.mass < 1 g"), encoding="utf-8")
    assert drivec("bom one.drive two.drive")[:2] == (1, "")


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ("--prefer price", "add --prices"),
        ("--xlsx", "add -o"),
        ("-o one.drive", "none of them"),
        ("--prices prices.csv -o prices.csv", "overwrite the price list"),
        ("--prices one.drive", "Name two columns"),
    ],
)
def test_a_wrong_call_is_explained(drivec, options, advice):
    status, out, err = drivec(f"bom one.drive {options}")
    assert (status, out, advice in err) == (2, "", True)


def test_without_typst_the_way_to_install_it_is_told(drivec, monkeypatch):
    monkeypatch.setattr(options, "find_spec", lambda name: None)
    status, _, err = drivec("build one.drive --pdf")
    assert (status, "again from its clone, with `[pdf]`" in err, Path("build").exists()) == (2, True, False)


def test_spares_have_their_own_sheet_and_total(drivec):
    busy = 'service_life = 40000 h\nduty run: cycle { rate = 600 /h }\nwaive b1.service_life because "spares"'
    spec = SPEC.replace("count = COUNT", busy).replace("armature = standard", "size = 6")
    Path("one.drive").write_text(spec, encoding="utf-8")
    assert drivec("bom one.drive --prices prices.csv --xlsx -o out")[0] == 0
    uses = [row["use"] for row in rows(Path("out/bom.csv").read_text(encoding="utf-8-sig"))]
    assert f"for {SMALL}" in Path("out/bom.csv").read_text(encoding="utf-8-sig")
    assert uses[-4:] == ["fitted", "total", "spare", "total"]
    assert [row[0] for row in openpyxl.load_workbook("out/bom.xlsx")["Spares"].values] == ["use", "spare", "total"]


def test_a_plain_build_imports_no_optional_code(drivec):
    script = "import sys; from drivespec.cli import run; run(['build', 'one.drive']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split()
    assert b"drivespec.emit.document.html" in modules
    assert not {b"typst", b"ezdxf", b"openpyxl", b"drivespec.purchasing"} & set(modules)
