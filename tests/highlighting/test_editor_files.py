"""The TextMate grammar and the extension agree with the compiler and with each other."""

import json
import re
from pathlib import Path

from drivespec import __version__
from drivespec.syntax.tokens import KEYWORDS

ROOT = Path(__file__).parents[2]
EXTENSION = ROOT / "editors" / "vscode"
GRAMMAR_TEXT = (ROOT / "grammar" / "drive.tmLanguage.json").read_text(encoding="utf-8")
GRAMMAR = json.loads(GRAMMAR_TEXT)
MANIFEST = json.loads((EXTENSION / "package.json").read_text(encoding="utf-8"))


def test_the_grammar_has_the_compilers_keywords():
    coloured = [re.findall("[a-z]{2,}", rule["match"]) for rule in GRAMMAR["repository"]["keyword"]["patterns"]]
    assert sorted(word for words in coloured for word in words) == sorted(KEYWORDS)
    for rule in ("head", "quantity"):
        assert "|".join(KEYWORDS) in GRAMMAR["repository"][rule]["match"]


def test_every_rule_is_used_and_every_use_has_a_rule():
    assert set(re.findall(r'"include": "#(\w+)"', GRAMMAR_TEXT)) == set(GRAMMAR["repository"])


def test_the_manifest_fits_the_grammar_and_the_compiler():
    [language], [grammar] = MANIFEST["contributes"]["languages"], MANIFEST["contributes"]["grammars"]
    assert (grammar["language"], grammar["scopeName"]) == (language["id"], GRAMMAR["scopeName"])
    assert (
        json.loads((EXTENSION / language["configuration"]).read_text(encoding="utf-8"))["comments"]["lineComment"]
        == "#"
    )
    assert MANIFEST["version"] == __version__


def test_every_setting_is_read_and_needs_trust():
    read = re.findall(r'settings\.get\("(\w+)"\)', (EXTENSION / "extension.js").read_text(encoding="utf-8"))
    declared = list(MANIFEST["contributes"]["configuration"]["properties"])
    assert declared == [f"drivespec.{name}" for name in read]
    assert declared == MANIFEST["capabilities"]["untrustedWorkspaces"]["restrictedConfigurations"]
