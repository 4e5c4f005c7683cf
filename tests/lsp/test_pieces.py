from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drivespec.lsp.pieces import parse_in_pieces
from drivespec.syntax import parse

ROOT = Path(__file__).parents[2]
SOUND = sorted([*ROOT.glob("examples/*.drive"), *ROOT.glob("stdlib/methods/*.drive")])
LINES = ["axis a {", "}", "}", "{", "motor {", "  speed = 1.400 rpm", "  x = [1,", "]", "let b = (", ")", "# }", ""]


@pytest.mark.parametrize("path", SOUND, ids=lambda path: path.name)
def test_a_sound_file_gives_the_tree_that_it_gives_whole(path):
    text = path.read_text(encoding="utf-8")
    assert parse_in_pieces(text, "spec") == parse(text, "spec")


@given(st.lists(st.sampled_from(LINES), max_size=12))
def test_so_does_any_other(lines):
    text = "axis first {\n}\n" + "\n".join(lines)
    assert parse_in_pieces(text, "spec") == parse(text, "spec")


def test_a_block_is_parsed_again_only_once_it_changes_or_moves():
    def last(top):
        return parse_in_pieces(f"{top}axis a {{\n}}\naxis b {{\n}}\n", "spec")[0].statements[-1]

    assert last("let x = 1\n") is last("let x = 2\n")
    assert last("let x = 2\n\n").span.line == 5
