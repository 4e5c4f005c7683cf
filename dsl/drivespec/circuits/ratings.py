"""Electrical figures as they stand on drawings and in ratings."""

from math import ceil

from drivespec.circuits.model import Potential
from drivespec.units import format_number

SEE_MANUAL = "see the device's manual"


def volts(potential: Potential) -> str:
    return "" if potential.voltage is None else f"{format_number(potential.voltage)} V {potential.kind.upper()}"


def bars(pressure: float | None) -> str:
    return "" if pressure is None else f"{format_number(pressure / 1e5)} bar"


def watts(power: float | None) -> str:
    return "" if power is None else f"{format_number(power)} W"


def amperes(current: float | None) -> str:
    """Rounded up, since parts are chosen to carry it."""
    return "" if current is None else f"{ceil(round(current * 100, 6)) / 100:g} A"


def listed(*phrases: str) -> str:
    return ", ".join(filter(None, phrases))
