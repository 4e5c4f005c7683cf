"""The ratings that would do. Each figure is worked out here, or proven by compiling a part on either side of it."""

import math

import pytest

from drivespec import compile_text
from specs import MAINS, RPM, compiled, device

EXACT = "connection_time = 0 ms, inertia = 0 kgm², torque_below = 0 %, torque_above = 0 %"
MOMENTUM = 10 * 600 * RPM


def flywheel(*requirements, torque=100, data=EXACT):
    required = "\n".join(f"require {each}" for each in requirements)
    return f"""brake b: datasheet {{ torque = {torque} Nm, {data} }}
    load {{ inertia = 10 kgm² }}
    duty stop: cycle {{ speed = 600 rpm, rate = 1 /h }}
    {required}"""


def span(result, effort="torque"):
    return [result.value(f"{side}_{effort}").nominal for side in ("least", "most")]


def errors(body):
    return [found.message for found in compiled(body).diagnostics if found.severity == "error"]


@pytest.mark.parametrize("torque", [0.1, 100, 400, 90000])
def test_the_range_does_not_depend_on_the_rating_that_is_tried(torque):
    body = flywheel("b.stop.stop_time <= 2 s", "b.stop.stop_time >= 1 s", torque=torque)
    assert span(device(body)) == pytest.approx([MOMENTUM / 2, MOMENTUM], rel=1e-5)


def test_it_counts_the_tolerances_and_the_time():
    data = "connection_time = 100 ms, inertia = 0 kgm²"
    body = flywheel("b.stop.stop_time <= 2 s and b.stop.stop_time >= 0.6 s", data=data)
    assert span(device(body)) == pytest.approx([MOMENTUM / 1.88 / 0.8, MOMENTUM / 0.5 / 1.4], rel=1e-5)


def test_a_window_in_one_comparison_is_found():
    body = flywheel("abs(b.stop.stop_time - 2 s) <= 0.3 s")
    assert span(device(body)) == pytest.approx([MOMENTUM / 2.3, MOMENTUM / 1.7], rel=1e-5)


def test_the_error_gives_a_figure_that_passes_as_printed():
    [message] = errors(flywheel("b.stop.stop_time <= 2 s"))
    assert "at least 314.16 Nm (for `b.stop.stop_time <= 2 s`). There is no upper limit" in message
    assert errors(flywheel("b.stop.stop_time <= 2 s", torque=314.16)) == []


def test_limits_that_cross_say_so():
    body = flywheel("b.stop.stop_time <= 1 s", "b.stop.stop_time >= 2 s")
    assert span(device(body)) == pytest.approx([MOMENTUM, MOMENTUM / 2], rel=1e-5)
    assert "no rated torque would do: it would have to be at least 628.32 Nm" in errors(body)[0]


def test_a_limit_below_the_dead_time_is_met_by_no_rating():
    body = flywheel("b.stop.stop_time <= 50 ms", data="connection_time = 100 ms")
    assert span(device(body)) == [None, None]
    assert "no rated torque would do: none meets `b.stop.stop_time <= 50 ms`" in errors(body)[0]


def test_a_missing_time_gives_no_figure_but_says_what_is_needed_at_best():
    found = device(flywheel("b.stop.stop_time <= 2 s", data="inertia = 0 kgm²"))
    assert span(found) == [None, None]
    assert "at least 392.7 Nm" in found.ratings.summary
    assert "narrower, because `connection_time` is not given" in found.ratings.summary


HOIST = """motor {{ torque = 5 Nm, speed = 1400 rpm, inertia = 0.007 kgm², shaft = 24 mm }}
{device}
gear {{ ratio = 40, efficiency = 94 %, max_torque = 7000 Nm }}
drum {{ diameter = 250 mm }}
load {{ mass = 600 kg, incline = 90 deg }}
duty estop: emergency {{ control_delay = 20 ms }}
require b.estop.stop_distance <= {distance} mm"""


@pytest.mark.parametrize("units", ["count = 1", "count = 3, redundant = true"])
def test_a_hoist_passes_just_inside_the_range_and_fails_just_outside(units):
    def hoist(torque):
        brake = f"brake b: datasheet {{ torque = {torque} Nm, connection_time = 50 ms, inertia = 6 kgcm², {units} }}"
        return device(HOIST.format(device=brake, distance=100))

    least, most = span(hoist(5))
    rated = (0.999 * least, 1.001 * least, 0.999 * most, 1.001 * most)
    assert [hoist(torque).verdict for torque in rated] == ["fail", "open", "open", "fail"]


def test_it_is_there_when_no_part_fits():
    body = """motor { torque = 5000 Nm, speed = 100 rpm, inertia = 1 kgm² }
    brake b: roba_stop.positioning {}
    duty park: hold {}"""
    assert span(device(body)) == [pytest.approx(10000), None]
    assert "at least 10000 Nm (for `torque`)" in errors(body)[0]


def test_a_linear_brake_has_a_range_of_forces():
    body = """brake b: datasheet { force = 1 kN }
    load { mass = 100 kg, incline = 90 deg }
    duty park: hold {}
    require b.shock_force <= 7 kN"""
    assert span(device(body), "force") == pytest.approx([2 * 981, 7000 / 1.4], rel=1e-5)


def test_a_slipping_clutch_needs_its_slip_torque():
    body = """motor { speed = 100 rpm }
    clutch k: contitorque {}
    duty wind: slip { torque = 2 Nm }"""
    assert math.isclose(device(body).value("least_torque").nominal, 2, rel_tol=1e-5)


@pytest.mark.parametrize(
    ("top", "required"),
    [("", ["b.least_torque <= 5 Nm"]), ("rule r: datasheet { require most_torque >= 5 Nm }", [])],
)
def test_a_requirement_cannot_name_the_range(top, required):
    [found] = compile_text(f"{MAINS}{top}\naxis a {{\n{flywheel(*required)}\n}}").diagnostics[:1]
    assert "follows from the requirements" in found.message
    assert "rated_torque" in found.hint
