"""Where each item of a definition is written, after all the methods that it builds on are merged."""

from collections.abc import Mapping

from drivespec.blocks.imports import Files
from drivespec.blocks.scope import Scope
from drivespec.diagnostics import Report, Span
from drivespec.library.definitions import DEFINITION_KINDS, Definitions
from drivespec.library.heritage import give_way
from drivespec.library.outline import lineage, merge, merged_settings, read_layers
from drivespec.library.released import heritage_of
from drivespec.library.standard import Library
from drivespec.model.definition import Definition
from drivespec.records import frozen
from drivespec.syntax import ast


@frozen
class Origins:
    """`items` is keyed by duty kind and by `NAME`, `check NAME`, `remark NAME` and so on.

    `tables` is in the order of the definition's tables.
    """

    items: Mapping[tuple[str | None, str], Span]
    tables: tuple[Span, ...]


def origins_of(definition: Definition, library: Library, files: Files) -> Origins:
    """`files` are those of a spec without mistakes, which may hold the definition."""
    report = Report()
    definitions = Definitions(library, files, Scope(library.prelude), report)
    for statement, _ in files.statements:
        if isinstance(statement, ast.Block) and statement.kind.text in DEFINITION_KINDS:
            definitions.declare(statement, report)
    blocks = lineage(definitions.block(definition.kind, definition.name), definitions.method)
    layers = read_layers(blocks, definitions.rows_of_file, report)
    give_way(layers, heritage_of(definition))
    outline = merge(merged_settings(blocks), layers, report)

    items: dict[tuple[str | None, str], Span] = {}
    for duty_kind, level in outline.levels.items():
        drafts = level.members | level.entries | {f"check {key}": draft for key, draft in level.checks.items()}
        items |= {(duty_kind, label): draft.name.span for label, draft in drafts.items()}
    written = (part for block in blocks for part in block.body if isinstance(part, ast.Block))
    heads = (part.head for part in written if part.kind.text == "table")
    head_of = dict(zip((table for layer in layers for table in layer.tables), heads, strict=True))
    return Origins(items, tuple(head_of[table] for table in outline.tables))
