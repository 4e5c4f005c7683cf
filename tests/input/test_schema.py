"""A field's default is a real value, and a diagnostic carries its fix."""

import pickle

import pytest

from drivespec.diagnostics import Diagnostic, Replacement, Span, did_you_mean
from drivespec.model import schema
from drivespec.model.machine import Fields, Given

PLACE = Span("spec.drive", 1, 1, 1, 2)


@pytest.mark.parametrize(
    ("fields", "name", "value"),
    [
        (schema.AXIS, "ambient", 293.15),
        (schema.SUPPLIES["electric"], "ambient", 313.15),
        (schema.DUTIES["emergency"], "rate", 1 / 3600),
        (schema.READING, "life", 36e6),
        (schema.ELEMENTS["gear"], "back_efficiency", 1),
        (schema.ELEMENTS["gear"], "counterweight", 0),
    ],
)
def test_a_default_is_in_si(fields, name, value):
    assert Fields({}, fields).number(name) == value


def test_a_default_may_be_another_field():
    assert Fields({"efficiency": Given(0.8, PLACE)}, schema.ELEMENTS["gear"]).number("back_efficiency") == 0.8


@pytest.mark.parametrize("name", ["speed", "mass", "inertai"])
def test_a_field_without_a_default_is_not_zero(name):
    with pytest.raises(LookupError, match=name):
        Fields({}, schema.ELEMENTS["motor"]).number(name)


def test_a_diagnostic_carries_its_fix_even_between_processes():
    diagnostic = Diagnostic("error", "unknown-field", "", PLACE, did_you_mean("ration", ["ratio"]))
    assert pickle.loads(pickle.dumps(diagnostic)).fixes == (Replacement("ratio", "ration"),)
