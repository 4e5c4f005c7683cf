import inspect
import pickle

import attrs
import pytest

from drivespec.formulas.tables import Note
from drivespec.records import Factory, define, evolve, frozen


@frozen
class Point:
    x: int
    tag: str = ""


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
    assert repr(attrs.evolve(Point(1, "a"), x=2)) == repr(evolve(Point(1, "a"), x=2)) == "Point(x=2, tag='a')"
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


def test_a_factory_makes_a_default_for_each_instance_and_a_private_field_is_given_without_its_underscore():
    @define
    class Basket:
        _items: list = Factory(list)

    first, second = Basket(), Basket()
    first._items.append(1)
    assert (second._items, Basket(items=[2])._items, evolve(first)._items) == ([], [2], [1])
    assert attrs.fields(Basket)[0].default == attrs.Factory(list)


def test_an_heir_has_the_fields_of_its_base():
    @frozen
    class Heir(Other):
        more: int = 3

    assert attrs.asdict(evolve(Heir(1), tag="a")) == {"x": 1, "tag": "a", "more": 3}


@pytest.mark.parametrize("body", [{"x": attrs.field()}, {"x": attrs.Factory(list)}, {"__attrs_post_init__": print}])
def test_a_class_that_needs_more_of_attrs_is_refused(body):
    with pytest.raises(TypeError, match="Wrong needs attrs itself"):
        frozen(type("Wrong", (), {"__annotations__": {"x": int}, **body}))
