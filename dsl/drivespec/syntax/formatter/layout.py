"""Lays a file out. The author decides where a line breaks inside brackets, and which short blocks take one line."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from drivespec.diagnostics import Diagnostic, Span
from drivespec.own_fault import PLEASE_REPORT
from drivespec.syntax.formatter.columns import padded, width
from drivespec.syntax.formatter.outline import NESTING, Body, Entry, outline
from drivespec.syntax.lexer import tokenize
from drivespec.syntax.parser import parse
from drivespec.syntax.product_names import with_whole_types
from drivespec.syntax.tokens import COMMENT, NEWLINE, ROW, Token, cells_of, spaced

LINE_WIDTH = 120
_INDENT = "  "


def format_text(text: str, file: str) -> tuple[str, tuple[Diagnostic, ...]]:
    """The text in the one layout; or unchanged, with the errors that stand in the way."""
    if errors := _errors(text, file):
        return text, errors
    tokens = _tokens(text, file)
    formatted = "".join(f"{line}\n" for line in _lines(outline(tokens), ""))
    if formatted != text and (_errors(formatted, file) or _content(_tokens(formatted, file)) != _content(tokens)):
        message = "the layout would change what this file says, so it is left as it is"
        hint = f"This is a fault in drivespec. {PLEASE_REPORT} Send the file."
        return text, (Diagnostic("error", "internal-error", message, Span(file, 1, 1, 1, 1), hint),)
    return formatted, ()


def _tokens(text: str, file: str) -> list[Token]:
    return with_whole_types(tokenize(text, file)[0])


def _errors(text: str, file: str) -> tuple[Diagnostic, ...]:
    return tuple(diagnostic for diagnostic in parse(text, file)[1] if diagnostic.severity == "error")


def _content(tokens: Sequence[Token]) -> tuple[list[object], list[str]]:
    """All that a layout has to keep."""
    code = [token for token in tokens if token.kind not in (NEWLINE, COMMENT, ",", ";")]
    comments = sorted(token.text.rstrip() for token in tokens if token.kind == COMMENT)
    return [cells_of(token.text) if token.kind == ROW else (token.kind, token.text) for token in code], comments


def _lines(entries: Sequence[Entry], indent: str) -> Iterator[str]:
    rows = [cells_of(entry.tokens[0].text) for entry in entries if _is_row(entry)]
    widths = [max(map(width, column)) for column in zip_longest(*rows, fillvalue="")]
    for entry in entries:
        if entry.after_blank:
            yield ""
        if _is_row(entry):
            lines = [f"{indent}| {' | '.join(map(padded, cells_of(entry.tokens[0].text), widths))} |"]
        else:
            lines = _statement(entry, indent)
        yield from lines[:-1]
        yield _commented(lines[-1], entry.comment)


def _is_row(entry: Entry) -> bool:
    return bool(entry.tokens) and entry.tokens[0].kind == ROW


def _commented(line: str, comment: str) -> str:
    return f"{line}  {comment}" if comment and line.strip() else line + comment


def _statement(entry: Entry, indent: str) -> list[str]:
    *lines, last = _broken_as_typed(entry.tokens, indent)
    body = entry.body
    if body is None:
        return [*lines, last]
    is_empty = not (body.entries or body.comment)
    if is_empty or body.on_one_line:
        short = f"{last} {_on_one_line(body)}"
        if is_empty or width(short) <= LINE_WIDTH:
            return [*lines, short]
    return [*lines, _commented(f"{last} {{", body.comment), *_lines(body.entries, indent + _INDENT), f"{indent}}}"]


def _on_one_line(body: Body) -> str:
    statements = [
        f"{spaced(entry.tokens)} {_on_one_line(entry.body)}" if entry.body else spaced(entry.tokens)
        for entry in body.entries
    ]
    return f"{{ {', '.join(statements)} }}" if statements else "{}"


def _broken_as_typed(tokens: Sequence[Token], indent: str) -> list[str]:
    """A line stands one step further in than the line that opened its bracket."""
    lines: list[str] = []
    opened_at: list[str] = []
    before: Token | None = None
    for code, comment in _typed_lines(tokens):
        closes = bool(code) and NESTING.get(code[0].kind) == -1
        margin = opened_at[-1] + ("" if closes else _INDENT) if opened_at else indent
        if code or comment or not lines:
            lines.append(_commented(margin + spaced(code, before), comment))
        elif lines[-1]:
            lines.append("")
        for token in code:
            if NESTING.get(token.kind) == 1:
                opened_at.append(margin)
            elif token.kind in NESTING:
                opened_at.pop()
            before = token
    return lines


def _typed_lines(tokens: Sequence[Token]) -> Iterator[tuple[list[Token], str]]:
    code: list[Token] = []
    comment = ""
    for token in tokens:
        if token.kind == NEWLINE:
            yield code, comment
            code, comment = [], ""
        elif token.kind == COMMENT:
            comment = token.text.rstrip()
        else:
            code.append(token)
    yield code, comment
