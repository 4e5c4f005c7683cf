"""The standard library, parsed only as far as a spec uses it. Its definitions go by their full names (see `index`)."""

import zlib
from collections.abc import Iterable
from functools import cached_property

from drivespec.blocks.imports import STDLIB_PREFIX, LibrarySources
from drivespec.blocks.scope import Scope
from drivespec.diagnostics import Problem, Report, did_you_mean, listing
from drivespec.library.index import GENERAL, Index, maker_of, read_index
from drivespec.library.released import Released, read_released
from drivespec.model.definition import Definition
from drivespec.records import evolve
from drivespec.syntax import ast, parse
from drivespec.syntax.table import Remember, make_anew

PRELUDE = f"{STDLIB_PREFIX}prelude.drive"
RELEASED = f"{STDLIB_PREFIX}released.drive"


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
        self._blocks: dict[tuple[str, str], ast.Block] = {}
        self._definitions: dict[tuple[str, str], Definition] = {}
        self._module_sets: set[str] = set()

    @cached_property
    def _index(self) -> Index:
        def read() -> Index:
            report = Report()
            index = read_index(self.sources, self.released.maker, report)
            if report.has_errors:
                raise BrokenLibrary(report)
            return index

        index: Index = self._remember("index", read)
        return index

    @cached_property
    def prelude(self) -> Scope:
        scope: Scope = self._remember("prelude", self._read_prelude)
        return scope

    def _read_prelude(self) -> Scope:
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
        return [name for found, name in self._index.listed if found == kind]

    def families_of(self, maker: str) -> list[str]:
        return [name for name in self.names("family") if self._index.listed["family", name].maker == maker]

    def full_name(self, kind: str, name: ast.Name) -> str:
        """Of the definition or group that a spec names. An unknown name stays as it is. Raises Problem."""
        index, text = self._index, name.text
        makers = index.makers_with(kind, text)
        if GENERAL in makers or (len(makers) > 1 and self.released.has(kind, text)):
            return text
        if index.first_maker not in makers and (qualified := index.qualified(kind, text)):
            return qualified
        if len(makers) > 1:
            hint = f"Write {listing(f'{maker}.{text}' for maker in makers)}."
            raise Problem.at(name.span, f"unknown-{kind}", f"several makers have a {kind} `{text}`", hint)
        return index.full_name(makers[0], text) if makers else text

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

            return {name: uses_of(self.block("family", name), self) for name in self.names("family")}

        return dict(self._remember("uses", read))

    def file_of(self, kind: str, name: str) -> str | None:
        entry = self._index.listed.get((kind, name))
        return entry.file if entry else None

    def definition(self, kind: str, name: str) -> Definition:
        if (kind, name) not in self._definitions:
            alone, modules = self._remember(f"{kind}-{name}", lambda: _detached(self._build(kind, name)))
            self._definitions[kind, name] = evolve(alone, modules=self._modules(modules))
        return self._definitions[kind, name]

    def _modules(self, names: list[str]) -> tuple[Definition, ...]:
        """They are remembered together, since most of their formulas are the same."""

        def each() -> tuple[Definition, ...]:
            return tuple(self.definition("module", name) for name in names)

        entry = f"modules-{zlib.crc32(' '.join(names).encode()):08x}"
        if names and entry not in self._module_sets:
            self._module_sets.add(entry)
            for module in self._remember(entry, each):
                self._definitions.setdefault(("module", module.name), module)
        return each()

    def method(self, name: ast.Name) -> ast.Block:
        return self.block("method", self._named_in_library("method", name))

    def module(self, name: ast.Name) -> Definition:
        return self.definition("module", self._named_in_library("module", name))

    def _named_in_library(self, kind: str, name: ast.Name) -> str:
        if found := self._index.seen_from(maker_of(name.span.file), kind, name.text):
            return found
        if makers := self._index.makers_with(kind, name.text):
            hint = f"Write {listing(f'{maker}.{name.text}' for maker in makers)}."
            raise Problem.at(name.span, f"unknown-{kind}", f"the {kind} `{name.text}` is another maker's", hint)
        raise unknown_definition(kind, name, self.names(kind))

    def rows_of_file(self, path: ast.String) -> list[ast.Row]:
        raise Problem.at(path.span, "misplaced", "the standard library keeps its tables inline", "Write the rows here.")

    def _build(self, kind: str, name: str) -> Definition:
        # Only a run with no cache, or a spec with definitions of its own, needs this part of the compiler.
        from drivespec.library.build import build_definition

        report = Report()
        try:
            return build_definition(self.block(kind, name), self, self.prelude, report)
        except Problem as problem:
            report.problem(problem)
            raise BrokenLibrary(report) from None

    def block(self, kind: str, name: str) -> ast.Block:
        if (kind, name) not in self._blocks:
            self._read_blocks(self._index.listed[kind, name].file)
        return self._blocks[kind, name]

    def _read_blocks(self, file: str) -> None:
        for block in self._parse(file).statements:
            if isinstance(block, ast.Block) and block.name:
                key = block.kind.text, self._index.full_name(maker_of(file), block.name.text)
                if (entry := self._index.listed.get(key)) and (entry.file, entry.line) == (file, block.head.line):
                    self._blocks[key] = evolve(block, name=evolve(block.name, text=key[1]))
                    continue
            message = "this file holds only families, methods and modules, each at the start of a line"
            raise Problem.at(block.span, "misplaced", message, "Remove anything else, and run `drivec fmt`.")

    def _parse(self, file: str) -> ast.File:
        tree, diagnostics = parse(self.sources.read(file).text, file)
        if diagnostics:
            report = Report()
            report.extend(diagnostics)
            raise BrokenLibrary(report)
        return tree
