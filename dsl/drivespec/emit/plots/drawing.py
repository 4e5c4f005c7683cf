"""A small drawing in millimetres. It uses no ids or style sheets, so that many can stand in one page."""

from collections.abc import Iterable

from drivespec.emit.document.markup import escape
from drivespec.emit.document.palette import INK

Point = tuple[float, float]

PAGE_WIDTH = 180
TEXT = 2.5
_FONT = "Source Sans 3, Source Sans Pro, Segoe UI, Arial, Liberation Sans, sans-serif"


def _path(points: Iterable[Point]) -> str:
    return " ".join(["%.2f,%.2f" % point for point in points])  # noqa: UP031


class Drawing:
    def __init__(self) -> None:
        self._elements: list[str] = []

    def line(self, points: Iterable[Point], colour: str = INK, width: float = 0.25, dashes: str = "") -> None:
        pattern = f' stroke-dasharray="{dashes}"' if dashes else ""
        self._elements.append(f'<polyline points="{_path(points)}" stroke="{colour}" stroke-width="{width}"{pattern}/>')

    def area(self, points: Iterable[Point], fill: str, outline: str = "none") -> None:
        self._elements.append(f'<polygon points="{_path(points)}" fill="{fill}" stroke="{outline}"/>')

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, outline: str = "none") -> None:
        self.area(((left, top), (right, top), (right, bottom), (left, bottom)), fill, outline)

    def circle(self, centre: Point, radius: float, fill: str, outline: str = INK) -> None:
        place = f'cx="{centre[0]:.2f}" cy="{centre[1]:.2f}" r="{radius}"'
        self._elements.append(f'<circle {place} fill="{fill}" stroke="{outline}"/>')

    def text(self, at: Point, text: str, anchor: str = "start", colour: str = INK, *, bold: bool = False) -> None:
        """`at` lies on the baseline."""
        style = f'text-anchor="{anchor}" fill="{colour}"' + (' font-weight="bold"' if bold else "")
        self._elements.append(f'<text x="{at[0]:.2f}" y="{at[1]:.2f}" {style}>{escape(text)}</text>')

    def svg(self, title: str, width: float, height: float) -> str:
        """One that is as wide as the page has the class `whole`."""
        size = f'width="{width:g}mm" height="{height:g}mm" viewBox="0 0 {width:g} {height:g}"'
        kind = ' class="whole"' if width == PAGE_WIDTH else ""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}{kind} role="img"><title>{escape(title)}</title>'
            f'<g fill="none" stroke-width="0.3" stroke-linejoin="round" font-family="{_FONT}" font-size="{TEXT}">'
            f"{''.join(self._elements)}</g></svg>"
        )
