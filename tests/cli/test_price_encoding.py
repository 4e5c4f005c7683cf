"""A price list in a code page is read, but not without a word."""

from pathlib import Path

from fuzz.properties import TABLE, TABLE_SPEC


def test_the_guess_is_named(drivec):
    Path("spec.drive").write_text(TABLE_SPEC, encoding="utf-8")
    Path("sizes.csv").write_text(TABLE, encoding="utf-8")
    Path("prices.csv").write_bytes("order code,price,lead time\nM2,12.50,六周\n".encode("gbk"))
    assert "legacy-encoding" in drivec("bom", "spec.drive", "--prices", "prices.csv").err
