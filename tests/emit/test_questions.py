"""The page with the questions for the maker, and drivespec's bounds on the sheet."""

from drivespec.emit.outputs import build_outputs
from specs import MAINS, compiled

CLAMP = """
load slide { mass = 400 kg, incline = 90 deg }
brake b1: linearstop.hydraulic { size = 20 }
duty estop: emergency { speed = 0.3 m/s, control_delay = 20 ms, valve_delay = 25 ms, count = 100 }
"""
OIL = "supply oil: hydraulic { pressure = 70 bar }"
FLYWHEEL = """
motor { speed = 1400 rpm, inertia = 0.01 kgm², shaft = 24 mm }
brake b: roba_stop.positioning { size = 7 }
duty c: cycle { rate = 600 /h }
"""
TITLE = "Questions for the maker"


def outputs(body, top=MAINS):
    files = build_outputs(compiled(body, top))
    return files["sheets/a.md"].decode(), files["report.html"].decode()


def test_the_page_has_the_machine_the_part_and_each_question_with_its_figure():
    result = compiled(CLAMP, OIL).axes[0].devices[0]
    work = next(check.need for check in result.checks if check.name == "thermal")
    for text in outputs(CLAMP, OIL):
        page = " ".join(text.rpartition(TITLE)[2].split())
        for wanted in ("400 kg", "70 bar", "380.010.0", "permitted friction work of this type", f"{work:.4g} J"):
            assert wanted in page
        assert page.count("What do you permit?") == 2


def test_what_is_answered_or_is_for_the_engineer_to_give_is_not_asked():
    answered = CLAMP + 'waive b1.thermal because "a letter"\nwaive b1.service_life because "a letter"'
    assert TITLE not in outputs(answered, OIL)[0]
    assert TITLE not in outputs(FLYWHEEL.replace(", shaft = 24 mm", "").replace("size = 7", "size = 5"))[0]


def test_a_step_beyond_the_printed_point_is_worked_out_as_our_own():
    sheet = " ".join(outputs(FLYWHEEL)[0].split())
    step = sheet.partition("drivespec's bound, from the printed point")[2][:250]
    assert all(figure in step for figure in ("1500 J", "300 /h", "600 /h", "750 J"))


def test_a_curve_that_only_the_maker_has_is_asked_for_once():
    body = "motor { power = 1.5 kW, speed = 1400 rpm, shaft = 35 mm }\nclutch c: robatic.double_flow { size = 5 }\n"
    sheet, _ = outputs(body + "duty run: cycle { rate = 60 /h }", "supply dc { voltage = 24 VDC }")
    page = sheet.rpartition(TITLE)[2]
    assert page.count("Switchable torque") == page.count("Permitted friction work") == 1
    assert "at 60 /h and 1400 rpm" in page
