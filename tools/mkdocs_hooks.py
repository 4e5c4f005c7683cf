"""What mkdocs calls while it builds the manual."""

import logging
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from manual import gallery, links, site

_log = logging.getLogger("mkdocs.hooks")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    made: dict[str, str | bytes] = {
        **links.carried(),
        **gallery.drawings(),
        "css/code.css": site.code_style(),
    }
    for path, content in made.items():
        files.append(File.generated(config, path, content=content))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    if page.file.src_uri == gallery.PAGE:
        markdown = gallery.illustrated(markdown)
    return site.with_plain_fences(links.for_site(markdown, page.file.src_uri))


def on_post_page(output: str, page: Page, **_: object) -> None:
    for address in site.outside_addresses(output):
        _log.warning("%s loads %s, but the manual must work offline", page.file.src_uri, address)


def on_post_build(config: MkDocsConfig) -> None:
    # A page that is opened from the disk may load a script, but not fetch JSON.
    index = Path(config.site_dir, "search", "search_index.json")
    index.with_suffix(".js").write_text(f"var searchIndex = {index.read_text(encoding='utf-8')};\n", encoding="utf-8")
    index.unlink()
