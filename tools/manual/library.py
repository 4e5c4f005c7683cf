"""The standard library as the manual lists it."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import TypeVar

from drivespec.api import standard_library
from drivespec.catalog.notation import written
from drivespec.diagnostics import Span
from drivespec.formulas.tree import Constant
from drivespec.model.definition import CheckRule, Definition, Level, Member
from manual.markup import code, prose

T = TypeVar("T")
_FOLDERS = {"family": "families", "module": "modules"}


@cache
def definitions(kind: str) -> tuple[Definition, ...]:
    library = standard_library()
    found = (library.definition(kind, name) for name in library.names(kind))
    return tuple(sorted(found, key=lambda definition: (definition.position, definition.name)))


def everything() -> tuple[Definition, ...]:
    return (*definitions("family"), *definitions("module"))


def page_of(definition: Definition) -> str:
    return f"catalogue/{_FOLDERS[definition.kind]}/{definition.name}.md"


def link(definition: Definition, to_root: str = "../") -> str:
    return f"[`{definition.name}`]({to_root}{page_of(definition)})"


def levels(definition: Definition) -> Iterator[tuple[str, Level]]:
    """Each with its kind of duty. The device's own has none."""
    yield "", definition.device
    yield from definition.duties.items()


def shown_values(level: Level) -> list[Member]:
    """Those that `require` can name."""
    return [
        member for member in level.members.values() if member.role in ("value", "curve", "column") and member.symbol
    ]


def rules(level: Level) -> list[CheckRule]:
    """Without those of a method that can never apply to this product."""
    return [rule for rule in level.checks if not (isinstance(rule.when, Constant) and rule.when.value is False)]


def condition(rule: CheckRule) -> str:
    lines = [prose(rule.title), code(written(rule.condition))]
    lines += [f"only where {code(written(rule.when))}"] if rule.when else []
    lines += [f"at the corners: {', '.join(rule.corners)}"] if rule.corners != ("nominal",) else []
    lines += ["otherwise open, never failed"] if rule.only_opens else []
    return "<br>".join(lines)


def file_of(span: Span | None) -> str:
    """The path in the repository."""
    return span.file.replace("stdlib:", "stdlib/") if span else ""


def grouped(pairs: Iterable[tuple[T, str]]) -> dict[T, list[str]]:
    groups: dict[T, list[str]] = {}
    for key, word in pairs:
        words = groups.setdefault(key, [])
        words += [word] if word and word not in words else []
    return groups


def place(source: str, definition: Definition) -> str:
    """A source without the title of the definition's own catalogue."""
    return prose(source.removeprefix(definition.catalogue).removeprefix(", "))
