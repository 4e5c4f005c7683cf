"""Rows in aligned columns."""

from collections.abc import Sequence

from drivespec.emit.terminal.style import Style, Tone
from drivespec.syntax.formatter.columns import width

Cell = str | tuple[str, Tone]


def render_table(rows: Sequence[Sequence[Cell]], style: Style, indent: str = "  ") -> str:
    """A column that is empty throughout is left out."""
    cells = [list(map(_toned, row)) for row in rows]
    widths = [max(width(style.show(text)) for text, _ in column) for column in zip(*cells, strict=True)]
    lines = (
        "  ".join(
            style.show(text, tone) + " " * (columns - width(style.show(text)))
            for (text, tone), columns in zip(row, widths, strict=True)
            if columns
        )
        for row in cells
    )
    return "".join(f"{indent}{line}".rstrip() + "\n" for line in lines)


def _toned(cell: Cell) -> tuple[str, Tone]:
    return (cell, "plain") if isinstance(cell, str) else cell
