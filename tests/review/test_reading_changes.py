"""A reading is one input of a difference. The figures here are made up."""

from drivespec import compile_text
from drivespec.emit.json_result import result_json
from drivespec.review.diff.snapshot import stored_snapshot, told_apart

READING = """reading heat: roba_stop.positioning.permitted_work {
  size = 7, source = "made up", speed = 3000 rpm, points = [(1 /h, 5 kJ), (10 /h, 4000 J)]
}"""


def inputs(text):
    return stored_snapshot(result_json(compile_text(text))).inputs


def test_a_reading_is_shown_once_with_its_units():
    (old,), (new,) = inputs(READING).values(), inputs(READING.replace("4000 J", "3900 J")).values()
    assert not old.equals(new)
    assert told_apart(old, new)[1] == (
        "roba_stop.positioning.permitted_work, size 7, up to 3000 rpm: 5000 J at 1 /h, 3900 J at 10 /h (made up)"
    )
