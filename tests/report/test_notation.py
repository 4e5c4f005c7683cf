import pytest

from drivespec.emit.document.inline import Between, Code, Prose, Quantity, Symbol
from drivespec.emit.document.markdown import linear
from drivespec.emit.document.math import Call, Fraction, Infix
from drivespec.emit.document.mathml import mathml
from drivespec.emit.document.notation import SI, Notation, converted, plain, scaled, utilisation
from drivespec.units.dimension import FORCE, INERTIA, LENGTH, MASS, NUMBER, POWER, TEMPERATURE, TIME, TORQUE

GERMAN, US = Notation(decimal_comma=True), Notation(us_units=True)


@pytest.mark.parametrize(
    ("value", "dimension", "expected"),
    [
        (7.2e7, TIME, "20000 h"),
        (0.05697, TIME, "56.97 ms"),
        (8.0, TIME, "8 s"),
        (12345.0, NUMBER, "12345"),
        (797445.0, NUMBER, "797400"),
        (3349268.0, NUMBER, "3.349 × 10⁶"),
        (999999.0, NUMBER, "1 × 10⁶"),
        (4e-5, INERTIA, "4 × 10⁻⁵ kgm²"),
    ],
)
def test_figures_have_sensible_units_and_digits(value, dimension, expected):
    assert plain(scaled(value, dimension)) == expected


@pytest.mark.parametrize(("share", "expected"), [(0.731, "74 %"), (0.29, "29 %"), (1.0, "100 %"), (1.0004, "101 %")])
def test_a_utilisation_is_not_flattered(share, expected):
    assert utilisation(share) == expected


@pytest.mark.parametrize(
    "expected",
    [
        "FF 3,15 A, for 103,5 V DC, 0,39 A.",
        "its bores are 12,5 mm to 100,25 mm",
        "a factor of 1,25 against 1,5.",
        "-0,5 °C and 4,2e-5 kgm²",
    ],
)
def test_decimal_commas_reach_numbers_in_sentences(expected):
    written = "".join("." if c == "," and expected[at + 1].isdigit() else c for at, c in enumerate(expected))
    assert GERMAN.prose(written) == expected


@pytest.mark.parametrize(
    "text",
    [
        "7 / 800.413.3 / 180 / 28 / 6885/1",
        "60 / 381.110.0 / 5.5 / 9400",
        "ROBA-switch 017.110 and 899.000 in stock",
        "Only Type 381.1 serves",
        "Types 540.1 and 580.1 A",
        "856.41?.1 or 80_.41_.3",
        "fuse -F1.1 and =hoist-F1.2 at T1:5.1",
        "Table 1.2, p. 3.4, size 2.5",
        "write `ratio = 1.5`",
        "on 04.03.2031",
    ],
)
def test_decimal_commas_leave_names_alone(text):
    assert GERMAN.prose(text) == text


def test_only_prose_and_figures_get_commas():
    text = ("Line 2.5 m, ", Code("1.5 mm"), " ", Prose("0.5 A "), Quantity(0.00035, LENGTH), " ", Symbol("Q", "0.1"))
    assert GERMAN.plain(*text) == "Line 2.5 m, 1.5 mm 0,5 A 0,35 mm Q_0.1"


def test_semicolons_separate_arguments_beside_decimal_commas():
    assert linear(Call("max", (Quantity(1.5), Quantity(2.0))), GERMAN) == "max(1,5; 2)"


# 1 lb·ft is 1.3558179 Nm, 1 lbf 4.4482216 N, 1 lb·ft² 0.04214011 kgm², 1 hp 745.69987 W.
@pytest.mark.parametrize(
    ("figure", "expected"),
    [
        (Quantity(50.0, TORQUE), "50 Nm [36.88 lb·ft]"),
        (Quantity(0.254, LENGTH), "254 mm [10 in]"),
        (Quantity(1000.0, FORCE), "1000 N [224.8 lbf]"),
        (Quantity(600.0, MASS), "600 kg [1323 lb]"),
        (Quantity(1.0, INERTIA), "1 kgm² [23.73 lb·ft²]"),
        (Quantity(313.15, TEMPERATURE, "°C"), "40 °C [104 °F]"),
        (Quantity(3000.0, POWER, "kW"), "3 kW [4.023 hp]"),
        (Between(Quantity(40.0, TORQUE), 70.0), "40 … 70 Nm [29.5 … 51.63 lb·ft]"),
        (Quantity(0.254, LENGTH, "in"), "10 in"),
        (converted(Quantity(0.254, LENGTH, "in")), "254 mm"),
        (Quantity(70.0, POWER), "70 W"),
        (Prose("30 Nm against `25 Nm`, 5 mm/rad"), "30 Nm [22.13 lb·ft] against `25 Nm`, 5 mm/rad"),
    ],
)
def test_us_units_stand_beside_si(figure, expected):
    assert US.plain(figure) == expected


def test_a_fraction_wider_than_the_page_is_broken():
    total = Quantity(1000.0)
    for _ in range(30):
        total = Infix(total, "+", Quantity(1000.0))
    pieces = mathml("=", Fraction(Symbol("a"), total), SI).split("<wbr>")
    assert max(piece.count("1000") for piece in pieces) <= 12
    assert "".join(pieces).count("1000") == 31
    assert [">/<" in pieces[1], ">(<" in pieces[1], ">)<" in pieces[-1]] == [True] * 3
