"""A waiver lifts the finding that it was written for, and nothing else."""

import pytest

from drivespec import compile_text
from drivespec.syntax.formatter.layout import format_text
from specs import codes, compiled, device, verdict

FAMILY = """family own.brake: rotary_device {
  source = "made up", serves = [brake], sizes = [1], order_code = "M1", own_inertia = 1 kgcm², max_speed = 3000 rpm
  option spring = soft { searched = [soft, hard] }
  mass = if spring == soft then 1 kg else 2 kg
  strongest = if spring == soft then 10 Nm else 30 Nm
  per hold { fit_for_duty = true }
  %s
}
"""
TORQUE = 'check torque "Torque" = by_corner(40 Nm, 50 Nm, 40 Nm) <= strongest { corners = [nominal, weak] }'


def axis(waiver, head="own.brake"):
    motor = "motor { speed = 1400 rpm, inertia = 0.01 kgm² }"
    return f'{motor}\nbrake b: {head} {{ size = 1 }}\nduty h: hold {{}}\n{waiver} because "agreed"'


def objections(result):
    return [found.message for found in result.diagnostics if found.code == "ineffective-waiver"]


@pytest.mark.parametrize(
    ("limit", "expected"), [("", "waived"), ("up_to 50 Nm", "waived"), ("up_to 49 Nm", "fail"), ("up_to 45 Nm", "fail")]
)
def test_a_waiver_lapses_beyond_its_limit_at_any_corner(limit, expected):
    result = compiled(axis(f"waive b.torque {limit}"), FAMILY % TORQUE)
    assert verdict(result.axes[0].devices[0], "torque") == expected
    assert ["50 Nm is needed" in message for message in objections(result)] == [True] * (expected == "fail")
    assert "no-part-fits" not in codes(result)


def test_the_limit_stands_with_the_reason_and_may_be_a_let_called_up_to():
    result = compiled(axis("let up_to = 30 Nm\nwaive b.torque up_to 2 * up_to"), FAMILY % TORQUE)
    assert [check.waiver for check in result.axes[0].devices[0].checks if check.waiver] == ["agreed (up to 60 Nm)"]
    assert codes(result) == []


@pytest.mark.parametrize(
    "check",
    [
        'check torque "T" = 50 Nm <= strongest and 3100 rpm <= max_speed',
        'check torque "T" = 50 Nm <= strongest and 70 Nm <= 69 Nm',
        TORQUE + '\ncheck torque.fit "Fit" = false',
        'let need = unknown("not printed") { unit = "Nm" }\ncheck torque "T" = need <= strongest',
    ],
)
def test_a_limit_lets_no_other_figure_through(check):
    result = compiled(axis("waive b.torque up_to 60 Nm"), FAMILY % check)
    assert verdict(result.axes[0].devices[0], "torque") in ("fail", "open")
    assert objections(result)


@pytest.mark.parametrize(
    ("waiver", "code"),
    [
        ("b.torque up_to 50 kJ", "wrong-dimension"),
        ("b.torque up_to 50", "missing-unit"),
        ("b.duty_kind up_to 5", "wrong-dimension"),
        ("b.torque upto 50 Nm", "syntax-error"),
        ("b.torque up_to", "syntax-error"),
    ],
)
def test_a_limit_must_be_of_the_kind_that_the_check_needs(waiver, code):
    assert codes(compile_text(f"{FAMILY % TORQUE}axis a {{\n{axis(f'waive {waiver}')}\n}}")) == [code]


ENDLESS = 'value slip "Slip" = never("the load is never stopped") { unit = "s" }\n'


@pytest.mark.parametrize(
    ("check", "statement", "name"),
    [
        ('check load "Load" = 50 Nm <= strongest', "", "load"),
        ('check torque "T" = 50 Nm <= strongest { waivable = false }', "", "torque"),
        (ENDLESS + 'check thermal "Heat" = slip <= 1 s', "", "thermal"),
        (ENDLESS, "require b.slip <= 1 s", "require"),
        (ENDLESS, "require b.mass <= 0.1 kg and b.slip <= 1 s", "require"),
    ],
)
def test_some_findings_cannot_be_waived(check, statement, name):
    result = compiled(axis(f"{statement}\nwaive b.{name}"), FAMILY % check)
    assert verdict(result.axes[0].devices[0], name) == "fail"
    assert len(objections(result)) == 1


def test_a_waiver_needs_one_family_even_in_a_group_of_one():
    result = compiled(axis("waive b.torque", head="own"), FAMILY % TORQUE)
    assert result.verdict == "fail"
    assert objections(result) == ["the waiver of `a.b.torque` has no effect: `b` does not name one family"]


@pytest.mark.parametrize(("need", "expected"), [(20, "pass"), (40, "waived")])
def test_a_waiver_does_not_make_the_weaker_variant_win(need, expected):
    result = device(axis("waive b.torque"), FAMILY % f'check torque "T" = {need} Nm <= strongest')
    assert (result.part.searched["spring"], result.verdict) == ("hard", expected)


def test_a_variant_whose_failures_are_all_waived_wins_over_a_nearer_miss():
    checks = 'check torque "T" = 25 Nm <= strongest\ncheck weight "W" = mass <= 1.9 kg'
    result = device(axis("waive b.torque"), FAMILY % checks)
    assert (result.part.searched["spring"], result.verdict) == ("soft", "waived")


def test_one_waiver_of_fail_safe_serves_the_whole_axis():
    family = FAMILY % 'check fail_safe "Held" = false { when = true }'
    result = compiled(axis("brake c: own {}\nwaive b.fail_safe"), family)
    assert [found.verdict for found in result.axes[0].devices] == ["waived", "waived"]
    assert codes(result) == []


def test_the_formatter_keeps_the_limit_apart():
    text = format_text('axis a {\nwaive  b.thermal   up_to(1+2)*5 kJ  because "x"\n}\n', "a.drive")[0]
    assert '  waive b.thermal up_to (1 + 2) * 5 kJ because "x"\n' in text
