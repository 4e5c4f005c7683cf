"""An A4 sheet in millimetres, written as SVG.

It uses no ids, style sheets or inherited colours, so that many sheets can stand in one page, light or dark.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Literal

from drivespec.emit.document.markup import escape

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Face = Literal["plain", "bold", "italic"]

WIDTH, HEIGHT = 297, 210
TEXT, SMALL, LARGE = 2.8, 2.5, 3.5
LEADING = 1.35
PENS = {
    "solid": "",
    "thin": ' stroke-width="0.18"',
    "filled": ' fill="#000"',
    "thick": ' stroke-width="0.7"',
    "linkage": ' stroke-width="0.25" stroke-dasharray="1.5 1"',
    "boundary": ' stroke-width="0.18" stroke-dasharray="5 1 0.6 1"',
}
_FACES = {"plain": "", "bold": ' font-weight="bold"', "italic": ' font-style="italic"'}


@lru_cache(maxsize=4096)
def _mm(length: float) -> str:
    return f"{round(length, 2) + 0.0:g}"


# Frames, symbols and their lettering are much the same on every sheet.
@lru_cache(maxsize=4096)
def _line(points: tuple[Point, ...], pen: str) -> str:
    path = " ".join([f"{_mm(x)},{_mm(y)}" for x, y in points])
    return f'<polyline points="{path}"{PENS[pen]}/>'


@lru_cache(maxsize=4096)
def _text(at: Point, text: str, size: float, anchor: Anchor, face: Face) -> str:
    style = (f' text-anchor="{anchor}"' if anchor != "start" else "") + _FACES[face]
    place = f'x="{_mm(at[0])}" y="{_mm(at[1])}" font-size="{_mm(size)}"'
    return f'<text {place}{style} fill="#000" stroke="none">{escape(text)}</text>'


class Canvas:
    def __init__(self) -> None:
        self._elements: list[str] = []

    @contextmanager
    def group(self, kind: str, name: str) -> Iterator[None]:
        """Marks what is drawn inside as one thing, such as the wire 101 or the part T1."""
        self._elements.append(f'<g data-{kind}="{escape(name)}">')
        yield
        self._elements.append("</g>")

    def line(self, *points: Point, pen: str = "solid") -> None:
        self._elements.append(_line(points, pen))

    def box(self, left: float, top: float, right: float, bottom: float, pen: str = "solid") -> None:
        place = f'x="{_mm(left)}" y="{_mm(top)}" width="{_mm(right - left)}" height="{_mm(bottom - top)}"'
        self._elements.append(f"<rect {place}{PENS[pen]}/>")

    def circle(self, centre: Point, radius: float, fill: str = "none") -> None:
        self._elements.append(f'<circle cx="{_mm(centre[0])}" cy="{_mm(centre[1])}" r="{_mm(radius)}" fill="{fill}"/>')

    def arc(self, start: Point, end: Point, radius: float) -> None:
        """Clockwise."""
        path = f"M{_mm(start[0])},{_mm(start[1])}A{_mm(radius)},{_mm(radius)} 0 0 1 {_mm(end[0])},{_mm(end[1])}"
        self._elements.append(f'<path d="{path}"/>')

    def text(self, at: Point, text: str, size: float = TEXT, anchor: Anchor = "start", face: Face = "plain") -> None:
        """`at` lies on the baseline."""
        self._elements.append(_text(at, text, size, anchor, face))

    def lines(
        self, at: Point, texts: Sequence[str], size: float = TEXT, anchor: Anchor = "start", face: Face = "plain"
    ) -> None:
        for row, text in enumerate(texts):
            self.text((at[0], at[1] + row * size * LEADING), text, size, anchor, face)

    def svg(self, title: str) -> str:
        return "\n".join(
            (
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}mm" height="{HEIGHT}mm" '
                f'viewBox="0 0 {WIDTH} {HEIGHT}" role="img">',
                f"<title>{escape(title)}</title>",
                f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
                '<g fill="none" stroke="#000" stroke-width="0.35" stroke-linejoin="round" '
                'font-family="Arial, Liberation Sans, Helvetica, DejaVu Sans, sans-serif">',
                *self._elements,
                "</g>",
                "</svg>\n",
            )
        )
