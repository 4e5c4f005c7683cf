import re

import pytest
from markdown_it import MarkdownIt

from drivespec.emit.document.blocks import Column, Grid, Paragraph, Section
from drivespec.emit.document.inline import Code, Strong
from drivespec.emit.document.markdown import markdown


@pytest.mark.parametrize(
    "text",
    [
        "see https://example.invalid/a_b_?c=*d*&amp;e, p. 2",
        "(WWW.example.invalid)",
        "ask mailto:a.b+c@example.invalid.",
        "`http://example.invalid`|ftp://example.invalid\\",
        "[a](http://example.invalid) <http://example.invalid>",
        "http://example.invalid",
    ],
)
def test_an_address_stays_text_and_becomes_no_link(text):
    cells = (((text,),), ((Strong(text),),), ((Code("x"), text, Code("y")),))
    written = markdown(Section(text, (Paragraph((text,)), Grid((Column("a"),), cells))))
    lines = [token.children for token in MarkdownIt().enable("table").parse(written) if token.children]
    shown = ["".join(piece.content for piece in line).replace(" ", "") for line in lines]
    bare = text.replace(" ", "")
    assert shown == [bare, bare, "a", bare, bare, f"x{bare}y"]
    assert not any(
        re.search(r"(?i)://|www\.|@", piece.content) for line in lines for piece in line if piece.type == "text"
    )
