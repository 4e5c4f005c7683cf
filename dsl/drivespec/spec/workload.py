"""Counts the work that sizing a spec can take, before any is done. Each single limit leaves their product open."""

from math import prod

from drivespec.blocks import limits
from drivespec.diagnostics import Span
from drivespec.model.machine import Axis, Device
from drivespec.records import define

# Each further device on an axis makes every trial about this much longer, since they act on each other.
_PER_NEIGHBOUR = 0.25
_FEWER_TRIALS = "Name each device's family or `size`, or keep only the duties that may be the worst."


@define
class Workload:
    steps: int = 0

    @property
    def is_exceeded(self) -> bool:
        return self.steps > limits.MOST_STEPS

    def add(self, axis: Axis | None, statements: int, place: Span) -> None:
        """An axis with mistakes is None, and has cost only its reading. Raises Problem."""
        own = statements + (round(_trials(axis) * (1 + _PER_NEIGHBOUR * (len(axis.devices) - 1))) if axis else 0)
        self.steps += own
        if own > limits.MOST_STEPS_OF_AXIS:
            what = f"sizing this axis would take {own} steps"
            raise limits.exceeded(place, what, limits.MOST_STEPS_OF_AXIS, _FEWER_TRIALS)
        if self.is_exceeded:
            what = f"up to this axis, sizing the spec would take {self.steps} steps"
            raise limits.exceeded(place, what, limits.MOST_STEPS, f"Split it into several specs. {_FEWER_TRIALS}")


def _trials(axis: Axis) -> int:
    """Each candidate of a device is tried on its own, in each duty that it serves, and against each requirement."""
    return sum(
        _candidates(device)
        * (
            1
            + sum(device.name in duty.served_by for duty in axis.duties)
            + sum(device.name in requirement.devices for requirement in axis.requirements)
        )
        for device in axis.devices
    )


def _candidates(device: Device) -> int:
    return sum(
        (1 if device.is_pinned else len(offer.family.sizes))
        * prod(len(option.searched) or 1 for name, option in offer.family.options.items() if name not in device.fields)
        for offer in device.offers
    )
