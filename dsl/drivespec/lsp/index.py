"""What a spec and its imports define, read from as much of them as can be parsed."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from drivespec.api import standard_library
from drivespec.blocks.imports import Files, Sources
from drivespec.blocks.scope import Scope
from drivespec.diagnostics import Problem, Report, Span
from drivespec.library.definitions import DEFINITION_KINDS, Definitions
from drivespec.library.outline import lineage
from drivespec.lsp.pieces import parse_in_pieces
from drivespec.model.definition import Definition
from drivespec.syntax import ast

NOWHERE = Span("", 1, 1, 1, 1)


def blocks_in(statements: tuple[ast.Statement, ...], *kinds: str) -> list[ast.Block]:
    """Of the given kinds, or of any."""
    return [s for s in statements if isinstance(s, ast.Block) and (not kinds or s.kind.text in kinds)]


def name_of(block: ast.Block) -> str:
    return block.name.text if block.name else ""


def type_of(block: ast.Block) -> str:
    return block.type.text if block.type else ""


class Index:
    def __init__(self, sources: Sources, spec: str) -> None:
        self.library = standard_library()
        self._files = Files(sources, parse_in_pieces)
        self._files.load(spec, Report())
        self.statements = tuple(statement for statement, _ in self._files.statements)

    def blocks(self, *kinds: str) -> list[ast.Block]:
        """Those at the top level of any of the files."""
        return blocks_in(self.statements, *kinds)

    def named(self, kind: str, name: str) -> ast.Block | None:
        return next((block for block in self.blocks(kind) if name_of(block) == name), None)

    def block_at(self, word: Span) -> ast.Block | None:
        """The block, at any depth, whose first word starts there."""
        return next((block for block in _all_blocks(self.statements) if block.kind.span[:3] == word[:3]), None)

    def import_of(self, file: str) -> Span | None:
        """The spec's own import that leads to a file."""
        trails = (report.trail for statement, report in self._files.statements if statement.span.file == file)
        return next((trail[-1].span for trail in trails if trail), None)

    def bodies(self, axis: ast.Block) -> list[ast.Block]:
        """An axis or template, and then the template that it uses."""
        return [axis, *filter(None, [self.named("template", type_of(axis)) if axis.type else None])]

    def lineage(self, definition: ast.Block) -> list[ast.Block]:
        """A definition, and then the methods that it builds on, the nearest first."""
        with suppress(Problem):
            return lineage(definition, self.definitions.method)[::-1]
        return [definition]

    def families(self, wanted: str) -> list[Definition]:
        """Those of a family's or group's name. All, where that is empty or unknown."""
        with suppress(Problem):
            return self.definitions.families(ast.Name(wanted, NOWHERE) if wanted else None)
        return self.definitions.sound_families()

    @cached_property
    def definitions(self) -> Definitions:
        scope, report = Scope(self.library.prelude), Report()
        definitions = Definitions(self.library, self._files, scope, report)
        for block in self.blocks("function", "let"):
            scope.declare(block, report)
        for block in self.blocks(*DEFINITION_KINDS):
            definitions.declare(block, report)
        return definitions


def _all_blocks(statements: tuple[ast.Statement, ...]) -> Iterator[ast.Block]:
    for block in blocks_in(statements):
        yield block
        yield from _all_blocks(block.body)
