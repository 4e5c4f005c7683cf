"""Every link works in the repository, as GitHub renders it. `mkdocs build --strict` checks the same for the site."""

import os
import re
from collections import Counter
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown.extensions.toc import slugify
from markdown_it import MarkdownIt

from docs.replay import ROOT, WRITTEN
from manual import links

PAGES = sorted({*WRITTEN, *ROOT.glob("*.md"), *ROOT.glob("editors/*/README.md")})
GITHUB = MarkdownIt("commonmark").enable("table")


@cache
def tokens(page):
    return GITHUB.parse(page.read_text(encoding="utf-8"))


def headings(page):
    for opening, inline in zip(tokens(page), tokens(page)[1:], strict=False):
        if opening.type == "heading_open":
            yield "".join(child.content for child in inline.children if child.type in ("text", "code_inline"))


def anchors(page):
    """Those that GitHub and mkdocs agree on. They number a repeated heading in different ways."""
    on_github = Counter(re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings(page))
    return set(on_github) & {slugify(text, "-") for text in headings(page)}


def broken_links(page, root):
    for child in (child for token in tokens(page) for child in token.children or ()):
        address = child.attrs.get("href") or child.attrs.get("src")
        if not address or (parts := urlsplit(address)).scheme:
            continue
        target = Path(os.path.normpath(page.parent / unquote(parts.path))) if parts.path else page
        is_there = target.is_relative_to(root) and target.exists()
        if not is_there or (parts.fragment and unquote(parts.fragment) not in anchors(target)):
            yield address


def test_every_link_leads_to_a_file_and_a_heading():
    assert [(page.name, address) for page in PAGES for address in broken_links(page, ROOT)] == []


def test_no_bar_in_backticks_splits_a_table_cell():
    rows = [line for page in PAGES for line in page.read_text(encoding="utf-8").splitlines() if line.startswith("| ")]
    assert [row for row in rows if any(re.search(r"(?<!\\)\|", code) for code in row.split("`")[1::2])] == []


def test_a_broken_link_is_caught(tmp_path):
    page = tmp_path / "a.md"
    wrong = ["b.md", "#gone", "#in--out", "#in-out", "../"]
    text = " ".join(f"[x]({address})" for address in ["a.md#a-b_c", *wrong])
    page.write_text(f"# A `b_c`\n\n## In & out\n\n{text}\n", encoding="utf-8")
    assert list(broken_links(page, tmp_path)) == wrong


@pytest.mark.parametrize(
    ("page", "written", "on_site"),
    [
        ("reference/a.md", "[x](../index.md#b)", "[x](../index.md#b)"),
        ("reference/a.md", "[`x`](../../stdlib/x.drive)", "[`x`](../repository/stdlib/x.drive.md)"),
        ("index.md", "[x](../examples/report.html)", "[x](repository/examples/report.html)"),
        ("repository/CONTRIBUTING.md", "[x](docs/install.md#b)", "[x](../install.md#b)"),
        ("index.md", "`[x](../a.md)` [x](https://a.invalid)", "`[x](../a.md)` [x](https://a.invalid)"),
    ],
)
def test_a_link_is_moved_for_the_site(page, written, on_site):
    assert links.for_site(written, page) == on_site


def test_the_site_carries_what_a_carried_page_links_to():
    carried = links.carried()
    assert "repository/examples/build/hoist/sheets/hoist.md" in carried
    assert "repository/examples/build/hoist/wiring/hoist.svg" in carried
