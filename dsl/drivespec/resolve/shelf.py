"""The definitions that one spec can name: its own, and those of the standard library."""

from contextlib import suppress

from drivespec.diagnostics import Problem, Report
from drivespec.resolve.blocks import Shape, has_shape
from drivespec.resolve.catalogue.build import build_definition
from drivespec.resolve.catalogue.csv_rows import csv_rows
from drivespec.resolve.definition import Definition
from drivespec.resolve.imports import Files
from drivespec.resolve.library import Library, unknown_definition
from drivespec.resolve.scope import Scope, defined_twice
from drivespec.syntax import ast

DEFINITION_KINDS = ("family", "method", "module")


class Shelf:
    def __init__(self, library: Library, files: Files, scope: Scope, report: Report) -> None:
        self._library, self._files, self._scope, self._report = library, files, scope, report
        self._own: dict[tuple[str, str], tuple[ast.Block, Report]] = {}
        self._built: dict[tuple[str, str], Definition | None] = {}

    def declare(self, block: ast.Block, report: Report) -> None:
        kind = block.kind.text
        shape = Shape(f'{kind} name "Title": method {{ … }}', name=True, labels=1, type=None, body=True, dotted=True)
        if not has_shape(block, shape, report) or block.name is None:
            return
        name = block.name.text
        if earlier := self._own.get((kind, name)):
            report.add(defined_twice(block.name, earlier[0].head))
        elif any(f"{known}.".startswith(f"{name}.") for known in self._library.names(kind)):
            message = f"the standard library already has a {kind} `{name}`"
            report.error(block.name.span, "defined-twice", message, "Choose another name.")
        else:
            self._own[kind, name] = block, report

    def build_own(self) -> None:
        """So that mistakes in definitions that no device uses are reported too."""
        for kind, name in self._own:
            with suppress(Problem):
                if kind != "method":
                    self.definition(kind, name)

    def names(self, kind: str) -> list[str]:
        return [*self._library.names(kind), *self.own_names(kind)]

    def own_names(self, kind: str) -> list[str]:
        return [name for found, name in self._own if found == kind]

    def families(self, wanted: ast.Name | None) -> list[Definition]:
        """One family, those of a group, or all, in the catalogue's order. Raises Problem."""
        known = self.names("family")
        names = [name for name in known if wanted is None or f"{name}.".startswith(f"{wanted.text}.")]
        if wanted and wanted.text in names:
            names = [wanted.text]
        if wanted and not names:
            groups = dict.fromkeys(name.partition(".")[0] for name in known)
            raise (
                Problem()
                if self._files.incomplete
                else unknown_definition("family", wanted, {**groups, **dict.fromkeys(known)})
            )
        return sorted((self.definition("family", name) for name in names), key=lambda family: family.position)

    def definition(self, kind: str, name: str) -> Definition:
        if (kind, name) not in self._own:
            return self._library.definition(kind, name)
        if (kind, name) not in self._built:
            block, report = self._own[kind, name]
            self._built[kind, name] = None
            try:
                self._built[kind, name] = build_definition(block, self, self._scope, report)
            except Problem as problem:
                report.problem(problem)
        if definition := self._built[kind, name]:
            return definition
        raise Problem

    def method(self, name: ast.Name) -> ast.Block:
        if name.text not in self.names("method"):
            raise unknown_definition("method", name, self.names("method"))
        own = self._own.get(("method", name.text))
        return own[0] if own else self._library.method(name)

    def module(self, name: ast.Name) -> Definition:
        if name.text not in self.names("module"):
            raise unknown_definition("module", name, self.names("module"))
        return self.definition("module", name.text)

    def rows_of_file(self, path: ast.String) -> list[ast.Row]:
        file = self._files.locate(path, self._report)
        text = self._files.read(file, path.span, self._report) if file else None
        if file is None or text is None:
            raise Problem
        return csv_rows(text, file)
