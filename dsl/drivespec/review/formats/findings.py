"""Diagnostics at places that a pipeline can mark."""

from collections.abc import Callable, Iterator

from drivespec.compilation import Compilation
from drivespec.diagnostics import Severity, Span
from drivespec.records import frozen


@frozen
class Finding:
    """`path` starts at the root of the repository. `span` is None where the finding concerns the whole file."""

    severity: Severity
    code: str
    text: str
    path: str
    span: Span | None
    related: tuple[tuple[str, Span, str], ...]


@frozen
class Checked:
    """One spec's result. `path_of` gives a span's file, or None for one that is not the user's."""

    compilation: Compilation
    path_of: Callable[[str], str | None]
    strict: bool

    @property
    def path(self) -> str:
        return self.path_of(self.compilation.file) or self.compilation.file

    def findings(self) -> Iterator[Finding]:
        """One that lies in the library is shown at the user's line that led there."""
        for diagnostic in self.compilation.diagnostics:
            labelled = [(diagnostic.span, ""), *((label.span, label.text) for label in diagnostic.labels)]
            places = [(path, span, text) for span, text in labelled if span and (path := self.path_of(span.file))]
            path, span = places[0][:2] if places else (self.path, None)
            severity = "error" if self.strict and diagnostic.code == "check-open" else diagnostic.severity
            text = f"{diagnostic.message}\nhint: {diagnostic.hint.rstrip()}" if diagnostic.hint else diagnostic.message
            yield Finding(severity, diagnostic.code, text, path, span, tuple(places[1:]))
