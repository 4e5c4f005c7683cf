"""Finds what changed between two results."""

import math
from collections.abc import Collection, Iterator, Mapping
from enum import IntEnum
from typing import Literal

from drivespec.emit.document.notation import margin
from drivespec.records import evolve, frozen
from drivespec.review.diff.renaming import under_new_names
from drivespec.review.diff.snapshot import CheckSnapshot, DeviceSnapshot, Figure, Snapshot, told_apart
from drivespec.sizing.fingerprint import same_data
from drivespec.sizing.result import BEST_TO_WORST

Kind = Literal["verdict", "name", "input", "part", "check", "waiver", "setting", "wiring", "order"]


class Concern(IntEnum):
    """Why a change is less safe, the gravest first."""

    VERDICT = 0
    DEVICE_REMOVED = 1
    FAILS = 2
    UNPROVEN = 3
    ASKS_LESS = 4
    LESS_MARGIN = 5


@frozen
class Change:
    """`before` is None for what was added, and `after` for what was removed. `old` and `new` are for programs."""

    kind: Kind
    subject: str
    before: str | None
    after: str | None
    note: str = ""
    concern: Concern | None = None
    old: object = None
    new: object = None


@frozen
class Difference:
    """The verdict of a side without a spec is None. `changes` has what got less safe first."""

    spec: str
    old_verdict: str | None
    new_verdict: str | None
    changes: tuple[Change, ...]
    old_errors: tuple[str, ...] = ()


_NOISE = 1e-8


def _is_worse(old: str, new: str) -> bool:
    order = (*BEST_TO_WORST, "error")
    return order.index(new) > order.index(old)


def _check_changes(
    path: str, old: DeviceSnapshot | None, new: DeviceSnapshot, duties: Collection[str]
) -> Iterator[Change]:
    """`duties` are those that the axis has now. Of a new device, only what does not pass is listed."""
    earlier = old.checks if old else {}
    for key, now in new.checks.items():
        if key in earlier:
            yield from _changed(path, earlier[key], now)
        elif old or now.verdict != "pass":
            yield _change(path, None, now, _unsettled(now))
    for key, before in earlier.items():
        if key not in new.checks:
            # Another family has other checks; that is not the spec asking for less.
            is_the_familys = before.name != "require" and before.duty in (None, *duties)
            excused = old is not None and old.family != new.family and is_the_familys
            yield _change(path, before, None, None if excused else Concern.ASKS_LESS, "no longer checked")


def _waiver_changes(path: str, old: DeviceSnapshot | None, new: DeviceSnapshot) -> Iterator[Change]:
    earlier = old.waivers if old else {}
    for check in sorted({*earlier, *new.waivers}):
        before, after = earlier.get(check), new.waivers.get(check)
        if before != after:
            concern = Concern.UNPROVEN if before is None else None
            yield Change("waiver", f"waive {path}.{check}", before, after, concern=concern, old=before, new=after)


def _unsettled(standing: CheckSnapshot) -> Concern | None:
    return {"pass": None, "fail": Concern.FAILS}.get(standing.verdict, Concern.UNPROVEN)


def _changed(path: str, old: CheckSnapshot, new: CheckSnapshot) -> Iterator[Change]:
    moved = _movement(old.bound, new.bound)
    if _is_worse(old.verdict, new.verdict):
        yield _change(path, old, new, _unsettled(new))
    elif moved > 0:
        yield _change(path, old, new, Concern.ASKS_LESS, "the requirement is looser")
    elif moved < 0:
        yield _change(path, old, new, None, "the requirement is stricter")
    elif old.verdict != new.verdict:
        yield _change(path, old, new, None)
    elif _movement(old.margin, new.margin) and _text(old) != _text(new):
        yield _change(path, old, new, Concern.LESS_MARGIN if _movement(old.margin, new.margin) < 0 else None)
    elif (old.margin is None) != (new.margin is None):
        yield _change(path, old, new, _unsettled(new) if new.margin is None else None)


def _movement(old: float | None, new: float | None) -> float:
    return 0.0 if old is None or new is None or math.isclose(old, new, rel_tol=_NOISE, abs_tol=1e-12) else new - old


def _change(
    path: str, old: CheckSnapshot | None, new: CheckSnapshot | None, concern: Concern | None, note: str = ""
) -> Change:
    label = next(standing.label for standing in (new, old) if standing)
    before, after = (_text(standing) if standing else None for standing in (old, new))
    return Change("check", f"{path}: {label}", before, after, note, concern, _data(old), _data(new))


def _text(standing: CheckSnapshot) -> str:
    need, limit = standing.need, standing.limit
    share = "" if standing.margin is None else f", margin {margin(standing.margin)}"
    doubt = ", estimated" if standing.estimated else ""
    return standing.verdict + share + (f" ({need.text()} against {limit.text()}{doubt})" if need and limit else "")


def _data(standing: CheckSnapshot | None) -> dict[str, object] | None:
    if standing is None:
        return None
    need, limit = standing.need, standing.limit
    return {
        "verdict": standing.verdict,
        "margin": standing.margin,
        "need": need.value if need else None,
        "limit": limit.value if limit else None,
        "unit": next((figure.unit for figure in (need, limit) if figure), None),
    }


# Lowering one of these makes the margins grow, and so would read as a gain.
_SAFEGUARDS = ("safety_factor", "redundant", "test_factor", "test_torque")


def compare(spec: str, old: Snapshot, new: Snapshot, old_spec: str | None = None) -> Difference:
    """`old_spec` is the path that the spec had, if that was another."""
    old, renames = under_new_names(old, new)
    changes = list(_verdict_change(old.verdict, new.verdict))
    if old_spec:
        changes.append(Change("name", "spec", old_spec, spec, old=old_spec, new=spec))
    for before, after in renames:
        changes.append(Change("name", "device" if "." in after else "axis", before, after, old=before, new=after))
    if new.verdict != "error":
        changes += _design_changes(old, new)
    return Difference(spec, old.verdict, new.verdict, tuple(sorted(changes, key=_urgency)), old.errors)


def replaced(old: Snapshot, new: Snapshot) -> tuple[str, ...]:
    """The devices whose earlier part is not among the candidates that the new result accounts for."""
    old = under_new_names(old, new)[0]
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
        worse = new is not None and _is_worse("pass" if old in (None, "error") else str(old), new)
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
        yield from _check_changes(path, before, after, duties)
        yield from _waiver_changes(path, before, after)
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


def _named(device: DeviceSnapshot) -> str:
    return f"{device.part} ({device.order_code})" if device.order_code else device.part


def _part_changes(path: str, old: DeviceSnapshot | None, new: DeviceSnapshot) -> Iterator[Change]:
    if old is None:
        yield Change("part", path, None, _named(new), new=new.order_code)
        return
    if old.verdict != new.verdict:
        concern = Concern.VERDICT if _is_worse(old.verdict, new.verdict) else None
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


def _wiring_changes(path: str, old: DeviceSnapshot, new: DeviceSnapshot) -> Iterator[Change]:
    for designator in sorted({*old.wiring, *new.wiring}):
        before, after = old.wiring.get(designator), new.wiring.get(designator)
        if before != after:
            yield Change("wiring", f"{path}: {designator}", before, after, old=before, new=after)
    for net in sorted(old.nets - new.nets):
        yield Change("wiring", f"{path}: connection", " – ".join(net), None, old=net)
    for net in sorted(new.nets - old.nets):
        yield Change("wiring", f"{path}: connection", None, " – ".join(net), new=net)
