"""Every code that the compiler uses is explained, and its wording stands in a snapshot beside its source."""

import ast
import re
from pathlib import Path

import pytest

import drivespec
from drivespec.diagnostics.codes import CODES, explanation
from drivespec.emit.terminal.diagnostics import render_diagnostics
from input.causes import provoke

PACKAGE = Path(drivespec.__file__).parent
SLUG = re.compile(r"[a-z]+(-[a-z]+)+")
# Where the code stands among the arguments of each call that makes a diagnostic.
CODE_AT = {"Diagnostic": 1, "at": 1, "error": 1, "warning": 1, "SourceError": 0, "UnitError": 0, "Fault": 0}


def codes_in_source():
    found = set()
    for file in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                at = CODE_AT.get(getattr(node.func, "attr", None) or getattr(node.func, "id", None))
                if at is not None and at < len(node.args) and isinstance(code := node.args[at], ast.Constant):
                    found.add(code.value)
    return {code for code in found if isinstance(code, str) and (SLUG.fullmatch(code) or code in CODES)}


def test_every_code_in_the_source_is_explained():
    assert codes_in_source() - set(CODES) == set()


def test_every_explained_code_is_used():
    sources = "".join(file.read_text("utf-8") for file in PACKAGE.rglob("*.py") if file.parent.name != "codes")
    made_from_a_kind = {"unknown-method"}
    assert {code for code in CODES if f'"{code}"' not in sources} <= made_from_a_kind


def test_an_explanation_holds_meaning_remedy_and_example():
    entry = CODES["repeated-field"]
    assert explanation("repeated-field").split("\n\n")[:3] == [f"repeated-field: {entry.title}", *entry[1:3]]
    assert "gear { ratio = 4, ratio = 5 }" in explanation("repeated-field")
    assert explanation("no-such-code") is None


@pytest.mark.parametrize("code", CODES)
def test_wording(code, tmp_path, monkeypatch, snapshot):
    monkeypatch.chdir(tmp_path)
    diagnostics, texts = provoke(code, monkeypatch)
    found = [diagnostic for diagnostic in diagnostics if diagnostic.code == code]
    assert found, [diagnostic.message for diagnostic in diagnostics]
    for diagnostic in found:
        assert not diagnostic.message[0].isupper()
        assert not diagnostic.message.endswith(".")
        assert diagnostic.hint
    assert render_diagnostics(found[:1], texts).replace(drivespec.__version__, "VERSION") == snapshot
