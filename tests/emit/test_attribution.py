"""What is drivespec's own never cites the maker."""

import pytest

from specs import device, value

MOTOR = "motor { speed = 1000 rpm, inertia = 0.01 kgm², shaft = 24 mm }\n"
DC = "supply s { voltage = 24 VDC }"


@pytest.mark.parametrize(
    ("part", "name"),
    [
        ("brake b: roba_stop.positioning { size = 5 }", "c.permitted_work"),
        ("brake b: roba_stop.positioning {}", "safety_factor"),
        ("brake b: roba_quick.standard {}", "release_time"),
        ("brake b: roba_quick.standard {}", "required_torque"),
        ("clutch_brake b: roba_takt {}", "release_time"),
        ("clutch_brake b: roba_takt {}", "outer_diameter"),
        ("brake b: topstop.coupling {}", "safety_factor"),
        ("brake b: topstop.coupling {}", "hub_load"),
    ],
)
def test_own_estimates_margins_and_defaults_say_so(part, name):
    result = device(f"{MOTOR}{part}\nload {{ friction_torque = 1 Nm }}\nduty c: cycle {{ rate = 10 /h }}", DC)
    assert value(result, name).source.startswith("drivespec")


def test_the_closing_time_with_our_margin_is_not_credited_to_the_linear_brakes_catalogue():
    body = "brake b: linearstop.pneumatic {}\nload { mass = 100 kg, incline = 90 deg }\nduty h: hold {}"
    settings = device(body, "supply air: pneumatic { pressure = 5 bar }").settings
    assert [setting.source for setting in settings if setting.name == "closing_time"] == ["drivespec method"]
