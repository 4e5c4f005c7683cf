"""JSON laid out for a diff: one line for each record, so that a changed figure is seen beside its name."""

import json
from collections.abc import Iterable, Iterator
from functools import lru_cache

_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode
_key = lru_cache(maxsize=1024, typed=True)(_one_line)
_NESTING = frozenset((dict, list))


def json_pieces(entries: Iterator[tuple[str, object]]) -> Iterator[bytes]:
    """A large object, never whole in memory. A value may be such an iterator of entries too."""
    yield from map(_encoded, _pieces(entries, ""))
    yield b"\n"


def _encoded(text: str) -> bytes:
    # A file name that is not valid Unicode comes out as the escape that JSON has for it.
    return text.encode("utf-8", "backslashreplace")


def _pieces(entries: Iterator[tuple[str, object]], indent: str) -> Iterator[str]:
    inner, opener = indent + "  ", "{"
    for key, value in entries:
        yield f"{opener}\n{inner}{_one_line(key)}: "
        yield from _pieces(value, inner) if isinstance(value, Iterator) else [_write(value, inner)]
        opener = ","
    yield "{}" if opener == "{" else f"\n{indent}}}"


def _write(data: object, indent: str) -> str:
    inner = indent + "  "
    if isinstance(data, dict) and _nests(data.values()):
        entries = [f"{inner}{_key(key)}: {_write(value, inner)}" for key, value in data.items()]
        return "{\n" + ",\n".join(entries) + f"\n{indent}}}"
    if isinstance(data, list) and _nests(data):
        return "[\n" + ",\n".join([inner + _write(item, inner) for item in data]) + f"\n{indent}]"
    return _one_line(data)


def _nests(items: Iterable[object]) -> bool:
    return not _NESTING.isdisjoint(map(type, items))
