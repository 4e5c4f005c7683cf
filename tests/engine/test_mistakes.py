"""Each file in `mistakes/` is a wrong spec. Its snapshot holds what the engineer is told."""

from pathlib import Path

import pytest

from drivespec import compile_text
from drivespec.emit.terminal.diagnostics import render_diagnostics

MISTAKES = sorted((Path(__file__).parent / "mistakes").glob("*.drive"))


@pytest.mark.parametrize("spec", MISTAKES, ids=lambda spec: spec.stem)
def test_mistake(spec, snapshot):
    result = compile_text(spec.read_text(encoding="utf-8"), name=spec.name)
    assert result.verdict == "error"
    assert all(diagnostic.span and diagnostic.hint for diagnostic in result.diagnostics)
    assert render_diagnostics(result.diagnostics, result.texts) == snapshot
