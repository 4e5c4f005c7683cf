"""The one diagnostic type, and the collector that every stage writes to."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from drivespec.records import Factory, define, frozen

Severity = Literal["error", "warning", "note"]
_CROWD = 100


class Span(NamedTuple):
    """Lines and columns count code points from 1; the end is exclusive.

    `file` is a POSIX path relative to the spec's folder, so that results do not depend on where a project lies.
    Files of the standard library start with `stdlib:`.
    """

    file: str
    line: int
    column: int
    end_line: int
    end_column: int


@frozen
class Label:
    """A second place that explains a diagnostic, such as the import or template use that led to it."""

    span: Span
    text: str


@frozen
class Replacement:
    """A fix that puts `text` at a place, which is the diagnostic's unless `span` says otherwise.

    With `old`, only that word within the place gives way, such as one part of a dotted name.
    """

    text: str
    old: str = ""
    span: Span | None = None


@frozen
class NewBlock:
    """A fix that adds a block with a name after the statement that the diagnostic is about."""

    text: str


Fix = Replacement | NewBlock


class Hint(str):
    """A hint that carries its fixes, so that they travel wherever its text does."""

    __slots__ = ("fixes",)
    fixes: tuple[Fix, ...]

    def __new__(cls, text: str, *fixes: Fix) -> "Hint":
        hint = super().__new__(cls, text)
        hint.fixes = fixes
        return hint


def fixes_of(hint: str | None) -> tuple[Fix, ...]:
    return hint.fixes if isinstance(hint, Hint) else ()


@frozen
class Diagnostic:
    severity: Severity
    code: str
    message: str
    span: Span | None = None
    hint: str | None = None
    labels: tuple[Label, ...] = ()

    @property
    def fixes(self) -> tuple[Fix, ...]:
        """Alternatives, each of which follows the hint."""
        return fixes_of(self.hint)


class Problem(Exception):
    """Abandons one expression or statement. Without a diagnostic, the cause has been reported already."""

    def __init__(self, diagnostic: Diagnostic | None = None) -> None:
        super().__init__(diagnostic.message if diagnostic else "reported earlier")
        self.diagnostic = diagnostic

    @classmethod
    def at(cls, span: Span | None, code: str, message: str, hint: str | None = None) -> "Problem":
        return cls(Diagnostic("error", code, message, span, hint))


@define
class Report:
    """Collects diagnostics, each cause once. `trail` is the way from the spec to the place being read."""

    trail: tuple[Label, ...] = ()
    _seen: dict[tuple[str, str, Span | None], Diagnostic] = Factory(dict)

    def via(self, *labels: Label) -> "Report":
        """A view that adds to the same collection and marks each entry with the way there."""
        return Report((*labels, *self.trail), self._seen)

    def add(self, diagnostic: Diagnostic) -> None:
        d = diagnostic
        placed = Diagnostic(d.severity, d.code, d.message, d.span, d.hint, d.labels + self.trail)
        self._seen.setdefault((d.code, d.message, d.span), placed)

    def extend(self, diagnostics: Iterable[Diagnostic]) -> None:
        for diagnostic in diagnostics:
            self.add(diagnostic)

    def error(self, span: Span | None, code: str, message: str, hint: str | None = None) -> None:
        self.add(Diagnostic("error", code, message, span, hint))

    def warning(self, span: Span | None, code: str, message: str, hint: str | None = None) -> None:
        self.add(Diagnostic("warning", code, message, span, hint))

    def problem(self, problem: Problem) -> None:
        if problem.diagnostic:
            self.add(problem.diagnostic)

    @property
    def has_errors(self) -> bool:
        return any(d.severity == "error" for d in self._seen.values())

    @property
    def is_crowded(self) -> bool:
        """With so many entries, looking for a correction to each would take too long."""
        return len(self._seen) > _CROWD

    def mentions(self, span: Span) -> bool:
        """Whether something has been said about a place that starts where this one does."""
        return any(place and place[:3] == span[:3] for _, _, place in self._seen)

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """In the order of their places."""
        return tuple(sorted(self._seen.values(), key=lambda d: d.span[:3] if d.span else ("", 0, 0)))
