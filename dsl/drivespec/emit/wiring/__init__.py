"""Wiring diagrams, drawn from the netlists."""

from drivespec.emit.wiring.sheets import draw_wiring, wiring_sheets

__all__ = ["draw_wiring", "wiring_sheets"]
