"""Draws docs/gallery from the specs in it. Run `python tests/wiring/gallery.py` after a change to a circuit."""

from functools import cache
from pathlib import Path

from drivespec import compile_text
from drivespec.emit.wiring import draw_wiring

FOLDER = Path(__file__).parents[2] / "docs" / "gallery"
SECTIONS = {
    "rectifier": "Rectifiers",
    "quencher": "Spark quenching unit",
    "overexcitation": "Fast-acting rectifiers",
    "safe-control": "Safe brake control",
    "equipment": "Monitoring and heating",
    "roba-takt": "ROBA-takt",
    "linearstop": "Electromagnetic ROBA-linearstop",
    "fluid": "Pneumatic and hydraulic ROBA-linearstop",
}
NAMES = [f"{path.parent.name}/{path.stem}" for path in sorted(FOLDER.glob("*/*.drive"))]
INTRODUCTION = """# Gallery of circuits

Every circuit that drivespec draws, each with a spec that gives it. [Electrics](../method/electrics.md) says how coil
and module are chosen and what the drawings assume. `python tests/wiring/gallery.py` writes this page.
"""


def spec(name):
    return (FOLDER / f"{name}.drive").read_text(encoding="utf-8")


@cache
def compiled(name):
    return compile_text(spec(name))


@cache
def drawings(name):
    """SVG text by its path in the gallery."""
    compilation = compiled(name)
    return {f"{name}{suffix}.svg": svg for suffix, svg in draw_wiring(compilation, compilation.axes[0]).items()}


def entry(name):
    """A spec's first line, a comment, is its heading."""
    comment, _, body = spec(name).partition("\n")
    title = comment.removeprefix("# ")
    pictures = [f"![{title}, sheet {number}]({path})\n" for number, path in enumerate(drawings(name), 1)]
    return "\n".join([f"### {title}\n", f"```drive\n{body}```\n", *pictures])


def files():
    blocks = [INTRODUCTION]
    for folder, heading in SECTIONS.items():
        blocks += [f"## {heading}\n", *(entry(name) for name in NAMES if name.startswith(f"{folder}/"))]
    return {"index.md": "\n".join(blocks)} | {path: svg for name in NAMES for path, svg in drawings(name).items()}


if __name__ == "__main__":
    written = files()
    for old in FOLDER.glob("*/*.svg"):
        old.unlink()
    for path, text in written.items():
        (FOLDER / path).write_text(text, encoding="utf-8", newline="\n")
