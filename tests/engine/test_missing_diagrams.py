"""What the engineer is told of a diagram that checks wait for. Every reading here is made up."""

import pytest

from drivespec import compile_text
from specs import MAINS, codes, compiled

HOIST = """
motor { power = 3 kW, speed = 1400 rpm, inertia = 0.0068 kgm², shaft = 28 mm }
brake b: roba_stop.positioning { size = 7, armature = standard }
gear { ratio = 40, efficiency = 94 % }
drum { diameter = 250 mm }
load { mass = 600 kg, incline = 90 deg }
duty estop: emergency { control_delay = 20 ms, count = 500 }
"""
TWO_AXES = f"{MAINS}axis left {{{HOIST}}}\naxis right {{{HOIST}duty often: cycle {{ rate = 600 /h }}\n}}\n"


def reading(fields, family="positioning", name="r"):
    return f'reading {name}: roba_stop.{family}.permitted_work {{ source = "made up", {fields} }}\n'


def blocks(result):
    return [check.reading for axis in result.axes for check in axis.devices[0].checks if check.reading]


def test_all_checks_that_wait_for_one_diagram_share_a_message():
    (warning,) = compile_text(TWO_AXES).diagnostics
    assert "`left.b.thermal` and `right.b.thermal`" in warning.message
    assert "drivec read roba_stop.positioning.permitted_work" in warning.hint
    # 1429 J at 3283 rpm, against 0.77 J/mm² · (146 mm)² · 1500 / 3283, are 19.06 %.
    assert "`left.b.thermal` in `estop`, size 7, needs 1429 J, 20 % of the estimate" in warning.hint
    assert "points" not in warning.hint


def test_accept_is_offered_only_where_it_would_do():
    assert "accept" in compiled(HOIST).diagnostics[0].hint
    assert "accept" not in compile_text(TWO_AXES).diagnostics[0].hint


def test_each_of_two_diagrams_has_its_message():
    body = "motor { speed = 1400 rpm, shaft = 14 mm }\nclutch_brake u: roba_takt { size = 3 }\n"
    result = compiled(body + "load { inertia = 0.003 kgm² }\nduty c: cycle { rate = 600 /h }")
    messages = [found.message for found in result.diagnostics if found.code == "check-open"]
    assert sorted(message[-16:] for message in messages) == ["Diagram 1, p. 54", "Diagram 2, p. 54"]


def test_a_check_that_lacks_more_than_the_diagram_says_so_too():
    result = compiled(HOIST.replace("positioning { size = 7, armature = standard }", "peak_load { size = 7 }"))
    assert any("`a.b.thermal`" in d.message and "`connection_time`" in d.hint for d in result.diagnostics)


def test_the_blocks_to_fill_in_settle_nothing_and_never_clash():
    spec = reading("size = 3, points = [(1 /h, 10 J)]", name="left_b_estop_thermal") + TWO_AXES
    pasted = "\n".join(blocks(compile_text(spec))).replace('source = ""', 'source = "made up"')
    assert pasted.count("reading ") > 2
    assert compile_text(f"{pasted}\n{spec}").invalid
    filled = compile_text(f"{pasted.replace('? rpm', '3500 rpm').replace('? J', '5000 J')}\n{spec}")
    assert (filled.verdict, codes(filled)) == ("pass", [])


@pytest.mark.parametrize(
    ("top", "why"),
    [
        # 3000 J · (2000 / 3000)³ · (3000 / 3283)⁵ = 566 J
        (reading("size = 7, speed = 2000 rpm, points = [(1 /h, 3000 J)]"), "`r` ends at 2000 rpm, and 3283 rpm is"),
        (reading("size = 7, speed = 2000 rpm, points = [(1 /h, 3000 J)]"), "bound leaves 566"),
        (reading("size = 7, points = [(0.5 /h, 2000 J)]"), "`r` ends at 0.5 /h, and 1 /h is needed"),
        (reading("size = 8, points = [(1 /h, 9000 J)]"), "for size 8, but none for size 7"),
        (reading("size = 7, points = [(1 /h, 9000 J)]", "tacho"), "`roba_stop.tacho` do not hold"),
    ],
)
def test_a_reading_that_does_not_reach_is_named_with_the_reason(top, why):
    (warning,) = compiled(HOIST, MAINS + top).diagnostics
    assert why in warning.hint
