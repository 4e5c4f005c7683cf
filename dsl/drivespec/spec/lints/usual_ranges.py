"""The range in which each field lies in nearly all machines. The ranges are wide: they catch slips, not designs."""

from typing import NamedTuple

from drivespec.diagnostics import Report
from drivespec.model.machine import Fields, Given
from drivespec.units import NUMBER, format_number, format_quantity, parse_unit
from drivespec.units.dimension import LINEAR_SPEED, TRAVEL


class _Usual(NamedTuple):
    """`low` and `high` are in the first of `units`, and zero is always usual. All are tried as the unit meant."""

    low: float
    high: float
    units: tuple[str, ...]
    advice: str = "Check the number and its unit."


_LENGTHS = ("mm", "m", "in")
_BORE = _Usual(1, 600, _LENGTHS)
_WHEEL = _Usual(3, 12_000, _LENGTHS)
_DELAYS = ("ms", "s")

# By field, or by the kind of block and the field.
_USUAL = {
    "speed": _Usual(0.01, 60_000, ("rpm",)),
    "motor.speed": _Usual(4, 60_000, ("rpm",)),
    "linear_speed": _Usual(1e-5, 60, ("m/s", "m/min", "mm/s")),
    "power": _Usual(5e-4, 2000, ("kW", "W")),
    "overhang": _Usual(2, 3000, _LENGTHS),
    **dict.fromkeys(("shaft", "bore", "hub_bore", "output_bore"), _BORE),
    **dict.fromkeys(("diameter", "core_diameter", "driver", "driven"), _WHEEL),
    "lead": _Usual(0.2, 1000, _LENGTHS),
    "travel": _Usual(0.2, 4000, ("mm/rev", "m/rev")),
    "ratio": _Usual(0, 1e5, ("",), "Check the number."),
    "reeving": _Usual(1, 40, ("",), "It is rope speed over load speed: 2 for a load that hangs in two falls."),
    "efficiency": _Usual(5, 100, ("%", "")),
    "back_efficiency": _Usual(1.001, 100, ("%", "")),
    "friction": _Usual(0, 1.5, ("", "%"), "It is a coefficient, such as 0.1. A force is given as `friction_force`."),
    **dict.fromkeys(("mass", "counterweight"), _Usual(0, 1000, ("t", "kg"))),
    "motor.mass": _Usual(0, 10, ("t", "kg")),
    "control_delay": _Usual(0.2, 5000, _DELAYS),
    **dict.fromkeys(("valve_delay", "connection_time"), _Usual(0.5, 3000, _DELAYS)),
    "rate": _Usual(0, 100_000, ("/h", "/min")),
    "emergency.rate": _Usual(0, 120, ("/h",), "It counts power cuts. Regular stops are a `cycle` duty."),
    "service_life": _Usual(25, 1e6, ("h",)),
    **dict.fromkeys(("safety_factor", "test_factor"), _Usual(0.5, 20, ("", "%"), "It is a factor, such as 1.5.")),
    "ambient": _Usual(-70, 150, ("°C", "°F")),
    "voltage": _Usual(5, 1200, ("V",)),
    "frequency": _Usual(15, 500, ("Hz",)),
    "tolerance": _Usual(0, 35, ("%",), "It is how far the voltage strays from its nominal value, such as 10 %."),
    "pneumatic.pressure": _Usual(1, 20, ("bar", "MPa", "psi")),
    "hydraulic.pressure": _Usual(8, 1000, ("bar", "MPa", "psi")),
}
# The fields that take a second kind of quantity.
_BY_DIMENSION = {("speed", LINEAR_SPEED): "linear_speed", ("lead", TRAVEL): "travel"}


def doubt(given: Given, message: str, hint: str, report: Report) -> None:
    """One warning for a place is enough."""
    if not report.mentions(given.span):
        report.warning(given.span, "unlikely-value", message, hint)


def shown(given: Given) -> str:
    assert isinstance(given.value, float)
    return format_quantity(given.value, given.dimension, given.unit)


def figure(given: Given) -> str:
    """The number without its unit."""
    return shown(given).partition(" ")[0]


def doubt_unusual(kind: str, fields: Fields, report: Report) -> None:
    """`kind` is that of the element or duty, or a supply's medium."""
    for name, given in fields.given.items():
        key = _BY_DIMENSION.get((name, given.dimension), name)
        usual = _USUAL.get(f"{kind}.{key}") or _USUAL.get(key)
        if usual is None or not isinstance(given.value, float) or given.value == 0:
            continue
        unit = parse_unit(usual.units[0])
        # An option of a user's family may share its name with a field of another kind.
        if unit.dimension == given.dimension and not _is_usual(given.value, usual):
            side = "small" if unit.from_si(given.value) < usual.low else "large"
            doubt(given, f"`{name}` is {shown(given)}, which is unusually {side}", _slip(given, usual), report)


def _is_usual(value: float, usual: _Usual) -> bool:
    number = parse_unit(usual.units[0]).from_si(value)
    return usual.low * (1 - 1e-9) <= number <= usual.high * (1 + 1e-9)


def _slip(given: Given, usual: _Usual) -> str:
    """Names the unit with which the number as typed would be usual."""
    number = float(figure(given))
    for unit in usual.units:
        if _is_usual(meant := parse_unit(unit).to_si(number), usual):
            if given.dimension == NUMBER:
                return f"Did you mean `{format_number(meant * 100)} %`, which is {format_number(meant)}?"
            return f"Did you mean `{format_number(number)} {unit}`?"
    return usual.advice
