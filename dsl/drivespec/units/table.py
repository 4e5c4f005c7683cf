"""The symbols that units are made of. Factors are the exact definitions."""

from math import pi, tau
from typing import NamedTuple

from drivespec.units import dimension as d

STANDARD_GRAVITY = 9.80665
_POUND = 0.45359237
_INCH = 0.0254
_FOOT = 0.3048
_POUND_FORCE = _POUND * STANDARD_GRAVITY


class Symbol(NamedTuple):
    factor: float
    dimension: d.Dimension
    # Names events, so a rate made with it never counts revolutions.
    counts_events: bool = False


_SPELLINGS: dict[d.Dimension, dict[str, float]] = {
    d.NUMBER: {"% percent": 0.01},
    d.LENGTH: {
        "m metre metres meter meters": 1,
        "mm millimetre millimetres millimeter millimeters": 1e-3,
        "cm": 1e-2,
        "dm": 0.1,
        "km": 1e3,
        "µm um micron microns": 1e-6,
        "in inch inches": _INCH,
        "ft foot feet": _FOOT,
    },
    d.MASS: {
        "kg kgs kilo kilos kilogram kilograms": 1,
        "g gram grams": 1e-3,
        "t tonne tonnes": 1e3,
        "lb lbs lbm pound pounds": _POUND,
        "oz ounce ounces": _POUND / 16,
        "slug slugs": _POUND_FORCE / _FOOT,
    },
    d.TIME: {
        "s sec secs sek second seconds": 1,
        "ms msec msecs millisecond milliseconds": 1e-3,
        "µs us µsec usec": 1e-6,
        "min mins minute minutes": 60,
        "h hr hrs hour hours Std": 3600,
    },
    d.ANGLE: {
        "rad radian radians": 1,
        "mrad": 1e-3,
        "deg ° degree degrees": pi / 180,
        "arcmin": pi / 10800,
        "rev revs revolution revolutions turn turns r U tr giri": tau,
    },
    d.FORCE: {
        "N newton newtons": 1,
        "mN": 1e-3,
        "cN": 1e-2,
        "daN": 10,
        "kN": 1e3,
        "MN": 1e6,
        "kgf kp": STANDARD_GRAVITY,
        "gf": STANDARD_GRAVITY / 1e3,
        "tf": STANDARD_GRAVITY * 1e3,
        "lbf": _POUND_FORCE,
        "ozf": _POUND_FORCE / 16,
        "kip kips": _POUND_FORCE * 1e3,
    },
    d.FORCE.over(d.LENGTH): {"PLI": _POUND_FORCE / _INCH},
    d.ENERGY: {
        "J joule joules Ws": 1,
        "mJ": 1e-3,
        "kJ kWs": 1e3,
        "MJ": 1e6,
        "GJ": 1e9,
        "Wh": 3600,
        "kWh": 3.6e6,
        "BTU": 1055.05585262,
        "kcal": 4186.8,
    },
    d.POWER: {
        "W watt watts": 1,
        "mW": 1e-3,
        "kW kilowatt kilowatts": 1e3,
        "MW": 1e6,
        "hp bhp horsepower": 550 * _FOOT * _POUND_FORCE,
        "PS CV": 75 * STANDARD_GRAVITY,
    },
    d.PRESSURE: {
        "Pa": 1,
        "kPa": 1e3,
        "MPa Mpa MPA": 1e6,
        "GPa": 1e9,
        "bar bars barg": 1e5,
        "mbar": 100,
        "psi psig": _POUND_FORCE / _INCH**2,
        "ksi": _POUND_FORCE * 1e3 / _INCH**2,
    },
    d.SHAFT_SPEED: {"rpm Upm": tau / 60, "rps": tau},
    d.LINEAR_SPEED: {
        "fpm": _FOOT / 60,
        "fps": _FOOT,
        "ipm": _INCH / 60,
        "ips": _INCH,
        "mph": 5280 * _FOOT / 3600,
        "kph kmh": 1 / 3.6,
    },
    d.TURNS_PER_LENGTH: {"TPI": tau / _INCH},
    d.VOLUME: {"l L litre litres liter liters": 1e-3, "ml mL ccm": 1e-6},
    d.VOLTAGE: {"V volt volts": 1, "mV": 1e-3, "kV": 1e3},
    d.CURRENT: {"A amp amps ampere amperes": 1, "mA": 1e-3},
    d.VOLTAGE.over(d.CURRENT): {"Ω ohm ohms": 1, "kΩ kohm": 1e3},
    d.TEMPERATURE: {"K kelvin": 1},
}

SYMBOLS = {
    name: Symbol(float(factor), dimension)
    for dimension, group in _SPELLINGS.items()
    for names, factor in group.items()
    for name in names.split()
}
SYMBOLS |= {"Hz": Symbol(1.0, d.RATE, True), "kHz": Symbol(1e3, d.RATE, True)}
SYMBOLS |= {"CPM": Symbol(1 / 60, d.RATE, True), "CPH": Symbol(1 / 3600, d.RATE, True)}
SYMBOLS |= dict.fromkeys(("cycles", "starts", "stops", "switchings", "ops"), Symbol(1.0, d.NUMBER, True))

# In another case these would be another unit, or the milli would be a mega.
_EXACT_CASE = {"mN", "MN", "mJ", "MJ", "mW", "MW", "MPa", "Mpa", "MPA", "mV", "mA", "ms", "A", "K", "t", "µm", "µs"}
CASELESS = {name.lower(): symbol for name, symbol in SYMBOLS.items() if name not in _EXACT_CASE}

_CELSIUS_HINT = "Write `°C`, `°F` or, for a difference, `K`."
_TON = ("may be the metric, the short or the long ton", "Write `t` for 1000 kg, or give the mass in `kg` or `lb`.")
_CALENDAR = ("does not say how many hours the machine runs", "Count operating hours, as in `20000 h` or `60 /h`.")

# What is wrong with a spelling, and what to write instead.
AMBIGUOUS: dict[str, tuple[str, str]] = {
    "nm": ("may be a nanometre or a newton metre", "Write `Nm` for a torque."),
    **dict.fromkeys(("mg", "Mg"), ("may be a milligram or a tonne", "Give the mass in `g`, `kg` or `t`.")),
    **dict.fromkeys(("VA", "kVA"), ("is what a motor draws, not what it gives", "Give the shaft power in `kW`.")),
    **dict.fromkeys(("grad", "Grad"), ("may be a degree or a gon", "Write `deg`, or `°C` for a temperature.")),
    "Mm": ("may be a megametre or a millimetre", "Write `mm`."),
    **dict.fromkeys(("mnm", "MNM", "Mnm"), ("may be `mNm` or `MNm`", "Write `mNm` for 0.001 Nm.")),
    **dict.fromkeys(("mw", "Mw"), ("may be a milliwatt or a megawatt", "Write `mW` or `MW`.")),
    **dict.fromkeys(("mj", "Mj"), ("may be a millijoule or a megajoule", "Write `mJ` or `MJ`.")),
    **dict.fromkeys(("mpa", "mPa"), ("may be a millipascal or a megapascal", "Write `MPa` or `bar`.")),
    **dict.fromkeys(("C", "F"), ("needs its degree sign to be a temperature", _CELSIUS_HINT)),
    **dict.fromkeys(("ton", "tons", "Ton", "Tons", "TON", "TONS", "T"), _TON),
    **dict.fromkeys(("d", "day", "days", "week", "weeks", "month", "months", "a", "y", "year", "years"), _CALENDAR),
}
