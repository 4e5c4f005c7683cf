"""Any text gives a result or diagnostics, never an exception. The seeds are fixed."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzz import mutations
from fuzz.properties import TABLE, compiles, reads_table

SPECS = mutations.real_specs()


@given(st.text())
def test_any_text(text):
    compiles(text)


@pytest.mark.parametrize("seed", range(4))
def test_mutated_specs(seed):
    random = Random(seed)
    for _ in range(40):
        compiles(mutations.mutated(random.choice(SPECS), random.choice(SPECS), random), {"sizes.csv": TABLE})


@pytest.mark.parametrize("seed", range(4))
def test_extreme_numbers(seed):
    random = Random(seed)
    for _ in range(15):
        compiles(mutations.with_extreme_numbers(random.choice(SPECS), random), {"sizes.csv": TABLE})


@given(st.lists(st.sampled_from([*TABLE.replace("\n", ",\n,").split(","), *',,,;\t"\n.-?*[]', "sep=", "1.400"])))
def test_any_table(pieces):
    reads_table("".join(pieces))
