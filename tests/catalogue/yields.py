"""What a compiled part must show, in terms of the second reading: the figures that selection and safety rest on."""

from catalogue.meanings import largest_bore

# Pinned in turn on every size. Between them they take each option that changes a figure through all its values.
_HUBS = ("hub=none driven_side=armature", "hub=flange driven_side=armature", "hub=flange driven_side=rotor")
_SWITCHING = ("switching=dc", "switching=ac")
_ARMATURES = tuple(f"armature={armature} {side}" for armature in ("standard", "fast") for side in _SWITCHING)
_STRENGTHS = tuple(f"strength={strength} {side}" for strength in ("standard", "increased") for side in _SWITCHING)
_COUPLINGS = ("hub=clamping elastomer=92ShA", "hub=shrink_disk elastomer=98ShA", "hub=clamping elastomer=64ShD")
_FLANGES = ("none", "small", "large")
VARIANTS = {
    "robatic": _HUBS,
    "robatic.bearing_flange": ("driven_side=armature", "driven_side=rotor"),
    "roba_quick": ("hub=none", "hub=flange"),
    "roba_takt": tuple(f"input_flange={one} output_flange={other}" for one in _FLANGES for other in _FLANGES),
    "roba_stop": _SWITCHING,
    "roba_stop.positioning": _ARMATURES,
    "roba_stop.tacho": _ARMATURES,
    "roba_stop.sealed": _ARMATURES,
    "roba_stop.m": ("design=standard", "design=holding"),
    "contitorque": ("range=low ambient=25", "range=high ambient=35", "range=high ambient=45"),
    "topstop": tuple(f"{strength} {_COUPLINGS[index % 3]}" for index, strength in enumerate(_STRENGTHS)),
    "topstop.shaft": _STRENGTHS,
    "linearstop.hydraulic": tuple(f"force_setting={step}" for step in "1234"),
    "linearstop.pneumatic": (
        "strength=standard pressure=4 design=clamp",
        "strength=increased pressure=4.5 design=brake",
        "strength=maximum pressure=5 design=brake",
        "strength=standard pressure=5.5 design=brake",
        "strength=maximum pressure=6 design=clamp",
    ),
    "linearstop.electromagnetic": tuple(
        f"strength={strength} supply={supply}" for strength in ("standard", "increased") for supply in (24, 48, 230)
    ),
}


def _wear(factor):
    return lambda at: at(factor) and at(factor) * at("work_per_tenth_mm")


def _turning_with(side):
    return lambda at: at("armature_inertia" if at.variant["driven_side"] == side else "rotor_inertia")


def _of_brake_unit(query):
    return lambda at: at(query) if at.variant["design"] == "brake" else None


def _takt_length(at):
    into, out = at.variant["input_flange"], at.variant["output_flange"]
    if out == "none":
        return at(f"dim L flanges={'neither' if into == 'none' else 'input'}")
    return at("dim L flanges=output" if into == "none" else f"dim L flanges=both input_flange={out}")


def _where_fed(query):
    """Where the catalogue prescribes no module, the nearest miss shows some other."""
    return lambda at: at(query if at("article") else "nothing")


_POLE_FACE = {
    "rated_torque": "torque",
    "coil_power": "power",
    "max_speed": "max_speed",
    "mass": "mass",
    "connection_time": "t1 overexcited=false",
    "separation_time": "t2",
    "single_work": "single_work",
    "work_to_adjust": lambda at: at("work_per_mm") * (at("max_air_gap") - at("air_gap")),
    "work_to_wear_out": "total_work",
    "smallest_hub_bore": "min_hub_bore",
    "largest_hub_bore": "max_hub_bore",
}
_SPRING_BRAKE = {
    "rated_torque": "torque",
    "max_speed": "max_speed",
    "own_inertia": "inertia",
    "connection_time": "t1",
    "separation_time": "t2",
}
_AMBIENT = {"lowest_ambient": "min_ambient", "highest_ambient": "max_ambient"}

# `feed.NAME` is a property of the module that feeds the part. `is_settled`: no check fails or is left on request.
PROPERTIES = {
    "robatic": {
        **_POLE_FACE,
        "own_inertia": _turning_with("armature"),
        "driving_inertia": _turning_with("rotor"),
        "smallest_bore": "min_bore",
        "largest_bore": "max_bore",
        "torque_below": "tolerance_minus",
        "torque_above": "tolerance_plus",
    },
    "roba_quick": {**_POLE_FACE, "own_inertia": "armature_inertia", "strongest": "torque"},
    "roba_takt": {
        "rated_torque": "clutch_torque",
        "strongest": "brake_torque",
        "own_inertia": "inertia",
        "mass": "mass",
        "connection_time": "brake_t1 overexcited=false",
        "clutch_connection_time": "clutch_t1 overexcited=false",
        "separation_time": "brake_t2",
        "output_bearing": "radial_force",
        "output_strength": "shaft_strength",
        "length": _takt_length,
        "work_to_wear_out": "total_work",
    },
    "roba_stop": {
        **_SPRING_BRAKE,
        "coil_power": "power",
        "mass": "mass flange_plate=true",
        "torque_below": "tolerance_minus",
        "torque_above": "tolerance_plus",
        "strongest": lambda at: at("torque") * (1 + at("tolerance_plus")),
        "smallest_bore": "min_bore",
        "largest_bore": largest_bore,
        "work_to_adjust": _wear("adjust_factor"),
        "work_to_wear_out": _wear("total_factor"),
    },
    "roba_stop.s": {"work_to_adjust": "adjust_work", "work_to_wear_out": "total_work"},
    "roba_stop.sealed": {"mass": None},
    "roba_stop.m": {"outer_diameter": "dim D", "length": "dim L"},
    "contitorque": {
        "lowest_torque": "min_torque",
        "highest_torque": "max_torque",
        "heat_limit": "heat_loss",
        "max_speed": "max_speed",
        "mass": "mass",
        "own_inertia": "flange_inertia",
        "outer_diameter": "dim D",
        "length": "dim L",
    },
    "topstop": {
        **_SPRING_BRAKE,
        "mass": "mass",
        "least_torque": "weak_torque",
        "strongest": "strong_torque",
        "response_delay": "t11",
        "coupling_peak": "coupling_max_torque",
        "smallest_bore": "min_bore",
        "largest_bore": "max_bore",
        "smallest_output_bore": "min_output_bore",
        "largest_output_bore": "max_output_bore",
        "permitted_radial_force": "radial_force",
        "work_to_wear_out": "total_work",
        "outer_diameter": "dim A",
    },
    "topstop.shaft": {"max_speed": lambda at: min(at("max_speed"), at("radial_speed"))},
    "linearstop": {
        **_AMBIENT,
        "rated_force": "force",
        "strongest": lambda at: at("force") and 2.5 * at("force"),
        "mass": "mass",
        "max_speed": "max_speed",
        "connection_time": "t50",
        "rated_switchings": "switchings",
        "pressure_step": "pressure",
        "highest_pressure": "max_pressure",
        "rod_diameter": "dim d",
        "outer_diameter": "dim D",
        "length": "dim L",
    },
    "linearstop.pneumatic": {
        "work_per_stop": _of_brake_unit("permitted_work"),
        "work_to_wear_out": _of_brake_unit("total_work"),
    },
    "linearstop.electromagnetic": {
        "coil_voltage": _where_fed("coil_voltage"),
        "feed.holding_voltage": _where_fed("holding_voltage"),
        "feed.overexcitation_voltage": _where_fed("overexcitation_voltage"),
        "feed.order_code": lambda at: at.figure("article" if at("article") else "nothing").text,
        "is_settled": lambda at: bool(at("article")),
    },
}

# The supply for which a module's figures are asked.
SUPPLY = 200.0
MODULE_PROPERTIES = {
    "": {
        **_AMBIENT,
        "derating_begins": "cool_ambient",
        "full_current": "cool_current",
        "hot_current": "hot_current",
        "holding_voltage": lambda at: SUPPLY * at("holding_ratio"),
        "raised_voltage": lambda at: SUPPLY * at("overexcitation_ratio"),
        "shortest_setting": "min_overexcitation_time",
        "longest_setting": "max_overexcitation_time",
        "highest_input": "max_input",
        "highest_power": "max_power",
        "highest_rate": "max_rate",
    },
    "multiswitch": {
        "surge_time": "bridge_time",
        "shortest_setting": lambda at: at.numbers("overexcitation_times")[0],
        "longest_setting": lambda at: at.numbers("overexcitation_times")[-1],
    },
    "spark_quencher": {"highest_input": None},
    "roba_takt": {"derating_begins": None, "shortest_setting": None, "longest_setting": None},
    "roba_takt.control_unit": {"holding_voltage": "coil_voltage", "overexcitation_voltage": "overexcitation_voltage"},
}
