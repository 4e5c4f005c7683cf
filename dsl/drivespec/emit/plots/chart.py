"""A pair of axes, three of which fit side by side on a page."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from drivespec.emit.document.inline import Quantity
from drivespec.emit.document.notation import Notation, shown_unit
from drivespec.emit.document.palette import GREY, RULE
from drivespec.emit.document.scale import number_text, scaled
from drivespec.emit.plots.drawing import Drawing, Point
from drivespec.sizing.result import Value

_WIDTH, _HEIGHT = 58.6, 40
_LEFT, _RIGHT, _TOP, _BOTTOM = 10, 55, 5, 32
_MOST_STEPS = 5


class Scale(NamedTuple):
    """From the first of the `ticks` to the last. They count in the unit `name`, which is `factor` in SI."""

    ticks: tuple[float, ...]
    factor: float
    name: str
    is_logarithmic: bool

    def share(self, value: float) -> float:
        number, first, last = value / self.factor, self.ticks[0], self.ticks[-1]
        if self.is_logarithmic:
            return math.log(number / first) / math.log(last / first)
        return (number - first) / (last - first)

    @property
    def start(self) -> float:
        return self.ticks[0] * self.factor

    @property
    def end(self) -> float:
        return self.ticks[-1] * self.factor


def linear_scale(most: Quantity, least: float = 0.0) -> Scale:
    """In steps of 1, 2 or 5, with zero among them. `most` is positive, and `least` is not."""
    unit, name = shown_unit(most.unit, most.dimension)
    top, bottom = most.value / unit.factor, least / unit.factor
    decade = 10.0 ** math.floor(math.log10((top - bottom) / _MOST_STEPS))
    step = next(decade * d for d in (1, 2, 5, 10) if decade * d * _MOST_STEPS >= (top - bottom) * (1 - 1e-9))
    steps = range(math.floor(bottom / step + 1e-9), math.ceil(top / step - 1e-9) + 1)
    return Scale(tuple(step * n for n in steps), unit.factor, name, False)


def logarithmic_scale(values: Sequence[float], like: Value) -> Scale:
    """Whole decades around positive values."""
    unit, name = shown_unit(like.unit, like.dimension)
    first = math.floor(math.log10(min(values) / unit.factor) + 1e-9)
    last = max(math.ceil(math.log10(max(values) / unit.factor) - 1e-9), first + 1)
    step = math.ceil((last - first) / _MOST_STEPS)
    return Scale(tuple(10.0**power for power in range(first, last + step, step)), unit.factor, name, True)


def figure_of(value: Value, number: float) -> Quantity:
    return scaled(number, value.dimension, value.unit)


class Chart(Drawing):
    """`place` turns a pair of SI values into a point of the drawing."""

    def __init__(self, x: Scale, y: Scale, notation: Notation) -> None:
        super().__init__()
        self.x, self.y, self.notation = x, y, notation

    def place(self, x: float, y: float) -> Point:
        return _LEFT + self.x.share(x) * (_RIGHT - _LEFT), _BOTTOM - self.y.share(y) * (_BOTTOM - _TOP)

    def places(self, points: Iterable[Point]) -> list[Point]:
        return [self.place(x, y) for x, y in points]

    def shade_until(self, x: float, fill: str) -> None:
        self.box(_LEFT, _TOP, self.place(x, self.y.end)[0], _BOTTOM, fill)

    def axes(self, x_title: str, y_title: str) -> None:
        for tick in self.x.ticks:
            x = self.place(tick * self.x.factor, self.y.end)[0]
            self.line(((x, _TOP), (x, _BOTTOM)), RULE, 0.12)
            self.text((x, _BOTTOM + 3.2), self._tick(tick), "middle", GREY)
        for tick in self.y.ticks:
            y = self.place(self.x.end, tick * self.y.factor)[1]
            self.line(((_LEFT, y), (_RIGHT, y)), RULE, 0.12)
            self.text((_LEFT - 1, y + 0.8), self._tick(tick), "end", GREY)
        self.line(((_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)), GREY, 0.2)
        self.text((_RIGHT, _BOTTOM + 6.6), _with_unit(x_title, self.x), "end", GREY)
        self.text((0, _TOP - 2.4), _with_unit(y_title, self.y), bold=True)

    def finished(self, title: str) -> str:
        return self.svg(title, _WIDTH, _HEIGHT)

    def _tick(self, tick: float) -> str:
        return self.notation.number(number_text(tick, 3).removeprefix("1 × "))


def _with_unit(title: str, scale: Scale) -> str:
    unit = f"1{scale.name}" if scale.name.startswith("/") else scale.name
    return f"{title} in {unit}" if unit else title
