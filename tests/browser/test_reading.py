"""Made-up diagrams with known curves are read by mouse, and the compiler must find those curves in the saved file."""

import math
import os

import pytest

from drivespec.api import compile_file, compile_text
from drivespec.cli import run
from hoists import hoist_spec

BRAKE = "roba_stop.positioning.permitted_work"
RATES = ("Stops", "/h", "log", (1, 10, 100, 1000, 10000))
WORK = ("Work", "J", "log", (10, 100, 1000, 10000, 100000))
SPEEDS = ("Speed", "rpm", "linear", (0, 1000, 2000, 3000, 4000))
TORQUES = ("Torque", "Nm", "linear", (0, 20, 40, 60, 80, 100))
RPM = math.pi / 30
HOIST = hoist_spec("600 kg").replace("900 rpm, inertia = 0.02", "1400 rpm, inertia = 0.08")
HOIST = HOIST.replace("hold {}", "hold {}\n  duty estop: emergency { control_delay = 20 ms }")


def heat(single, knee):
    return lambda rate: single * (1 - math.exp(-knee / rate))


# Size 6 goes through the printed 1500 J at 300 /h.
CURVES = {"5": heat(7000, 40), "6": heat(12000, 40), "7": heat(22000, 40)}


def fading(speed):
    """It flattens, so it sags below every straight line between two of its points."""
    return 42 + 36 * math.exp(-speed / 900)


def begin(engineer, what=BRAKE, x=RATES, y=WORK, curves=CURVES, how="paste"):
    engineer.open(what)
    engineer.show(x, y, curves, how)
    engineer.mark_axes()
    engineer.page.fill("#source", "MADE UP for a test")
    if engineer.page.locator("#speed").count():
        engineer.page.fill("#speed", "3600")


def readings(text):
    compilation = compile_text(text)
    assert [diagnostic.code for diagnostic in compilation.diagnostics] == ["no-axis"]
    return compilation.machine.readings


def read(text, size, family="roba_stop.positioning"):
    (found,) = [reading for reading in readings(text) if (reading.family, reading.size) == (family, size)]
    return found


def test_a_diagram_read_by_mouse_closes_the_check_with_figures_within_3_percent(engineer, tmp_path):
    spec = tmp_path / "hoist.drive"
    spec.write_text(HOIST, encoding="utf-8")
    assert compile_file(spec).verdict == "open"
    begin(engineer, str(spec))
    for size, curve in CURVES.items():
        engineer.trace(f"Size {size}", curve, 21)
    if picture := os.environ.get("SCREENSHOT"):
        engineer.page.mouse.move(*engineer.on_screen(300, 1500))
        engineer.page.screenshot(path=picture)
    assert engineer.objections() == ""
    saved = engineer.save()
    for size, curve in CURVES.items():
        reading = read(saved.read_text("utf-8"), size)
        assert reading.speed == pytest.approx(3600 * RPM)
        shares = [reading.at(rate / 3600) / curve(rate) for rate in engineer.x.spread(200)[:-1]]
        # Half a pixel of the mouse is 0.8 % here.
        assert min(shares) > 0.97 and max(shares) < 1.015
    assert run(["fmt", "--check", str(saved)]) == 0
    spec.write_text('import "readings.drive"\n' + HOIST, encoding="utf-8")
    assert compile_file(spec).verdict == "pass"


@pytest.mark.parametrize(("count", "least"), [(5, 0.88), (11, 0.97)])
def test_the_saved_line_stays_below_a_curve_that_sags_between_the_points(engineer, count, least):
    begin(engineer, "robatic.standard.switchable_torque", SPEEDS, TORQUES, {"6": fading}, how="drop")
    engineer.trace("Size 6", fading, count)
    reading = read(engineer.save().read_text("utf-8"), "6", "robatic.standard")
    shares = [reading.at(speed * RPM) / fading(speed) for speed in range(1, 3990, 7)]
    assert min(shares) > least and max(shares) < 1.004


def test_the_printed_unit_is_converted(engineer):
    per_minute, kilojoules = ("Stops", "/min", "log", (0.1, 1, 10, 100)), ("Work", "kJ", "log", (0.01, 1, 100))
    curve = {"7": lambda rate: CURVES["7"](60 * rate) / 1000}
    begin(engineer, BRAKE, per_minute, kilojoules, curve)
    engineer.trace("Size 7", curve["7"])
    assert read(engineer.text(), "7").at(600 / 3600) == pytest.approx(CURVES["7"](600), rel=0.03)


def test_a_curve_is_saved_for_each_life(engineer):
    speeds, factors = ("Speed", "rpm", "log", (100, 1000, 4000)), ("Factor", "", "log", (0.1, 1, 4))
    curves = {life: lambda speed, life=life: (1500 * 10000 / speed / life) ** (1 / 3) for life in (10000, 40000)}
    begin(engineer, "roba_takt.bearing_factor", speeds, factors, curves)
    engineer.trace("Curve 1", curves[10000], 3)
    assert "Give the life" in engineer.objections()
    engineer.page.fill("#life", "10000")
    engineer.page.click("#another")
    engineer.page.get_by_label("Curve 2: own life").fill("40000")
    engineer.trace("Curve 2", curves[40000], 3)
    found = {reading.life / 3600: reading.at(1500 * RPM) for reading in readings(engineer.save().read_text("utf-8"))}
    assert found == pytest.approx({10000: 1, 40000: 0.63}, rel=0.03)


def test_nothing_is_saved_without_source_and_speed_or_with_a_wrong_axis(engineer):
    begin(engineer)
    engineer.trace("Size 6", CURVES["6"], 5)
    for field, text, objection in [
        ("#source", " ", "Give the source"),
        ("#speed", "", "Give the speed"),
        ("#speed", "1.500", "Give the speed"),
        ("#value-1", "10.000", "no clear number"),
        ("#value-0", "0", "not logarithmic"),
        ("#value-3", "1", "must grow upwards"),
        ("#value-3", "1e6", "the catalogue prints at most 1500 J"),
    ]:
        engineer.page.fill(field, text)
        assert objection in engineer.objections() and engineer.page.is_disabled("#save")
        engineer.page.click("#undo")
        assert engineer.page.is_enabled("#save")


def test_a_rising_curve_is_refused(engineer):
    begin(engineer)
    engineer.trace("Size 7", CURVES["7"], 5)
    engineer.click(300, 9000)
    assert "Size 7 rises at" in engineer.objections()
    assert engineer.page.is_disabled("#save") and engineer.page.is_hidden("#confirm")


@pytest.mark.parametrize(
    ("other", "objection"),
    [
        (heat(9000, 400), "Size 7 and size 8 cross"),
        (CURVES["5"], "the smaller lies higher"),
    ],
)
def test_curves_that_cross_or_are_swapped_need_a_confirmation(engineer, other, objection):
    begin(engineer)
    engineer.trace("Size 7", CURVES["7"], 5)
    engineer.trace("Size 8", other, 5)
    assert objection in engineer.objections() and engineer.page.is_disabled("#save")
    engineer.page.check("#confirm")
    assert engineer.page.is_enabled("#save")
    engineer.page.fill("#speed", "3000")
    assert engineer.page.is_disabled("#save")


def test_a_wrong_unit_is_noticed_where_no_point_is_printed(engineer):
    begin(engineer)
    engineer.trace("Size 7", CURVES["7"], 5)
    engineer.page.select_option("#unit-y", "kJ")
    assert "above drivespec's own estimate" in engineer.objections()


def test_points_are_moved_removed_and_undone(engineer):
    begin(engineer)
    page, curve = engineer.page, CURVES["7"]
    engineer.trace("Size 7", curve, 5)
    before = engineer.text()
    page.mouse.move(*engineer.on_screen(1000, curve(1000)))
    page.mouse.down()
    page.mouse.move(*engineer.on_screen(1000, 500), steps=3)
    page.mouse.up()
    assert page.is_visible("#magnifier")
    dragged = read(engineer.text(), "7").at(1000 / 3600)
    assert dragged == pytest.approx(500, rel=0.03)
    page.keyboard.press("Shift+ArrowDown")
    assert read(engineer.text(), "7").at(1000 / 3600) == pytest.approx(dragged / 10 ** (4 * 10 / 620), rel=0.02)
    for key in ("n", "Delete"):
        page.keyboard.press(key)
    assert read(engineer.text(), "7").at(2000 / 3600) is None
    for key in ("Shift+ArrowLeft", "Enter"):
        page.keyboard.press(key)
    assert read(engineer.text(), "7").at(2000 / 3600)
    for key in ["Control+z"] * 5 + ["Control+y"]:
        page.keyboard.press(key)
    assert engineer.text() == before


def test_a_saved_file_is_loaded_again_and_what_is_foreign_is_kept(engineer):
    begin(engineer)
    source = 'Katalog "Bremsen" \\ “2014” {S. 28} # </script>'
    engineer.page.fill("#source", source)
    engineer.trace("Size 7", CURVES["7"], 5)
    saved = engineer.save()
    first = saved.read_text("utf-8")
    assert read(first, "7").source == source
    engineer.open(BRAKE)
    for _ in range(2):
        engineer.load(saved)
    assert engineer.save().read_text("utf-8") == first

    foreign = '# Checked.\nreading k: roba_takt.bearing_factor { source = "x", points = [(900 rpm, 1.1)] }'
    narrow = f'reading n: {BRAKE} {{ size = 8, source = "y", speed = 900 rpm, points = [(1 /min, 1.2345 kJ)] }}'
    saved.write_text(f"{foreign}\n{narrow}\n", encoding="utf-8")
    engineer.open(BRAKE)
    engineer.load(saved)
    assert foreign in engineer.text() and len(readings(engineer.text())) == 2
    assert read(engineer.text(), "8").points == (pytest.approx((1 / 60, 1234.5)),)


def test_a_second_picture_keeps_what_was_read_off_the_first(engineer):
    begin(engineer)
    engineer.trace("Size 7", CURVES["7"], 5)
    first = read(engineer.text(), "7")
    engineer.show(RATES, ("Work", "kJ", "log", (0.01, 1000)), {})
    engineer.mark_axes()
    engineer.page.fill("#speed", "6000")
    kept = read(engineer.text(), "7")
    assert (kept.points, kept.speed, kept.source) == (first.points, first.speed, first.source)
