"""Gives an earlier result the names that its axes and devices have now, so that like is compared with like."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial

from drivespec.records import evolve
from drivespec.review.diff.snapshot import DeviceSnapshot, Figure, Snapshot
from drivespec.review.renames import best_pairs, likeness

_LEAST_LIKENESS = 0.5

_Traits = Mapping[str, set[object]]


def under_new_names(old: Snapshot, new: Snapshot) -> tuple[Snapshot, list[tuple[str, str]]]:
    """With each old and new name: `AXIS`, or `AXIS.DEVICE`."""
    axes = _pairs(_axis_traits(old), _axis_traits(new))
    for before, after in axes.items():
        old = _with_path(old, before, after)
    devices = _pairs(_device_traits(old), _device_traits(new))
    for before, after in devices.items():
        old = _with_device(old, before, after)
    return old, [*axes.items(), *devices.items()]


def _pairs(old: _Traits, new: _Traits) -> dict[str, str]:
    def score(before: str, after: str) -> float:
        alike = likeness(old[before], new[after])
        return alike if alike >= _LEAST_LIKENESS and before.rpartition(".")[0] == after.rpartition(".")[0] else 0

    return best_pairs([name for name in old if name not in new], [name for name in new if name not in old], score)


def _axis_traits(snapshot: Snapshot) -> _Traits:
    """Each input by its name and by its value, so that an axis is still known after some of either have changed."""
    traits: dict[str, set[object]] = defaultdict(set)
    for name, figure in snapshot.inputs.items():
        axis, _, rest = name.rpartition(" ")[2].partition(".")
        if f"train {axis}" in snapshot.inputs:
            traits[axis] |= {rest, (rest.rpartition(".")[2], repr(figure.value))}
    return traits


def _device_traits(snapshot: Snapshot) -> _Traits:
    return {
        path: {("kind", device.kind), ("family", device.family), ("variant", device.variant)}
        for path, device in snapshot.devices.items()
    }


def _with_path(snapshot: Snapshot, before: str, after: str) -> Snapshot:
    moved = partial(re.compile(rf"^((?:duty |train )?){re.escape(before)}(?=\.|$)").sub, lambda found: found[1] + after)
    return evolve(
        snapshot,
        # A bare name is that of a `let`.
        inputs={name if name == before else moved(name): figure for name, figure in snapshot.inputs.items()},
        devices={moved(path): device for path, device in snapshot.devices.items()},
    )


def _with_device(snapshot: Snapshot, before: str, after: str) -> Snapshot:
    """Lists and requirements name a device too."""
    snapshot = _with_path(snapshot, before, after)
    (axis, _, old), new = before.partition("."), after.partition(".")[2]
    reworded = partial(re.compile(rf"(?<![\w.]){re.escape(old)}(?=\.)").sub, lambda _: new)

    def listing(path: str, figure: Figure) -> Figure:
        if not isinstance(figure.value, list) or not (path == f"train {axis}" or path.startswith(f"{axis}.")):
            return figure
        names = [new if name == old else name for name in figure.value]
        return evolve(figure, value=names if path == f"train {axis}" else sorted(names))

    return evolve(
        snapshot,
        inputs={path: listing(path, figure) for path, figure in snapshot.inputs.items()},
        devices={
            path: _reworded(device, reworded) if path.startswith(f"{axis}.") else device
            for path, device in snapshot.devices.items()
        },
    )


def _reworded(device: DeviceSnapshot, reworded: Callable[[str], str]) -> DeviceSnapshot:
    return evolve(device, checks={(reworded(key), index): check for (key, index), check in device.checks.items()})
