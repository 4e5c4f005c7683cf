import pytest

from drivespec.syntax import ast, parse_expression, read_number


def shown(node):
    """The tree with every grouping explicit, and units in angle brackets."""
    match node:
        case ast.Quantity():
            return f"{node.number:g}<{node.unit}>" if node.unit else f"{node.number:g}"
        case ast.Name():
            return node.text
        case ast.Boolean():
            return str(node.value)
        case ast.Unary():
            return f"({node.operator} {shown(node.operand)})"
        case ast.Binary():
            return f"({shown(node.left)} {node.operator} {shown(node.right)})"
        case ast.Conditional():
            return f"({shown(node.condition)} ? {shown(node.then)} : {shown(node.otherwise)})"
        case ast.Call():
            arguments = [(f"{a.name.text}=" if a.name else "") + shown(a.value) for a in node.arguments]
            return f"{node.function.text}({', '.join(arguments)})"
        case ast.List():
            return f"[{', '.join(map(shown, node.items))}]"
        case ast.Pair():
            return f"({shown(node.first)}, {shown(node.second)})"
    return "invalid"


def read(text):
    tree, diagnostics = parse_expression(text, "test")
    assert diagnostics == ()
    return tree


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("1400 / 370", "(1400 / 370)"),
        ("1400/370", "(1400 / 370)"),
        ("1400/ratio", "1400</ratio>"),
        ("2 m / t", "(2<m> / t)"),
        ("250 mm/2", "(250<mm> / 2)"),
        ("2*x", "(2 * x)"),
        ("2 × x", "(2 * x)"),
        ("2 m - 3 m", "(2<m> - 3<m>)"),
        ("5-1", "(5 - 1)"),
        ("2 m+3 m", "(2<m> + 3<m>)"),
        ("if a then 2 m else 3 m", "(a ? 2<m> : 3<m>)"),
        ("if a then 2 else if b then 3 else 4", "(a ? 2 : (b ? 3 : 4))"),
        ("x < 2 N m and not y or false", "(((x < 2<N m>) and (not y)) or False)"),
        ("x^2", "(x ^ 2)"),
        ("x²", "(x ^ 2)"),
        ("2^3", "(2 ^ 3)"),
        ("2^3^2", "(2 ^ (3 ^ 2))"),
        ("10^0.5", "(10 ^ 0.5)"),
        ("-x^2", "(- (x ^ 2))"),
        ("x^2 × 10^3", "((x ^ 2) * (10 ^ 3))"),
        ("[9:1, 9 : 1, 1:20, 4.5:0.5]", "[9, 9, 0.05, 9]"),
        ("x^-2", "(x ^ (- 2))"),
        ("(250 mm)^2", "(250<mm> ^ 2)"),
        ("1 / 2 * 10^3", "((1 / 2) * (10 ^ 3))"),
        ("a - b - c * d", "((a - b) - (c * d))"),
        ("−20 °C", "(- 20<°C>)"),
        ("a\t≤\u00a0b", "(a <= b)"),
        ("a ≥ b", "(a >= b)"),
        ("[(1, 2 m), (3 m,4),]", "[(1, 2<m>), (3<m>, 4)]"),
        ("curves.f(1, to = 2 m,)", "curves.f(1, to=2<m>)"),
        ("Fo\u0308rderband.b1", "Förderband.b1"),
        ("गति + 速度", "(गति + 速度)"),
    ],
)
def test_grouping(text, tree):
    assert shown(read(text)) == tree


@pytest.mark.parametrize(
    "unit",
    [
        "/h",
        "1/h",
        "1/min",
        "min⁻¹",
        "min-1",
        "min^-1",
        "N m",
        "N · m",
        "in",
        "in. lbs.",
        "lb.ft.2",
        "lb.ft.²",
        "in-lb-s2",
        "kgf·cm·s²",
        "mm^2",
        "mm^(2)",
        "%",
        "°",
        "ºC",
        "deg C",
        "V AC",
        "V~",
        "r.p.m.",
        "μm",
        "kg/m³",
        "mm/rev",
        "per hour",
    ],
)
def test_a_unit_is_taken_whole(unit):
    for gap in (" ", "\u00a0", "\t", "  ") if unit[0] == "1" else ("", " ", "\u202f"):
        assert shown(read(f"120{gap}{unit} * x")) == f"(120<{unit}> * x)"


@pytest.mark.parametrize(
    ("spellings", "number"),
    [
        (".5|0.5|0,5|0,500|5e-1|5E−1", 0.5),
        ("1450|1 450|1_450|1\u202f450|1\u00a0450|1'450|1450.|1 450,0|1.45e+3", 1450),
        ("1.2 × 10⁻²|1,2·10⁻²|1.2 x 10^-2|1.2×10^(-2)|1.2 * 10^-2", 0.012),
        ("1.2 × 10⁺²|1.2 × 10^+2", 120),
        ("10⁻³|10^-3", 0.001),
    ],
)
def test_numbers(spellings, number):
    for spelling in spellings.split("|"):
        quantity = read(f"{spelling} mm")
        assert (quantity.number, quantity.unit, quantity.text) == (number, "mm", f"{spelling} mm")


@pytest.mark.parametrize(
    ("text", "code", "mentions"),
    [
        ("1,400 rpm", "ambiguous-comma", ["1400", "1.4"]),
        ("12,345 kg", "ambiguous-comma", ["12345", "12.345"]),
        ("max(1,2)", "ambiguous-comma", ["1.2", "1, 2"]),
        ("(0,75 kW)", "ambiguous-comma", ["0.75", "0, 75"]),
        ("[1,400]", "ambiguous-comma", ["1400", "1.400", "1, 400"]),
        ("[1,2,3]", "ambiguous-comma", ["1, 2, 3"]),
        ("(0.5,2)", "ambiguous-comma", ["0.5, 2"]),
        ("1.400,5", "malformed-number", []),
        ("1.400.000", "malformed-number", []),
        ("1_45", "malformed-number", []),
        ("9:0", "malformed-number", []),
        ("1:30 h", "malformed-number", []),
        ("2 m ²", "ambiguous-power", []),
        ("1e999", "number-out-of-range", []),
        ("1e-999", "number-out-of-range", []),
        ("9" * 5000, "number-out-of-range", []),
        ("250 mm ^ 2", "ambiguous-power", []),
        ("1 45", "syntax-error", []),
        ("a < b < c", "syntax-error", []),
        ("", "syntax-error", []),
    ],
    ids=lambda value: str(value)[:20],
)
def test_doubtful_numbers_are_refused(text, code, mentions):
    tree, (error,) = parse_expression(text, "test")
    assert (error.severity, error.code) == ("error", code)
    assert all(words in error.message for words in mentions)
    assert "invalid" in shown(tree)


@pytest.mark.parametrize("unit", ["rpm", "1/min", "min⁻¹", "U/min", "kg", "h"])
def test_a_point_that_may_mark_thousands_gives_a_warning(unit):
    tree, (warning,) = parse_expression(f"1.400 {unit}", "test")
    assert (tree.number, warning.severity) == (1.4, "warning")
    assert "1400" in warning.message


@pytest.mark.parametrize("text", ["1.4 rpm", "0.400 rpm", "146.608 rad/s", "1.500 kW", "1.234 kg", "1.400 unknown"])
def test_other_points_give_none(text):
    assert read(text).number == float(text.split()[0])


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (r'"a \"b\" \\ \n"', 'a "b" \\ \n'),
        ("“a # b”", "a # b"),
        ("„a“", "a"),
        ('"the “best” {size}"', "the “best” {size}"),
        (r'"parts\list"', r"parts\list"),
    ],
)
def test_strings(typed, text):
    assert read(typed).text == text


def test_cells_hold_only_plain_numbers():
    assert [read_number(cell) for cell in ("3", " -0.5 ", "+.5", "4e-5", "−2", "0e999")] == [3, -0.5, 0.5, 4e-5, -2, 0]
    assert {read_number(cell) for cell in ("", "-", "0,5", "1_000", "nan", "inf", "1e999", "٣", "3 mm")} == {None}
