"""Netlists: how each device is fed, switched, protected and earthed."""

from drivespec.circuits.model import Branch, Circuit, Component, Link, Pin, Port, Potential, Wire
from drivespec.circuits.naming import designators, full_designator

__all__ = [
    "Branch",
    "Circuit",
    "Component",
    "Link",
    "Pin",
    "Port",
    "Potential",
    "Wire",
    "designators",
    "full_designator",
]
