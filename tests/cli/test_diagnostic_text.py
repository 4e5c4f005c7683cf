import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drivespec.diagnostics import Diagnostic, Label, Span
from drivespec.emit.terminal.diagnostics import render_diagnostics
from drivespec.emit.terminal.style import PLAIN, Style


def excerpt(line, word, style=PLAIN):
    """The source line and the line under it, without their border."""
    column = line.index(word) + 1
    diagnostic = Diagnostic("error", "code", "message", Span("a.drive", 1, column, 1, column + len(word)))
    return [row[4:] for row in render_diagnostics([diagnostic], {"a.drive": line}, style).split("\n")[2:4]]


def test_a_diagnostic_shows_place_source_labels_and_hint():
    texts = {"a.drive": "\n" * 11 + 'import "b.drive"\n', "b.drive": "let n = 1400\n"}
    way = Label(Span("a.drive", 12, 8, 12, 17), "imported here")
    diagnostic = Diagnostic("error", "no-unit", "no unit", Span("b.drive", 1, 9, 1, 13), "Write:\nx {\n  y\n}", (way,))
    assert render_diagnostics([diagnostic], texts, path_of=lambda file: f"specs/{file}").split("\n") == [
        "error[no-unit]: no unit",
        "  --> specs/b.drive:1:9",
        " 1 | let n = 1400",
        "   |         ^^^^",
        "  ::: specs/a.drive:12:8",
        '12 | import "b.drive"',
        "   |        --------- imported here",
        "   = hint: Write:",
        "     x {",
        "       y",
        "     }",
        "",
        "",
    ]


@pytest.mark.parametrize(
    ("line", "word", "shown", "indent", "carets"),
    [
        ("\ta\tbad", "bad", "    a   bad", 8, 3),
        ("軸軸 = 速度", "速度", "軸軸 = 速度", 7, 4),
        ("Fo\u0308rder bad", "bad", "Fo\u0308rder bad", 7, 3),
        ("\x1b[2J bad", "bad", "<U+001B>[2J bad", 12, 3),
        ("a \u202e b", "\u202e", "a <U+202E> b", 2, 8),
    ],
    ids=["tabs", "wide", "combining", "escape", "direction-override"],
)
def test_the_caret_stands_under_the_place(line, word, shown, indent, carets):
    assert excerpt(line, word) == [shown, " " * indent + "^" * carets]


def test_a_code_page_gets_spellings_that_it_holds():
    assert excerpt("35 °C ≤ 軸 bad", "bad", Style(encoding="cp1252")) == ["35 °C <= <U+8EF8> bad", " " * 18 + "^^^"]


def test_a_long_line_is_cut_around_the_place():
    shown, under = excerpt("x" * 5000 + "bad" + "y" * 5000, "bad")
    assert re.fullmatch("…x+bady+…", shown)
    assert len(shown) < 130
    assert under == " " * shown.index("bad") + "^^^"


def test_a_place_without_text_is_still_named():
    unread = Diagnostic("error", "a", "one", Span("b.drive", 3, 1, 3, 2))
    unplaced = Diagnostic("error", "b", "two")
    assert render_diagnostics([unread, unplaced], {}, spec="a.drive") == (
        "error[a]: one\n --> b.drive:3:1\n\nerror[b]: two\n --> a.drive\n\n"
    )


@given(st.text(), st.tuples(*[st.integers(0, 6)] * 4), st.sampled_from(["utf-8", "cp1252", "ascii"]))
def test_no_text_steers_the_terminal_and_colour_changes_nothing_else(text, place, encoding):
    span = Span(text, *place)
    diagnostics = [Diagnostic("warning", "code", text, span, text, (Label(span, text),))]
    plain = render_diagnostics(diagnostics, {text: text}, Style(encoding=encoding))
    coloured = render_diagnostics(diagnostics, {text: text}, Style(colour=True, encoding=encoding))
    assert not re.search("[\0-\t\x0b-\x1f\x7f-\x9f]", plain.encode(encoding).decode(encoding))
    assert re.sub("\x1b\\[[0-9;]+m", "", coloured) == plain != coloured
