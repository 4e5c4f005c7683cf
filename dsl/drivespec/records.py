"""Attrs classes for a program that must start quickly.

attrs compiles the methods of each class anew at every start. Here all classes share the code that builds, compares,
hashes and prints them, and attrs is loaded only when it is asked about one, as by `attrs.fields` or `attrs.asdict`.
A field is an annotation, with a value or a `Factory` as its default. A class that needs more uses attrs directly.
"""

from collections.abc import Callable
from functools import cache, partial, wraps
from operator import attrgetter
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any

__all__ = ["Factory", "define", "evolve", "frozen", "is_frozen"]

_REQUIRED = object()
# For more than these, one loop is quicker than a line for each, both to compile and to run.
_FEW_FIELDS = 6


class _Factory:
    def __init__(self, make: Callable[[], object]) -> None:
        self.make = make


def _define(cls: Any) -> Any:
    """For working state, which is never compared or printed. A field `_name` is given as `name`."""
    own = {name: vars(cls).get(name, _REQUIRED) for name in cls.__annotations__}
    if "__attrs_post_init__" in vars(cls) or any(type(each).__module__.startswith("attr") for each in own.values()):
        raise TypeError(f"{cls.__name__} needs attrs itself")
    for name in own.keys() & vars(cls):
        delattr(cls, name)
    cls._defaults = defaults = getattr(cls, "_defaults", {}) | own
    has_default = [default is not _REQUIRED for default in defaults.values()]
    if has_default != sorted(has_default):
        raise ValueError(f"No mandatory attributes allowed after an attribute with a default in {cls.__name__}")
    cls.__init__ = _init(cls.__qualname__, defaults)
    cls.__match_args__ = tuple(defaults)  # type: ignore[misc]
    cls.__attrs_attrs__ = _FieldsOnDemand()
    return cls


def _frozen(cls: Any = None, /, *, eq: bool = True) -> Any:
    if cls is None:
        return partial(_frozen, eq=eq)
    names = _define(cls).__match_args__
    cls.__setattr__ = cls.__delattr__ = _refuse_change
    key = attrgetter("__class__", *names)
    cls.__reduce__ = lambda self: (type(self), key(self)[1:])
    if cls.__repr__ is object.__repr__:
        cls.__repr__ = _printed
    if eq:
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
    return cls


def is_frozen(cls: Any) -> bool:
    return cls.__setattr__ is _refuse_change


def _evolve(record: Any, /, **changes: Any) -> Any:
    for name in record.__match_args__:
        if (parameter := name.lstrip("_")) not in changes:
            changes[parameter] = getattr(record, name)
    return type(record)(**changes)


def _init(owner: str, defaults: dict[str, Any]) -> Callable[..., None]:
    code, names = _init_code(len(defaults)), {f"field{index}": name for index, name in enumerate(defaults)}
    code = code.replace(
        co_varnames=tuple([names[name].lstrip("_") if name in names else name for name in code.co_varnames]),
        co_consts=tuple([names.get(constant, constant) for constant in code.co_consts]),
        co_qualname=f"{owner}.__init__",
    )
    given = tuple([default for default in defaults.values() if default is not _REQUIRED])
    init = FunctionType(code, {"_setter": object.__setattr__.__get__, "_names": tuple(defaults)}, None, given)
    factories = {name: default for name, default in defaults.items() if type(default) is _Factory}
    return _with_factories(init, factories) if factories else init


@cache
def _init_code(count: int) -> CodeType:
    """It does not write into the instance's `__dict__`, because that makes each later read of a field slow."""
    fields = [f"field{index}" for index in range(count)]
    lines = [f"def __init__(_self, {', '.join(fields)}):", "_set = _setter(_self)"]
    if count <= _FEW_FIELDS:
        lines += [f"_set('{field}', {field})" for field in fields]
    else:
        lines += [f"[*map(_set, _names, ({', '.join(fields)}))]"]
    made: dict[str, FunctionType] = {}
    exec("\n    ".join(lines), made)
    return made["__init__"].__code__


def _with_factories(init: Callable[..., None], factories: dict[str, _Factory]) -> Callable[..., None]:
    @wraps(init)
    def init_and_fill(self: Any, /, *values: Any, **named: Any) -> None:
        init(self, *values, **named)
        for name, factory in factories.items():
            if getattr(self, name) is factory:
                object.__setattr__(self, name, factory.make())

    return init_and_fill


def _refuse_change(*_: object) -> None:
    import attrs

    raise attrs.exceptions.FrozenInstanceError


class _FieldsOnDemand:
    def __get__(self, _: object, cls: Any) -> object:
        import attrs

        def field(default: Any) -> Any:
            if type(default) is _Factory:
                return attrs.field(factory=default.make)
            return attrs.field() if default is _REQUIRED else attrs.field(default=default)

        fields = {name: field(default) for name, default in cls._defaults.items()}
        cls.__attrs_attrs__ = attrs.fields(attrs.make_class(cls.__name__, fields, init=False, eq=False, repr=False))
        return cls.__attrs_attrs__


def _printed(self: Any) -> str:
    return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in self.__match_args__)})"


if TYPE_CHECKING:
    from attrs import Factory, define, evolve, frozen
else:
    Factory, define, evolve, frozen = _Factory, _define, _evolve, _frozen
