import re

from drivespec.api import standard_library
from drivespec.circuits.modules import RECIPES
from drivespec.emit.wiring.fluid_symbols import FLUID_SYMBOLS
from drivespec.emit.wiring.symbols import SYMBOLS
from manual import gallery


def modules():
    feeds = (gallery.compiled(name).axes[0].devices[0].feed for name in gallery.NAMES)
    return [feed.module for feed in feeds if feed]


def test_the_page_lists_every_spec_under_the_title_in_its_first_line():
    page = (gallery.FOLDER / "index.md").read_text(encoding="utf-8")
    titled = [(gallery.spec(name).partition("\n")[0].removeprefix("# "), name) for name in gallery.NAMES]
    assert sorted(gallery.LISTED_SPEC.findall(page)) == sorted(titled)


def test_the_manual_shows_every_drawing():
    page = gallery.illustrated((gallery.FOLDER / "index.md").read_text(encoding="utf-8"))
    assert {f"gallery/{path}" for path in re.findall(r"!\[.*\]\((.*)\)", page)} == gallery.drawings().keys()


def test_every_module_of_the_library_is_shown():
    assert {module.family for module in modules()} == set(standard_library().names("module"))


def test_every_circuit_and_symbol_is_shown():
    branches = [branch for name in gallery.NAMES for branch in gallery.compiled(name).circuits[0].branches]
    kinds = {part.kind for branch in branches for part in branch.parts}
    assert {module.properties["circuit"] for module in modules()} == RECIPES.keys()
    assert kinds == SYMBOLS.keys() | FLUID_SYMBOLS.keys()


def test_no_spec_has_a_failed_check():
    assert [name for name in gallery.NAMES if gallery.compiled(name).verdict not in ("pass", "open")] == []
