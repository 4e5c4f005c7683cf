"""Whether a load can fall when the power is cut, and which brake is in a place to hold it."""

from collections.abc import Mapping
from typing import Literal

from drivespec.mechanics.reduction import Fitted, first_moved, is_clutch
from drivespec.mechanics.scenarios import payloads
from drivespec.mechanics.train import Train, weight
from drivespec.model.machine import Device, Duty, Element

UnheldLoad = Literal["stays", "may_fall", "falls"]
_ROUNDED = 0.98
"""One speed may be given in rpm, and the other rounded in m/s."""


def unheld_load(train: Train) -> UnheldLoad:
    """What the load does when nothing holds it. A bare torque or force, or a crank, may only let it swing."""
    cases = {frozenset[str](), payloads(train), *(frozenset(d.fields.names("without")) for d in train.axis.duties)}
    if not any(train.is_driven(off) for off in cases):
        return "stays"
    if train.swings:
        return "may_fall"
    elements = [link for link in train.axis.train if isinstance(link, Element)]
    return "falls" if any(weight(element) or _has_counterweight(element) for element in elements) else "may_fall"


def _has_counterweight(element: Element) -> bool:
    return bool(element.fields.number("counterweight") and element.fields.number("incline"))


def is_parted_from_weight(train: Train, device: Device) -> bool:
    """Whether a clutch stands between the device and a load that gravity drives."""
    stations, at = train.stations, train.index(device)
    after = next((index for index in range(at + 1, len(stations)) if is_clutch(stations[index])), len(stations))
    return any(station.gravity for station in (*stations[: max(first_moved(train, device), 0)], *stations[after:]))


def brakes_in_place(train: Train) -> list[Device]:
    return [d for d in train.axis.devices if d.kind != "clutch" and not is_parted_from_weight(train, d)]


def is_held_by_another(train: Train, device: Device, others: Mapping[str, Fitted]) -> bool:
    """For a device that cannot hold the load itself, a brake whose part is not picked yet counts as holding."""
    in_place = brakes_in_place(train)
    return any(
        others[brake.name].holds_without_power if brake.name in others else not any(d is device for d in in_place)
        for brake in in_place
        if brake is not device
    )


def beyond_power_cuts(train: Train) -> Duty | None:
    """A duty that is faster, or carries more, than every emergency in which the brakes make the stop."""
    duties = [duty for duty in train.axis.duties if duty.kind != "slip"]
    cuts = [duty for duty in duties if duty.kind == "emergency" and "ramp_time" not in duty.fields]

    def covers(cut: Duty, duty: Duty) -> bool:
        speed = 0.0 if duty.kind == "hold" else train.first_speed(duty) or 0.0
        is_as_fast = (train.first_speed(cut) or 0.0) >= _ROUNDED * speed
        return is_as_fast and set(cut.fields.names("without")) <= set(duty.fields.names("without"))

    return next((duty for duty in duties if not any(covers(cut, duty) for cut in cuts)), None)
