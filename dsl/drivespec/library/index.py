"""Which file of the standard library holds which definition, and what a name means among several makers.

`methods/` holds the general methods, and each other folder belongs to the maker that it is named after. A definition's
full name is `MAKER.NAME`. The general methods and the maker of the first release need no such prefix.
"""

import re
from collections.abc import Mapping

from drivespec.blocks.imports import STDLIB_PREFIX, LibrarySources
from drivespec.diagnostics import Report, Span
from drivespec.patterns import regex
from drivespec.records import frozen

GENERAL = ""
"""In place of a maker, for what belongs to none."""
# Finding the heads by their text spares parsing the files. `drivec fmt` puts each at the start of a line.
_HEAD = regex(r"^(family|method|module)[ \t]+([\w.]+)", re.MULTILINE)


@frozen
class Listed:
    """`written` is the name that the definition has in its file."""

    maker: str
    written: str
    file: str
    line: int

    @property
    def span(self) -> Span:
        return Span(self.file, self.line, 1, self.line, 1)


def maker_of(file: str) -> str:
    folder, slash, _ = file.removeprefix(STDLIB_PREFIX).partition("/")
    return folder if slash and folder != "methods" else GENERAL


def is_within(name: str, name_or_group: str) -> bool:
    return f"{name}.".startswith(f"{name_or_group}.")


@frozen
class Index:
    """`listed` is keyed by kind and full name, and sorted."""

    listed: Mapping[tuple[str, str], Listed]
    first_maker: str

    def full_name(self, maker: str, written: str) -> str:
        return written if maker in (GENERAL, self.first_maker) else f"{maker}.{written}"

    def makers_with(self, kind: str, written: str) -> list[str]:
        """Those that have a definition of this name or, for families, a group."""
        return sorted(
            {
                entry.maker
                for (found, _), entry in self.listed.items()
                if found == kind
                and (is_within(entry.written, written) if kind == "family" else entry.written == written)
            }
        )

    def qualified(self, kind: str, text: str) -> str | None:
        """The full name, if the text is `MAKER.NAME`."""
        maker, _, written = text.partition(".")
        return self.full_name(maker, written) if maker in self.makers_with(kind, written) else None

    def seen_from(self, maker: str, kind: str, text: str) -> str | None:
        """The full name of what a maker's file names: its own, a general one, or `MAKER.NAME` of another maker."""
        for owner in (maker, GENERAL):
            entry = self.listed.get((kind, name := self.full_name(owner, text)))
            if entry and entry.maker == owner:
                return name
        return self.qualified(kind, text)


def read_index(sources: LibrarySources, first_maker: str, report: Report) -> Index:
    listed: dict[tuple[str, str], Listed] = {}
    index = Index(listed, first_maker)
    for file in sources.listing():
        if "/" not in file or file.startswith(f"{STDLIB_PREFIX}starters/"):
            continue
        text = sources.read(file).text
        for head in _HEAD.finditer(text):
            kind, written = head.groups()
            entry = Listed(maker_of(file), written, file, text.count("\n", 0, head.start()) + 1)
            name = index.full_name(entry.maker, written)
            if (earlier := listed.setdefault((kind, name), entry)) is not entry:
                message = f"the {kind} `{name}` is already defined in {earlier.file}:{earlier.line}"
                report.error(entry.span, "defined-twice", message, "Rename or remove one of them.")
    return Index(dict(sorted(listed.items())), first_maker)
