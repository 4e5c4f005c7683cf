"""What each column of the library's tables is in the second reading: a query, or a function of the place."""

from catalogue.reading import Place, Reading

BORE_LIMITS = ("max_bore", "max_bore_6885_1", "max_bore_6885_2", "max_bore_6885_3", "max_bore_special")


def largest_bore(at):
    return max(at.printed(*BORE_LIMITS) or [at("max_bore")])


def _flat_keyway(at):
    if at.printed("max_bore_special"):
        return "special keyway"
    return next((f"6885/{sheet}" for sheet in "23" if at.printed(f"max_bore_6885_{sheet}")), None)


def _of(family, query):
    """A figure that is borrowed from another family."""
    return lambda at: Place(Reading(family), at.variant)(query)


def _choice(index):
    """The output side, where there is one, has the same centrings as the motor's."""
    return lambda at: [*at.numbers("dim Z1"), None][index] if len(set(at.printed("dim Z", "dim Z1"))) < 2 else "two"


def _of_coupling(query):
    """The elastomers' table goes by the size of the coupling."""
    return lambda at: at(query if at("coupling_size") == float(at.variant["coupling_size"]) else "another coupling")


def _output_shaft_lengths(at):
    return f"{at.figure('min_output_shaft_length').text} to {at.figure('max_output_shaft_length').text}"


def _times(table, prefix=""):
    return {
        f"{table}.response": f"{prefix}t11 overexcited=false",
        f"{table}.connection": f"{prefix}t1 overexcited=false",
        f"{table}.disconnection": f"{prefix}t2",
        f"{table}.overexcited_response": f"{prefix}t11 overexcited=true",
        f"{table}.overexcited_connection": f"{prefix}t1 overexcited=true",
    }


def _alike(*names):
    return {name: name for name in names}


_POLE_FACE = {
    "bare_mass": "mass hub=none",
    "hub_mass": "mass hub=flange",
    "rotor_inertia": "rotor_inertia",
    "armature_inertia": "armature_inertia hub=none",
    "armature_side": "armature_inertia",
    "hub_inertia": "armature_inertia hub=flange",
    "rotor_bores.smallest": "min_bore",
    "rotor_bores.largest": "max_bore",
    "rotor_bores.preferred": "preferred_bores",
    "hub_bores.smallest": "min_hub_bore",
    "hub_bores.full_key": lambda at: min(at.printed("max_hub_bore_6885_1", "max_hub_bore") or [at("max_hub_bore")]),
    "hub_bores.largest": "max_hub_bore",
    "hub_bores.preferred": "preferred_hub_bores",
    "work_per_wear": "work_per_mm",
    "air_gap.nominal": "air_gap",
    "air_gap.above": "air_gap_plus",
    "air_gap.below": "air_gap_minus",
    "air_gap.largest": "max_air_gap",
    "carrier_gap.e": "rotor_gap",
    "single_limit.work": "single_work",
    "run_in.work": "run_in_work",
    "run_in.speed": "run_in_speed",
    "standard_design.D2": _of("robatic.standard", "dim D2"),
    **_times("clutch_times"),
    **_times("brake_times"),
}

# By the name of a definition or its group; the longest that fits counts. An outline's column X is `dim X`.
COLUMNS = {
    "": {
        **_alike("mass", "max_speed", "preferred_bores", "fuse", "hot_current", "holding_voltage"),
        "rated_torque": "torque",
        "coil_power": "power",
        "own_inertia": "inertia",
        "smallest_bore": "min_bore",
        "full_key_bore": "max_bore_6885_1",
        "largest_bore": largest_bore,
        "work_to_wear_out": "total_work",
        "times.dc_side": "t1 switching=dc",
        "times.ac_side": "t1 switching=ac",
        "times.separation": "t2",
        "lowest_input": "min_input",
        "highest_input": "max_input",
        "full_current": "cool_current",
        "raised_voltage": "overexcitation_voltage",
    },
    "robatic": _POLE_FACE,
    "robatic.bearing_flange": {"rotor_bores.largest": _of("robatic.bearing_carrier", "max_bore")},
    "roba_quick": _POLE_FACE,
    "roba_takt": {
        **_POLE_FACE,
        **_times("clutch_times", "clutch_"),
        **_times("brake_times", "brake_"),
        "times.overexcitation": _of("roba_takt", "overexcitation_time"),
        "times.overexcited_separation": _of("roba_takt", "slope_separation overexcited=true"),
        "times.separation": _of("roba_takt", "slope_separation overexcited=false"),
        **_alike("cool_rate", "hot_rate"),
        "rated_torque": "clutch_torque",
        "brake_rated_torque": "brake_torque",
        "coil_power": "clutch_power",
        "brake_coil_power": "brake_power",
        "printed_mass": "mass",
        "overall.solid_input": "dim L flanges=output",
        "overall.hollow_input": "dim L flanges=both",
        "input_shaft.strength": "input_shaft_strength",
        "input_shaft.bearing": "input_radial_force",
        "output_shaft.strength": "shaft_strength",
        "output_shaft.bearing": "radial_force",
    },
    "roba_stop": {
        "flat_keyway": _flat_keyway,
        "torque_below": "tolerance_minus",
        "torque_above": "tolerance_plus",
        "installation.air_gap": "air_gap",
        "installation.release_setting": "release_adjustment",
        "installation.release_angle": "release_angle",
        "installation.release_force": "release_force",
        "installation.screw_torque": "screw_torque",
        "work_per_tenth": "work_per_tenth_mm",
        "adjust_factor": "adjust_factor",
        "wear_factor": "total_factor",
        "work_to_adjust": "adjust_work",
        "mass_with_plate": "mass flange_plate=true",
        "mass_without_plate": lambda at: next(iter(at.printed("mass flange_plate=false")), None),
        "screws.s": "screw_torque",
        "screws.s2": lambda at: next(iter(at.printed("flange_screw_torque")), None),
        "heaters.power": "heater_power",
        "positioning.D": _of("roba_stop.positioning", "dim D"),
        "positioning.L": _of("roba_stop.positioning", "dim L"),
        "body.D": _of("roba_stop.positioning", "dim D"),
        "uncovered.mass": _of("roba_stop.positioning", "mass"),
    },
    "contitorque": {
        **_alike("hub_inertia", "flange_inertia"),
        "lowest_torque": "min_torque",
        "highest_torque": "max_torque",
        "heat_to_25": "heat_loss ambient=25",
        "heat_to_35": "heat_loss ambient=35",
        "heat_to_45": "heat_loss ambient=45",
        "radial_limit": "radial_force",
        "axial_limit": "axial_force",
        "longest_slip": "max_slip_time",
        "key.width": "key_width",
        "key.height": "key_height",
        "key.shaft_depth": "shaft_depth",
        "key.hub_depth": "hub_depth",
        "dimensions.unnamed_1": "dim unlabelled1",
        "dimensions.unnamed_2": "dim unlabelled2",
        "dimensions.L2_max": "dim L2",
        "dimensions.V_min": lambda at: at.numbers("dim V")[0],
        "dimensions.V_max": lambda at: at.numbers("dim V")[1],
    },
    "topstop": {
        "output_lengths.shortest": "min_output_shaft_length",
        "output_lengths.longest": "max_output_shaft_length",
        "coil_power": lambda at: at("power" if at.variant["strength"] == "standard" else "holding_power"),
        "boost_power": lambda at: at("overexcitation_power") if at.variant["strength"] == "increased" else None,
        "coupling_size": "coupling_size",
        "elastomers.nominal": _of_coupling("coupling_torque"),
        "elastomers.peak": _of_coupling("coupling_max_torque"),
        "bores.smallest": "min_bore",
        "bores.largest": "max_bore",
        "hubs.torque": "hub_torque",
        "shaft_lengths.shortest": "min_shaft_length",
        "shaft_lengths.longest": "max_shaft_length",
        "shaft_lengths.plain": "plain_shaft_length",
        "shaft_lengths.through_hole": "through_hole",
        "centrings.first": _choice(0),
        "centrings.second": _choice(1),
        "permitted_moment": "motor_moment",
        "permitted_motor_torque": "motor_torque",
        "permitted_motor_brake": "motor_brake_torque",
        "switching_work.work": "permitted_work",
        "times.dc_delay": "t11 switching=dc",
        "times.ac_delay": "t11 switching=ac",
        "bearing.distance": "radial_distance",
        "bearing.force": "radial_force",
        "bearing.life": "bearing_life",
        "dimensions.d_x_l": "shafts",
        "dimensions.d1_x_l1": "bores",
        "dimensions.l2": _output_shaft_lengths,
    },
    "linearstop": {
        **_alike("port", "overexcitation_power"),
        "ratings.force": "force",
        "forces.force": "force",
        "rated_force": "force",
        "pressure_step": "pressure",
        "highest_pressure": "max_pressure",
        "oil_per_switching": "oil",
        "air_per_switching": "air",
        "tube_diameter": "tube",
        "printed_holding_power": "holding_power",
        "highest_rate": "max_rate",
        "printed_connection_time": "t50",
        "times.switching_time": "t50",
        "braking.time": "t50",
        "braking.work": "permitted_work",
        "braking.total_work": "total_work",
        "adaptors.L1_minus_L": "adaptor_length",
        "adaptors.piston": "piston",
    },
    "sbc_plus": {"current_limit": "current", "raised_current_limit": "overexcitation_current"},
}


def entries_for(name, by_prefix):
    """Merged from the general to the particular."""
    fitting = sorted((key for key in by_prefix if f"{name}.".startswith(f"{key}.") or not key), key=len)
    return {column: meaning for key in fitting for column, meaning in by_prefix[key].items()}
