"""The parts of a document, from a section down to a table's cell."""

from attrs import frozen

from drivespec.emit.document.inline import Text
from drivespec.emit.document.math import Math


@frozen
class Paragraph:
    text: Text


@frozen
class Bullets:
    items: tuple[Text, ...]


@frozen
class Column:
    """`width` is the usual number of characters. It is fixed, so that one longer cell does not move the other rows."""

    title: str
    width: int = 0
    numeric: bool = False


@frozen
class Grid:
    """A table."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[Text, ...], ...]


@frozen
class Listing:
    """Source text in the `.drive` language."""

    text: str


@frozen
class Line:
    """`left relation right`. Without a `left`, the line continues the one above."""

    left: Math | None
    relation: str
    right: Math
    remark: Text = ()


@frozen
class Derivation:
    """One formula: in symbols, in numbers, and its result. The lines align at their relation."""

    caption: Text
    lines: tuple[Line, ...]


@frozen
class Calculation:
    steps: tuple[Derivation, ...]


@frozen
class Picture:
    """Another output file; `path` is relative to the output folder."""

    title: str
    path: str


@frozen
class Section:
    title: str
    blocks: tuple["Block", ...]


Block = Section | Paragraph | Bullets | Grid | Listing | Calculation | Picture


def section(title: str, *blocks: Block | None) -> Section | None:
    """A section of the blocks that have something to show, or None where none has."""
    kept = shown(*blocks)
    return Section(title, kept) if kept else None


def shown(*blocks: Block | None) -> tuple[Block, ...]:
    return tuple(block for block in blocks if block is not None and not _is_empty(block))


def _is_empty(block: Block) -> bool:
    match block:
        case Paragraph(content) | Bullets(content) | Grid(_, content) | Listing(content) | Calculation(content):
            return not content
    return False
