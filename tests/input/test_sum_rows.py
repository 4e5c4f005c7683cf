"""A row of sums in a family's table is never picked as a size."""

import pytest

from drivespec import compile_text
from fuzz.properties import TABLE_SPEC

HEADER = "size,strongest [Nm],max_speed [rpm],mass [kg],own_inertia [kgcm²]"
FIGURES = ("4,4500,1.5,0.6", "8,4000,2.9,1.9", "16,3600,5.8,5.2")
SUMS = "28,12100,10.2,7.7"
LETTERED, WORDED = ("A10", "A20", "A40"), ("small", "medium", "large")


def rows(sizes):
    return [f"{size},{figures}" for size, figures in zip(sizes, FIGURES, strict=True)]


def in_csv(lines):
    return compile_text(TABLE_SPEC, files={"sizes.csv": "\n".join([HEADER, *lines])})


def inline(lines, *, transposed=False):
    grid = [line.split(",") for line in (HEADER, *lines)]
    table = "".join(f"\n| {' | '.join(row)} |" for row in (zip(*grid, strict=True) if transposed else grid))
    return compile_text(TABLE_SPEC.replace('file = "sizes.csv"', f"transposed = {str(transposed).lower()}{table}\n"))


WITH_SUMS = {
    **{word: [*rows(LETTERED), f"{word},99,?,?,?"] for word in ("Total", "SUMME:", "Итого", "合計", "Összesen", "Σ")},
    "an unknown word": [*rows(LETTERED), f"Guztira,{SUMS}"],
    "some columns": [*rows(LETTERED), "Guztira,28,3600,?,?"],
    "on top": [f"Guztira,{SUMS}", *rows(LETTERED)],
    "a mean": [*rows(LETTERED), "Mittel,9.33,4033,3.4,2.57"],
    "a group": [*rows(LETTERED)[:2], "Guztira,12,8500,4.4,2.5", rows(LETTERED)[2]],
    "sizes in words": [*rows(WORDED), f"guztira,{SUMS}"],
    "sizes added up too": [*rows((1, 2, 3)), f"6,{SUMS}"],
}


@pytest.mark.parametrize("read", [in_csv, inline, lambda lines: inline(lines, transposed=True)])
@pytest.mark.parametrize("kind", WITH_SUMS)
def test_refused(kind, read):
    (error,) = read(WITH_SUMS[kind]).diagnostics
    assert error.code == "malformed-table"
    assert "not a size" in error.message


def test_the_error_stands_at_the_row():
    assert in_csv(WITH_SUMS["a group"]).diagnostics[0].span[:2] == ("sizes.csv", 4)


@pytest.mark.parametrize(
    "sizes", [LETTERED, WORDED, ("S", "M", "XL"), ("klein", "mittel", "Max"), ("SUM1", "SUM2", "SUM3")]
)
def test_sizes_that_add_up_by_chance_stay(sizes):
    lines = [f"{size},{10 * step},3000,{step},{step}" for step, size in enumerate(sizes, 1)]
    assert not in_csv(lines).invalid
