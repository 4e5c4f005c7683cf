"""Finds the folders that ship with the compiler."""

from pathlib import Path


def bundled_folder(name: str) -> Path:
    """`grammar` or `stdlib`: inside the package in a wheel, beside `dsl/` in a checkout."""
    package = Path(__file__).resolve().parent
    packed = package / name
    return packed if packed.is_dir() else package.parent.parent / name
