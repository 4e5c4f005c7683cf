"""`attrs.frozen` and `attrs.define` for a program that must start quickly.

attrs compiles the methods of each class anew at every start. Here all classes share the code that compares, hashes and
prints them, and the plain ones, which are most, also that of `__init__`. They are attrs classes in every other respect.
"""

from functools import cache, partial
from operator import attrgetter
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any, ClassVar

import attrs

__all__ = ["define", "frozen"]

_NEEDS_ATTRS: tuple[type, ...] = type(attrs.field()), type(attrs.Factory(list))


def _frozen(cls: Any = None, /, *, eq: bool = True, slots: bool = False) -> Any:
    """`slots` save memory and make fields quicker to read, but the class slower to define and to instantiate."""
    if cls is None:
        return partial(_frozen, eq=eq, slots=slots)
    if slots or not _is_plain(cls):
        cls = attrs.frozen(cls, eq=False, repr=False, slots=slots, getstate_setstate=False)
        names = [field.name for field in attrs.fields(cls)]
    else:
        names = list(cls.__annotations__)
        _freeze_plain(cls, names)
    cls.__repr__ = _printed
    if slots:
        # Quicker to read from the cache than attrs' own way, which sets the fields one by one.
        cls.__reduce__ = lambda self: (type(self), tuple([getattr(self, name) for name in names]))
    if eq:
        key = attrgetter("__class__", *names)
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
    return cls


def _is_plain(cls: type) -> bool:
    """It has no base and no hook, and only public fields, of which the last may have a value as their default."""
    body, fields = vars(cls), cls.__annotations__
    has_default = [name in body for name in fields]
    return (
        cls.__bases__ == (object,)
        and not any(name.startswith(("__attrs", "__init")) or isinstance(body[name], _NEEDS_ATTRS) for name in body)
        and not any(name[0] == "_" or _is_class_variable(kind) for name, kind in fields.items())
        and has_default == sorted(has_default)
    )


def _is_class_variable(kind: object) -> bool:
    return "ClassVar" in kind if isinstance(kind, str) else ClassVar in (kind, getattr(kind, "__origin__", None))


def _freeze_plain(cls: Any, names: list[str]) -> None:
    defaults = {name: vars(cls)[name] for name in names if name in vars(cls)}
    for name in defaults:
        delattr(cls, name)
    code, renamed = _init_code(len(names)), {f"field{index}": name for index, name in enumerate(names)}
    code = code.replace(
        co_varnames=tuple([renamed.get(name, name) for name in code.co_varnames]),
        co_consts=tuple([renamed.get(constant, constant) for constant in code.co_consts]),
        co_qualname=f"{cls.__qualname__}.__init__",
    )
    cls.__init__ = FunctionType(code, {}, None, tuple(defaults.values()))
    cls.__setattr__ = cls.__delattr__ = _refuse_change
    cls.__match_args__ = tuple(names)  # type: ignore[misc]
    cls.__attrs_attrs__ = _FieldsOnDemand(cls, {name: defaults.get(name, attrs.NOTHING) for name in names})


@cache
def _init_code(count: int) -> CodeType:
    fields = [f"field{index}" for index in range(count)]
    lines = [f"def __init__(_self, {', '.join(fields)}):", "_values = _self.__dict__"]
    lines += [f"_values['{field}'] = {field}" for field in fields]
    made: dict[str, FunctionType] = {}
    exec("\n    ".join(lines), made)
    return made["__init__"].__code__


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
    frozen = _frozen
    # For working state, which is never compared or printed.
    define = partial(attrs.define, eq=False, repr=False, slots=False)
