"""A short mark that changes with a part's catalogue data, and stays when a file is tidied or reworded."""

import zlib
from collections.abc import Iterator
from functools import lru_cache

from drivespec.formulas.tree import Constant, Formula, children
from drivespec.resolve.definition import Definition, Level
from drivespec.sizing.result import Scalar


@lru_cache(maxsize=256)
def fingerprint(definition: Definition, size: Scalar) -> str:
    """Over this size's cells in every table, and the numbers and flags in all values, curves and checks."""
    figures = [_constants(definition)]
    for table in definition.tables:
        for row in table.cut_to({"size": size}).rows:
            cells = (f"{column.name}={_text(cell.value)}" for column, cell in zip(table.columns, row, strict=True))
            figures.append(" ".join(sorted(cells)))
    return f"{zlib.crc32(chr(10).join(sorted(figures)).encode()):08x}"


@lru_cache(maxsize=64)
def _constants(definition: Definition) -> str:
    lines = []
    for duty_kind, level in {"": definition.device, **definition.duties}.items():
        for name, formula in _formulas(level):
            if formula and (figures := _figures(formula)):
                lines.append(f"{duty_kind} {name} {figures}")
    return "\n".join(sorted(lines))


def _formulas(level: Level) -> Iterator[tuple[str, Formula | None]]:
    for name, member in level.members.items():
        yield name, member.formula
        for field in ("speed", "printed", "bound", "estimate", "ceiling") if member.curve else ():
            yield f"{name} {field}", getattr(member.curve, field)
    for rule in level.checks:
        yield f"check {rule.key}", rule.condition
        yield f"when {rule.key}", rule.when


def _figures(formula: Formula) -> str:
    if type(formula) is Constant:
        return "" if isinstance(formula.value, str) else f"{_text(formula.value)};"
    return "".join(map(_figures, children(formula)))


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return f"{value:.9g}" if isinstance(value, float) else str(value)
