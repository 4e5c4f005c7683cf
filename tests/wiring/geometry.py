"""Reads a sheet as a person would: by where lines end and which lettering stands next to them."""

from itertools import combinations, pairwise
from math import dist
from typing import NamedTuple
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
# Advance widths of Arial from the space to the tilde, in thousandths of the font size.
ARIAL = """
    278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 278 278
    584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 667 611 722 667 944
    667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500
    278 556 500 722 500 500 500 334 260 334 584
"""
ADVANCE = {chr(32 + index): int(width) / 1000 for index, width in enumerate(ARIAL.split())}


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other):
        return (
            self.left <= other.right
            and other.left <= self.right
            and self.top <= other.bottom
            and other.top <= self.bottom
        )


def around(*points):
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def numbers(element, *names):
    return [float(element.get(name)) for name in names]


def points(polyline):
    return [tuple(map(float, point.split(","))) for point in polyline.get("points").split()]


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def text_box(element):
    x, y, size = numbers(element, "x", "y", "font-size")
    width = sum(ADVANCE.get(character, 1.0) for character in element.text) * size
    width *= 1.1 if element.get("font-weight") else 1
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor", "start")]
    return Box(left, y - 0.75 * size, left + width, y + 0.2 * size)


def strokes(parent):
    """A box for each stroke. A slanting one is cut into short pieces."""
    for line in parent.iter(f"{SVG}polyline"):
        for (x1, y1), (x2, y2) in pairwise(points(line)):
            steps = 1 if x1 == x2 or y1 == y2 else 10
            along = [(x1 + (x2 - x1) * step / steps, y1 + (y2 - y1) * step / steps) for step in range(steps + 1)]
            yield from (around(*piece) for piece in pairwise(along))
    for rectangle in parent.iterfind(f".//{SVG}rect[@x]"):
        x, y, width, height = numbers(rectangle, "x", "y", "width", "height")
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
        yield from (around(*edge) for edge in pairwise(corners))
    for circle in parent.iter(f"{SVG}circle"):
        x, y, radius = numbers(circle, "cx", "cy", "r")
        yield Box(x - radius, y - radius, x + radius, y + radius)


def collisions(svg):
    """Text that touches other text or a line, or leaves the paper."""
    root = ElementTree.fromstring(svg)
    labels = [(element.text, text_box(element)) for element in root.iter(f"{SVG}text")]
    lines = list(strokes(root))
    return [
        *((one, other) for (one, a), (other, b) in combinations(labels, 2) if a.meets(b)),
        *((text, line) for text, box in labels for line in lines if box.meets(line)),
        *((text, "edge") for text, box in labels if box.left < 0 or box.right > 297 or box.bottom > 210),
    ]


def terminal_at(root, point):
    """The symbol that a wire's end touches, and the name written beside that place or at the start of its rail."""
    (symbol,) = [g for g in root.iterfind(f".//{SVG}g[@data-part]") if any(s.meets(around(point)) for s in strokes(g))]
    labels = [(element.text, *numbers(element, "x", "y")) for element in symbol.iter(f"{SVG}text")]
    (designator,) = [text[1:] for text, _, _ in labels if text.startswith("-")]
    names = [label for label in labels if not label[0].startswith("-")]
    if (
        any(stroke.right - stroke.left > 90 and stroke.top == point[1] for stroke in strokes(symbol))
        and symbol.find(f"{SVG}rect") is None
    ):
        level = [label for label in names if abs(label[2] - point[1]) < 1.5]
        return f"{designator}:{max(level, key=lambda label: label[1])[0]}"
    to_the_right = [label for label in names if label[1] > point[0]]
    return f"{designator}:{min(to_the_right, key=lambda label: dist(label[1:], point))[0]}"


def drawn_wires(svg):
    """The two terminals of each wire, by the number written on it."""
    root = ElementTree.fromstring(svg)
    found = {}
    for wire in root.iterfind(f".//{SVG}g[@data-wire]"):
        route = points(wire.find(f"{SVG}polyline"))
        found[wire.findtext(f"{SVG}text")] = {terminal_at(root, route[0]), terminal_at(root, route[-1])}
    return found


def drawn_nets(svg):
    """Wires count as joined if they touch anywhere, or end on the same named terminal or rail."""
    root, ends = ElementTree.fromstring(svg), drawn_wires(svg)
    nets = []
    for wire in root.iterfind(f".//{SVG}g[@data-wire]"):
        lines, pins = list(strokes(wire)), set(ends[wire.findtext(f"{SVG}text")])
        named = {pin for pin in pins if not pin.endswith("?")}
        for net in [net for net in nets if named & net[1] or any(a.meets(b) for a in net[0] for b in lines)]:
            nets.remove(net)
            lines, pins = lines + net[0], pins | net[1]
        nets.append((lines, pins))
    return sorted(sorted(pins) for _, pins in nets)
