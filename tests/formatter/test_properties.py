"""Whatever the layout was, formatting settles at once, loses nothing and changes no meaning."""

import attrs
from hypothesis import given, settings
from hypothesis import strategies as st

from drivespec import compile_text
from drivespec.bundled import bundled_folder
from drivespec.diagnostics import Span
from drivespec.emit.json_result import result_json
from drivespec.syntax import parse, tokenize
from drivespec.syntax.formatter.layout import format_text

BLANK = st.sampled_from(["", " ", "  ", "\t"])
LINE_END = st.sampled_from(["\n", "\n\n\n", " # note\n", "\n  #| { own\n", "  \n"])
ATOM = st.sampled_from(["a", "b.c", "Maß", "2", "10", ".5", "3 kg", "2 m/s²", "1 450 rpm", "9:1", '"t # {"', "true"])
OPERATOR = st.sampled_from(["+", "-", "*", "/", "^", "·", "×", "−", "<=", " and ", " or "])


def joined(*parts):
    return st.tuples(*(st.just(part) if isinstance(part, str) else part for part in parts)).map("".join)


def compound(inner):
    gap = BLANK | LINE_END
    return st.one_of(
        joined(inner, BLANK, OPERATOR, BLANK, inner),
        joined("-", BLANK, inner),
        joined("(", gap, inner, gap, ")", st.sampled_from(["", "²"])),
        joined("[", gap, inner, BLANK, ", ", gap, inner, gap, "]"),
        joined("f", BLANK, "(", gap, "x", BLANK, "=", inner, ")"),
        joined("(if ", inner, gap, " then ", inner, " else ", inner, ")"),
    )


def block(inner):
    separator = LINE_END | st.sampled_from([" , ", ";"])
    body = st.lists(joined(BLANK, inner, separator), max_size=3).map("".join)
    head = st.sampled_from(["load", "brake b : x.y", 'table t"T"', "template t (a,b=1 m)"])
    return joined(head, BLANK | LINE_END, "{", BLANK | LINE_END, body, "}")


EXPRESSION = st.recursive(ATOM, compound, max_leaves=5)
SIMPLE = joined(st.sampled_from(["x =", "let y=", "require "]), BLANK, EXPRESSION) | st.sampled_from(
    ["\n|a | 制|\n", "\n | 1.5 *a||2\n", 'waive b.c  because"r"']
)
FILE = st.lists(joined(st.recursive(SIMPLE, block, max_leaves=5), LINE_END), max_size=3).map("".join)


def meaning(node):
    if attrs.has(type(node)):
        return type(node).__name__, [meaning(part) for part in attrs.astuple(node, recurse=False)]
    if isinstance(node, tuple):
        return None if isinstance(node, Span) else [meaning(part) for part in node]
    return node


def comments(text):
    return sorted(token.text.rstrip() for token in tokenize(text, "f")[0] if token.kind == "COMMENT")


@settings(max_examples=200)
@given(FILE)
def test_any_file(text):
    tree, diagnostics = parse(text, "f")
    result, errors = format_text(text, "f")
    assert errors == tuple(diagnostic for diagnostic in diagnostics if diagnostic.severity == "error")
    assert format_text(result, "f")[0] == result
    assert meaning(parse(result, "f")[0]) == meaning(tree)
    assert comments(result) == comments(text)


HOIST = (bundled_folder("stdlib") / "starters" / "hoist.drive").read_text(encoding="utf-8")


def without_places(text):
    result = result_json(compile_text(text))
    return result | {"diagnostics": [(found["code"], found["message"]) for found in result["diagnostics"]]}


@settings(max_examples=10)
@given(st.randoms(use_true_random=True))
def test_a_disordered_spec_gets_its_layout_back_and_keeps_its_result(random):
    words = []
    for token in tokenize(HOIST, "f")[0]:
        needs_blank = bool(words) and token.text[:1].isalnum() and words[-1][-1:].isalnum()
        words += [random.choice([" ", "\t", "   "] if needs_blank else ["", " ", "  "]), token.text]
    disordered = "".join(words)
    assert format_text(disordered, "f") == (HOIST, ())
    assert without_places(disordered) == without_places(HOIST)
