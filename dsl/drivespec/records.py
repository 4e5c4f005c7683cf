"""`attrs.frozen` and `attrs.define` for a program that must start quickly.

attrs compiles the methods of each class anew at every start. Here all classes share the code that compares, hashes and
prints them, and the plain ones, which are most, also that of `__init__`. They are attrs classes in every other respect.
"""

from functools import cache, partial, wraps
from operator import attrgetter
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any

import attrs

__all__ = ["define", "frozen", "is_frozen"]

_FIELD: type = type(attrs.field())
_FACTORY: type = type(attrs.Factory(list))


def _frozen(cls: Any = None, /, *, eq: bool = True) -> Any:
    if cls is None:
        return partial(_frozen, eq=eq)
    if defaults := _plain_fields(cls):
        _give_init(cls, defaults)
        cls.__reduce__ = lambda self: (type(self), tuple([getattr(self, name) for name in defaults]))
    else:
        cls = attrs.frozen(cls, eq=False, repr=False, slots=False)
    cls.__setattr__ = cls.__delattr__ = _refuse_change
    cls.__repr__ = _printed
    if eq:
        key = attrgetter("__class__", *(defaults or attrs.fields_dict(cls)))
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
    return cls


def _define(cls: Any) -> Any:
    """For working state, which is never compared or printed."""
    if defaults := _plain_fields(cls):
        return _give_init(cls, defaults)
    return attrs.define(cls, eq=False, repr=False, slots=False)


def _plain_fields(cls: type) -> dict[str, Any]:
    """The default of each field. Empty for a class that needs attrs itself: for a hook, a `field()` or an error."""
    body, inherited = vars(cls), getattr(cls, "__attrs_attrs__", ())
    defaults = {field.name: field.default for field in inherited}
    defaults |= {name: body.get(name, attrs.NOTHING) for name in cls.__annotations__}
    has_default = [default is not attrs.NOTHING for default in defaults.values()]
    is_plain = not any(
        name.startswith(("__attrs", "__init")) or type(body[name]) is _FIELD for name in body
    ) and has_default == sorted(has_default)
    return defaults if is_plain else {}


def _give_init(cls: Any, defaults: dict[str, Any]) -> Any:
    for name in defaults.keys() & vars(cls):
        delattr(cls, name)
    code, names = _init_code(len(defaults)), {f"field{index}": name for index, name in enumerate(defaults)}
    code = code.replace(
        co_varnames=tuple([names[name].lstrip("_") if name in names else name for name in code.co_varnames]),
        co_consts=tuple([names.get(constant, constant) for constant in code.co_consts]),
        co_qualname=f"{cls.__qualname__}.__init__",
    )
    given = tuple([default for default in defaults.values() if default is not attrs.NOTHING])
    init = FunctionType(code, {"_setter": object.__setattr__.__get__}, None, given)
    factories = {name: default for name, default in defaults.items() if type(default) is _FACTORY}
    cls.__init__ = _with_factories(init, factories) if factories else init
    cls.__match_args__ = tuple(defaults)  # type: ignore[misc]
    cls.__attrs_attrs__ = _FieldsOnDemand(cls, defaults)
    return cls


@cache
def _init_code(count: int) -> CodeType:
    """It does not write into the instance's `__dict__`, because that makes each later read of a field slow."""
    fields = [f"field{index}" for index in range(count)]
    lines = [f"def __init__(_self, {', '.join(fields)}):", "_set = _setter(_self)"]
    lines += [f"_set('{field}', {field})" for field in fields]
    made: dict[str, FunctionType] = {}
    exec("\n    ".join(lines), made)
    return made["__init__"].__code__


def _with_factories(init: FunctionType, factories: dict[str, Any]) -> Any:
    @wraps(init)
    def init_and_fill(self: Any, /, *values: Any, **named: Any) -> None:
        init(self, *values, **named)
        for name, default in factories.items():
            if getattr(self, name) is default:
                object.__setattr__(self, name, default.factory())

    return init_and_fill


def is_frozen(cls: Any) -> bool:
    return cls.__setattr__ is _refuse_change


def _refuse_change(*_: object) -> None:
    raise attrs.exceptions.FrozenInstanceError


class _FieldsOnDemand:
    """What `attrs.fields` and `attrs.evolve` read. Few classes are ever asked for it."""

    def __init__(self, cls: Any, defaults: dict[str, Any]) -> None:
        self._cls, self._defaults = cls, defaults

    def __get__(self, *_: object) -> object:
        fields = {name: attrs.field(default=default) for name, default in self._defaults.items()}
        twin = attrs.make_class(self._cls.__name__, fields, init=False, eq=False, repr=False)
        self._cls.__attrs_attrs__ = attrs.fields(twin)
        return self._cls.__attrs_attrs__


def _printed(self: Any) -> str:
    shown = (f"{field.name}={getattr(self, field.name)!r}" for field in attrs.fields(type(self)) if field.repr)
    return f"{type(self).__name__}({', '.join(shown)})"


if TYPE_CHECKING:
    from attrs import define, frozen
else:
    frozen, define = _frozen, _define
