"""Each function takes any text, and fails only if the compiler has a fault."""

from pathlib import Path

from drivespec import compile_text
from drivespec.diagnostics.codes import CODES
from drivespec.emit.outputs import build_outputs
from drivespec.emit.terminal.diagnostics import render_diagnostics
from drivespec.syntax import ast, parse

TABLE_SPEC = (Path(__file__).parent / "table.drive").read_text(encoding="utf-8")
TABLE = (Path(__file__).parent / "sizes.csv").read_text(encoding="utf-8")
# The pipeline turns an overflow or a full stack into these. No input should get that far.
LAST_RESORTS = ("build on each other too deeply", "` cannot be computed")


def parses(text):
    tree, diagnostics = parse(text, "spec.drive")
    assert not tree.damaged or any(diagnostic.severity == "error" for diagnostic in diagnostics)
    lines = text.split("\n")
    for diagnostic in diagnostics:
        assert 1 <= diagnostic.span.column <= len(lines[diagnostic.span.line - 1]) + 1


def compiles(text, files=None, build=True):
    result = compile_text(text, files=files)
    render_diagnostics(result.diagnostics, result.texts)
    for diagnostic in result.diagnostics:
        assert diagnostic.code in CODES
        assert not diagnostic.message.endswith(LAST_RESORTS), diagnostic.message
    if result.invalid:
        assert any(diagnostic.severity == "error" for diagnostic in result.diagnostics)
        return result
    _assert_nothing_is_dropped(result)
    if build:
        assert build_outputs(result)
    return result


def reads_table(text):
    return compiles(TABLE_SPEC, {"sizes.csv": text}, build=False)


def _assert_nothing_is_dropped(result):
    """A block that the compiler gives up on without a word would pass unchecked."""
    axes = {axis.name: axis for axis in result.machine.axes}
    for block in parse(result.texts["spec.drive"], "spec.drive")[0].statements:
        if isinstance(block, ast.Block) and block.kind.text == "axis":
            axis = axes[block.name.text]
            read = {part.span for part in (*axis.train, *axis.duties)}
            written = {inner.head for inner in block.body if isinstance(inner, ast.Block) and inner.kind.text != "let"}
            assert written <= read
