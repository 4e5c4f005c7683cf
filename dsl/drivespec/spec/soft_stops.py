"""A `safety_factor` below the least of a family, which makes a stop soft. Only an axis without gravity may have one."""

from collections.abc import Sequence

from drivespec.diagnostics import Problem
from drivespec.model.machine import Device, Element, Offer
from drivespec.records import evolve
from drivespec.units import format_number

SAFETY_FACTOR = "safety_factor"


def undercut_factor(device: Device, offer: Offer) -> float | None:
    """The family's least factor, where the device gives a lower one."""
    option, given = offer.family.options.get(SAFETY_FACTOR), device.fields.optional(SAFETY_FACTOR)
    least = option.minimum if option else None
    return least if least is not None and given is not None and given < least else None


def with_fitting_factor(device: Device, train: Sequence[Element | Device]) -> Device:
    """A search keeps to the families that permit the factor, as long as there are any. Raises Problem."""
    if permitting := tuple(offer for offer in device.offers if undercut_factor(device, offer) is None):
        return evolve(device, offers=permitting)
    if any(_bears_gravity(link) for link in train if isinstance(link, Element)):
        least, family = min((undercut_factor(device, offer) or 0.0, offer.family.name) for offer in device.offers)
        message = f"`{SAFETY_FACTOR}` must be at least {format_number(least)} for `{family}`"
        hint = "The catalogue permits no less. Only an axis without gravity may go below it, for a soft stop."
        raise Problem.at(device.fields.given[SAFETY_FACTOR].span, "impossible-value", message, hint)
    return device


def _bears_gravity(element: Element) -> bool:
    """A balanced load counts too, since it may be off."""
    number = element.fields.number
    return bool(element.gravity or (number("incline") and number("counterweight")))
