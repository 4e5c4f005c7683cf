"""Catalogue tables, and the notes that travel with their cells."""

from collections.abc import Mapping
from typing import Literal

from drivespec.formulas.functions import equal
from drivespec.formulas.types import Type
from drivespec.records import evolve, frozen

NoteKind = Literal["correction", "doubt", "estimate", "remark"]


@frozen
class Note:
    kind: NoteKind
    text: str
    source: str = ""


@frozen
class Cell:
    """`value` is in SI, or None for `-` (not offered) and `?` (not printed). `text` is as written."""

    value: float | str | bool | None
    text: str
    notes: tuple[Note, ...] = ()


@frozen
class Column:
    name: str
    type: Type


@frozen(eq=False)
class Table:
    """The `keys` pick a row. The `stepped` one need not match: the next printed step `below` or `above` serves."""

    name: str | None
    title: str
    source: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    keys: tuple[str, ...]
    stepped: tuple[str, Literal["below", "above"]] | None = None
    outline: bool = False

    def position(self, column: str) -> int:
        return next(index for index, candidate in enumerate(self.columns) if candidate.name == column)

    def cut_to(self, keys: Mapping[str, object]) -> "Table":
        """Only the rows with these keys. One that the table lacks, or that is None, cuts nothing."""
        rows = self.rows
        for key, value in keys.items():
            if key in self.keys and value is not None:
                at = self.position(key)
                rows = tuple([row for row in rows if equal(row[at].value, value)])
        return evolve(self, rows=rows)
