"""Users' text stays text, as a CommonMark parser with GitHub's tables reads it."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from drivespec.emit.document.blocks import (
    Bullets,
    Calculation,
    Column,
    Derivation,
    Grid,
    Line,
    Listing,
    Paragraph,
    Picture,
    Section,
    section,
)
from drivespec.emit.document.inline import BasisMark, Code, Quantity, Strong, Symbol
from drivespec.emit.document.markdown import escape, linear, markdown
from drivespec.emit.document.math import Infix
from drivespec.sizing.result import Basis

AWKWARD = "=R&D <script> #(1+1) | $x$"
PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])
TOKENS = [*"\\`*_[]()<>|$~#&;!-+=.: 1aä", "&amp;", "&#35;", "<b>", "<!--", "```", "---", "- ", "1. ", "</", "http:"]
texts = st.lists(st.sampled_from(TOKENS), min_size=1, max_size=8).map("".join).map(str.strip).filter(bool)


def read(*blocks):
    """The pieces of each line below the heading, as (kind, content)."""
    tokens = PARSER.parse(markdown(Section("Title", blocks)))[3:]
    return [[(c.type, c.content) for c in token.children] for token in tokens if token.type == "inline"]


@given(texts)
@example(AWKWARD)
@example("- - -")
@example("12) first")
def test_text_stays_text_in_every_place(text):
    plain = [("text", text)]
    assert read(Paragraph((text,))) == [plain]
    assert read(Bullets(((text,),))) == [plain]
    assert read(Section(text, ())) == [plain]
    assert read(Grid((Column(text),), (((text,),),))) == [plain, plain]


@given(texts, texts)
def test_no_markup_forms_across_two_pieces(first, second):
    assert read(Paragraph((first, second))) == [[("text", first + second)]]


@given(texts)
@example(AWKWARD)
def test_code_and_strong_keep_their_text(text):
    assert read(Grid((Column("A"),), (((Code(text),),),)))[1] == [("code_inline", text)]
    (line,) = read(Paragraph((Strong(text),)))
    assert [piece for piece in line if piece != ("text", "")] == [
        ("strong_open", ""),
        ("text", text),
        ("strong_close", ""),
    ]


def test_dollars_do_not_start_githubs_mathematics():
    assert escape("$x$") == r"\$x\$"


@pytest.mark.parametrize("text", ["stop_distance <= 250 mm", "R&D", "a < b > c", "=hoist-T1", "item #4"])
def test_harmless_text_is_left_readable(text):
    assert escape(text) == text


def test_line_ends_in_text_do_not_end_a_row():
    assert read(Grid((Column("A"),), ((("one\ntwo\u2028three",),),)))[1] == [("text", "one two three")]


def test_a_listing_cannot_close_its_own_fence():
    *_, fence = PARSER.parse(markdown(Section("Title", (Listing("a\n```\n<b>"),))))
    assert (fence.type, fence.content) == ("fence", "a\n```\n<b>\n")


def test_a_longer_cell_changes_only_its_own_row():
    def lines(cell):
        return markdown(Section("Title", (Grid((Column("A", 6),), ((("short",),), ((cell,),))),))).splitlines()

    assert lines("x")[:-1] == lines("much longer than the column")[:-1]


def test_an_estimate_stands_out():
    line = Paragraph((BasisMark(Basis.PRINTED), " ", BasisMark(Basis.ESTIMATED)))
    assert markdown(Section("Title", (line,))).endswith("printed **estimated**\n")


def test_a_picture_is_linked_from_the_documents_folder():
    text = markdown(Section("Title", (Picture("Wiring", "wiring/Förder band.svg", "<svg/>"),)), folder="sheets")
    assert "![Wiring](../wiring/Förder%20band.svg)" in text


def test_a_long_formula_is_wrapped_before_an_operator():
    total = Quantity(1000.0)
    for _ in range(40):
        total = Infix(total, "+", Quantity(1000.0))
    step = Derivation(("Sum",), (Line(Symbol("s"), "=", total),))
    first, *rest = markdown(Section("Title", (Calculation((step,)),))).splitlines()[4:-1]
    assert [line.split()[0] for line in rest] == ["+", "+", "+"]
    assert max(map(len, [first, *rest])) <= 100
    assert " ".join(" ".join([first, *rest]).split()) == f"s = {linear(total)}"


def test_a_section_with_nothing_to_show_is_left_out():
    assert section("Empty", None, Bullets(()), Grid((Column("A"),), ()), Listing("")) is None
