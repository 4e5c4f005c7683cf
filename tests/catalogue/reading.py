"""The second reading: figures model-read from the catalogues without sight of the library.

Each file in `second_reading/` has one row for a figure and one column for a size. `when` names the variant that the
row holds for. `-` does not apply, `?` is not legible or not printed, and an empty cell is not on that size's page.
"""

import csv
import math
import re
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent / "second_reading"

# Written out here, so that a fault in the compiler's own unit table shows too.
TO_SI = {
    **dict.fromkeys(("", "Nm", "N", "W", "J", "kg", "s", "V", "A", "A2s", "m/s", "degC"), 1),
    **{"mm": 1e-3, "ms": 1e-3, "l": 1e-3, "cm3": 1e-6, "kN": 1e3, "kJ": 1e3, "MJ": 1e6, "bar": 1e5, "%": 0.01},
    **{"rpm": math.tau / 60, "deg": math.tau / 360, "/min": 1 / 60, "h": 3600},
    **{"1e-4*kgm2": 1e-4, "1e-3*kgm2": 1e-3, "1e7*J": 1e7, "1e7*J/mm": 1e10},
}


class Figure(NamedTuple):
    name: str
    when: str
    size: str
    unit: str
    text: str

    @property
    def is_printed(self):
        return self.text not in ("-", "?")

    @property
    def value(self):
        """In SI; a text where it is no single number."""
        if not self.is_printed:
            return None
        try:
            return float(self.text) * TO_SI[self.unit] + (273.15 if self.unit == "degC" else 0)
        except ValueError:
            return self.text


def word(value):
    """A size or an option's value as the reading writes it."""
    return f"{value:g}" if isinstance(value, float) else str(value).lower().replace(" ", "")


def conditions(text):
    return dict(pair.split("=") for pair in text.lower().split())


def same(found, expected):
    """Texts agree if their numbers and thread letters do: `3 x M4` is `3xM4`."""
    if isinstance(found, str) or isinstance(expected, str):
        return _tokens(found) == _tokens(expected)
    if found is None or expected is None:
        return found is expected
    return math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-15)


def _tokens(text):
    parts = re.findall(r"\d+(?:\.\d+)?|M(?=\d)|FF", "" if text is None else str(text))
    return [float(part) if part[0].isdigit() else part for part in parts]


class Reading:
    """One file. It remembers which of its figures were asked for."""

    def __init__(self, name):
        with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            (_, _, _, *self.sizes), *rows = csv.reader(file)
        self.figures = {}
        for figure, when, unit, *texts in rows:
            for size, text in zip(self.sizes, texts, strict=True):
                if text:
                    self.figures.setdefault((figure, size), []).append(Figure(figure, when, size, unit, text))
        self.used = set()

    def find(self, figure, variant):
        """Every print of the figure that the variant does not rule out."""
        found = [
            candidate
            for candidate in self.figures.get((figure, variant["size"]), ())
            if all(variant.get(key, value) == value for key, value in conditions(candidate.when).items())
        ]
        self.used.update(found)
        return found

    def unused(self):
        return [f for found in self.figures.values() for f in found if f.is_printed and f not in self.used]


class Place:
    """A variant in a reading. `at("mass hub=flange")` is a figure of it, or raises LookupError."""

    def __init__(self, reading, variant):
        self.reading, self.variant = reading, variant

    def prints(self, query):
        name, when = re.fullmatch(r"([^=]+?)((?: \S+=\S+)*)", query).groups()
        return self.reading.find(name, self.variant | conditions(when))

    def figure(self, query):
        found = self.prints(query)
        if not found:
            raise LookupError(query)
        assert len({figure.text for figure in found}) == 1, f"{query} is ambiguous for {self.variant}"
        return found[0]

    def __call__(self, query):
        return self.figure(query).value

    def printed(self, *queries):
        """The values of those that are printed."""
        return [figure.value for query in queries for figure in self.prints(query) if figure.is_printed]

    def numbers(self, query):
        """Of a cell that lists several, in SI."""
        figure = self.figure(query)
        return [float(number) * TO_SI[figure.unit] for number in figure.text.split()]

    def expected(self, meaning, as_text=False):
        """All that a meaning, which is a query or a function of this place, must equal. Empty if it was not read."""
        if isinstance(meaning, str):
            return [figure.text if as_text else figure.value for figure in self.prints(meaning)]
        try:
            return [meaning(self)]
        except LookupError:
            return []
