import inspect
import pickle

import attrs
import pytest

from drivespec.formulas.tables import Note
from drivespec.records import frozen


@frozen
class Point:
    x: int
    tag: str = attrs.field(default="", repr=False)


@frozen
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


@frozen
class Plain:
    x: int
    field0: str = "a"
    unit = "mm"


@attrs.frozen
class ByAttrs:
    x: int
    field0: str = "a"


def test_a_plain_class_behaves_as_if_attrs_had_made_it():
    def described(cls):
        fields = [(field.name, field.alias, field.default) for field in attrs.fields(cls)]
        made = [attrs.astuple(value) for value in (cls(1), cls(field0="b", x=2), attrs.evolve(cls(1, "c"), x=3))]
        return fields, made, cls.__match_args__, list(inspect.signature(cls).parameters)

    assert described(Plain) == described(ByAttrs)
    assert pickle.loads(pickle.dumps(Plain(1))) == Plain(1) != Plain(1, "b")
    with pytest.raises(TypeError, match=r"Plain.__init__\(\) missing 1 required positional argument: 'x'"):
        Plain()
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        Plain(1).x = 2
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        del Plain(1).x


def test_a_default_before_a_required_field_is_refused():
    with pytest.raises(ValueError, match="No mandatory attributes"):

        @frozen
        class Wrong:
            x: int = 0
            y: int
