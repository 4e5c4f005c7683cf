"""Markdown: writing it, and finding its fenced blocks."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

FENCE = re.compile(r"^```(?P<language>\w+)(?P<marks>[^\n]*)\n(?P<text>.*?)^```$", re.MULTILINE | re.DOTALL)
# An underscore inside a word is no markup, and neither is a unit in brackets. GitHub gives `~` and `$` a meaning.
_CODE_OR_SIGN = re.compile(r"`[^`]+`|[\\*|<&~$]|\](?=[(\[])|(?<![^\W_])_|_(?![^\W_])")
_CODE = re.compile(r"`([^`]+)`")


class Block(NamedTuple):
    """`marks` are the `key=value` words after the language. docs/architecture.md lists them."""

    language: str
    marks: dict[str, str]
    text: str

    @classmethod
    def of(cls, match: re.Match[str]) -> "Block":
        marks = dict(word.split("=", 1) for word in match["marks"].split())
        return cls(match["language"], marks, match["text"])

    def __str__(self) -> str:
        head = " ".join([self.language, *(f"{key}={value}" for key, value in self.marks.items())])
        return f"```{head}\n{self.text.rstrip()}\n```"


def blocks(markdown: str) -> list[Block]:
    return [Block.of(match) for match in FENCE.finditer(markdown)]


def prose(text: str) -> str:
    """`text` with nothing read as markup but its code in backticks."""
    return _CODE_OR_SIGN.sub(lambda found: found[0] if len(found[0]) > 1 else f"&#{ord(found[0])};", text)


def code(text: str) -> str:
    return f"`{text}`" if text else ""


def codes(words: Iterable[str]) -> str:
    return ", ".join(map(code, words))


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Columns that are empty throughout are left out, and so is a table without rows."""
    body = list(rows)
    if not body:
        return ""
    kept = [index for index in range(len(headings)) if any(row[index] for row in body)]
    lines = [headings, ["---"] * len(headings), *body]
    return "\n".join(f"| {' | '.join(_cell(line[index]) for index in kept)} |" for line in lines)


def _cell(text: str) -> str:
    """GitHub ends a cell at a bar even inside backticks, and mkdocs would show a backslash before it."""
    return _CODE.sub(lambda found: f"<code>{prose(found[1])}</code>" if "|" in found[1] else found[0], text)


def paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))


def section(heading: str, *parts: str) -> str:
    """Nothing where there is nothing to say."""
    return paragraphs(heading, *parts) if any(parts) else ""
