"""A document as GitHub's Markdown, which also reads well as plain text."""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache

from drivespec.emit.document import notation
from drivespec.emit.document.blocks import (
    Block,
    Bullets,
    Calculation,
    Column,
    Derivation,
    Grid,
    Listing,
    Paragraph,
    Picture,
    Section,
)
from drivespec.emit.document.inline import BasisMark, Code, Inline, Strong, Symbol, Text, VerdictMark
from drivespec.emit.document.linear import linear, pieces

_FORMULA_WIDTH = 100
_WIDEST_LEFT_SIDE = 44

# Only what could take effect is escaped, for the sheet is read as plain text too.
_MARKUP = re.compile(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])|<(?![ =])|<(?==\S)|&(?=#?\w+;)|#(?=#*$)")
_ENTITIES = {"<": "&lt;", "&": "&amp;"}
_BLOCK_OPENER = re.compile(r"^(?=[#>]|[-+=]+(?: |$))|^\d+(?=[.)](?: |$))")
_UNSAFE_IN_LINK = re.compile(r"[^\w./-]")


def markdown(document: Section, folder: str = "") -> str:
    """`folder` is where the file will lie, relative to the output folder."""
    return "\n\n".join(_blocks(document, 1, folder)) + "\n"


@lru_cache(maxsize=4096)
def escape(text: str) -> str:
    return _MARKUP.sub(lambda found: _ENTITIES.get(found[0], "\\" + found[0]), notation.one_line(text))


def _blocks(block: Block, level: int, folder: str) -> Iterator[str]:
    match block:
        case Section(title, blocks):
            yield f"{'#' * level} {escape(title.strip())}"
            for inner in blocks:
                yield from _blocks(inner, level + 1, folder)
        case Paragraph(text):
            yield _line(text)
        case Bullets(items):
            yield "\n".join(f"- {_line(item)}" for item in items)
        case Grid():
            yield _grid(block)
        case Listing(text):
            yield _fenced("\n".join(map(notation.one_line, text.strip("\n").split("\n"))), "drive")
        case Calculation(steps):
            yield _fenced("\n\n".join("\n".join(_derivation(step)) for step in steps), "text")
        case Picture(title, path):
            yield f"![{escape(title)}]({_link(path, folder)})"


def _link(path: str, folder: str) -> str:
    relative = posixpath.join(*(".." for name in folder.split("/") if name), path)
    return _UNSAFE_IN_LINK.sub(lambda found: "".join(f"%{byte:02X}" for byte in found[0].encode()), relative)


def _line(text: Text) -> str:
    return _BLOCK_OPENER.sub(lambda found: found[0] + "\\", _text(text).strip())


def _text(text: Text, *, in_cell: bool = False) -> str:
    """Neighbouring plain pieces are escaped as one, so that no markup can form across their joint."""
    written, plain = "", ""
    for piece in text:
        words = piece if isinstance(piece, str) else notation.plain(piece)
        if marked := _marked(piece, words.strip()):
            is_code = isinstance(piece, Code | Symbol)
            written += escape(plain) + (marked.replace("|", "\\|") if in_cell and is_code else marked)
            plain = ""
        else:
            plain += words
    return written + escape(plain)


def _marked(piece: Inline, words: str) -> str | None:
    match piece:
        case str():
            return None
        case Code() | Symbol() if words:
            ticks = "`" * (_longest_ticks(words) + 1)
            return f"{ticks} {words} {ticks}" if "`" in words else f"{ticks}{words}{ticks}"
        case Strong() | VerdictMark("fail" | "open" | "waived") | BasisMark(is_weak=True) if words:
            return f"**{escape(words)}**"
    return None


def _longest_ticks(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)


def _fenced(text: str, language: str) -> str:
    fence = "`" * max(3, _longest_ticks(text) + 1)
    return f"{fence}{language}\n{text}\n{fence}"


def _grid(grid: Grid) -> str:
    def width(column: Column) -> int:
        return max(column.width, len(column.title), 3)

    def row(cells: list[str]) -> str:
        padded = [
            cell.rjust(width(column)) if column.numeric else cell.ljust(width(column))
            for column, cell in zip(grid.columns, cells, strict=True)
        ]
        return f"| {' | '.join(padded)} |"

    head = row([escape(column.title) for column in grid.columns])
    rule = row(["-" * (width(column) - 1) + (":" if column.numeric else "-") for column in grid.columns])
    return "\n".join([head, rule, *(row([_text(cell, in_cell=True) for cell in cells]) for cells in grid.rows)])


def _derivation(step: Derivation) -> Iterator[str]:
    yield notation.plain(*step.caption)
    lefts = [linear(line.left) if line.left else "" for line in step.lines]
    indent = max((len(left) for left in lefts if len(left) <= _WIDEST_LEFT_SIDE), default=0)
    for line, left in zip(step.lines, lefts, strict=True):
        if line.left and len(left) > indent:
            yield from _wrapped(" ", pieces(line.left))
            left = ""
        remark = [f"  ({notation.plain(*line.remark)})"] if line.remark else []
        yield from _wrapped(f"  {left:>{indent}} {line.relation}".rstrip().ljust(1), pieces(line.right) + remark)


def _wrapped(start: str, words: list[str]) -> Iterator[str]:
    line = f"{start} {words[0]}"
    for word in words[1:]:
        if len(line) + 1 + len(word) > _FORMULA_WIDTH:
            yield line
            line = " " * (len(start) + 2)
        line += f" {word}"
    yield line
