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
    """`slots` save memory, but make a class slower to define, to instantiate and to read from the cache."""
    if cls is None:
        return partial(_frozen, eq=eq, slots=slots)
    cls = attrs.frozen(cls, eq=False, repr=False, slots=slots)
    cls.__repr__ = _printed
    if eq:
        key = attrgetter("__class__", *(field.name for field in attrs.fields(cls)))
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
