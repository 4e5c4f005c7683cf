"""`attrs.frozen` and `attrs.define` for a program that must start quickly.

attrs compiles the methods of each class anew at every start. Here it compiles only `__init__`, and all classes share
the code that compares, hashes and prints them. They are attrs classes in every other respect.
"""

from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import attrs

__all__ = ["define", "frozen"]


def _frozen(cls: Any = None, /, *, eq: bool = True, slots: bool = False) -> Any:
    """`slots` save memory and make fields quicker to read, but the class slower to define and to instantiate."""
    if cls is None:
        return partial(_frozen, eq=eq, slots=slots)
    cls = attrs.frozen(cls, eq=False, repr=False, slots=slots, getstate_setstate=False)
    cls.__repr__ = _printed
    names = [field.name for field in attrs.fields(cls)]
    if slots:
        # Quicker to read from the cache than attrs' own way, which sets the fields one by one.
        cls.__reduce__ = lambda self: (type(self), tuple([getattr(self, name) for name in names]))
    if eq:
        key = attrgetter("__class__", *names)
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
    return cls


def _printed(self: Any) -> str:
    shown = (f"{field.name}={getattr(self, field.name)!r}" for field in attrs.fields(type(self)) if field.repr)
    return f"{type(self).__name__}({', '.join(shown)})"


if TYPE_CHECKING:
    from attrs import define, frozen
else:
    frozen = _frozen
    # For working state, which is never compared or printed.
    define = partial(attrs.define, eq=False, repr=False, slots=False)
