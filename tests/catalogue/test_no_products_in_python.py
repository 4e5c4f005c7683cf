"""The compiler knows physics and circuits. Only the library knows products."""

import re
from pathlib import Path

import pytest

import drivespec
from catalogue.library import FAMILIES, LIBRARY, MODULES, definition

PACKAGE = Path(drivespec.__file__).parent
# Kinds of component that any maker has.
ORDINARY_TITLES = {"Bridge rectifier", "Half-wave rectifier", "Spark quenching unit"}
# Products only after their brand. "Takt" is German for a cycle.
ORDINARY_WORDS = {"stop", "quick", "switch", "takt"}


def names():
    """Makers, groups, titles, brand words and the modules' numbers."""
    for found in map(definition, FAMILIES + MODULES):
        if found.is_pinned_by_name:
            continue  # It stands for any maker's part.
        yield from (found.maker, found.name.partition(".")[0], *found.known_as)
        if found.title not in ORDINARY_TITLES:
            yield found.title
        for brand, product in re.findall(r"\b([A-Z]{4,})-([\w-]+)", found.title):
            yield brand
            if product not in ORDINARY_WORDS:
                yield product


def type_series():
    """The digits before the point of every type number that an order code can hold."""
    for kind in ("family", "method", "module"):
        for name in LIBRARY.names(kind):
            for text in re.findall(r'"[^"\n]*"', LIBRARY.sources.read(LIBRARY.file_of(kind, name)).text):
                yield from re.findall(r'(?:^"|/ |Type )(\d{3,4})\.[\d{]', text)


@pytest.fixture(scope="module")
def product():
    words = "|".join(map(re.escape, sorted(set(names()))))
    series = "|".join(sorted(set(type_series())))
    return re.compile(rf"(?<![a-z\d])(?:{words})(?![a-z\d])|(?<![\d.])(?:{series})\.\d\d", re.IGNORECASE)


def test_no_file_of_the_compiler_names_a_product(product):
    # An installed package holds the library too.
    files = [
        file
        for file in sorted(PACKAGE.rglob("*"))
        if file.is_file() and not {"__pycache__", "stdlib"} & set(file.relative_to(PACKAGE).parts)
    ]
    assert PACKAGE / "api.py" in files
    offenders = [
        f"{file.relative_to(PACKAGE)}:{number}: {match[0]}"
        for file in files
        for number, line in enumerate(file.read_text(encoding="utf-8", errors="replace").splitlines(), 1)
        if (match := product.search(line))
    ]
    assert offenders == []


@pytest.mark.parametrize(
    "line",
    [
        'if family == "roba_stop.holding":',
        "# as mayr prints it",
        "TOPSTOP_LIMIT = 2000",
        "the ROBA®-switch",
        "an SBCplus",
        'code.startswith("899.01")',
        '"6 / 500.201.0"',
        '"024.000.6"',
        "8288568",
    ],
)
def test_the_search_finds_a_product(product, line):
    assert product.search(line)


@pytest.mark.parametrize("line", ["probably the standard module", "a holding brake's rectifier", "limit = 500.0"])
def test_the_search_passes_ordinary_words(product, line):
    assert not product.search(line)
