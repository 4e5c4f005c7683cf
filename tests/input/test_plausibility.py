"""Unlikely values get one warning that names the mistake, and real machines get none."""

from pathlib import Path

import pytest

from drivespec import compile_file, compile_text

DOUBTS = ("unlikely-value", "missing-inertia", "needless-factor", "unused-let", "shadowed-let", "thousands-point")
DOUBTS += ("ambiguous-power", "ambiguous-unit", "ambiguous-number")
ROOT = Path(__file__).parents[2]
MOTOR = "motor { power = 3 kW, speed = 1400 rpm, inertia = 0.0068 kgm², shaft = 28 mm }"
HOIST = f"{MOTOR}\ngear {{ ratio = 40 }}\ndrum {{ diameter = 250 mm }}"
LOADED = f"{HOIST}\nload {{ mass = 450 kg, incline = 90 deg }}"
# A made-up brake, so that the library's own warnings play no part.
BRAKE = """family mine: rotary_device {
  source = "made up", serves = [brake], sizes = [1], order_code = "M1", mass = 1 kg
  own_inertia = 1 kgcm², max_speed = 3000 rpm, strongest = 10 Nm
}
"""


def doubts(body, top=""):
    result = compile_text(f"{BRAKE}{top}\naxis a {{\nbrake b: mine {{}}\n{body}\n}}")
    assert not result.invalid, [diagnostic.message for diagnostic in result.diagnostics]
    return [diagnostic for diagnostic in result.diagnostics if diagnostic.code in DOUBTS]


MISTAKES = [
    (f"{MOTOR}\nload {{ inertia = 68 kgm² }}", "10000 times"),
    (f"{MOTOR}\ngear {{ ratio = 1/20 }}", "write `20`"),
    (f"{MOTOR}\ngear {{ ratio = 1:3 }}", "write `3`"),
    ("belt { driver = 400 mm, driven = 50 mm }", "swapped"),
    ("gear { ratio = 5, efficiency = 0.94 % }", "`94 %`"),
    ("screw { lead = 20 m }", "`20 mm`"),
    ("screw { lead = 0.02 mm }", "`0.02 m`"),
    ("drum { diameter = 250 m }", "`250 mm`"),
    ("drum { diameter = 0.25 mm }", "`0.25 m`"),
    ("drum { diameter = 250 mm, reeving = 1:2 }", "two falls"),
    (f"{HOIST}\nload {{ mass = 450 kg, incline = 1.57 deg }}", "`90 deg`"),
    (f"{HOIST}\nload {{ mass = 450 kg, incline = 0 deg, friction = 10 }}", "`10 %`"),
    (f"{HOIST}\nload {{ mass = 450 t, incline = 90 deg }}", "Check"),
    (f"{HOIST}\nload {{ mass = 1.255 kg, incline = 90 deg }}", "1255"),
    (f"{HOIST}\nload {{ mass = 450 kg * 9.81, incline = 90 deg }}", "gravity"),
    (f"{HOIST}\nload {{ mass = 2 × 103 kg, incline = 90 deg }}", "2e3"),
    (f"{HOIST}\nload {{ mass = 100 kg, counterweight = 900 kg, incline = 90 deg }}", "counterweight"),
    (f"{HOIST}\nload {{ incline = 90 deg }}", "`mass`"),
    (f"{LOADED}\nduty d: cycle {{ rate = 1 /h, speed = 0.45 m/min }}", "m/s"),
    (f"{LOADED}\nduty d: cycle {{ rate = 1 /h, speed = 27 m/s }}", "m/min"),
    (f"{LOADED}\nduty d: cycle {{ rate = 1 /h, speed = 35 rpm }}", "first shaft"),
    (f"{MOTOR}\nduty d: emergency {{ control_delay = 20 s }}", "`20 ms`"),
    (f"{MOTOR}\nduty d: emergency {{ control_delay = 0.02 ms }}", "`0.02 s`"),
    (f"{MOTOR}\nduty d: cycle {{ rate = 60 /s }}", "`60 /h`"),
    ("motor { speed = 1400 rpm }\nduty d: cycle { rate = 60 /h }", "`inertia`"),
    ("motor { speed = 1.400 rpm }", "1400"),
    ("motor { speed = 146.6 1/s }", "`rad/s`"),
    ("motor { speed = 1400 rps }", "`1400 rpm`"),
    ("motor { power = 3 kW, speed = 1400 rpm, torque = 200 Nm }", "20.46 Nm"),
    ("motor { power = 750 kW, speed = 1400 rpm, shaft = 19 mm }", "shaft"),
    ("motor { power = 3 kW, speed = 1400 rpm, inertia = 68 kgm² }", "kgcm²"),
    ("motor { power = 3 kW, speed = 1400 rpm, inertia = 0.0068 kgcm² }", "`kgm²`"),
    ("motor { power = 3 kW, speed = 1400 rpm, peak_torque = 2.5 Nm }", "multiple"),
    ("motor { torque = 9550 * 3 kW / 1400 rpm }", "9550"),
    ("motor { torque = 0.1 kgm² * 1400 rpm / (9.55 * 0.5 s) }", "9.55"),
    ("motor { torque = 3 kW / (2 * pi * 1400 /min) }", "`pi`"),
    ("load { inertia = 100 kg * (10 mm/rev / (2 * pi))^2 }", "`pi`"),
    ("load { inertia = 91.2 * 100 kg * (1 m/s / 1400 rpm)^2 }", "91.2"),
    ("load { gravity_torque = 10 Nm - 20 Nm }", "range"),
    (f"{MOTOR}\nload {{ inertia = 1 kgm² }}\ngear {{ ratio = 40 }}\nduty d: hold {{}}", "after it"),
    ("ambient = 293 °C", "large"),
    ("service_life = 20000 s", "`20000 h`"),
    ("let ambient = 60 °C", "without `let`"),
]


@pytest.mark.parametrize(("body", "mention"), MISTAKES, ids=[body.split("\n")[-1] for body, _ in MISTAKES])
def test_a_mistake_gets_one_warning_that_names_it(body, mention):
    (doubt,) = doubts(body)
    assert doubt.severity == "warning"
    assert mention in f"{doubt.message} {doubt.hint}"


@pytest.mark.parametrize(
    ("top", "mention"),
    [
        ("supply air: pneumatic { pressure = 0.6 bar }", "`0.6 MPa`"),
        ("supply air: pneumatic { pressure = 6 MPa }", "`6 bar`"),
        ("supply mains { voltage = 400 VDC, frequency = 50 Hz }", "VAC"),
        ("let payload = 400 kg", "never used"),
        ("template t(payload = 1 kg) {}", "never used"),
    ],
)
def test_a_mistake_at_the_top_level(top, mention):
    (doubt,) = doubts("", top)
    assert mention in f"{doubt.message} {doubt.hint}"


@pytest.mark.parametrize(
    "body",
    [
        # A torque motor that turns a table directly, a spindle, a miniature servo and a crane.
        "motor { speed = 60 rpm, torque = 400 Nm, inertia = 0.05 kgm² }\nload { inertia = 60 kgm² }",
        "motor { speed = 24000 rpm, power = 10 kW, inertia = 0.002 kgm², shaft = 25 mm }",
        "motor { speed = 8000 rpm, torque = 10 mNm, inertia = 1 gcm², shaft = 2 mm }\nscrew { lead = 0.5 mm }",
        "motor { speed = 990 rpm, power = 250 kW, inertia = 8 kgm², shaft = 100 mm }\ngear { ratio = 125 }\n"
        "drum { diameter = 1.2 m, reeving = 6 }\nload { mass = 160 t, incline = 90 deg }",
        # A worm gear that barely runs back, and an axis that also creeps.
        "gear { ratio = 80, efficiency = 45 %, back_efficiency = 2 % }",
        f"{MOTOR}\nduty run: cycle {{ rate = 60 /h }}\nduty creep: cycle {{ rate = 60 /h, speed = 10 rpm }}",
        f"{HOIST}\nload {{ mass = 2.125 t, incline = 1.5 deg }}",
        # π and 9550 where they belong.
        f"{LOADED}\nduty d: cycle {{ rate = 1 /h, speed = pi * 250 mm * 35 rpm / 1 rev }}",
        f"{LOADED}\nduty d: cycle {{ rate = 1 /h, speed = pi * 250 mm * 35 /min }}",
        "motor { torque = 9550 * (3 kW / 1 kW) / (1400 rpm / 1 rpm) * 1 Nm }",
        "motor { torque = cylinder_inertia(200 mm, 50 mm, steel) * 1400 rpm / 0.5 s }",
        "load { inertia = 100 kg * (10 mm / (2 * pi))^2 }",
        "let _note = 5 kg",
    ],
)
def test_a_real_machine_gets_none(body):
    assert doubts(body) == []


def test_nor_does_an_example_or_an_acceptance_case():
    specs = [*ROOT.glob("examples/**/*.drive"), *ROOT.glob("tests/acceptance/cases/*.drive")]
    found = {spec.stem for spec in specs if any(d.code in DOUBTS for d in compile_file(spec).diagnostics)}
    meant = {"input-thousands-point", "typed-reducer-as-fraction", "typed-threads-per-inch"}
    assert found == meant | {"method-good-gear-does-not-lock", "method-reading-far-above-the-estimate"}


def test_a_warning_in_a_template_shows_the_axis():
    result = compile_text("template t(i) { gear { ratio = i } }\naxis a: t(1/20)")
    doubt = next(diagnostic for diagnostic in result.diagnostics if diagnostic.code == "unlikely-value")
    assert (doubt.span.line, [label.span.line for label in doubt.labels]) == (1, [2])
