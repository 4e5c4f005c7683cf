"""Spares parsing a block again that an edit has neither changed nor moved."""

import re
from functools import lru_cache

from drivespec.diagnostics import Diagnostic
from drivespec.syntax import ast, parse
from drivespec.syntax.limits import MAX_TEXT_LENGTH

_AFTER_BLOCK = re.compile(r"(?<=\n\}\n)")
_parsed = lru_cache(maxsize=512)(parse)


def parse_in_pieces(text: str, file: str) -> tuple[ast.File, tuple[Diagnostic, ...]]:
    """What `parse` gives. A piece about which there is anything to say may be cut wrongly, so then all is parsed."""
    if len(text) > MAX_TEXT_LENGTH:
        return parse(text, file)
    statements: list[ast.Statement] = []
    line = 1
    for piece in _AFTER_BLOCK.split(text):
        tree, diagnostics = _parsed(piece, file, line)
        if diagnostics or tree.damaged:
            return parse(text, file)
        statements += tree.statements
        line += piece.count("\n")
    return ast.File(file, tuple(statements)), ()
