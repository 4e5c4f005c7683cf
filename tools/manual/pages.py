"""Keeps the generated parts of the written pages current, and writes the pages that are all generated."""

import re
from collections.abc import Callable
from pathlib import Path

from manual import DOCS, catalogue, commands, contract, examples, language, methods, reservations

REFRESH = "python tools/refresh_manual.py"
_END = "<!-- end of the generated part -->"
# A part cannot run on into the next one, so a lost end mark never costs written text.
_PART = re.compile(rf"^(<!-- generated: (.+) -->)\n(?:(?!<!-- generated:).*\n)*?{_END}$", re.MULTILINE)
_START = re.compile(r"^<!-- generated:", re.MULTILINE)
_WHOLE_PAGE = f"<!-- This page comes from stdlib/, and `{REFRESH}` overwrites it. -->"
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
    "methods": methods.methods,
    "modules": catalogue.modules,
    "refused-units": language.refused_units,
    "terminals": contract.terminals,
    "transmissions": language.transmissions,
    "units": language.units,
}


def filled(markdown: str) -> str:
    """What follows a line such as `<!-- generated: fields motor -->` is written anew, up to its end mark."""

    def written(part: re.Match[str]) -> str:
        name, *arguments = part[2].split()
        return f"{part[1]}\n\n{_WRITERS[name](*arguments)}\n\n{_END}"

    text, count = _PART.subn(written, markdown)
    if count != len(_START.findall(markdown)):
        raise ValueError(f"a generated part lacks the line `{_END}`")
    return text


def generated() -> dict[str, str]:
    """Markdown by its path under docs/."""
    return {path: f"{_WHOLE_PAGE}\n\n{text}\n" for path, text in catalogue.pages().items()}


def outdated(folder: Path = DOCS) -> dict[Path, str | None]:
    """Each page that is not as it should be, with its right text. A page that should be gone has none."""
    found = {page: page.read_text(encoding="utf-8") for page in sorted(folder.rglob("*.md"))}
    wanted = {page: None if text.startswith(_WHOLE_PAGE) else filled(text) for page, text in found.items()}
    wanted |= {folder / path: text for path, text in generated().items()}
    return {page: text for page, text in wanted.items() if text != found.get(page)}


def refresh(folder: Path = DOCS) -> list[Path]:
    """Returns the pages that it changed."""
    changes = outdated(folder)
    for page, text in changes.items():
        if text is None:
            page.unlink()
        else:
            page.parent.mkdir(parents=True, exist_ok=True)
            page.write_text(text, encoding="utf-8", newline="\n")
    return list(changes)
