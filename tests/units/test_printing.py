from itertools import product
from math import tau

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drivespec.syntax import ast, parse_expression
from drivespec.units import describe, format_number, format_quantity, parse_unit, si_unit, usual_unit
from drivespec.units import dimension as d

NAMED = [value for value in vars(d).values() if isinstance(value, d.Dimension)]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (18.3912, "18.39"),
        (1400.0, "1400"),
        (123456.7, "123457"),
        (9999.6, "10000"),
        (1e7, "10000000"),
        (1.23456e7, "1.235e7"),
        (0.5, "0.5"),
        (0.99996, "1"),
        (0.00012346, "0.0001235"),
        (-4e-5, "-4e-5"),
        (-0.0, "0"),
    ],
)
def test_numbers(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(
    ("value", "dimension", "unit", "text"),
    [
        (18.39, d.TORQUE, None, "18.39 Nm"),
        (tau * 25, d.SHAFT_SPEED, None, "1500 rpm"),
        (tau * 25, d.SHAFT_SPEED, "1/min", "1500 1/min"),
        (1 / 60, d.RATE, None, "60 /h"),
        (0.94, d.NUMBER, None, "0.94"),
        (0.94, d.NUMBER, "%", "94 %"),
        (273.15, d.TEMPERATURE, "°C", "0 °C"),
        (273.15 - 160 / 9, d.TEMPERATURE, "°F", "0 °F"),
        (2, d.MASS.times(d.LINEAR_SPEED), None, "2 kg·m/s"),
    ],
)
def test_quantities(value, dimension, unit, text):
    assert format_quantity(value, dimension, unit) == text


def test_kinds_are_named_for_a_sentence():
    assert [describe(kind) for kind in (d.TORQUE, d.ENERGY, d.NUMBER)] == ["a torque", "an energy", "a plain number"]
    assert describe(d.TEMPERATURE, absolute=True) == "a temperature"
    assert describe(d.TEMPERATURE) == "a temperature difference"
    assert describe(d.MASS.times(d.LINEAR_SPEED)) == "a quantity in kg·m/s"


def test_the_units_of_any_dimension_read_back():
    for exponents in product((-1, 0, 1, 2), range(-2, 4), range(-3, 3), (0, 1), (0,), range(-2, 3)):
        dimension = d.Dimension(*exponents)
        coherent = parse_unit(si_unit(dimension))
        assert (coherent.factor, coherent.dimension) == (1, dimension)
        assert si_unit(dimension).isascii()
        assert parse_unit(usual_unit(dimension)).dimension == dimension


@given(st.floats(1e-30, 1e30), st.sampled_from(NAMED), st.sampled_from(NAMED))
def test_a_printed_quantity_parses_again(value, above, below):
    dimension = above.over(below)
    quantity, diagnostics = parse_expression(format_quantity(value, dimension), "test")
    assert isinstance(quantity, ast.Quantity)
    assert all(diagnostic.severity != "error" for diagnostic in diagnostics)
    unit = parse_unit(quantity.unit)
    assert (unit.to_si(quantity.number), unit.dimension) == (pytest.approx(value, rel=6e-4, abs=0), dimension)
