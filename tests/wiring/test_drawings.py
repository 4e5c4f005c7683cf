import re
from xml.etree import ElementTree

import pytest
from attrs import evolve

from circuits.machines import EVERY_CIRCUIT, VARIANTS, machine, variant, with_device, with_module
from drivespec import compile_text
from drivespec.circuits import build_circuits
from drivespec.circuits.model import joined
from drivespec.circuits.pinouts import RECTIFIER
from drivespec.emit.wiring import draw_wiring
from drivespec.model.machine import Project
from manual import gallery
from wiring.geometry import collisions, drawn_nets, drawn_wires, texts

MARKUP = "=R&D <script> #(1+1) | $x$"
LONG_NAMES = ["W" * 150, "Förderband_am_Hochregallager_" * 5, "搬送装置" * 20]


def sheets(compilation):
    return draw_wiring(compilation, compilation.axes[0])


def words(*svgs):
    return " ".join(text for svg in svgs for text in texts(svg))


def titled(compilation, text):
    return evolve(compilation, file=text, machine=evolve(compilation.machine, project=Project(*[text] * 6)))


@pytest.mark.parametrize("name", EVERY_CIRCUIT)
def test_the_drawn_lines_make_the_netlist(name):
    (circuit,) = variant(name).circuits
    drawn = [svg for svg in sheets(variant(name)).values() if "data-wire" in svg]
    for branch, svg in zip(circuit.branches, drawn, strict=True):
        as_drawn = {
            pin: str(pin) if branch.port(pin).printed else f"{pin.designator}:?"
            for wire in branch.wires
            for pin in (wire.start, wire.end)
        }
        nets = joined((wire.start, wire.end) for wire in branch.wires)
        assert drawn_nets(svg) == sorted(sorted(as_drawn[pin] for pin in net) for net in nets)
        assert drawn_wires(svg) == {wire.number: {as_drawn[wire.start], as_drawn[wire.end]} for wire in branch.wires}


@pytest.mark.parametrize("name", EVERY_CIRCUIT)
def test_no_text_is_covered(name):
    assert [found for svg in sheets(variant(name)).values() if (found := collisions(svg))] == []


@pytest.mark.parametrize(
    "name", ["fluid/hydraulic", "fluid/pneumatic-fast", "roba-takt/pnp", "equipment/heater", "safe-control/two-brakes"]
)
def test_no_text_is_covered_with_long_names_and_high_numbers(name):
    long = LONG_NAMES[0]
    spec = re.sub(r"\b(supply|axis|brake|clutch_brake) (\w+)", rf"\1 \2{long}", gallery.spec(name))
    compilation = compile_text(spec)
    (axis,) = compilation.axes
    (result,) = axis.devices
    # A device ahead of it takes the numbers up to 10.
    fields = result.device.fields
    ten = evolve(fields, given={"count": evolve(next(iter(axis.devices[0].supply.fields.given.values())), value=10.0)})
    ahead = evolve(result, device=evolve(result.device, name="ahead", fields=ten), supply=None, feed=None)
    axis = evolve(axis, devices=(ahead, result))
    drawn = sheets(titled(evolve(compilation, axes=(axis,), circuits=build_circuits(axis)[0]), long))
    assert "-Y11" in texts(drawn[""])
    assert [found for svg in drawn.values() if (found := collisions(svg))] == []


def test_figures_can_take_a_decimal_comma():
    compilation = variant("timed-ac-side")
    svg = draw_wiring(compilation, compilation.axes[0], lambda text: text.replace(".", ","))[""]
    assert {"Overexcitation time: 0,16 s", "output 103,5 V DC, 0,67 A", "10 / 017.000.2"} <= set(texts(svg))


@pytest.mark.parametrize("long", LONG_NAMES, ids=["wide", "german", "japanese"])
@pytest.mark.parametrize("name", ["dc-side", "built-in-ac-side", "rectifier-and-quencher", "quencher"])
def test_no_text_is_covered_with_long_names(name, long):
    compilation = machine(*VARIANTS[name], axis=f"a{long}", brake=f"b{long}", supply=f"s{long}")
    feed = compilation.axes[0].devices[0].feed
    compilation = with_device(compilation, feed=evolve(feed, module=evolve(feed.module, title=long)))
    compilation = with_module(compilation, fuse=long, labels={"line": long, "coil_plus": f"+{long}"})
    for svg in sheets(titled(compilation, long)).values():
        assert collisions(svg) == []


def test_the_reader_of_geometry_notices_faults():
    svg = sheets(variant("dc-side"))[""]
    assert collisions(svg.replace(">101<", f">{'101' * 30}<"))
    assert drawn_nets(svg.replace(">5<", ">9<")) != drawn_nets(svg)


def test_users_text_stays_text():
    svg = sheets(machine("400 VAC", head=f'project "{MARKUP}" {{}}'))[""]
    assert MARKUP in texts(svg)
    assert "<script" not in svg


def test_control_characters_do_not_break_the_xml():
    assert "a b" in texts(sheets(titled(variant("dc-side"), "a\x07b"))[""])


def test_a_sheet_can_stand_in_a_page_with_others_in_any_theme():
    root = ElementTree.fromstring(sheets(variant("dc-side"))[""])
    assert {element.tag.partition("}")[2] for element in root.iter()} <= {
        *("svg", "title", "g", "rect", "polyline", "circle", "path", "text")
    }
    assert not {"id", "class", "style"} & {name for element in root.iter() for name in element.attrib}
    assert root[1].attrib == {"width": "297", "height": "210", "fill": "#fff"}


def test_each_unit_has_a_sheet():
    drawn = sheets(variant("pair"))
    assert list(drawn) == ["", ".2"]
    assert {"Brake b1, unit 2 of 2", "2 / 2", "-Y2", "-T2"} <= set(texts(drawn[".2"]))


def test_notes_run_on_to_further_sheets():
    compilation = variant("dc-side")
    (circuit,) = compilation.circuits
    notes = tuple(f"Remark {number}" for number in range(120))
    drawn = sheets(
        evolve(compilation, circuits=(evolve(circuit, branches=(evolve(circuit.branches[0], notes=notes),)),))
    )
    assert list(drawn) == ["", ".2", ".3"]
    assert tuple(text for svg in drawn.values() for text in texts(svg) if text.startswith("Remark")) == notes
    assert not any(map(collisions, drawn.values()))


def test_an_axis_with_nothing_to_wire_says_so():
    (svg,) = sheets(with_device(variant("dc-side"), feed=None, supply=None)).values()
    assert "Nothing to wire" in texts(svg)
    assert "b1 is connected to no supply." in words(svg)
    assert collisions(svg) == []


def test_a_failed_design_is_marked():
    assert "FAILS: DO NOT BUILD" in texts(sheets(machine("400 VAC", more="load { gravity_torque = 500 Nm }"))[""])
    assert "FAILS" not in words(sheets(variant("dc-side"))[""])


def test_a_refused_circuit_is_not_drawn():
    (svg,) = sheets(with_module(variant("dc-side"), labels={"coil_minus": "5"})).values()
    assert drawn_wires(svg) == {}
    assert "its circuit has errors" in words(svg)
    assert "FAILS: DO NOT BUILD" in texts(svg)


def test_terminals_that_are_not_printed_are_not_invented():
    svg = sheets(with_module(variant("dc-side"), labels=dict.fromkeys(RECTIFIER.places)))[""]
    assert {pin for ends in drawn_wires(svg).values() for pin in ends if pin.startswith("T1")} == {"T1:?"}
    assert "see the device's manual" in words(svg)


def test_axes_with_the_same_circuit_each_get_only_their_own_title_block():
    axis = """axis {} {{
      motor {{ speed = 900 rpm, inertia = 0.002 kgm² }}
      brake b1: roba_stop.positioning {{}}
      load {{ inertia = 0.01 kgm² }}
      duty stop: cycle {{ rate = 10 /h }}
    }}
    """
    compilation = compile_text("supply mains { voltage = 400 VAC }\n" + axis.format("first") + axis.format("second"))
    first, second = (draw_wiring(compilation, each)[""] for each in compilation.axes)
    assert "first" not in second
    assert second == first.replace("first", "second")
