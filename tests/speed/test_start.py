"""What makes the program start and end quickly changes nothing that it reads or writes."""

import importlib.util
import math
from importlib.machinery import PathFinder

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import drivespec.units
from drivespec.api import standard_library
from drivespec.formulas.tables import Cell
from drivespec.host.quick_reading import OwnModules, content
from drivespec.host.sharing import with_parts_shared
from drivespec.syntax import quantities

NUMBERS = ["0", "7", "007", "10", "250", "1.5", "1.400", "0.0068", "1,5", "1 400", "1/2", "2e3", "1" * 61]
UNITS = ["", " kg", " kgm²", " m/s²", " /h", " %", " °C", " in", " min", " x", " e", " then", " or/h", " kg m", "kg"]
ENDS = ["", " ", ",", ", 5", ",5", ";", " }", ")", "]", " -1", "^2", " ²", " = 3", ":1", " in 20", " × 10-4", "."]


@settings(max_examples=1500)
@given(st.sampled_from(NUMBERS), st.sampled_from(UNITS), st.sampled_from(ENDS), st.sampled_from(ENDS), st.booleans())
@example("250", " kg", " }", "", False)
def test_a_plain_quantity_is_read_as_any_other_would_be(number, unit, end, rest, is_exponent):
    line, diagnostics = f"a = {number}{unit}{end}{rest}", []
    thorough = quantities._read_any(line, 4, ("spec", 1), diagnostics, is_exponent=is_exponent)
    plain = quantities._read_plain(line, 4, ("spec", 1))
    assert plain is None or (plain, []) == (thorough, diagnostics)


@pytest.mark.parametrize(("text", "number", "unit"), [("0.0068 kgm², ", 0.0068, "kgm²"), ("60 /h }", 60, "/h")])
def test_the_usual_quantities_are_plain(text, number, unit):
    token = quantities._read_plain(text, 0, ("spec", 1))
    assert (token.number, token.value) == (number, unit)


def test_equal_parts_become_one_object():
    first, second = with_parts_shared((Cell(1.5, "1.5"), {"key": Cell(float("1.5"), "".join(["1.", "5"]))}))
    assert first is second["key"]


def test_parts_that_only_compare_as_equal_stay_apart():
    cells = with_parts_shared(tuple(Cell(value, "") for value in (1.0, True, 0.0, -0.0, False)))
    assert [(type(cell.value), math.copysign(1, cell.value)) for cell in cells] == [
        (float, 1),
        (bool, 1),
        (float, 1),
        (float, -1),
        (bool, 1),
    ]


def test_a_family_with_its_parts_shared_has_the_same_formulas():
    family = standard_library().definition("family", "roba_stop.positioning")
    assert repr(with_parts_shared(family).duties["emergency"].checks) == repr(family.duties["emergency"].checks)


def test_an_own_module_is_found_where_python_finds_it():
    name, path = "drivespec.units.table", drivespec.units.__path__
    ours, pythons = OwnModules().find_spec(name, path), PathFinder.find_spec(name, path)
    assert (ours.origin, ours.cached, ours.parent) == (pythons.origin, pythons.cached, pythons.parent)
    ours.loader.exec_module(module := importlib.util.module_from_spec(ours))
    assert module.STANDARD_GRAVITY == 9.80665


@pytest.mark.parametrize("name", ["drivespec.units", "drivespec.nothing", "another.records"])
def test_packages_and_foreign_modules_are_left_to_python(name):
    assert OwnModules().find_spec(name, drivespec.__path__) is None


def test_a_long_file_is_read_whole(tmp_path):
    (path := tmp_path / "long").write_bytes(written := b"line\r\n\x1a" * 30_000)
    assert content(str(path)) == written
