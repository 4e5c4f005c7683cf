"""Writes the generated pages of the manual, and the generated parts of its other pages."""

from manual import ROOT, pages

if __name__ == "__main__":
    for page in pages.refresh():
        print("refreshed", page.relative_to(ROOT).as_posix())
