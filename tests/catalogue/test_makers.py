"""A second maker moves into the library with one file, and changes nothing of the first."""

from functools import cache
from pathlib import Path

import pytest

from drivespec.blocks.imports import Source
from drivespec.host.installation import StdlibSources
from drivespec.host.sources import MemorySources
from drivespec.library.outline import lineage
from drivespec.library.released import heritage_of
from drivespec.library.standard import BrokenLibrary, Library
from drivespec.pipeline import compile_spec

MADE_UP = (Path(__file__).parent / "made_up_maker.drive").read_text(encoding="utf-8")
SPEC = """
supply mains { voltage = 400 VAC }
axis a {
  service_life = 10000 h
  motor { power = 1.1 kW, speed = 1420 rpm, inertia = 0.003 kgm², shaft = 24 mm }
  brake b: DEVICE
  gear { ratio = 60, efficiency = 90 % }
  load { inertia = 40 kgm², friction_torque = 40 Nm }
  duty index: cycle { rate = 2 /min }
}
"""


class WithFiles(StdlibSources):
    def __init__(self, files):
        self.files, self.reads = {f"stdlib:{name}.drive": text for name, text in files.items()}, []

    def listing(self):
        return (*super().listing(), *self.files)

    def read(self, file):
        self.reads.append(file)
        return Source(self.files[file]) if file in self.files else super().read(file)


@cache
def library(*makers):
    return Library(WithFiles({f"{maker}/brakes/stop": MADE_UP for maker in makers}))


def compiled(device, *makers, top=""):
    sources = MemorySources("spec.drive", top + SPEC.replace("DEVICE", device), {})
    return compile_spec(sources.spec, sources, library(*makers))


def picked(device, *makers, top=""):
    result = compiled(device, *makers, top=top)
    assert not result.invalid, [found.message for found in result.diagnostics]
    chosen = result.axes[0].devices[0]
    return chosen.part.family, chosen.feed.module.family, chosen.feed.module.order_code


@pytest.mark.parametrize("name", ["stop.plain", "stop", "zeta.stop.plain", "zeta.stop", "zeta"])
def test_a_makers_brake_gets_its_own_rectifier(name):
    assert picked(name + " {}", "zeta") == ("zeta.stop.plain", "zeta.half_wave_rectifier", "Z-HW 1")


@pytest.mark.parametrize("name", ["roba_stop.positioning", "mayr.roba_stop.positioning"])
@pytest.mark.parametrize("fields", ["", 'module = "half_wave_rectifier"', 'module = "mayr.half_wave_rectifier"'])
def test_released_names_keep_their_meaning(name, fields):
    expected = ("roba_stop.positioning", "half_wave_rectifier", "1 / 024.000.6")
    assert picked(f"{name} {{ {fields} }}", "alpha", "zeta") == expected


def test_a_definition_with_a_released_name_is_not_taken_for_the_released_one():
    assert heritage_of(library("zeta").definition("module", "half_wave_rectifier")).record.marks
    assert not heritage_of(library("zeta").definition("module", "zeta.half_wave_rectifier")).record.marks


@pytest.mark.parametrize(
    ("device", "top", "name"),
    [("stop.plain", "", "stop.plain"), ("stop", "", "stop"), ("own", "family own: ratings {}", "ratings")],
)
def test_an_ambiguous_name_is_refused_with_its_full_forms(device, top, name):
    [error] = [d for d in compiled(device + " {}", "alpha", "zeta", top=top).diagnostics if d.severity == "error"]
    assert error.hint == f"Write `alpha.{name}` or `zeta.{name}`."
    assert picked("alpha.stop {}", "alpha", "zeta")[:2] == ("alpha.stop.plain", "alpha.half_wave_rectifier")


def test_a_reading_under_another_form_of_the_name_is_not_silently_lost():
    top = "reading r: mayr.roba_stop.positioning.permitted_work {}"
    [error] = [d for d in compiled("roba_stop {}", "zeta", top=top).diagnostics if d.severity == "error"]
    assert error.hint == "Write `roba_stop.positioning`."


def test_a_specs_own_name_comes_first():
    own = 'family stop.plain: zeta.ratings { order_code = "own" }'
    assert picked("stop.plain {}", "alpha", "zeta", top=own)[:2] == ("stop.plain", "zeta.half_wave_rectifier")


@pytest.mark.parametrize("files", [{"zeta/a": MADE_UP, "zeta/b/c": MADE_UP}, {"mayr/a": "method mayr_coil {}"}])
def test_one_maker_cannot_define_a_name_twice(files):
    with pytest.raises(BrokenLibrary, match="is already defined in stdlib:"):
        Library(WithFiles(files)).names("family")


def test_a_maker_must_name_the_maker_whose_definition_it_borrows():
    borrowed = MADE_UP.replace("modules = [half_wave_rectifier]", "modules = [bridge_rectifier]")
    with pytest.raises(BrokenLibrary, match=r"Write `mayr\.bridge_rectifier`"):
        Library(WithFiles({"zeta/a": borrowed})).definition("family", "zeta.stop.plain")


def test_a_family_needs_few_of_its_makers_files():
    sources = WithFiles({})
    own = Library(sources)
    own.names("family")
    sources.reads.clear()
    lineage(own.block("family", "roba_stop.positioning"), own.method)
    assert len([file for file in sources.reads if file.startswith("stdlib:mayr/roba_stop/")]) == 4
    assert [file for file in sources.reads if file.count("/") > 1 and "roba_stop" not in file] == []
