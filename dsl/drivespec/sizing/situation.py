"""All that is known of a device before a part is tried for it."""

from collections.abc import Callable, Mapping

from drivespec.mechanics.reduction import (
    Fitted,
    Reduction,
)
from drivespec.mechanics.scenarios import (
    Scenarios,
)
from drivespec.mechanics.train import Train
from drivespec.model.machine import Device, Duty, Reading
from drivespec.records import frozen
from drivespec.sizing.device_facts import Facts, device_facts
from drivespec.sizing.duty_facts import duty_facts

PriceOf = Callable[[str], float | None]
"""The price of an order code."""


@frozen
class SizingInputs:
    """What the engineer brings to selection beside the machine: readings, and prices to rank by.

    A `brief` result leaves out what only a sheet shows. Without `seeks_proven`, an open pick names no proven part.
    """

    readings: tuple[Reading, ...]
    price_of: PriceOf | None = None
    brief: bool = False
    seeks_proven: bool = True


@frozen
class Situation:
    device: Device
    duties: Mapping[str, Duty]
    readings: tuple[Reading, ...]
    reduction: Reduction
    facts: Facts
    duty_facts: Mapping[str, Facts]
    price_of: PriceOf | None
    axis_name: str = ""

    @property
    def must_hold(self) -> bool:
        """Whether it is up to this device to hold the load when the power is cut."""
        facts = self.facts
        return facts["unheld_load"] != "stays" and facts["placed_to_hold"] and not facts["held_by_another"]


def situate(train: Train, device: Device, others: Mapping[str, Fitted], inputs: SizingInputs) -> Situation:
    """`others` are the parts picked so far for the devices of the axis."""
    scenarios = Scenarios(train, device, others)
    served = {duty.name: duty for duty in train.axis.duties if device.name in duty.served_by}
    return Situation(
        device=device,
        duties=served,
        readings=inputs.readings,
        reduction=scenarios.moving(None).reduction,
        facts=device_facts(train, device, others, scenarios),
        duty_facts={name: duty_facts(train, device, duty, scenarios) for name, duty in served.items()},
        price_of=inputs.price_of,
        axis_name=train.axis.name,
    )
