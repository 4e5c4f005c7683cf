"""The names that the compiler reads from the library, as `model/contract.py` declares them."""

from drivespec.model.contract import CIRCUITS, NAMES, OPTIONAL_TERMINALS, SIGNAL_INPUTS, SIGNAL_LEADS, Name, signal_role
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


def terminals() -> str:
    groups = {
        **{f'`circuit = "{circuit}"`': roles for circuit, roles in CIRCUITS.items()},
        **OPTIONAL_TERMINALS,
        **{what: tuple(signal_role(signal, lead) for lead in SIGNAL_LEADS) for signal, what in SIGNAL_INPUTS.items()},
    }
    rows = (f"| {what} | {', '.join(f'`{role}`' for role in roles)} |" for what, roles in groups.items())
    return "\n".join(["| For | Roles |", "|---|---|", *rows])


def _row(name: Name[object]) -> str:
    partners = " or ".join(f"`{other.name}`" for other in name.comes_with)
    sentences = f"{name.meaning}.", _NEEDED[name.needed], partners and f"It comes with {partners}."
    return f"| `{name.name}` | {_HOLDERS[name.holder]} | {_kind(name)} | {' '.join(filter(None, sentences))} |"


def _kind(name: Name[object]) -> str:
    if isinstance(name.kind, str):
        return " or ".join(name.kind.split("|")) or "a number"
    return ", ".join(f"`{word}`" for word in name.kind.choices) or str(name.kind)
