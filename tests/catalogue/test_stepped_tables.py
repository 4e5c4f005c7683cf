"""Between two printed steps, the one on the safe side counts. The figures are those of the second reading."""

import pytest

from catalogue.library import definition
from catalogue.reading import Reading, conditions
from drivespec.catalog.bench import on_bench
from specs import device, value


def printed(name, figure):
    found = (each for (read, _), prints in Reading(name).figures.items() if read == figure for each in prints)
    return [(each, conditions(each.when)) for each in found if each.is_printed]


@pytest.mark.parametrize("name", ["topstop.shaft", "topstop.shaft_coupling", "topstop.coupling", "topstop.module"])
@pytest.mark.parametrize("beyond", [0, 0.5])
def test_a_hub_carries_the_torque_of_the_next_smaller_bore(name, beyond):
    figures = printed(name, "hub_torque")
    assert figures
    for figure, when in figures:
        decisions = when | {"size": float(figure.size), "bore": (float(when["bore"]) + beyond) / 1000}
        assert on_bench(definition(name), decisions).known("hub_capacity") == pytest.approx(figure.value), figure


@pytest.mark.parametrize("short_of", [0, 900])
def test_a_stop_may_make_the_work_of_the_next_higher_speed(short_of):
    figures = printed("topstop.shaft", "permitted_work")
    assert figures
    for figure, when in figures:
        result = device(
            f"""
            brake b: topstop.shaft {{ size = {figure.size}, strength = {when["strength"]} }}
            load {{ inertia = 0.001 kgm² }}
            duty estop: emergency {{ speed = {int(when["speed"]) - short_of} rpm, control_delay = 0 ms }}
            """,
            top="supply mains { voltage = 230 VAC }",
        )
        assert value(result, "estop.permitted_work").nominal == pytest.approx(figure.value), figure
