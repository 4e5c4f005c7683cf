"""Netlists: how each device is fed, switched, protected and earthed."""

from drivespec.circuits.build import build_circuits, has_circuit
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
    "build_circuits",
    "designators",
    "full_designator",
    "has_circuit",
]
