"""A hoist whose brake is decided by the load alone, for the tests of the commands and of the editor."""


def hoist_spec(payload):
    """Each kilogram gives 9.81 m/s² · 0.125 m / 40 = 0.030656 Nm at the brake, which may take half its rated torque.

    So size 6 (26 Nm) holds 424.06 kg, and size 7 (50 Nm) 815.49 kg.
    """
    return f"let payload_mass = {payload}\n{_MACHINE}"


_MACHINE = """\
supply mains { voltage = 400 VAC }

axis hoist {
  motor { power = 1.1 kW, speed = 900 rpm, inertia = 0.02 kgm², shaft = 24 mm }
  brake b1: roba_stop.positioning {}
  gear { ratio = 40 }
  drum { diameter = 250 mm }
  load payload { mass = payload_mass, incline = 90 deg }
  duty parked: hold {}
}
"""
