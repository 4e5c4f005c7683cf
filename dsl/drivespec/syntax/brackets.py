"""Pairs `{ }`, `( )` and `[ ]` before parsing.

Line ends and commas count differently inside brackets. Indentation shows where a brace is missing, so that it gives
one error.
"""

from drivespec.diagnostics import Diagnostic, Problem
from drivespec.records import Factory, define
from drivespec.syntax.limits import MAX_BLOCK_NESTING
from drivespec.syntax.numbers import comma_in_brackets
from drivespec.syntax.tokens import BAD, COMMENT, END, NEWLINE, QUANTITY, Token

CLOSERS = {"(": ")", "[": "]"}


def significant(tokens: list[Token], diagnostics: list[Diagnostic]) -> list[Token]:
    """Drops comments and the line ends that do not count, and refuses decimal commas inside brackets."""
    inside = _inside_brackets(tokens)
    kept: list[Token] = []
    refused = {}
    for token, enclosed in zip(tokens, inside, strict=True):
        kind = token.kind
        if kind == COMMENT or (kind == NEWLINE and (enclosed or not kept or kept[-1].kind == NEWLINE)):
            continue
        if kind == "{" and kept and kept[-1].kind == NEWLINE:
            kept.pop()
        elif (
            kind == QUANTITY and enclosed and "," in token.text and (error := comma_in_brackets(token.text, token.span))
        ):
            refused[token.span] = error
            token = token._replace(number=None)
        kept.append(token)
    diagnostics[:] = [*(d for d in diagnostics if d.span not in refused), *refused.values()]
    return kept


def _inside_brackets(tokens: list[Token]) -> list[bool]:
    """A bracket counts only if it closes before the next brace: an unclosed one must not swallow line ends."""
    opened: list[int] = []
    pairs: list[tuple[int, int]] = []
    for index, token in enumerate(tokens):
        kind = token.kind
        if kind in CLOSERS:
            opened.append(index)
        elif kind in (")", "]") and opened:
            start = opened.pop()
            if CLOSERS[tokens[start].kind] != kind and opened and CLOSERS[tokens[opened[-1]].kind] == kind:
                start = opened.pop()
            while pairs and pairs[-1][0] > start:
                pairs.pop()
            pairs.append((start, index))
        elif kind in ("{", "}"):
            opened.clear()
    inside = [False] * len(tokens)
    for start, end in pairs:
        inside[start:end] = [True] * (end - start)
    return inside


@define
class _OpenBlock:
    """`braceless` holds, for each indentation, where the last line starts if it opened no block.

    A block `is_flat` if its lines are not indented, so that indentation cannot show where it ends.
    """

    brace: Token
    indent: int
    first_inside: int
    braceless: dict[int, int] = Factory(dict)
    is_flat: bool = False


def balanced(tokens: list[Token], diagnostics: list[Diagnostic]) -> list[Token]:
    """Adds the missing `}` and strikes the surplus ones, where the indentation points. Raises `Problem`."""
    kinds = [token.kind for token in tokens]
    missing = kinds.count("{") - kinds.count("}")
    result: list[Token] = []
    blocks: list[_OpenBlock] = []
    braceless_at_top: dict[int, int] = {}
    indent = 0
    for index, token in enumerate(tokens):
        starts_line = index == 0 or kinds[index - 1] == NEWLINE
        if not starts_line and kinds[index] not in ("{", "}", END):
            result.append(token)
            continue
        if starts_line:
            indent = token.span.column
            if blocks and index == blocks[-1].first_inside:
                blocks[-1].is_flat = indent == blocks[-1].indent == 1
            while missing > 0 and blocks and _has_ended(blocks[-1], token):
                result += _closing(blocks.pop(), token, diagnostics)
                missing -= 1
        braceless = blocks[-1].braceless if blocks else braceless_at_top
        if starts_line and token.kind != "}":
            braceless[indent] = len(result)
        if token.kind == "{":
            braceless.pop(indent, None)
            blocks.append(_OpenBlock(token, indent, index + 2))
            if len(blocks) > MAX_BLOCK_NESTING:
                message = f"blocks are nested more than {MAX_BLOCK_NESTING} deep here"
                raise Problem.at(token.span, "nesting-too-deep", message, "Check that every `{` has its `}`.")
        elif token.kind == "}" and (not blocks or (missing < 0 and _goes_on(blocks[-1], tokens, index))):
            hint = "Remove it, or add the `{` that it should close."
            diagnostics.append(Diagnostic("error", "unmatched-brace", "this `}` closes no block", token.span, hint))
            # The fields of a block that lacks its `{` must not count as those of the block around it.
            del result[braceless.get(indent, len(result)) :]
            braceless.clear()
            result.append(token._replace(kind=";"))
            token = token._replace(kind=BAD)
            missing += 1
        elif token.kind == "}":
            blocks.pop()
        while token.kind == END and blocks:
            result += _closing(blocks.pop(), token, diagnostics)
        result.append(token)
    return result


def _has_ended(block: _OpenBlock, line_start: Token) -> bool:
    column = line_start.span.column
    if line_start.kind == "}":
        return column < block.indent
    return column <= block.indent and not block.is_flat


def _goes_on(block: _OpenBlock, tokens: list[Token], brace: int) -> bool:
    """Whether the line after a `}` is still indented as a part of the block."""
    following = tokens[brace + 1 : brace + 3]
    if following[0].kind != NEWLINE or following[1].kind == END:
        return False
    return following[1].span.column > block.indent - (following[1].kind == "}")


def _closing(block: _OpenBlock, before: Token, diagnostics: list[Diagnostic]) -> list[Token]:
    where = "at the end of the file" if before.kind == END else f"before line {before.span.line}"
    hint = f"Add a `}}`, probably {where}."
    diagnostics.append(Diagnostic("error", "unclosed-block", "this `{` is never closed", block.brace.span, hint))
    span = before.span._replace(end_column=before.span.column)
    return [Token(kind, "", span) for kind in (NEWLINE, BAD, "}")]
