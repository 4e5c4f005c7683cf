"""What is said about one diagnostic code."""

from typing import NamedTuple


class Entry(NamedTuple):
    """`example` is a whole spec that gets the diagnostic. It is empty where the cause lies outside a spec's text."""

    title: str
    meaning: str
    remedy: str
    example: str = ""


def axis(*lines: str) -> str:
    """An example of one axis with these lines."""
    return "\n".join(["axis a {", *(f"  {line}" for line in lines), "}"])


def braked(*lines: str, brake: str = "") -> str:
    """An example in which these lines follow a motor and its brake."""
    fields = f"{{ {brake} }}" if brake else "{}"
    start = "motor { speed = 1400 rpm, shaft = 24 mm }", f"brake b {fields}"
    return "supply mains { voltage = 400 VAC }\n" + axis(*start, *lines)
