"""Units as the trade writes them, kinds of quantity, and the printing of numbers."""

from drivespec.units.dimension import NUMBER, Dimension, Unit, UnitError
from drivespec.units.kinds import describe, si_unit, usual_unit
from drivespec.units.printing import format_number, format_quantity
from drivespec.units.reading import parse_unit

__all__ = [
    "NUMBER",
    "Dimension",
    "Unit",
    "UnitError",
    "describe",
    "format_number",
    "format_quantity",
    "parse_unit",
    "si_unit",
    "usual_unit",
]
