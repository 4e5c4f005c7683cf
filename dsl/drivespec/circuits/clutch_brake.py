"""A control that energises the clutch and the brake of one unit in turn, as its sensors say."""

from drivespec.circuits.chain import Chain
from drivespec.circuits.coil_feed import add_module, add_switchgear, add_two_coils
from drivespec.circuits.job import Job
from drivespec.circuits.naming import SENSING
from drivespec.circuits.pinouts import Pinout
from drivespec.circuits.sensors import Sensor, SensorType, add_sensors, input_pinout, module_inputs
from drivespec.circuits.switchgear import EARTH_BAR, PROTECTIVE_EARTH
from drivespec.model import contract
from drivespec.units import format_number

# Each with the states in which it gives a signal, and in which it gives none. Lead colours are those of IEC 60947-5-2.
_SENSORS = {
    "contact": (
        SensorType("switch", "Contact", {"supply": "13", "input": "14"}, "1 NO, potential-free"),
        ("closed", "open"),
    ),
    "plc": (SensorType("control", "PLC output", {"input": "output", "ground": "0V"}), ("on", "off")),
    "external_voltage": (SensorType("control", "External voltage", {"input": "L+", "ground": "L-"}), ("on", "off")),
    "namur": (
        SensorType("proximity_switch", "Proximity switch", {"supply": "BN", "input": "BU"}, "NAMUR, 2 wires"),
        ("undamped", "damped"),
    ),
    "pnp": (
        SensorType(
            "proximity_switch", "Proximity switch", {"supply": "BN", "input": "BK", "ground": "BU"}, "PNP, NC, 3 wires"
        ),
        ("undamped", "damped"),
    ),
}


def sensor_roles(job: Job) -> tuple[str, ...]:
    return tuple(input_pinout(_sensors(job)).places)


def wire_clutch_brake(chain: Chain, job: Job, pinout: Pinout) -> None:
    add_switchgear(chain, job)
    module = pinout.component(job.module_name, "module", job.module, job.built_in, *job.output_caption)
    add_module(chain, job, module, ("clutch coil", "clutch coil", "brake coil", "brake coil"))
    for housing in module.pins("housing"):
        chain.connect(EARTH_BAR, housing, PROTECTIVE_EARTH)
    add_two_coils(chain, job)
    chain.notes += [
        f"-{chain.name('contact')} stays closed in operation: the sensor on the next sheet starts and stops.",
        f"When -{chain.name('contact')} opens or the supply fails, the brake releases too, and holds no load.",
        *job.remarks,
    ]
    chain.finish(settings=job.settings)
    _wire_sensors(chain, job)


def _sensor(job: Job) -> tuple[SensorType, tuple[str, str]]:
    return _SENSORS.get(contract.SENSOR.of(job.result.part), _SENSORS["contact"])


def _sensors(job: Job) -> list[Sensor]:
    """Two only where the module takes two. Asking for more fails a check of the module."""
    sensor, _ = _sensor(job)
    if contract.SENSORS.of(job.result.part) == "two" and contract.signal_role("stop", "input") in job.module.terminals:
        return [Sensor(sensor, "start", "start"), Sensor(sensor, "stop", "stop")]
    return [Sensor(sensor, "start", "start and stop")]


def _wire_sensors(chain: Chain, job: Job) -> None:
    chain.purpose = SENSING
    sensors, (_, (active, idle)) = _sensors(job), _sensor(job)
    add_sensors(chain, module_inputs(job, sensors), sensors)
    names = [f"-{part.designator}" for part in chain.parts[-len(sensors) :]]
    if len(names) == 1:
        chain.notes.append(f"The clutch is on while {names[0]} is {active}, and the brake while it is {idle}.")
    else:
        chain.notes.append(
            f"The clutch comes on when {names[0]} goes from {idle} to {active}, and the brake when {names[1]} does."
        )
    lowest, highest = contract.LOWEST_SIGNAL.of(job.module), contract.HIGHEST_SIGNAL.of(job.module)
    if lowest and highest and sensors[0].type.kind != "switch":
        chain.notes.append(f"The module takes sensors for {format_number(lowest)} to {format_number(highest)} V DC.")
    chain.notes.append(
        "The connections follow from the names of the terminals. Compare them with the manuals of module and sensor."
    )
    chain.finish("sensors" if len(sensors) > 1 else "sensor")
