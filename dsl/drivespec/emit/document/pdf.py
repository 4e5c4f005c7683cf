"""A document as PDF. It reaches typst as data, never as source, so that no text can act as markup."""

import json
import re
from typing import NamedTuple

from attrs import asdict

from drivespec.emit.document import palette
from drivespec.emit.document.blocks import (
    Block,
    Bullets,
    Calculation,
    Derivation,
    Document,
    Grid,
    Line,
    Listing,
    Paragraph,
    Picture,
    Plots,
    Section,
    TitleBlock,
)
from drivespec.emit.document.inline import (
    BasisMark,
    Between,
    Code,
    Inline,
    Margin,
    Quantity,
    Strong,
    Symbol,
    Text,
    Utilisation,
    VerdictMark,
)
from drivespec.emit.document.markup import with_true_minus
from drivespec.emit.document.math import Brackets, Call, Fraction, Infix, Math, Power, Prefix, Word
from drivespec.emit.document.notation import SI, Notation, one_line
from drivespec.emit.document.pdf_template import FONT, TEMPLATE
from drivespec.emit.document.wrapping import FENCES, SIGNS, chunks

Node = list[object]
"""The name of a function of the template, and its arguments."""

_FONT_FAMILY = re.compile(r'font-family="[^"]*"')
# Longer than this, a word would run out of its column.
_LONG_WORD = re.compile(r"(?<=\w{4})\.(?=[a-z_]{4})|[^\s.]{18}(?=[^\s.]{6})")


def pdf(document: Document, notation: Notation = SI) -> bytes:
    """Needs the extra `pdf`."""
    import font_source_sans_pro
    import typst

    writer = _Writer(notation)
    data = {
        "kind": document.kind,
        "title": one_line(document.title),
        "footer": one_line(document.footer),
        "colours": {name.lower(): value for name, value in vars(palette).items() if name.isupper()},
        "blocks": [node for block in document.blocks for node in writer.blocks(block, 1)],
    }
    return typst.compile(
        TEMPLATE.encode(),
        font_paths=[font_source_sans_pro.font_directory],
        ignore_system_fonts=True,
        sys_inputs={"document": json.dumps(data)},
    )


def _breakable(text: str) -> str:
    return _LONG_WORD.sub("\\g<0>\u200b", one_line(text)).replace("p. ", "p.\u00a0")


def _in_own_font(svg: str) -> str:
    return _FONT_FAMILY.sub(f'font-family="{FONT}"', svg)


class _Writer(NamedTuple):
    notation: Notation

    def blocks(self, block: Block, level: int) -> list[Node]:
        match block:
            case Section(title, blocks, new_page):
                inner = [node for part in blocks for node in self.blocks(part, level + 1)]
                return [["heading", _breakable(title), level, new_page], *inner]
            case Paragraph(text, minor):
                return [["paragraph", self._text(text), minor]]
            case Grid(columns, rows):
                heads = [{**asdict(column), "room": column.room, "wide": column.is_wide} for column in columns]
                return [["grid", heads, [self._text(cell) for row in rows for cell in row], block.share_of_page]]
            case Calculation(steps):
                return [["calculation", list(map(self._derivation, steps))]]
            case Plots(plots):
                return [["plots", [[_in_own_font(plot.svg), self._text(plot.caption)] for plot in plots]]]
            case Bullets(items):
                return [["bullets", list(map(self._text, items))]]
            case Listing(text):
                return [["listing", "\n".join(map(one_line, text.strip("\n").split("\n")))]]
            case TitleBlock(entries):
                return [["title-block", [[label, _breakable(text)] for label, text in entries]]]
            case Picture():
                return [["picture", _in_own_font(block.svg), one_line(block.title)]]

    def _derivation(self, step: Derivation) -> list[object]:
        return [self._text(step.caption), _breakable(step.source), list(map(self._line, step.lines))]

    def _line(self, line: Line) -> dict[str, object]:
        pieces = chunks(line.relation, line.right, self.notation)
        pieces = [*chunks("", line.left, self.notation), *pieces] if line.left else pieces
        return {
            "starts": bool(line.left or not line.relation),
            "chunks": [list(map(self._math, piece)) for piece in pieces],
            "result": line.is_result,
            "beside": self._beside(line.right) if line.is_result and isinstance(line.right, Quantity) else "",
            "remark": self._text(line.remark),
        }

    def _math(self, math: Math | str) -> Node:
        match math:
            case str():
                return ["word", math] if math in "()[]" else ["sign", SIGNS.get(math, math)]
            case Symbol():
                return self._inline(math)
            case Quantity():
                return ["word", with_true_minus(self.notation.figure(math))]
            case Word(text):
                return ["word", one_line(text)]
            case Infix(left, operator, right):
                return ["row", self._math(left), self._math(operator), self._math(right)]
            case Prefix(operator, operand):
                return ["row", ["word", "not " if operator == "not" else "−"], self._math(operand)]
            case Fraction(above, below):
                return ["fraction", self._math(above), self._math(below)]
            case Power(base, exponent):
                return ["power", self._math(base), self._math(exponent)]
            case Brackets(inner):
                return ["fenced", "()", self._math(inner)]
            case Call(function, arguments):
                separator = ["word", f"{self.notation.list_separator} "]
                listed: Node = ["row", *[node for one in arguments for node in (separator, self._math(one))][1:]]
                if function in FENCES:
                    return ["fenced", FENCES[function], listed]
                return ["root", listed] if function == "sqrt" else ["row", ["word", function], ["fenced", "()", listed]]

    def _text(self, text: Text) -> list[Node]:
        return list(map(self._inline, text))

    def _inline(self, piece: Inline) -> Node:
        words = _breakable(self.notation.words(piece))
        match piece:
            case Quantity() | Between():
                return ["figure", with_true_minus(self.notation.figure(piece)), self._beside(piece)]
            case Margin():
                return ["figure", with_true_minus(words), ""]
            case Symbol():
                return ["symbol", one_line(piece.base), one_line(piece.subscript)]
            case Utilisation(share, verdict):
                return ["bar", words, min(max(share, 0), 1), verdict]
            case BasisMark(is_weak=True):
                return ["doubt", words]
            case VerdictMark():
                return ["verdict", words]
            case Code():
                return ["code", words]
            case Strong():
                return ["strong", words]
        return ["text", words]

    def _beside(self, figure: Quantity | Between) -> str:
        return with_true_minus(self.notation.beside(figure))
