"""Converts between the compiler's places and the editor's.

The compiler counts code points from 1, in a text without a byte-order mark and with more kinds of line end. The editor
counts from 0, in the code units that it has agreed on with the server.
"""

import re
from bisect import bisect_right

from lsprotocol import types as lsp

from drivespec.blocks.imports import SourceError
from drivespec.diagnostics import Span
from drivespec.host.decoding import from_text

Point = tuple[int, int]

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_EDITOR_LINE_END = re.compile(r"\r\n?|\n")
_LONG_LINE_END = re.compile(r"\r{1,2}\n")


def start_of(span: Span) -> Point:
    return span.line, span.column


def end_of(span: Span) -> Point:
    return span.end_line, span.end_column


def covers(outer: Span, inner: Span) -> bool:
    return outer.file == inner.file and start_of(outer) <= start_of(inner) and end_of(inner) <= end_of(outer)


class Page:
    """One file's text, `raw` as the editor has it and in `lines` as the compiler reads it."""

    def __init__(self, raw: str, encoding: str = "utf-16") -> None:
        self.raw = raw
        try:
            self.text = from_text("", raw).text
        except SourceError:
            self.text = ""
        self.lines = self.text.split("\n")
        self._codec, self._unit_size = _CODECS[encoding]
        self._editor_starts = [0, *(match.end() for match in _EDITOR_LINE_END.finditer(raw))]
        self._starts = []
        offset = len(raw) - len(raw.lstrip("\ufeff"))
        for line in self.lines:
            self._starts.append(offset)
            offset += len(line)
            long_end = _LONG_LINE_END.match(raw, offset)
            offset = long_end.end() if long_end else offset + 1

    def position(self, point: Point) -> lsp.Position:
        return self._position_at(self._offset(point))

    def range(self, span: Span) -> lsp.Range:
        return lsp.Range(self.position(start_of(span)), self.position(end_of(span)))

    def point(self, position: lsp.Position) -> Point:
        """A position beyond the end of its line or of the text counts as that end."""
        offset = self._editor_starts[position.line] if position.line < len(self._editor_starts) else len(self.raw)
        units = 0
        while units < position.character and offset < len(self.raw) and self.raw[offset] not in "\r\n":
            units += self._units(self.raw[offset])
            offset += 1
        line = max(1, bisect_right(self._starts, offset))
        return line, min(max(0, offset - self._starts[line - 1]), len(self.lines[line - 1])) + 1

    def line_end(self, line: int) -> Point:
        return line, len(self.lines[min(line, len(self.lines)) - 1]) + 1

    def excerpt(self, span: Span) -> str:
        return self.raw[self._offset(start_of(span)) : self._offset(end_of(span))]

    def replaced(self, span: Span, text: str) -> str:
        return self.raw[: self._offset(start_of(span))] + text + self.raw[self._offset(end_of(span)) :]

    def edit(self, span: Span, text: str) -> lsp.TextEdit:
        return lsp.TextEdit(self.range(span), self._with_own_line_ends(text))

    def rewrite(self, text: str) -> lsp.TextEdit:
        """Replaces all but a byte-order mark."""
        whole = lsp.Range(self.position((1, 1)), self._position_at(len(self.raw)))
        return lsp.TextEdit(whole, self._with_own_line_ends(text))

    def _with_own_line_ends(self, text: str) -> str:
        first = _EDITOR_LINE_END.search(self.raw)
        return text.replace("\n", first[0]) if first else text

    def _offset(self, point: Point) -> int:
        line, column = point
        if line > len(self.lines):
            return len(self.raw)
        return self._starts[line - 1] + min(column - 1, len(self.lines[line - 1]))

    def _position_at(self, offset: int) -> lsp.Position:
        line = bisect_right(self._editor_starts, offset) - 1
        return lsp.Position(line, self._units(self.raw[self._editor_starts[line] : offset]))

    def _units(self, text: str) -> int:
        return len(text.encode(self._codec, "surrogatepass")) // self._unit_size
