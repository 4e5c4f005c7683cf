"""The train as sheets show it: shaft by shaft, and element by element as one device feels it."""

from drivespec.records import frozen
from drivespec.resolve.machine import Motion


@frozen
class Contribution:
    """One element, loss-free and with all loads on.

    On a shaft `inertia` is in kg·m² and the efforts are torques; in linear motion they are a mass and forces. The
    `reduced_` figures are in the device's terms: inertia · ratio², effort · ratio. `ratio` is the element's speed
    over the device's. The efficiencies are those between the two, in a start and in a stop. It `is_behind`
    where a transmission leads from the device to it.
    """

    label: str
    kind: str
    motion: Motion
    ratio: float
    inertia: float
    gravity: float
    friction: float
    reduced_inertia: float
    reduced_gravity: float
    reduced_friction: float
    start_efficiency: float
    stop_efficiency: float
    is_behind: bool = False


@frozen
class Shaft:
    """All that moves at one speed, with what stands on it. A transmission ends the shaft that drives it.

    `speed` is the highest of the motor's and the duties'. `load` is the effort of gravity and friction of the
    whole train here, and `drive` the motor's. `inertia` is that of the members alone.
    """

    motion: Motion
    members: tuple[str, ...]
    speed: float | None
    drive: float | None
    load: float
    inertia: float
