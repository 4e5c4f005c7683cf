"""Fills in the lines such as `{{ fields motor }}` in the written pages, and adds the pages that are all generated."""

import re
from collections.abc import Callable

from manual import catalogue, commands, contract, examples, language, reservations

_PLACEHOLDER = re.compile(r"^\{\{ (.+) \}\}$", re.MULTILINE)
_WRITERS: dict[str, Callable[..., str]] = {
    "commands": commands.commands,
    "contract": contract.names,
    "corrections": reservations.corrections,
    "diagnostics": commands.diagnostics,
    "editions": catalogue.editions,
    "estimates": reservations.estimates,
    "example": examples.file,
    "facts": language.facts,
    "families": catalogue.families,
    "fields": language.fields,
    "functions": language.functions,
    "library": language.library_file,
    "machines": examples.machines,
    "methods": language.methods,
    "modules": catalogue.modules,
    "refused-units": language.refused_units,
    "terminals": contract.terminals,
    "transmissions": language.transmissions,
    "units": language.units,
}


def filled(markdown: str) -> str:
    def written(placeholder: re.Match[str]) -> str:
        name, *arguments = placeholder[1].split()
        return _WRITERS[name](*arguments)

    return _PLACEHOLDER.sub(written, markdown)


def generated() -> dict[str, str]:
    """Markdown by its path under docs/."""
    return catalogue.pages()
