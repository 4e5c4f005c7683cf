import pytest
from markdown_it import MarkdownIt

from drivespec import compile_text
from drivespec.review.diff.compare import compare
from drivespec.review.diff.render import diff_markdown
from drivespec.review.diff.snapshot import snapshot_of

SPEC = """\
supply mains { voltage = 400 VAC }
axis a {
  motor { power = 1.1 kW, speed = 900 rpm, inertia = 0.02 kgm², shaft = 24 mm }
  brake b: roba_stop.positioning { size = 7, safety_factor = 3 }
  load { inertia = 0.01 kgm², gravity_torque = 10 Nm }
  duty parked: hold {}
  duty estop: emergency { control_delay = 20 ms }
  require b.mass <= 10 kg
  require b.mass >= 1 kg
}
"""


def difference(*edits):
    text = SPEC
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return compare("spec.drive", snapshot_of(compile_text(SPEC)), snapshot_of(compile_text(text)))


def less_safe(found):
    return [change.subject for change in found.changes if change.concern is not None]


def test_layout_order_and_units_are_no_difference():
    supply, requirement = "supply mains { voltage = 400 VAC }\n", "  require b.mass <= 10 kg\n"
    found = difference(
        (supply, "# moved\n\n"),
        (requirement, ""),
        ("1 kg\n}\n", f"1 kg\nrequire b.mass≤10000 g}}\n{supply}"),
        ("1.1 kW,", "1100 W\n"),
    )
    assert found.changes == ()


def test_margins_before_and_after():
    # Size 7 is rated at 50 Nm, and may carry half of that.
    found = {change.subject: change for change in difference(("10 Nm", "20 Nm")).changes}
    ratio = found["a.b: load_ratio"]
    assert (ratio.old["margin"], ratio.new["margin"]) == pytest.approx((0.6, 0.2))
    assert ratio.after == "pass, margin 20 % (20 Nm against 25 Nm)"
    assert ratio.concern is not None


def test_what_got_less_safe_comes_first_and_the_gravest_before_the_rest():
    found = difference(("10 Nm", "26 Nm"))
    worse = less_safe(found)
    assert worse[:2] == ["verdict", "a.b: verdict"]
    assert worse.index("a.b: load_ratio") < worse.index("a.b: load")
    assert [change.subject for change in found.changes[: len(worse)]] == worse


@pytest.mark.parametrize(
    ("old", "new", "subject"),
    [
        ("safety_factor = 3", "safety_factor = 2", "a.b.safety_factor"),
        (", safety_factor = 3", "", "a.b.safety_factor"),
        ("<= 10 kg", "<= 20 kg", "a.b: require b.mass <= 20 kg"),
        (">= 1 kg", ">= 0.5 kg", "a.b: require b.mass >= 0.5 kg"),
        ("require b.mass <= 10 kg", "", "a.b: require b.mass <= 10 kg"),
        ("duty estop", "# duty estop", "a.b: thermal in estop"),
    ],
)
def test_asking_for_less_is_less_safe_although_no_margin_shrinks(old, new, subject):
    assert subject in less_safe(difference((old, new)))


def test_a_device_that_is_gone_is_less_safe_and_a_renamed_one_is_not():
    two = SPEC.replace("  load", "  brake spare: roba_stop.positioning {}\n  load")
    assert "a.spare" in less_safe(compare("spec.drive", *(snapshot_of(compile_text(text)) for text in (two, SPEC))))
    assert less_safe(difference(("brake b:", "brake other:"), ("b.mass", "other.mass"))) == []


def test_a_stricter_requirement_and_a_lighter_load_are_not():
    assert less_safe(difference(("<= 10 kg", "<= 8 kg"))) == []
    assert "a.b: load_ratio" not in less_safe(difference(("10 Nm", "5 Nm")))


def test_a_small_change_gets_the_digits_that_show_it():
    change = next(change for change in difference(("10 Nm", "10.0001 Nm")).changes if change.kind == "input")
    assert (change.before, change.after) == ("10 Nm", "10.0001 Nm")


def test_switching_on_the_other_side_changes_the_wiring():
    found = difference(("size = 7", "size = 7, switching = ac"))
    assert any(change.subject == "a.b: connection" and change.after is None for change in found.changes)


@pytest.mark.parametrize(
    "reason", ["=R&D <script> #(1+1) | $x$", "*a* [b](c) `d` ![e](f)", "@all | see www.example.com"]
)
def test_a_waiver_is_less_safe_and_its_reason_stays_text(reason):
    found = difference(("10 Nm", "26 Nm"), ("duty parked", f'waive b.load_ratio because "{reason}"\nduty parked'))
    assert "waive a.b.load_ratio" in less_safe(found)
    tokens = MarkdownIt("commonmark").enable("table").parse(diff_markdown(found))
    pieces = [piece for token in tokens for piece in token.children or ()]
    assert {piece.type for piece in pieces} == {"text", "code_inline"}
    (shown,) = (piece for piece in pieces if piece.content == reason)
    assert "@" not in reason or shown.type == "code_inline"
