"""The gallery of circuits. Its page lists the specs, and the manual shows each of them with its drawings."""

import re
from functools import cache

from drivespec import Compilation, compile_text
from drivespec.emit.wiring import draw_wiring
from manual import ROOT
from manual.markup import Block, paragraphs

PAGE = "gallery/index.md"
FOLDER = ROOT / "docs" / "gallery"
NAMES = [f"{path.parent.name}/{path.stem}" for path in sorted(FOLDER.glob("*/*.drive"))]
LISTED_SPEC = re.compile(r"^- \[(?P<title>.+)\]\((?P<name>.+)\.drive\)$", re.MULTILINE)


def spec(name: str) -> str:
    return (FOLDER / f"{name}.drive").read_text(encoding="utf-8")


@cache
def compiled(name: str) -> Compilation:
    return compile_text(spec(name))


@cache
def _sheets(name: str) -> dict[str, str]:
    """SVG text by its path in the gallery."""
    compilation = compiled(name)
    return {f"{name}{suffix}.svg": svg for suffix, svg in draw_wiring(compilation, compilation.axes[0]).items()}


def drawings() -> dict[str, str]:
    """SVG text by its path under docs/."""
    return {f"gallery/{path}": svg for name in NAMES for path, svg in _sheets(name).items()}


def illustrated(markdown: str) -> str:
    """Each listed spec becomes a section with its text and its drawings."""
    return LISTED_SPEC.sub(lambda listed: _section(listed["title"], listed["name"]) + "\n", markdown)


def _section(title: str, name: str) -> str:
    # The first line is a comment with the title.
    text = spec(name).partition("\n")[2]
    pictures = (f"![{title}, sheet {number}]({path})" for number, path in enumerate(_sheets(name), 1))
    return paragraphs(f"### {title}", str(Block("drive", {}, text)), *pictures)
