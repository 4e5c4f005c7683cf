"""The manual's table of printed against computed figures is true."""

import re
from functools import cache
from pathlib import Path

import pytest

from drivespec import compile_file
from drivespec.units import parse_unit
from specs import value

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/method/worked-examples.md").read_text(encoding="utf-8")
ROWS = [
    (spec, *row)
    for spec, section in re.findall(
        r"`examples/catalogue/(\w+)\.drive`(.*?)(?=^## |\Z)", PAGE, re.MULTILINE | re.DOTALL
    )
    for row in re.findall(
        r"^\| `([\w.]+)` \| *(\S*) *\| ([\d.]+) \| ([\d.]+) \| ([-+\d.]+) % \|", section, re.MULTILINE
    )
]


@cache
def compiled(spec):
    return compile_file(ROOT / f"examples/catalogue/{spec}.drive")


def computed(spec, path, unit):
    axis, _, name = path.partition(".")
    corner = "maximum" if name.endswith(".max") else "nominal"
    device = next(result for result in compiled(spec).axes if result.axis.name == axis).devices[0]
    figure = getattr(value(device, name.removesuffix(".max")), corner)
    return parse_unit(unit).from_si(figure) if unit else figure


def test_the_page_covers_all_seven_examples():
    assert {row[0] for row in ROWS} == {spec.stem for spec in (ROOT / "examples/catalogue").glob("*.drive")}
    assert len({row[0] for row in ROWS}) == 7


@pytest.mark.parametrize(("spec", "path", "unit", "printed", "stated", "difference"), ROWS)
def test_figure(spec, path, unit, printed, stated, difference):
    figure = computed(spec, path, unit)
    # The ROBA-stop example rounds its inertia by 1.4 % and its load by 0.9 %.
    assert figure == pytest.approx(float(printed), rel=0.032 if spec == "roba_stop" else 0.005)
    assert figure == pytest.approx(float(stated), rel=0.001)
    assert (figure / float(printed) - 1) * 100 == pytest.approx(float(difference), abs=0.051)
