"""The circuit that releases a spring-applied device with air or oil. It closes when the valve loses its power."""

from drivespec.circuits.chain import Chain
from drivespec.circuits.job import Job, bars, listed
from drivespec.circuits.model import Component, Link, LinkKind, Pin, Port, Potential
from drivespec.circuits.naming import designator
from drivespec.model import contract
from drivespec.records import evolve
from drivespec.units import format_number

# Lanes: the pressure line, and two places beside it.
MAIN, BESIDE, OUTER = range(3)
# No catalogue names a valve. Its electrical side is rated for this usual solenoid.
SOLENOID_VOLTAGE, SOLENOID_POWER = 24.0, 30.0


def wire_fluid(chain: Chain, job: Job) -> None:
    part, is_air = job.result.part, job.supply.medium == "pneumatic"
    fast = is_air and contract.FLUID_CIRCUIT.of(part) == "fast"
    release, highest = bars(contract.PRESSURE_STEP.of(part)), bars(contract.HIGHEST_PRESSURE.of(part))
    rated = listed("compressed air" if is_air else "hydraulic oil", highest and f"for {highest}")
    used = _consumption(job)
    source = Port("P", "pressure", "out", MAIN)
    caption = (job.supply.name, f"at least {bars(job.supply.pressure)}", used)
    chain.add(
        Component(job.source, "air_source" if is_air else "oil_source", "Supply", ports=(source,), caption=caption),
        {MAIN: Potential("pressure line", "fluid")},
    )
    if is_air:
        _add_in_line(chain, "service_unit", "Service unit", listed(rated, used))
    if fast:
        _add_in_line(chain, "reducer", "Pressure reducer", rated, release and f"{release} at the {job.device_kind}")
    _add_in_line(chain, "check_valve", "Non-return valve", rated, link="one_way")
    _add_valve(chain, job, rated if is_air else listed(rated, used))
    if fast:
        _add_in_line(chain, "quick_exhaust", "Quick exhaust valve", rated, "close to the port")
    reduced = f"-{chain.name('reducer')}: so that {release or 'the release pressure'} still reach the {job.device_kind}"
    settings = (reduced,) if fast else _add_switches(chain, job, rated)
    _add_device(chain, job, release)
    if highest:
        chain.notes.append(f"The pressure at -{chain.name('coil')} must never exceed {highest}.")
    chain.finish(settings=settings, medium=job.supply.medium)


def _consumption(job: Job) -> str:
    """For one unit, in litres an hour."""
    for name, what in (
        (contract.AIR_CONSUMPTION, "standard litres of air"),
        (contract.OIL_CONSUMPTION, "litres of oil"),
    ):
        if (flow := name.of(job.result.part)) is not None:
            return f"{format_number(flow * 3.6e6, 3)} {what} an hour"
    return ""


def _bought(name: str, kind: str, description: str, rating: str, *ports: Port, note: str = "") -> Component:
    return Component(
        name, kind, description, rating=rating, purchase="rating", ports=ports, caption=(description, note)
    )


def _add_in_line(
    chain: Chain, kind: str, description: str, rating: str, note: str = "", link: LinkKind = "fixed"
) -> None:
    ports = Port("1", "in", "in", MAIN), Port("2", "out", "out", MAIN)
    part = _bought(chain.name(kind), kind, description, rating, *ports, note=note)
    chain.add(evolve(part, links=(Link("1", "2", link),)))


def _add_valve(chain: Chain, job: Job, rated: str) -> None:
    """Air leaves the valve into the open, and oil returns to the tank."""
    is_air, name = job.supply.medium == "pneumatic", chain.name("valve")
    inlet, outlet, vent = "123" if is_air else "PAT"
    if not is_air:
        tank = Component(designator("tank", 1), "tank", "Tank", ports=(Port("T", "vent", "out", BESIDE),))
        chain.add(evolve(tank, caption=("tank",)), {BESIDE: Potential("return line", "fluid")})
        chain.notes.append("Make the return line as wide as possible, and put no throttle into it.")
    delays = [delay for each in job.result.duties if (delay := each.duty.fields.optional("valve_delay")) is not None]
    within = f"switches back within {format_number(min(delays) * 1000)} ms" if delays else ""
    solenoid = f"solenoid for {SOLENOID_VOLTAGE:g} V DC and at most {SOLENOID_POWER:g} W"
    valve = _bought(
        name,
        "valve",
        "3/2 directional valve",
        listed("normally closed, solenoid and spring return", rated, within, solenoid),
        Port(inlet, "in", "in", MAIN),
        Port(outlet, "out", "out", MAIN),
        Port(vent, "vent" if is_air else "return", "in", BESIDE, required=not is_air),
        note="from the machine control",
    )
    links = Link(inlet, outlet, "switched"), Link(outlet, vent, "resting")
    chain.add(evolve(valve, links=links), {MAIN: Potential("release line", "fluid")})
    chain.notes += [
        f"The {job.device_kind} engages when -{name} loses its power. Keep the line between them short.",
        f"-{chain.name('check_valve')} holds the pressure when the supply falls. "
        f"So a failing supply does not engage the {job.device_kind}: the control must switch -{name} off.",
    ]


def _add_switches(chain: Chain, job: Job, rated: str) -> tuple[str, ...]:
    """Returns their settings."""
    part = job.result.part
    closed, release = bars(contract.CLOSED_PRESSURE.of(part)), bars(contract.PRESSURE_STEP.of(part))
    points = (
        (BESIDE, "engaged", f"below {closed or 'the residual pressure'}"),
        (OUTER, "released", f"from {release or 'the release pressure'}"),
    )
    tapped, line = chain.ends[MAIN]
    settings = []
    for position, (lane, state, point) in enumerate(points, 1):
        name, port = chain.name("pressure_switch", position), Port("1", "in", "in", lane)
        switch = _bought(
            name, "pressure_switch", "Pressure switch", listed(f"switches {point}", rated, "changeover contact"), port
        )
        chain.add(evolve(switch, caption=(state, point)))
        chain.connect(tapped, Pin(name, port.name), line)
        settings.append(f"-{name}: reports {state} {point}")
    return tuple(settings)


def _add_device(chain: Chain, job: Job, release: str) -> None:
    part = job.result.part
    port = contract.PORT.of(part)
    chain.add(
        Component(
            chain.name("coil"),
            "actuator",
            part.title,
            order_code=part.order_code,
            location="device",
            ports=(Port("1", "release", "in", MAIN),),
            caption=(
                f"spring-applied {job.device_kind}",
                release and f"released from {release}",
                f"port: {port}" if port else "",
            ),
        )
    )
