import pickle

import attrs
import pytest

from drivespec.formulas.tables import Note
from drivespec.records import frozen


@frozen
class Point:
    x: int
    tag: str = attrs.field(default="", repr=False)


@frozen(slots=True)
class Other:
    x: int
    tag: str = ""


@frozen(eq=False)
class Thing:
    x: int


def test_values_are_equal_by_class_and_fields():
    assert len({Point(1), Point(1), Point(2), Point(1, "a"), Other(1), Other(1), Thing(1), Thing(1)}) == 6
    assert Point(1) != (1, "")


def test_they_are_frozen_attrs_values():
    assert repr(attrs.evolve(Point(1, "hidden"), x=2)) == "Point(x=2)"
    assert pickle.loads(pickle.dumps(Note("doubt", "why"))) == Note("doubt", "why")
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        Point(1).x = 2
