from drivespec.api import standard_library
from drivespec.circuits.modules import RECIPES
from drivespec.emit.wiring.fluid_symbols import FLUID_SYMBOLS
from drivespec.emit.wiring.symbols import SYMBOLS
from wiring import gallery


def modules():
    feeds = (gallery.compiled(name).axes[0].devices[0].feed for name in gallery.NAMES)
    return [feed.module for feed in feeds if feed]


def test_the_gallery_is_not_stale():
    drawn = gallery.files()
    kept = {path.relative_to(gallery.FOLDER).as_posix() for path in gallery.FOLDER.glob("*/*.svg")} | {"index.md"}
    assert kept == drawn.keys()
    stale = [path for path, text in drawn.items() if (gallery.FOLDER / path).read_text(encoding="utf-8") != text]
    assert stale == [], "run `python tests/wiring/gallery.py`, and look at the drawings"


def test_every_module_of_the_library_is_shown():
    assert {module.family for module in modules()} == set(standard_library().names("module"))


def test_every_circuit_and_symbol_is_shown():
    kinds = {part.kind for name in gallery.NAMES for part in gallery.compiled(name).circuits[0].parts}
    assert {module.properties["circuit"] for module in modules()} == RECIPES.keys()
    assert kinds == SYMBOLS.keys() | FLUID_SYMBOLS.keys()


def test_every_spec_has_a_section_and_no_failed_check():
    assert {name.partition("/")[0] for name in gallery.NAMES} == gallery.SECTIONS.keys()
    assert [name for name in gallery.NAMES if gallery.compiled(name).verdict not in ("pass", "open")] == []
