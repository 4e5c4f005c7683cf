import json
import math

import pytest
from attrs import evolve

from drivespec import compile_text
from drivespec.emit.json_result import result_json


def device(compilation, axis):
    return result_json(compilation)["axes"][axis]["devices"]["b1"]


def with_device(compilation, **changes):
    (axis,) = compilation.axes
    return evolve(compilation, axes=(evolve(axis, devices=(evolve(axis.devices[0], **changes),)),))


def test_numbers_are_coherent_si_to_ten_digits(compiled):
    result = result_json(compiled("hoist"))
    assert result["inputs"]["lift.motor.speed"] == {"value": 146.6076572, "unit": "rad/s"}
    # 600 kg on a radius of 125 mm, through 40 : 1.
    assert device(compiled("hoist"), "lift")["values"]["load_torque"] == {
        "value": 18.39375,
        "min": 18.39375,
        "max": 18.39375,
        "unit": "N*m",
        "basis": "printed",
    }


def test_a_stop_that_never_ends_has_no_figure(compiled):
    time = device(compiled("troubles"), "winch")["duties"]["estop"]["stop_time"]
    assert (time["value"], time["max"], time["endless"]) == (None, None, True)


@pytest.mark.parametrize("number", [math.nan, math.inf])
def test_what_is_not_finite_becomes_null(compiled, number):
    compilation = compiled("hoist")
    value = evolve(compilation.axes[0].devices[0].value("inertia"), nominal=number, weak=number, strong=number)
    assert device(with_device(compilation, values=(value,)), "lift")["values"]["inertia"]["value"] is None


def test_the_worst_check_stands_for_its_name_and_duty(compiled):
    compilation = compiled("hoist")
    base = evolve(compilation.axes[0].devices[0].checks[0], name="x", duty=None, span=None, verdict="pass")
    checks = (
        evolve(base, utilisation=0.9),
        evolve(base, verdict="open", utilisation=0.5),
        evolve(base, duty="d", utilisation=0.2),
        evolve(base, duty="d", utilisation=0.75),
    )
    found = device(with_device(compilation, checks=checks), "lift")["checks"]
    assert [(c["duty"], c["verdict"], c["margin"]) for c in found] == [(None, "open", 0.5), ("d", "pass", 0.25)]


def test_each_requirement_has_its_own_entry(compiled):
    compilation = compiled("hoist", "<= 250 mm", "<= 250 mm\n  require b1.estop.stop_distance <= 300 mm")
    required = [check for check in device(compilation, "lift")["checks"] if check["name"] == "require"]
    assert [(check["requirement"], check["limit"]) for check in required] == [
        ("b1.estop.stop_distance <= 250 mm", 0.25),
        ("b1.estop.stop_distance <= 300 mm", 0.3),
    ]


def test_an_invalid_spec_has_the_same_keys_and_its_errors(compiled):
    result = json.loads(json.dumps(result_json(compile_text("\nlet a = 3 furlongs"))))
    assert list(result) == list(result_json(compiled("hoist")))
    assert (result["verdict"], result["axes"], result["bom"], result["circuits"]) == ("error", {}, [], [])
    assert [(d["severity"], d["line"]) for d in result["diagnostics"]] == [("error", 2)]
