"""One mistake gives one error, and the rest of the file is still read."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drivespec.syntax import ast, limits, parse, parse_expression

MISTAKES = [
    "motor { power = = 3 kW, speed = 1400 rpm }",
    "load { inertia = (0.1 kgm² + }",
    "load { inertia = (0.1 kgm², mass = 3 kg }",
    "load { inertia = 0.1 kgm²) }",
    "load { mass = }",
    "load { mass 3 kg, incline = 0,5 deg }",
    "load { mass: 3 kg }",
    "load { mass == 3 kg }",
    "load { mass = 3 kg incline = 90 deg }",
    "gear { ratio = 40 efficiency = 94 % }",
    "gear { ratio = 1, 2, 3 }",
    "gear { ratio = 3 ** 2 }",
    "gear { ratio = 1/sqrt(2) }",
    "gear { ratio = {1, 2} }",
    "gear { ratio = 4 } // reducer {",
    "gear { ratio = 4",
    "gear {\n    ratio = 4",
    "gear { ratio = 4 }}",
    "gear ratio = 4 }",
    "gear\n    ratio = 4\n  }",
    "gear = { ratio = 4 }",
    "gear { ratio = 4 )",
    "brake b family { size = 3 }",
    "brake main-brake: family {}",
    "brake 1: family {}",
    "brake b: {}",
    'drum { diameter = 12 " }',
    "drum { diameter = (a + b) mm }",
    'note { text = "open }',
    'note "open { text = "a" }',
    "note { text = 'single' }",
    "note { text = a\x00b }",
    "let x = 1 +\n    2",
    "let x = 1\n    + 2\n    + 3",
    "let x = [\n    (1, 2),\n    (3, 4)",
    "let x = [\n    (1, 2)\n    (3, 4),\n  ]",
    "let x = [(1, 2, (3, 4)]",
    "let x = (1, 2, 3)",
    "let x = if a then 1",
    "let x = 2 * if a then 1 else 2",
    "let if = 2",
    "let x = 1,400 rpm",
    "require 1 < x < 2",
    "require x = 2",
    "require x =< 2",
    "require a AND b",
    "requre b.x <= 2 mm",
    "waive b.thermal",
    "import other.drive",
]


def in_axis(*lines):
    return "\n".join(["axis a {", *(f"  {line}" for line in lines), "  duty last {}", "}", "supply after {}", ""])


@pytest.mark.parametrize("mistake", MISTAKES)
def test_one_mistake_gives_one_error(mistake):
    tree, diagnostics = parse(in_axis(mistake), "test")
    assert [diagnostic.severity for diagnostic in diagnostics] == ["error"]
    axis, supply = tree.statements
    assert (axis.body[-1].name.text, supply.name.text) == ("last", "after")
    assert axis.damaged or axis.body[0].damaged


def test_wording(snapshot):
    report = []
    for mistake in MISTAKES:
        for error in parse(in_axis(mistake), "test")[1]:
            place = f"{error.span.line - 1}:{error.span.column - 2}"
            report += [repr(mistake), f"  {place} {error.code}: {error.message}", f"  {error.hint}"]
    assert "\n".join(report) == snapshot


def test_several_errors_come_in_one_run():
    tree, diagnostics = parse(in_axis(MISTAKES[0], "gear {}", MISTAKES[1], "brake b c { x = * }"), "test")
    assert [diagnostic.span.line for diagnostic in diagnostics] == [2, 4, 5, 5]
    motor, gear = tree.statements[0].body[:2]
    assert [type(field.value) for field in motor.body] == [ast.Invalid, ast.Quantity]
    assert (motor.damaged, gear.damaged) == (True, False)


def test_a_let_keeps_its_name():
    (let,) = parse("let x = 1 + * 2", "test")[0].statements
    assert (let.name.text, type(let.value)) == ("x", ast.Invalid)


def test_a_missing_brace_is_found_by_indentation():
    tree, (error,) = parse("axis a {\n  motor {}\naxis b {\n  motor {}\n}\n", "test")
    assert (error.code, error.span.line) == ("unclosed-block", 1)
    assert [axis.name.text for axis in tree.statements] == ["a", "b"]


@pytest.mark.parametrize("mistake", ["motor power = 3 kW, speed = 1400 rpm }", "motor\n    speed = 1400 rpm\n  }"])
def test_fields_without_their_opening_brace_do_not_fall_to_the_outer_block(mistake):
    axis = parse(in_axis("gear {}", mistake), "test")[0].statements[0]
    assert [block.kind.text for block in axis.body] == ["gear", "duty"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("x = " + " + ".join("a" * 2000), "nesting-too-deep"),
        ("x = " + "-" * 2000 + "a", "nesting-too-deep"),
        ("x = " + "[" * 2000 + "]" * 2000, "nesting-too-deep"),
        ("axis a: t(p = " + "f(" * 2000 + ")" * 2001, "nesting-too-deep"),
        ("template t(p = " + "2^" * 2000 + "2)", "nesting-too-deep"),
        ("a {" * 2000 + "}" * 2000, "nesting-too-deep"),
        ("#" * (limits.MAX_TEXT_LENGTH + 1), "file-too-large"),
        ("x = =\n" * 2000, "too-many-errors"),
        ("a $ " * 2000, "too-many-errors"),
    ],
    ids=lambda value: value[:20],
)
def test_limits(text, code):
    diagnostics = parse(text, "test")[1]
    assert diagnostics[-1].code == code
    assert len(diagnostics) <= limits.MAX_SYNTAX_ERRORS + 1


def test_a_long_list_is_not_deep():
    tree, diagnostics = parse_expression(f"[{'(1, 2), ' * 500}]", "test")
    assert (len(tree.items), diagnostics) == (500, ())


PIECES = [*'{}()[]=,;:+-*/^<|"#.\n\n ²×', "if ", "then ", "require ", "waive ", "let ", "a ", "1", "1,400", " m", "e9"]


@given(st.text() | st.lists(st.sampled_from([*PIECES, *MISTAKES]), max_size=40).map("".join))
def test_any_text_gives_a_tree_and_diagnostics(text):
    tree, diagnostics = parse(text, "test")
    assert not tree.damaged or any(diagnostic.severity == "error" for diagnostic in diagnostics)
    lines = text.split("\n")
    for diagnostic in (*diagnostics, *parse_expression(text, "test")[1]):
        assert 1 <= diagnostic.span.column <= len(lines[diagnostic.span.line - 1]) + 1
