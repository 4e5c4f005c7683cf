"""How the resolver gets text without touching a file itself."""

from typing import Protocol

from drivespec.diagnostics import Diagnostic
from drivespec.records import frozen

STDLIB_PREFIX = "stdlib:"


class SourceError(Exception):
    """A file cannot or may not be read. The resolver reports it at the statement that asked for the file."""

    def __init__(self, code: str, message: str, hint: str) -> None:
        super().__init__(message)
        self.code, self.message, self.hint = code, message, hint


@frozen
class Source:
    """Decoded text with `\\n` line ends, and what was noticed while decoding it."""

    text: str
    diagnostics: tuple[Diagnostic, ...] = ()


class Sources(Protocol):
    """Files are named as in `Span.file`."""

    def locate(self, importer: str, target: str) -> str:
        """The one name of the file that `importer` means by `target`, however it is spelt. Raises SourceError."""

    def read(self, file: str) -> Source:
        """Raises SourceError."""


class LibrarySources(Sources, Protocol):
    def listing(self) -> tuple[str, ...]:
        """Every `.drive` file of the standard library, such as `stdlib:methods/device.drive`, sorted."""
