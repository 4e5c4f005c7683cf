from functools import cache
from pathlib import Path

import pytest

from drivespec import compile_text

SPECS = Path(__file__).parent / "specs"


@pytest.fixture(scope="session")
def compiled():
    """Compiles a file of specs/ by its stem, after replacing `old` with `new` in it."""

    @cache
    def compile_spec(stem, old="", new=""):
        text = (SPECS / f"{stem}.drive").read_text(encoding="utf-8")
        assert old in text
        compilation = compile_text(text.replace(old, new))
        assert not compilation.invalid, compilation.diagnostics
        return compilation

    return compile_spec
