"""`drivec read`, as far as it needs no browser."""

import json
import re
from pathlib import Path

import pytest


def diagrams(page="read-diagrams.html"):
    return json.loads(re.search(r"const LIBRARY = (.*);", Path(page).read_text("utf-8"))[1])["diagrams"]


def printed(diagram):
    marks = (mark for mark in diagram["landmarks"] if mark["kind"] in ("printed", "bound"))
    return [(mark["size"], mark["x"], mark["y"], mark["reach"]) for mark in marks]


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("roba_stop.positioning.permitted_work", ("6", 300, 1500, {"speed": 1400})),
        ("robatic.standard.permitted_work", ("6", 180, 2395, {"speed": 1400})),
        ("roba_quick.standard.switchable_torque", ("6", 1400, 47, {})),
        ("roba_takt.switchable_torque", ("4", 1400, 11, {})),
        ("roba_takt.bearing_factor", (None, 1500, 1, {"life": 10000})),
    ],
)
def test_the_page_has_the_point_of_the_catalogues_example(drivec, name, point):
    assert drivec("read", name, "-o", "page.html").status == 0
    (diagram,) = diagrams("page.html")
    assert printed(diagram) == [point]


def test_the_page_needs_no_other_file(drivec):
    drivec("read", "roba_takt")
    assert len(diagrams()) == 3
    assert not re.search(r'(src|href)="|https?:', Path("read-diagrams.html").read_text("utf-8"))


def test_families_share_a_diagram_only_where_their_catalogue_does(drivec):
    drivec("read", "roba_stop.permitted_work")
    groups = [{family["name"].removeprefix("roba_stop.") for family in diagram["families"]} for diagram in diagrams()]
    assert {"positioning", "tacho"} in groups and {"holding"} in groups and {"m"} in groups


def test_a_spec_gives_the_diagrams_that_hold_it_open(drivec, hoist, edit):
    edit(hoist, "250 kg", "600 kg")
    edit(hoist, "900 rpm, inertia = 0.02", "1400 rpm, inertia = 0.08")
    edit(hoist, "hold {}", "hold {}\n  duty estop: emergency { control_delay = 20 ms }")
    assert drivec("read", hoist).status == 0
    (diagram,) = diagrams()
    assert (diagram["place"], diagram["waiting"][0]["device"]) == ("Diagram 1, p. 28", "hoist.b1")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["pass.drive"], 0, "no check waits for a diagram"),
        (["error.drive"], 2, "error["),
        (["roba_takt.permited_work"], 2, "roba_takt.permitted_work"),
        (["roba_tact.permitted_work"], 2, "roba_takt.permitted_work"),
        (["topstop.permitted_work"], 2, "are printed"),
        (["roba_takt", "-o", "pass.drive"], 2, "must end in .html"),
    ],
)
def test_no_page_is_written_without_a_diagram(drivec, arguments, status, words):
    done = drivec("read", *arguments)
    assert done.status == status and words in done.out + done.err
    assert not list(Path().glob("*.html"))
