"""The standard library, read only as far as a spec uses it.

A file's path is its index entry: `MAKER/families/GROUP/NAME.drive` holds the family `GROUP.NAME`, and likewise under
`methods/` and `modules/`.
"""

from collections.abc import Iterable
from functools import cached_property

from attrs import evolve

from drivespec.blocks.imports import STDLIB_PREFIX, LibrarySources
from drivespec.blocks.scope import Scope
from drivespec.diagnostics import Problem, Report, did_you_mean
from drivespec.library.released import Released, read_released
from drivespec.model.definition import Definition
from drivespec.syntax import ast, parse
from drivespec.syntax.table import Remember, make_anew

PRELUDE = f"{STDLIB_PREFIX}prelude.drive"
RELEASED = f"{STDLIB_PREFIX}released.drive"
_FOLDERS = {"families": "family", "methods": "method", "modules": "module"}


class BrokenLibrary(Exception):
    """The installed standard library has a mistake, which no spec can mend."""

    def __init__(self, report: Report) -> None:
        lines = (f"{d.span and f'{d.span.file}:{d.span.line}'}: {d.message}. {d.hint}" for d in report.diagnostics)
        super().__init__("\n".join(lines))


def unknown_definition(kind: str, name: ast.Name, known: Iterable[str]) -> Problem:
    return Problem.at(name.span, f"unknown-{kind}", f"there is no {kind} `{name.text}`", did_you_mean(name.text, known))


def _detached(definition: Definition) -> tuple[Definition, list[str]]:
    """With its modules by name, since families share them."""
    return evolve(definition, modules=()), [module.name for module in definition.modules]


class Library:
    def __init__(self, sources: LibrarySources, remember: Remember = make_anew) -> None:
        self.sources, self._remember = sources, remember
        self._blocks: dict[str, ast.Block] = {}
        self._definitions: dict[tuple[str, str], Definition] = {}

    @cached_property
    def _files(self) -> dict[tuple[str, str], str]:
        files = {}
        for file in self.sources.listing():
            parts = file.removeprefix(STDLIB_PREFIX).removesuffix(".drive").split("/")
            if folder := next((part for part in parts[:-1] if part in _FOLDERS), None):
                files[_FOLDERS[folder], ".".join(parts[parts.index(folder) + 1 :])] = file
        return files

    @cached_property
    def prelude(self) -> Scope:
        scope, report = Scope(), Report()
        for statement in self._parse(PRELUDE).statements:
            assert isinstance(statement, ast.Block)
            scope.declare(statement, report)
        scope.evaluate_lets(aliases=True)
        if report.has_errors:
            raise BrokenLibrary(report)
        return scope

    @cached_property
    def released(self) -> Released:
        released: Released = self._remember("released", lambda: read_released(self._parse(RELEASED)))
        return released

    def names(self, kind: str) -> list[str]:
        """Of `family`, `method` or `module`."""
        return [name for found, name in self._files if found == kind]

    def found_as(self, kind: str, motion: str | None) -> list[str]:
        """The families that a search for such a device finds. With no `motion`, any will do."""
        return [
            name
            for name, uses in self._uses.items()
            if any(use[0] == kind and motion in (None, use[1]) for use in uses)
        ]

    @cached_property
    def _uses(self) -> dict[str, list[tuple[str, str]]]:
        def read() -> dict[str, list[tuple[str, str]]]:
            from drivespec.library.build import uses_of

            return {name: uses_of(self._block("family", name), self) for name in self.names("family")}

        return dict(self._remember("uses", read))

    def file_of(self, kind: str, name: str) -> str | None:
        return self._files.get((kind, name))

    def definition(self, kind: str, name: str) -> Definition:
        if (kind, name) not in self._definitions:
            alone, modules = self._remember(f"{kind}-{name}", lambda: _detached(self._build(kind, name)))
            shared = tuple(self.definition("module", module) for module in modules)
            self._definitions[kind, name] = evolve(alone, modules=shared)
        return self._definitions[kind, name]

    def method(self, name: ast.Name) -> ast.Block:
        if not self.file_of("method", name.text):
            raise unknown_definition("method", name, self.names("method"))
        return self._block("method", name.text)

    def module(self, name: ast.Name) -> Definition:
        if not self.file_of("module", name.text):
            raise unknown_definition("module", name, self.names("module"))
        return self.definition("module", name.text)

    def rows_of_file(self, path: ast.String) -> list[ast.Row]:
        raise Problem.at(path.span, "misplaced", "the standard library keeps its tables inline", "Write the rows here.")

    def _build(self, kind: str, name: str) -> Definition:
        # Only a run with no cache, or a spec with definitions of its own, needs this part of the compiler.
        from drivespec.library.build import build_definition

        report = Report()
        try:
            return build_definition(self._block(kind, name), self, self.prelude, report)
        except Problem as problem:
            report.problem(problem)
            raise BrokenLibrary(report) from None

    def _block(self, kind: str, name: str) -> ast.Block:
        file = self._files[kind, name]
        if file not in self._blocks:
            match self._parse(file).statements:
                case [ast.Block(kind=ast.Name(text=found), name=ast.Name(text=called)) as block] if (
                    found == kind and called == name
                ):
                    self._blocks[file] = block
                case _:
                    raise Problem.at(None, "misplaced", f"{file} must hold `{kind} {name}` alone", "Its path names it.")
        return self._blocks[file]

    def _parse(self, file: str) -> ast.File:
        tree, diagnostics = parse(self.sources.read(file).text, file)
        if diagnostics:
            report = Report()
            report.extend(diagnostics)
            raise BrokenLibrary(report)
        return tree
