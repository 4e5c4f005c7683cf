"""Text inside HTML, MathML, SVG and other XML."""

from functools import lru_cache

from drivespec.emit.document.inline import Between, Quantity
from drivespec.emit.document.notation import Notation, one_line


@lru_cache(maxsize=4096)
def escape(text: str) -> str:
    """Safe between tags, and in an attribute in double quotes."""
    return one_line(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


@lru_cache(maxsize=4096)
def figure_text(figure: Quantity | Between, notation: Notation) -> str:
    return escape(with_true_minus(notation.figure(figure)))


def with_true_minus(figure: str) -> str:
    """For a figure, in whose unit a hyphen may join two words."""
    return (f"−{figure[1:]}" if figure.startswith("-") else figure).replace(" -", " −")
