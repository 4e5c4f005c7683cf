"""What each kind of quantity is called, and the units that it is shown in."""

from functools import lru_cache

from drivespec.records import frozen
from drivespec.units import dimension as d
from drivespec.units.dimension import UnitError
from drivespec.units.reading import parse_unit


@frozen
class _Kind:
    name: str
    usual: str
    si: str


_KINDS = {
    d.NUMBER: _Kind("a plain number", "", "1"),
    d.MASS: _Kind("a mass", "kg", "kg"),
    d.LENGTH: _Kind("a length", "mm", "m"),
    d.TIME: _Kind("a time", "s", "s"),
    d.CURRENT: _Kind("a current", "A", "A"),
    d.TEMPERATURE: _Kind("a temperature difference", "K", "K"),
    d.ANGLE: _Kind("an angle", "deg", "rad"),
    d.AREA: _Kind("an area", "mm²", "m^2"),
    d.VOLUME: _Kind("a volume", "cm³", "m^3"),
    d.DENSITY: _Kind("a density", "kg/m³", "kg/m^3"),
    d.RATE: _Kind("a rate", "/h", "1/s"),
    d.SHAFT_SPEED: _Kind("a shaft speed", "rpm", "rad/s"),
    d.LINEAR_SPEED: _Kind("a linear speed", "m/s", "m/s"),
    d.ACCELERATION: _Kind("an acceleration", "m/s²", "m/s^2"),
    d.ANGULAR_ACCELERATION: _Kind("an angular acceleration", "rad/s²", "rad/s^2"),
    d.FORCE: _Kind("a force", "N", "N"),
    d.ENERGY: _Kind("an energy", "J", "J"),
    d.TORQUE: _Kind("a torque", "Nm", "N*m"),
    d.POWER: _Kind("a power", "W", "W"),
    d.INERTIA: _Kind("an inertia", "kgm²", "kg*m^2"),
    d.PRESSURE: _Kind("a pressure", "bar", "Pa"),
    d.VOLTAGE: _Kind("a voltage", "V", "V"),
    d.VOLTAGE.over(d.CURRENT): _Kind("a resistance", "ohm", "ohm"),
    d.TRAVEL: _Kind("a travel per revolution", "mm/rev", "m/rad"),
    d.TURNS_PER_LENGTH: _Kind("a number of turns per length", "TPI", "rad/m"),
    d.VOLUME_FLOW: _Kind("a volume flow", "l/h", "m^3/s"),
    d.ENERGY.over(d.AREA): _Kind("an energy per area or a force per length", "J/mm²", "J/m^2"),
    d.POWER.over(d.AREA): _Kind("a power per area", "W/mm²", "W/m^2"),
    # `kgm²` is taken: it reads as an inertia, which has radians in it.
    d.MASS.times(d.AREA): _Kind("a mass times an area", "J·s²", "J*s^2"),
    d.FORCE.times(d.AREA): _Kind("a flywheel effect GD²", "N·m²", "N*m^2"),
}
_BASE_UNITS = ("kg", "m", "s", "A", "K", "rad")


def is_named(dimension: d.Dimension) -> bool:
    """The other dimensions are shown in coherent SI units."""
    return dimension in _KINDS


def describe(dimension: d.Dimension, absolute: bool = False) -> str:
    """The kind of quantity with its article, for use in a sentence."""
    if absolute and dimension == d.TEMPERATURE:
        return "a temperature"
    return _KINDS[dimension].name if dimension in _KINDS else f"a quantity in {usual_unit(dimension)}"


def usual_unit(dimension: d.Dimension) -> str:
    """The unit that an engineer would use. `parse_unit` reads it back."""
    if dimension in _KINDS:
        return _KINDS[dimension].usual
    return _composed(dimension).replace("*", "·").replace("^2", "²").replace("^3", "³").removeprefix("1")


@lru_cache(maxsize=256)
def si_unit(dimension: d.Dimension) -> str:
    """The coherent SI unit, in ASCII."""
    return _KINDS[dimension].si if dimension in _KINDS else _composed(dimension)


def _composed(dimension: d.Dimension) -> str:
    """In base units, unless those read as something else: `kg*m` is a torque, so mass times length is `N*s^2`."""
    in_base_units = _spelled(_powers(dimension))
    with_newton = _spelled([("N", 1), *_powers(dimension.over(d.FORCE))])
    return next((text for text in (in_base_units, with_newton) if _reads_as(text, dimension)), in_base_units)


def _powers(dimension: d.Dimension) -> list[tuple[str, int]]:
    return list(zip(_BASE_UNITS, dimension, strict=True))


def _spelled(powers: list[tuple[str, int]]) -> str:
    terms = [(name if abs(exponent) == 1 else f"{name}^{abs(exponent)}", exponent) for name, exponent in powers]
    above = "*".join(term for term, exponent in terms if exponent > 0) or "1"
    return "/".join([above, *(term for term, exponent in terms if exponent < 0)])


def _reads_as(text: str, dimension: d.Dimension) -> bool:
    try:
        return parse_unit(text).dimension == dimension
    except UnitError:
        return False
