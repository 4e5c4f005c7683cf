"""Bounds beyond a printed point or a reading, and what `accept` may waive. Every reading here is made up."""

import math
from itertools import pairwise

import pytest

from drivespec import compile_text
from specs import MAINS, codes, compiled, device, value, verdict

HOIST = """
motor { power = 3 kW, speed = 1400 rpm, inertia = 0.0068 kgm², shaft = 28 mm }
brake b: roba_stop.positioning { size = 7, armature = standard }
gear { ratio = 40, efficiency = 94 % }
drum { diameter = 250 mm }
load { mass = 600 kg, incline = 90 deg }
duty estop: emergency { control_delay = 20 ms, count = 500 }
"""
# The catalogue's calculation example.
LOWERING = """
motor { power = 3 kW, speed = 1400 rpm, inertia = 0.0068 kgm², shaft = 24 mm }
brake b: roba_stop.positioning { size = 6, armature = fast }
belt { ratio = 1400 / 370, inertia = 0.0035 kgm² }
load { inertia = 0.3 kgm², gravity_torque = 50 Nm }
duty lower: cycle { rate = 300 /h, direction = down }
"""


def flywheel(speed, rate, inertia=0.001, part="brake b: roba_stop.positioning { size = 7 }"):
    motor = f"motor {{ speed = {speed} rpm, inertia = {inertia} kgm², shaft = 24 mm }}"
    return f"{motor}\n{part}\nduty c: cycle {{ rate = {rate} /h }}"


def reading(points, speed=None, curve="roba_stop.positioning.permitted_work", size=7, name="r"):
    reach = f"speed = {speed} rpm, " if speed else ""
    return f'reading {name}: {curve} {{ size = {size}, {reach}source = "made up", points = [{points}] }}\n'


def accept(share):
    return f'accept permitted_work {{ up_to = {share} %, reason = "ours" }}\n'


def check(result, key="thermal"):
    return next(found for found in result.checks if found.key == key)


@pytest.mark.parametrize(
    ("speed", "rate", "expected"),
    [
        (1400, 600, 750),
        (1000, 3000, 150),
        (2800, 100, 1500 / 8),
        (2800, 600, 750 / 8),
        (3600, 300, 1500 * (14 / 30) ** 3 * (30 / 36) ** 5),
    ],
)
def test_the_printed_work_falls_with_rate_and_speed(speed, rate, expected):
    found = check(device(flywheel(speed, rate, inertia=0.0001)))
    assert (found.verdict, str(found.basis), found.limit) == ("pass", "bound", pytest.approx(expected))


@pytest.mark.parametrize(
    ("top", "speed", "rate", "expected"),
    [
        (reading("(10 /h, 9000 J)", 2000), 2500, 10, 9000 * 0.8**3),
        (reading("(10 /h, 9000 J)", 3200), 3600, 10, 9000 * (32 / 36) ** 5),
        (reading("(10 /h, 9000 J), (100 /h, 4000 J)", 2000), 2500, 200, 2000 * 0.8**3),
        # Of two readings the lower counts, and so does the step from it.
        (reading("(10 /h, 9000 J)", 2000) + reading("(10 /h, 3000 J)", 2000, name="s"), 2500, 10, 3000 * 0.8**3),
        # A reading below the printed point overrides it beyond that point too.
        (reading("(300 /h, 800 J)", 1400), 1750, 300, 800 * 0.8**3),
    ],
)
def test_a_reading_falls_beyond_its_speed_and_last_point(top, speed, rate, expected):
    found = check(device(flywheel(speed, rate), MAINS + top))
    assert (found.verdict, str(found.basis), found.limit) == ("pass", "bound", pytest.approx(expected))


def test_torque_falls_as_one_over_speed():
    body = flywheel(2000, 10, part="brake b: roba_quick { size = 6 }")
    top = "supply s { voltage = 24 VDC }\n"
    (step,) = check(device(body, top), "torque").steps
    assert step.nominal == pytest.approx(47 * 0.7)
    assert step.source.startswith("drivespec's bound")
    read = reading("(1800 rpm, 45 Nm)", curve="roba_quick.switchable_torque", size=6)
    assert value(device(body, top + read), "c.switchable_torque").nominal == pytest.approx(40.5)


def test_a_load_that_gains_speed_has_no_cliff_and_is_judged_at_that_speed():
    def weak(rate):
        return check(device(LOWERING.replace("300 /h", f"{rate} /h")), "thermal.weak")

    limits = [weak(rate).limit for rate in (300, 301, 303)]
    assert all(0.98 * earlier < later < earlier for earlier, later in pairwise(limits))
    often = device(LOWERING.replace("300 /h", "600 /h").replace("0.3 kgm²", "0.03 kgm²").replace("50 Nm", "5 Nm"))
    gain = value(often, "lower.peak_speed").weak / value(often, "lower.speed").nominal
    assert check(often, "thermal.weak").limit == pytest.approx(750 / gain**3)


def test_no_bound_reaches_where_the_maker_must_be_asked():
    too_fast = flywheel(3900, 1, inertia=0.0001)
    assert verdict(device(too_fast, MAINS + reading("(10 /h, 9000 J)", 3800) + accept(30)), "thermal") == "open"


def test_a_step_with_no_estimate_beside_it_is_not_reported_as_an_exceeded_estimate():
    body = "motor { speed = 1400 rpm, inertia = 26 kgm² }\nbrake b: roba_stop.s { size = 11 }\n"
    found = check(device(body + "duty e: emergency { control_delay = 0 s }"))
    assert (found.verdict, found.estimate_exceeded) == ("open", False)


@pytest.mark.parametrize(("share", "expected"), [(19, "open"), (19.2, "waived"), (30, "waived")])
def test_accept_scales_the_estimate_by_the_speed(share, expected):
    """1429 J at 3283 rpm, against 0.77 J/mm² · (146 mm)² · 1500 / 3283 = 7499 J, are 19.06 %."""
    found = check(device(HOIST, MAINS + accept(share)))
    assert (found.verdict, found.waiver.startswith("ours")) == (expected, expected == "waived")


@pytest.mark.parametrize(("speed", "expected"), [(4000, "fail"), (3000, "open")])
def test_accept_never_overrules_a_reading(speed, expected):
    assert verdict(device(HOIST, MAINS + accept(30) + reading("(1 /h, 1000 J)", speed)), "thermal") == expected


def test_accept_waives_no_requirement_and_steers_no_selection():
    required = device(HOIST + "require b.estop.stop_work <= b.estop.permitted_work", MAINS + accept(30))
    assert verdict(required, "require") == "open"
    # A third of what size 5 is estimated to take: larger sizes would be accepted.
    free = flywheel(1400, 1, 2 * 2800 / (1400 * math.tau / 60) ** 2, "brake b: roba_stop.positioning {}")
    assert device(free, MAINS + accept(30)).part == device(free).part


def test_accept_can_be_imported_and_stays_a_name():
    body = HOIST.replace("600 kg", "accept").replace("estop", "accept")
    result = compiled(body, MAINS + 'import "house.drive"\nlet accept = 600 kg', {"house.drive": accept(25)})
    assert (result.verdict, codes(result)) == ("pass", [])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (accept(31), "impossible-value"),
        (accept(0), "impossible-value"),
        (accept(25).replace("ours", " "), "missing-field"),
        (accept(25).replace("25 %", "25 J"), "wrong-dimension"),
        (accept(25).replace("permitted_work", "switchable_torque"), "unknown-name"),
        ("accept permitted_work { up_to = 25 % }", "missing-field"),
        ("accept { up_to = 25 % }", "malformed-block"),
        (f"axis z {{ motor {{ speed = 1 rpm }}\n{accept(25)} }}", "unknown-block"),
    ],
)
def test_a_wrong_accept_is_refused(text, code):
    result = compile_text(f"{MAINS}{text}\naxis a {{ {HOIST} }}")
    assert result.invalid
    assert code in codes(result)


def test_accept_serves_a_clutch_too():
    body = flywheel(1400, 10, part="clutch c1: robatic.standard { size = 4 }\nload { inertia = 0.002 kgm² }")
    assert verdict(device(body, "supply s { voltage = 24 VDC }\n" + accept(30)), "thermal") == "waived"


OWN_FAMILY = """
family made_up "Made-up brake": spring_brake {{
  catalogue = "Made-up catalogue"
  table {{
    | size | rated_torque [Nm] | mass [kg] | own_inertia [kgm²] | max_speed [rpm] |
    | 1    | 50                | 5         | 0.0001             | 3000            |
  }}
  torque_below = 20 %
  torque_above = 40 %
  printed_connection_time = 30 ms
  work_to_wear_out = 100 MJ
  coil_power = 30 W
  separation_time = 50 ms
  coil_voltages = [180 V]
  smallest_bore = 10 mm
  largest_bore = 30 mm
  lowest_ambient = -10 °C
  highest_ambient = 45 °C
  order_code = "1"
  per stop {{
    let height = {height}
    curve permitted_work "Permitted friction work" "Q_zul" {{
      unit = "J"
      against = thermal_rate
      bound = if up_to(thermal_rate, 300 /h) then height else none
    }}
  }}
}}
"""


@pytest.mark.parametrize("rate", [300, 600])
@pytest.mark.parametrize(
    ("height", "expected"),
    [
        ("1500 J", "pass"),
        ('estimated(1500 J, "a guess")', "open"),
        ("by_corner(1500 J, 10 J, 1500 J)", "open"),
        ("at_weak(by_corner(1500 J, 10 J, 1500 J))", "open"),
    ],
)
def test_a_step_is_no_surer_than_the_bound_that_it_starts_from(height, expected, rate):
    """The stop takes 0.5 · 0.0101 kgm² · (1400 rpm)² = 109 J, and the step leaves at least half the height."""
    body = flywheel(1400, rate, 0.01, "brake b: made_up {}").replace("cycle {", "emergency { control_delay = 0 ms,")
    assert verdict(device(body, MAINS + OWN_FAMILY.format(height=height)), "thermal") == expected
