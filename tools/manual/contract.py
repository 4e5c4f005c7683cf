"""The names that the compiler reads from the library, as `model/contract.py` declares them."""

from drivespec.model.contract import NAMES, Name
from manual.library import grouped

_HOLDERS = {"family": "family", "module": "module", "both": "family or module", "duty": "a duty's block"}
_NEEDED = {"never": "", "always": "Selection needs it.", "with_modules": "Selection needs it if there are modules."}


def names() -> str:
    by_name = {name.name: name for name in NAMES}
    sections = []
    for use, listed in grouped((name.used_for, name.name) for name in NAMES).items():
        rows = (_row(by_name[name]) for name in listed)
        sections.append("\n".join([f"### {use}", "", "| Name | In | Kind | Meaning |", "|---|---|---|---|", *rows]))
    return "\n\n".join(sections)


def _row(name: Name[object]) -> str:
    partners = " and ".join(f"`{other.name}`" for other in name.comes_with)
    sentences = f"{name.meaning}.", _NEEDED[name.needed], partners and f"It comes with {partners}."
    return f"| `{name.name}` | {_HOLDERS[name.holder]} | {_kind(name)} | {' '.join(filter(None, sentences))} |"


def _kind(name: Name[object]) -> str:
    if isinstance(name.kind, str):
        return " or ".join(name.kind.split("|")) or "a number"
    return ", ".join(f"`{word}`" for word in name.kind.choices) or str(name.kind)
