"""The fields of every block of a spec. Errors, editor help and the reference pages all come from here."""

from typing import Literal

from drivespec.records import frozen

Range = Literal["any", "positive", "not_negative", "efficiency", "share", "count", "incline"]
Form = Literal["quantity", "flag", "text", "word", "names"]


@frozen
class FieldSpec:
    """A quantity is of the kind of one of its `units`. `default` is for people: the stages fill defaults in."""

    name: str
    meaning: str
    form: Form = "quantity"
    units: tuple[str, ...] = ("",)
    range: Range = "any"
    choices: tuple[str, ...] = ()
    required: bool = False
    default: str = ""


Schema = dict[str, FieldSpec]


def _schema(*specs: FieldSpec) -> Schema:
    return {spec.name: spec for spec in specs}


def _number(
    name: str, unit: str, limits: Range, meaning: str, *, default: str = "", required: bool = False
) -> FieldSpec:
    return FieldSpec(name, meaning, "quantity", tuple(unit.split("|")), limits, required=required, default=default)


def _flag(name: str, meaning: str) -> FieldSpec:
    return FieldSpec(name, meaning, "flag", default="false")


PROJECT = _schema(
    FieldSpec("number", "The project or drawing number in title blocks.", "text"),
    FieldSpec("revision", "The revision in title blocks.", "text"),
    FieldSpec("author", "Who wrote the spec.", "text"),
    FieldSpec("customer", "For whom the machine is built.", "text"),
    FieldSpec("date", "The date in title blocks, as text.", "text"),
)

_PRESSURE = _schema(_number("pressure", "bar", "positive", "The lowest pressure that is guaranteed.", required=True))
SUPPLIES: dict[str, Schema] = {
    "electric": _schema(
        _number("voltage", "V", "positive", "The nominal voltage, in `VAC` or `VDC`.", required=True),
        _number("frequency", "Hz", "positive", "The mains frequency."),
        _number("tolerance", "%", "share", "How far the voltage may stray either way.", default="0 %"),
        _number("ambient", "°C", "positive", "The temperature in the cabinet.", default="40 °C"),
    ),
    "pneumatic": _PRESSURE,
    "hydraulic": _PRESSURE,
}

AXIS = _schema(
    _number("ambient", "°C", "positive", "The temperature around the devices.", default="20 °C"),
    _number("count", "", "count", "How many identical copies are built.", default="1"),
    _number("service_life", "h", "positive", "The operating time that the devices must last."),
    FieldSpec("protection", "The protection class that the devices need, such as `IP54`.", "word"),
    _flag("explosive_atmosphere", "Whether the axis runs in an explosive atmosphere."),
)

_ROTATING = (
    _number("inertia", "kgm²", "not_negative", "The moment of inertia, at the input shaft.", default="0 kgm²"),
    _number("max_torque", "Nm", "positive", "The torque that the element survives, at its input shaft."),
)
_LOSSY = (
    _number("efficiency", "%", "efficiency", "The efficiency when the motor drives.", default="100 %"),
    _number("back_efficiency", "%", "efficiency", "The efficiency when the load drives.", default="`efficiency`"),
)
_DIAMETER = _number("diameter", "mm", "positive", "The pitch diameter.", required=True)

ELEMENTS: dict[str, Schema] = {
    "motor": _schema(
        _number("speed", "rpm", "positive", "The running speed, which duties use unless they give their own."),
        _number("power", "kW", "positive", "The rated power at that speed."),
        _number("torque", "Nm", "positive", "The rated torque. If `power` is given too, the larger counts."),
        _number("shaft", "mm", "positive", "The shaft diameter: the bore of a device on this shaft."),
        _number("peak_torque", "Nm", "positive", "The most that the motor can give."),
        _number("brake_torque", "Nm", "not_negative", "The torque of the motor's own brake."),
        _number("mass", "kg", "not_negative", "The motor's mass, for a brake that carries it."),
        _number("overhang", "mm", "not_negative", "From the motor's flange to its centre of gravity."),
        *_ROTATING,
    ),
    "gear": _schema(
        _number("ratio", "", "positive", "Input speed over output speed.", required=True), *_LOSSY, *_ROTATING
    ),
    "belt": _schema(
        _number("ratio", "", "positive", "Input speed over output speed."),
        _number("driver", "mm", "positive", "The driving pulley's diameter, instead of `ratio`."),
        _number("driven", "mm", "positive", "The driven pulley's diameter, instead of `ratio`."),
        *_LOSSY,
        *_ROTATING,
    ),
    "screw": _schema(
        _number("lead", "mm|mm/rev", "positive", "The travel in one revolution.", required=True), *_LOSSY, *_ROTATING
    ),
    "drum": _schema(
        _DIAMETER, _number("reeving", "", "positive", "Rope speed over load speed.", default="1"), *_LOSSY, *_ROTATING
    ),
    "pinion": _schema(_DIAMETER, *_LOSSY, *_ROTATING),
    "pulley": _schema(_DIAMETER, *_LOSSY, *_ROTATING),
    "roll": _schema(
        _number("diameter", "mm", "positive", "The diameter of the full roll.", required=True),
        _number("core_diameter", "mm", "positive", "The diameter of the empty roll.", default="`diameter`"),
        *_ROTATING,
    ),
    "load": _schema(
        _number("friction_torque", "Nm", "not_negative", "A torque that opposes motion either way."),
        _number("gravity_torque", "Nm", "any", "A torque that hinders lifting and drives lowering."),
        *_ROTATING,
    ),
}
LINEAR_LOAD = _schema(
    _number("mass", "kg", "not_negative", "The moving mass. It needs an `incline`."),
    _number("incline", "deg", "incline", "The slope of the path: 0 deg is level, 90 deg vertical."),
    _number("friction", "", "not_negative", "The coefficient of friction of the guide."),
    _number("friction_force", "N", "not_negative", "A force that opposes motion either way."),
    _number("counterweight", "kg", "not_negative", "A mass on the same incline that balances the load."),
    _number("force", "N", "any", "A force that can move the load by itself, as a spring can."),
    _flag("fixed", "Whether it stays on a balanced car when the other loads are taken off."),
)
TO_LINEAR = ("screw", "drum", "pinion", "pulley", "roll")
TRANSMISSIONS = ("gear", "belt", *TO_LINEAR)

DEVICE_KINDS = ("brake", "clutch", "clutch_brake")
DEVICE = _schema(
    FieldSpec("supply", "The supply that feeds it.", "word", default="the only one of its medium"),
    FieldSpec("size", "Pins the size. A pinned part gets every check.", "word"),
    _number("coil_voltage", "VDC", "positive", "Pins the coil."),
    FieldSpec("module", "Pins the supply module, by its type number.", "text"),
    _number("count", "", "count", "How many equal devices share the load.", default="1"),
    _flag("redundant", "Whether all checks must hold with one of the devices lost."),
)

_DUTY = (
    _number("speed", "rpm|m/s", "positive", "The first shaft's speed, or the linear load's.", default="the motor's"),
    FieldSpec("without", "The loads that are off in this duty.", "names"),
    FieldSpec("by", "The devices that serve it.", "names", default="all, but no clutch in an emergency"),
)
_ON_TIME = _number("on_time", "s", "positive", "How long the coil is energised each time.")
DUTIES: dict[str, Schema] = {
    "cycle": _schema(
        _number("rate", "/h", "positive", "How often the axis starts and stops.", required=True),
        _number("machine_time", "s", "not_negative", "What the machine needs to run up or coast.", default="0 s"),
        _ON_TIME,
        FieldSpec("direction", "Which way the load moves.", "word", choices=("up", "down"), default="the worse"),
        _number("valve_delay", "ms", "not_negative", "The valve's switching time, needed for a fluid brake."),
        _flag("motor_holds", "Whether the motor carries the load while the brake closes."),
        _number("count", "", "count", "The cycles in the whole life.", default="`rate` · `service_life`"),
        *_DUTY,
    ),
    "emergency": _schema(
        _number("rate", "/h", "positive", "How often power may be cut.", default="1 /h"),
        _number("count", "", "count", "The emergency stops in the whole life."),
        _number("control_delay", "ms", "not_negative", "From the signal until power is cut.", required=True),
        _number("valve_delay", "ms", "not_negative", "The valve's switching time, needed for a fluid brake."),
        FieldSpec("broken", "A transmission that may break. It and all before it are then gone.", "word"),
        _flag("runaway", "Whether the motor may push with its `peak_torque` during the `control_delay`."),
        *_DUTY,
    ),
    "hold": _schema(
        _number("rate", "/h", "positive", "How often the brake closes at standstill.", default="1 /h"),
        _number("count", "", "count", "The switchings in the whole life.", default="`rate` · `service_life`"),
        _number("test_torque", "Nm", "positive", "The torque of a cyclic brake test, at the brake."),
        _number("test_factor", "", "positive", "The test force of a cyclic brake test, over the weight."),
        _ON_TIME,
        *_DUTY,
    ),
    "slip": _schema(
        _number("torque", "Nm", "positive", "The torque at which the device slips."),
        _number("tension", "N", "positive", "The pull on the web or wire, instead of `torque`."),
        _number("slip_time", "s", "positive", "How long it slips in each cycle.", default="continuous"),
        _number("cycle_time", "s", "positive", "The length of a cycle.", default="continuous"),
        *_DUTY,
    ),
}

READING = _schema(
    FieldSpec("size", "The size whose curve was read.", "word"),
    FieldSpec("source", "Where it was read: document, edition, page and diagram.", "text", required=True),
    FieldSpec("points", "Pairs read off the curve, such as `[(300 /h, 2000 J)]`.", "names", required=True),
    _number("speed", "rpm", "positive", "The speed up to which the points hold.", default="any"),
    _number("life", "h", "positive", "The life of the bearings for which a factor was read.", default="10000 h"),
)
