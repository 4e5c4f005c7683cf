"""Writes the parts of the manual that come from the compiler and its library."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
