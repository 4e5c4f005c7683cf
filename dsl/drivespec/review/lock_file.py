"""`STEM.lock`: the parts that were chosen, as TOML."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping

from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic, Problem, Span
from drivespec.records import frozen
from drivespec.review.devices import devices_of, lock_for
from drivespec.review.renames import certain_pairs
from drivespec.sizing.locks import Lock
from drivespec.sizing.result import DeviceResult, Scalar

FORMAT = 1

_HEAD = "# The parts that drivec keeps for as long as they pass. Change them with `drivec lock --update`."
_REWRITE = "Restore the file from git, or write it anew with `drivec lock --update SPEC`."
_TEXT_KEYS = ("family", "size", "order_code", "module", "data")
_BARE_KEY = re.compile("[A-Za-z0-9_-]+")


@frozen
class Entry:
    """The order codes follow from the spec and the variant. They are recorded so that a change does not go unseen."""

    lock: Lock
    order_code: str = ""
    module: str = ""


def entry_for(result: DeviceResult) -> Entry:
    part = result.part
    module = result.feed.module.order_code if result.feed else ""
    return Entry(lock_for(part), part.order_code, module)


def write_lock(entries: Mapping[str, Entry]) -> str:
    tables = ("\n".join(_table(path, entries[path])) for path in sorted(entries))
    return "\n\n".join([f"{_HEAD}\nformat = {FORMAT}", *tables]) + "\n"


def _table(path: str, entry: Entry) -> Iterator[str]:
    lock = entry.lock
    yield f"[{_value(path)}]"
    yield f"family = {_value(lock.family)}"
    yield f"size = {_value(lock.size)}"
    for name, value in sorted(lock.searched.items()):
        yield f"options.{name if _BARE_KEY.fullmatch(name) else _value(name)} = {_value(value)}"
    for key, text in (("order_code", entry.order_code), ("module", entry.module), ("data", lock.fingerprint)):
        if text:
            yield f"{key} = {_value(text)}"


def _value(value: Scalar) -> str:
    """TOML reads JSON's scalars, except that it wants DEL escaped."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def read_lock(text: str, file: str) -> dict[str, Entry]:
    """By `AXIS.DEVICE`. Raises Problem."""
    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise _unreadable(text, file, str(error)) from None
    version = tables.pop("format", None)
    if type(version) is not int or version != FORMAT:
        is_later = type(version) is int and version > FORMAT
        message = f"the lock has format {version}, which is too new" if is_later else "the lock names no known format"
        hint = "Update drivespec." if is_later else _REWRITE
        raise Problem.at(_line_of(text, file, "format"), "bad-lock", message, hint)
    return {path: _entry(table, path, _line_of(text, file, f"[{_value(path)}]")) for path, table in tables.items()}


def _unreadable(text: str, file: str, fault: str) -> Problem:
    if re.search("^<{7}", text, re.MULTILINE):
        hint = "Keep one side of each conflict, or write the file anew with `drivec lock --update SPEC`."
        return Problem.at(_line_of(text, file, "<" * 7), "bad-lock", "the lock holds a merge conflict", hint)
    place = re.search(r" \(at line (\d+), column (\d+)\)", fault)
    line, column = map(int, place.groups()) if place else (1, 1)
    message = f"the lock is not valid TOML: {fault[: place.start()] if place else fault}"
    return Problem.at(Span(file, line, column, line, column + 1), "bad-lock", message, _REWRITE)


def _entry(table: object, path: str, span: Span) -> Entry:
    texts = dict(table) if isinstance(table, dict) else {}
    options = texts.pop("options", {})
    if not (
        {"family", "size"} <= texts.keys() <= set(_TEXT_KEYS)
        and all(isinstance(text, str) for text in texts.values())
        and isinstance(options, dict)
        and all(isinstance(value, str | float | int) for value in options.values())
    ):
        message = f"the lock's entry `{path}` needs `family` and `size` in quotes, and no unknown key"
        raise Problem.at(span, "bad-lock", message, _REWRITE)
    searched = {name: float(value) if type(value) is int else value for name, value in options.items()}
    lock = Lock(texts["family"], texts["size"], searched, texts.get("data", ""))
    return Entry(lock, texts.get("order_code", ""), texts.get("module", ""))


def _line_of(text: str, file: str, start: str) -> Span:
    lines = text.split("\n")
    number = next((number for number, line in enumerate(lines, 1) if line.startswith(start)), 1)
    return Span(file, number, 1, number, len(lines[number - 1]) + 1)


def renamed_devices(entries: Mapping[str, Entry], compilation: Compilation) -> dict[str, str]:
    """The new path of each entry whose axis or device was renamed. Where that is in doubt, nothing is guessed."""
    devices = devices_of(compilation)
    gone, added = entries.keys() - devices.keys(), devices.keys() - entries.keys()
    renames: dict[str, str] = {}

    def may_be(old: str, new: str) -> bool:
        return _offers(devices[new], entries[old])

    def shares_a_name(old: str, new: str) -> bool:
        names = zip(old.split("."), new.split("."), strict=False)
        return may_be(old, new) and any(before == after for before, after in names)

    def is_picked_anyway(old: str, new: str) -> bool:
        return shares_a_name(old, new) and entries[old].order_code == devices[new].part.order_code

    for test in (shares_a_name, is_picked_anyway, may_be):
        renames |= certain_pairs(gone - renames.keys(), added - set(renames.values()), test)
    return renames


def _offers(result: DeviceResult, entry: Entry) -> bool:
    return any(offer.family.name == entry.lock.family for offer in result.device.offers)


def fits(entries: Mapping[str, Entry], compilation: Compilation) -> bool:
    """Whether a lock can be that of the spec: it has one of its devices, or each under the name of another axis."""
    devices, renames = devices_of(compilation), renamed_devices(entries, compilation)
    if any(_offers(devices[path], entries[path]) for path in entries.keys() & devices.keys()):
        return True
    axes_renamed = all(old.partition(".")[2] == new.partition(".")[2] for old, new in renames.items())
    return axes_renamed and len(renames) == len(entries) == len(devices) > 0


def in_doubt(
    entries: Mapping[str, Entry], renames: Mapping[str, str], compilation: Compilation
) -> dict[str, list[str]]:
    """For each entry that has lost its device, the new devices that it may be meant for."""
    devices = devices_of(compilation)
    added = sorted(devices.keys() - entries.keys() - set(renames.values()))
    lost = sorted(entries.keys() - devices.keys() - renames.keys())
    return {old: [new for new in added if _offers(devices[new], entries[old])] for old in lost}


def lock_warnings(
    entries: Mapping[str, Entry], renames: Mapping[str, str], compilation: Compilation, text: str, file: str
) -> Iterator[Diagnostic]:
    """Where the lock and the spec no longer cover the same parts."""
    devices, refresh = devices_of(compilation), "Run `drivec lock` on the spec."
    for old, new in sorted(renames.items()):
        message = f"the lock names `{old}`, which is taken to be `{new}` now, so its part is kept"
        hint = f"{refresh} If it is another device, run `drivec lock --update {new}`."
        yield Diagnostic("warning", "lock-outdated", message, _line_of(text, file, f"[{_value(old)}]"), hint)
    for path, heirs in in_doubt(entries, renames, compilation).items():
        message = f"the lock names `{path}`, which the spec does not have"
        names = " or ".join(f"`{heir}`" for heir in heirs)
        hint = f"If it is now {names}, write that name here. Until then its part is not kept." if heirs else refresh
        yield Diagnostic("warning", "lock-outdated", message, _line_of(text, file, f"[{_value(path)}]"), hint)
    entries = {renames.get(path, path): entry for path, entry in entries.items()}
    for path, result in devices.items():
        entry, now = entries.get(path), entry_for(result)
        if entry is None:
            yield Diagnostic("warning", "lock-outdated", f"`{path}` is not in the lock", result.device.span, refresh)
        elif result.locked and result.verdict != "fail":
            for what, old, new in (
                ("order code", entry.order_code, now.order_code),
                ("module", entry.module, now.module),
            ):
                if entry.order_code and old != new:
                    message = (
                        f"the {what} of `{path}` is now {new or 'none'}, but was {old or 'none'} when it was locked"
                    )
                    hint = f"Check what was ordered. {refresh}"
                    yield Diagnostic("warning", "lock-outdated", message, result.device.span, hint)
