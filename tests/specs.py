"""Short ways to compile a spec and look into its result."""

import math

from drivespec import compile_text

RPM = math.tau / 60
MAINS = "supply mains { voltage = 400 VAC }\n"


def compiled(body, top=MAINS, files=None):
    """Compiles one axis `a` with this body."""
    result = compile_text(f"{top}\naxis a {{\n{body}\n}}\n", files=files)
    assert not result.invalid, [(d.message, d.hint) for d in result.diagnostics]
    return result


def device(body, top=MAINS, name=None, files=None):
    devices = compiled(body, top, files).axes[0].devices
    return next(found for found in devices if name in (None, found.device.name))


def value(result, path):
    """`inertia`, or `estop.stop_time`."""
    *duty, name = path.split(".")
    holder = next(found for found in result.duties if found.duty.name == duty[0]) if duty else result
    return holder.value(name)


def verdict(result, name):
    """The worst of the checks of that name, or None if there is none."""
    found = {check.verdict for check in result.checks if check.name == name}
    return next((word for word in ("fail", "open", "waived", "pass") if word in found), None)


def codes(compilation):
    return [diagnostic.code for diagnostic in compilation.diagnostics]
