"""Links are written for the repository. The site takes along each file outside docs/ that a link leads to."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from manual import DOCS, ROOT
from manual.markup import FENCE, Block, code, paragraphs, prose

_CODE_OR_LINK = re.compile(rf"{FENCE.pattern}|`[^`\n]+`|\]\((?P<target>[^):#\s]+)(?P<anchor>#[^)\s]*)?\)", FENCE.flags)
_CARRIED = "repository/"
# A browser would download these, so each gets a page that shows it.
_LANGUAGES = {".drive": "drive", ".csv": "text", ".py": "python", ".toml": "toml", ".yaml": "yaml", ".yml": "yaml"}


def site_path(path: str) -> str:
    """Where a file of the repository stands on the site."""
    if path.startswith("docs/"):
        return path.removeprefix("docs/")
    return f"{_CARRIED}{path}{'.md' if PurePosixPath(path).suffix in _LANGUAGES else ''}"


def for_site(markdown: str, page: str) -> str:
    """`page` is the path on the site."""
    origin = page.removeprefix(_CARRIED) if page.startswith(_CARRIED) else f"docs/{page}"

    def moved(found: re.Match[str]) -> str:
        if not found["target"]:
            return found[0]
        target = site_path(_resolved(found["target"], origin))
        return f"]({posixpath.relpath(target, posixpath.dirname(page) or '.')}{found['anchor'] or ''})"

    return _CODE_OR_LINK.sub(moved, markdown)


def carried() -> dict[str, str | bytes]:
    """Content by its path on the site. A missing file is left for mkdocs to report."""
    found: dict[str, str | bytes] = {}
    pages = [page.relative_to(ROOT).as_posix() for page in sorted(DOCS.rglob("*.md"))]
    while pages:
        for path in _targets(pages.pop()):
            if not path.startswith(("docs/", "../")) and site_path(path) not in found and (ROOT / path).is_file():
                found[site_path(path)] = _content(path)
                pages += [path] if path.endswith(".md") else []
    return found


def _targets(page: str) -> Iterator[str]:
    links = _CODE_OR_LINK.finditer((ROOT / page).read_text(encoding="utf-8"))
    return (_resolved(link["target"], page) for link in links if link["target"])


def _resolved(target: str, page: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), target))


def _content(path: str) -> str | bytes:
    file = ROOT / path
    if language := _LANGUAGES.get(file.suffix):
        block = Block(language, {}, file.read_text(encoding="utf-8"))
        return paragraphs(f"# {prose(file.name)}", f"This is the file {code(path)}.", str(block))
    return file.read_bytes()
