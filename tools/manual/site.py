"""What the site needs beside the pages' text."""

import re
from html import escape

from pygments.formatters import HtmlFormatter

from manual.markup import FENCE, Block

_CAPTIONS = {
    "file": "{}",
    "append": "{}, at the end",
    "edit": "{}, changed",
    "gets": "wrong on purpose: {}",
}
_LOADED = re.compile(r"""<(?:script|link|img|iframe|object)\b[^>]*?\b(?:src|href|data)=["']?((?:\w+:)?//[^"'\s>]+)""")


def with_plain_fences(markdown: str) -> str:
    """Python-Markdown takes only a language after the backticks. The marks that tell a reader something go above."""

    def plain(match: re.Match[str]) -> str:
        block = Block.of(match)
        shown = ", ".join(_CAPTIONS[key].format(value) for key, value in block.marks.items() if key in _CAPTIONS)
        return (f'<p class="caption">{escape(shown)}</p>\n\n' if shown else "") + str(block._replace(marks={}))

    return FENCE.sub(plain, markdown)


def code_style() -> str:
    rules = HtmlFormatter(style="friendly").get_token_style_defs(".codehilite")  # type: ignore[no-untyped-call]
    return "\n".join(rules)


def outside_addresses(html: str) -> list[str]:
    """What the page would load from a network."""
    return _LOADED.findall(html)
