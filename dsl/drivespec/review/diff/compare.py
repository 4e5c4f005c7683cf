"""Finds what changed between two results."""

from collections.abc import Iterator, Mapping

from attrs import evolve

from drivespec.review.diff.change import Change, Concern, Difference, Kind
from drivespec.review.diff.checks import check_changes, is_worse, waiver_changes
from drivespec.review.diff.snapshot import Figure, Fitted, Snapshot, told_apart
from drivespec.sizing.fingerprint import same_data

# Lowering one of these makes the margins grow, and so would read as a gain.
_SAFEGUARDS = ("safety_factor", "redundant", "test_factor", "test_torque")


def compare(spec: str, old: Snapshot, new: Snapshot) -> Difference:
    changes = list(_verdict_change(old.verdict, new.verdict))
    if new.verdict != "error":
        changes += _design_changes(old, new)
    return Difference(spec, old.verdict, new.verdict, tuple(sorted(changes, key=_urgency)))


def replaced(old: Snapshot, new: Snapshot) -> tuple[str, ...]:
    """The devices whose earlier part is not among the candidates that the new result accounts for."""
    return tuple(
        path
        for path, now in new.devices.items()
        if path in old.devices and old.devices[path].variant not in (now.variant, *now.rejected)
    )


def _urgency(change: Change) -> tuple[int, float]:
    if change.concern is None:
        return len(Concern), 0.0
    margin = change.new.get("margin") if isinstance(change.new, dict) else None
    return change.concern, margin or 0.0


def _verdict_change(old: str | None, new: str | None) -> Iterator[Change]:
    if old != new:
        worse = new is not None and is_worse("pass" if old in (None, "error") else str(old), new)
        yield Change("verdict", "verdict", old, new, concern=Concern.VERDICT if worse else None, old=old, new=new)


def _design_changes(old: Snapshot, new: Snapshot) -> Iterator[Change]:
    if {old.verdict, new.verdict}.isdisjoint({None, "error"}):
        yield from map(_weighed, _figure_changes("input", "", old.inputs, new.inputs))
    for path in sorted({*old.devices, *new.devices}):
        before, after = old.devices.get(path), new.devices.get(path)
        if after is None:
            removed = old.devices[path]
            yield Change("part", path, _named(removed), None, concern=Concern.DEVICE_REMOVED, old=removed.order_code)
            continue
        prefix = f"duty {path.partition('.')[0]}."
        duties = [name.removeprefix(prefix) for name in new.inputs if name.startswith(prefix)]
        yield from _part_changes(path, before, after)
        yield from check_changes(path, before, after, duties)
        yield from waiver_changes(path, before, after)
        if before and before.order_code and after.order_code:
            yield from _figure_changes("setting", f"{path}: ", before.settings, after.settings)
            yield from _wiring_changes(path, before, after)
    for label in sorted({*old.orders, *new.orders}):
        was, now = old.orders.get(label, 0), new.orders.get(label, 0)
        if was != now:
            yield Change("order", label, str(was), str(now), old=was, new=now)


def _figure_changes(kind: Kind, prefix: str, old: Mapping[str, Figure], new: Mapping[str, Figure]) -> Iterator[Change]:
    for name in sorted({*old, *new}):
        before, after = old.get(name), new.get(name)
        if before and after and before.equals(after):
            continue
        texts = [figure.text() if figure else None for figure in (before, after)]
        if before and after:
            texts = list(told_apart(before, after))
        values = (figure and {"value": figure.value, "unit": figure.unit} for figure in (before, after))
        yield Change(kind, prefix + name, texts[0], texts[1], "", None, *values)


def _weighed(change: Change) -> Change:
    old, new = (side["value"] if isinstance(side, dict) else False for side in (change.old, change.new))
    is_safeguard = change.subject.rpartition(".")[2] in _SAFEGUARDS
    if is_safeguard and isinstance(old, float | bool) and isinstance(new, float | bool) and new < old:
        return evolve(change, concern=Concern.ASKS_LESS)
    return change


def _named(device: Fitted) -> str:
    return f"{device.part} ({device.order_code})" if device.order_code else device.part


def _part_changes(path: str, old: Fitted | None, new: Fitted) -> Iterator[Change]:
    if old is None:
        yield Change("part", path, None, _named(new), new=new.order_code)
        return
    if old.verdict != new.verdict:
        concern = Concern.VERDICT if is_worse(old.verdict, new.verdict) else None
        yield Change("verdict", f"{path}: verdict", old.verdict, new.verdict, "", concern, old.verdict, new.verdict)
    if _named(old) != _named(new):
        reason = new.rejected.get(old.variant) if old.order_code and old.variant != new.variant else None
        note = f"the earlier part {reason}" if reason else ""
        yield Change("part", path, _named(old), _named(new), note, old=old.order_code, new=new.order_code)
    if old.variant == new.variant and not same_data(old.data, new.data):
        yield Change(
            "part", f"{path}: catalogue data", old.data, new.data, "its figures changed", None, old.data, new.data
        )
    if old.module != new.module:
        before, after = old.module or None, new.module or None
        yield Change("part", f"{path}: module", before, after, old=before, new=after)
    elif old.module and not same_data(old.module_data, new.module_data):
        before, after = old.module_data, new.module_data
        yield Change("part", f"{path}: module data", before, after, "its figures changed", None, before, after)
    if old.locked != new.locked:
        before, after = ("locked" if device.locked else "not locked" for device in (old, new))
        yield Change("part", f"{path}: lock", before, after, old=old.locked, new=new.locked)


def _wiring_changes(path: str, old: Fitted, new: Fitted) -> Iterator[Change]:
    for designator in sorted({*old.wiring, *new.wiring}):
        before, after = old.wiring.get(designator), new.wiring.get(designator)
        if before != after:
            yield Change("wiring", f"{path}: {designator}", before, after, old=before, new=after)
    for net in sorted(old.nets - new.nets):
        yield Change("wiring", f"{path}: connection", " – ".join(net), None, old=net)
    for net in sorted(new.nets - old.nets):
        yield Change("wiring", f"{path}: connection", None, " – ".join(net), new=net)
