"""The shapes on an A4 sheet, in millimetres, and their SVG. Other paper gets the same sheet, scaled to its width.

The SVG uses no ids, style sheets or inherited colours, so that many sheets can stand in one page, light or dark.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from drivespec.emit.document.markup import escape
from drivespec.emit.paper import A4, Paper
from drivespec.records import frozen

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Face = Literal["plain", "bold", "italic"]

WIDTH, HEIGHT = 297, 210
TEXT, SMALL, LARGE = 2.8, 2.5, 3.5
LEADING = 1.35
_FACES = {"plain": "", "bold": ' font-weight="bold"', "italic": ' font-style="italic"'}


@frozen
class Pen:
    width: float = 0.35
    dashes: tuple[float, ...] = ()
    filled: bool = False


PENS = {
    "solid": Pen(),
    "thin": Pen(0.18),
    "filled": Pen(filled=True),
    "thick": Pen(0.7),
    "linkage": Pen(0.25, (1.5, 1)),
    "boundary": Pen(0.18, (5, 1, 0.6, 1)),
}


class Line(NamedTuple):
    points: tuple[Point, ...]
    pen: str


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    pen: str


class Circle(NamedTuple):
    centre: Point
    radius: float
    fill: str


class Arc(NamedTuple):
    start: Point
    end: Point
    radius: float


class Label(NamedTuple):
    at: Point
    text: str
    size: float
    anchor: Anchor
    face: Face


Shape = Line | Box | Circle | Arc | Label


@lru_cache(maxsize=4096)
def _mm(length: float) -> str:
    return f"{round(length, 2) + 0.0:g}"


@cache
def _stroke(name: str) -> str:
    pen = PENS[name]
    width = f' stroke-width="{_mm(pen.width)}"' if pen.width != Pen().width else ""
    dashes = f' stroke-dasharray="{" ".join(map(_mm, pen.dashes))}"' if pen.dashes else ""
    return width + dashes + ' fill="#000"' * pen.filled


# Frames, symbols and their lettering are much the same on every sheet.
@lru_cache(maxsize=8192, typed=True)
def _element(shape: Shape) -> str:
    match shape:
        case Line(points, pen):
            path = " ".join([f"{_mm(x)},{_mm(y)}" for x, y in points])
            return f'<polyline points="{path}"{_stroke(pen)}/>'
        case Box(left, top, right, bottom, pen):
            place = f'x="{_mm(left)}" y="{_mm(top)}" width="{_mm(right - left)}" height="{_mm(bottom - top)}"'
            return f"<rect {place}{_stroke(pen)}/>"
        case Circle(centre, radius, fill):
            return f'<circle cx="{_mm(centre[0])}" cy="{_mm(centre[1])}" r="{_mm(radius)}" fill="{fill}"/>'
        case Arc(start, end, radius):
            path = f"M{_mm(start[0])},{_mm(start[1])}A{_mm(radius)},{_mm(radius)} 0 0 1 {_mm(end[0])},{_mm(end[1])}"
            return f'<path d="{path}"/>'
        case Label(at, text, size, anchor, face):
            style = (f' text-anchor="{anchor}"' if anchor != "start" else "") + _FACES[face]
            place = f'x="{_mm(at[0])}" y="{_mm(at[1])}" font-size="{_mm(size)}"'
            return f'<text {place}{style} fill="#000" stroke="none">{escape(text)}</text>'


class Canvas:
    def __init__(self) -> None:
        self.title = ""
        # Each shape, or tag of a group, with the kind of thing that it belongs to.
        self._drawn: list[tuple[str, Shape | str]] = []
        self._kind = ""

    def copy(self) -> "Canvas":
        other = Canvas()
        other.title, other._drawn = self.title, self._drawn.copy()
        return other

    @contextmanager
    def layer(self, kind: str) -> Iterator[None]:
        outer, self._kind = self._kind, kind
        yield
        self._kind = outer

    @contextmanager
    def group(self, kind: str, name: str) -> Iterator[None]:
        """Marks what is drawn inside as one thing, such as the wire 101 or the part T1."""
        self._add(f'<g data-{kind}="{escape(name)}">')
        with self.layer(kind):
            yield
        self._add("</g>")

    def _add(self, drawn: Shape | str) -> None:
        self._drawn.append((self._kind, drawn))

    def shapes(self) -> Iterator[tuple[str, Shape]]:
        """In the order of drawing, each with the kind of its layer."""
        return ((kind, drawn) for kind, drawn in self._drawn if not isinstance(drawn, str))

    def line(self, *points: Point, pen: str = "solid") -> None:
        self._add(Line(points, pen))

    def box(self, left: float, top: float, right: float, bottom: float, pen: str = "solid") -> None:
        self._add(Box(left, top, right, bottom, pen))

    def circle(self, centre: Point, radius: float, fill: str = "none") -> None:
        self._add(Circle(centre, radius, fill))

    def arc(self, start: Point, end: Point, radius: float) -> None:
        """Clockwise."""
        self._add(Arc(start, end, radius))

    def text(self, at: Point, text: str, size: float = TEXT, anchor: Anchor = "start", face: Face = "plain") -> None:
        """`at` lies on the baseline."""
        self._add(Label(at, text, size, anchor, face))

    def lines(
        self, at: Point, texts: Sequence[str], size: float = TEXT, anchor: Anchor = "start", face: Face = "plain"
    ) -> None:
        for row, text in enumerate(texts):
            self.text((at[0], at[1] + row * size * LEADING), text, size, anchor, face)

    def svg(self, paper: Paper = A4) -> str:
        height = WIDTH * paper.short / paper.long
        top = _mm((HEIGHT - height) / 2)
        shift = "" if top == "0" else f' y="{top}"'
        return "\n".join(
            (
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{paper.long}mm" height="{paper.short}mm" '
                f'viewBox="0 {top} {WIDTH} {_mm(height)}" role="img">',
                f"<title>{escape(self.title)}</title>",
                f'<rect{shift} width="{WIDTH}" height="{_mm(height)}" fill="#fff"/>',
                '<g fill="none" stroke="#000" stroke-width="0.35" stroke-linejoin="round" '
                'font-family="Arial, Liberation Sans, Helvetica, DejaVu Sans, sans-serif">',
                *(drawn if isinstance(drawn, str) else _element(drawn) for _, drawn in self._drawn),
                "</g>",
                "</svg>\n",
            )
        )
