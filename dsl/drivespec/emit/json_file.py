"""JSON laid out for a diff: one line for each record, so that a changed figure is seen beside its name."""

import json
from collections.abc import Iterable

_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def json_bytes(data: object) -> bytes:
    # A file name that is not valid Unicode comes out as the escape that JSON has for it.
    return (_write(data, "") + "\n").encode("utf-8", "backslashreplace")


def _write(data: object, indent: str) -> str:
    inner = indent + "  "
    if isinstance(data, dict) and _nests(data.values()):
        entries = (f"{inner}{_one_line(key)}: {_write(value, inner)}" for key, value in data.items())
        return "{\n" + ",\n".join(entries) + f"\n{indent}}}"
    if isinstance(data, list) and _nests(data):
        return "[\n" + ",\n".join(inner + _write(item, inner) for item in data) + f"\n{indent}]"
    return _one_line(data)


def _nests(items: Iterable[object]) -> bool:
    return any(isinstance(item, dict | list) for item in items)
