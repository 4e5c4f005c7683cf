"""Figures rise or fall as they should, and each slip of a catalogue is marked where it stands."""

import re
from itertools import pairwise

import pytest

from catalogue.library import FAMILIES, MODULES, data, definition
from catalogue.reading import conditions

DEFINITIONS = FAMILIES + MODULES
CATALOGUES = (
    "K.500.V09.GB",
    "K.150.V05.GB",
    "ROBA-stop Electromagnetic Safety Brakes, 05/2014",
    "mayr ROBA-topstop",
    "mayr ROBA-linearstop",
)

# Every other figure rises along each of these keys, or stays.
ORDERED_KEYS = ("size", "bore", "pressure", "force_setting", "coupling_size", "speed")
FALLING = {
    "size": {"max_speed", "run_in.speed", "longest_slip", "bearing.life", "highest_rate", "cool_rate", "hot_rate"},
    "speed": {"switching_work.work"},
}
NO_TREND_WITH_SIZE = {
    "installation.release_setting": "a lever's geometry",
    "installation.release_angle": "a lever's geometry",
    "centrings.first": "the flanges of motors",
    "centrings.second": "the flanges of motors",
    "pressure_step": "it goes with the force that is set",
    "hubs.torque": "a large hub grips a thin shaft less well; it rises with the bore",
    "full_current": "a module's size is its voltage range",
    "hot_current": "a module's size is its voltage range",
}
# Of an outline, only the main diameters and lengths have a trend.
MAIN_DIMENSION = re.compile(r"[ADLMO]\d?")
# From size 8 on, the pole-face clutches and brakes are of another type, with other coils and linings.
NEW_DESIGN = {("coil_power", "8"), ("work_to_wear_out", "8")}

_TOPSTOP_TIMES = ("times.dc_side", "times.ac_side", "times.dc_delay", "times.ac_delay")
# The group or family, the column, and the size at which the trend breaks.
KNOWN_BREAKS = {
    ("roba_stop", "times.ac_side", "7"),
    ("roba_stop.m", "dimensions.L", "500"),
    ("robatic", "carrier_gap.e", "5"),
    ("linearstop.pneumatic", "braking.time", "40"),
    ("linearstop.electromagnetic", "times.switching_time", "40"),
    ("topstop", "switching_work.work", "120"),
    *(("topstop", column, "120") for column in _TOPSTOP_TIMES),
}

MARKED_CELLS = [
    ("robatic.bearing_carrier", "clutch_times.connection", "", "correction"),
    ("robatic.bearing_flange", "clutch_times.disconnection", "", "correction"),
    ("robatic.double_flow", "clutch_times.connection", "", "correction"),
    ("robatic.bearing_carrier", "armature_inertia", "size=7", "doubt"),
    ("robatic.bearing_carrier", "dimensions.Y", "", "doubt"),
    ("robatic.bearing_carrier", "dimensions.s1", "size=9", "doubt"),
    ("robatic.bearing_flange", "rotor_inertia", "size=7", "doubt"),
    ("robatic.small_mounting", "hub_inertia", "size=6", "doubt"),
    ("robatic.small_mounting", "hub_mass", "size=9", "doubt"),
    ("robatic.small_mounting", "dimensions.D2", "size=3", "doubt"),
    ("roba_quick.small_mounting", "hub_inertia", "size=6", "doubt"),
    ("roba_quick.standard", "hub_mass", "size=7", "doubt"),
    ("roba_quick.standard", "hub_mass", "size=8", "doubt"),
    ("roba_quick.standard", "bare_mass", "size=9", "doubt"),
    ("roba_quick.standard", "large.O2", "size=8", "doubt"),
    ("roba_takt", "output_shaft.strength", "output_flange=small", "doubt"),
    ("roba_stop.positioning", "times.ac_side", "size=7 armature=fast", "doubt"),
    ("roba_stop.tacho_peak_load", "dimensions.a", "", "doubt"),
    ("roba_stop.tacho_peak_load", "dimensions.h", "", "doubt"),
    ("topstop.shaft", "hubs.torque", "size=260 bore=55", "correction"),
    ("topstop.shaft", "hubs.torque", "size=230", "correction"),
    ("topstop.shaft", "boost_power", "size=150 strength=increased", "correction"),
    ("topstop.shaft", "dimensions.s", "size=230", "doubt"),
    ("topstop.coupling", "hubs.torque", "hub=shrink_disk bore=60", "correction"),
    ("topstop.coupling", "hubs.torque", "hub=clamping bore=50", "correction"),
    ("topstop.module", "hubs.torque", "hub=shrink_disk bore=50", "correction"),
    ("topstop.module", "hubs.torque", "hub=clamping bore=55", "correction"),
    ("linearstop.electromagnetic", "times.switching_time", "", "doubt"),
    ("linearstop.electromagnetic", "printed_holding_power", "size=60", "doubt"),
    ("contitorque", "smallest_bore", "", "correction"),
    ("contitorque", "full_key_bore", "", "correction"),
    ("contitorque", "largest_bore", "", "correction"),
]
# Slips that lie in no single cell.
STATED_NOTES = [
    ("robatic.standard", "correction", "overexcited_times"),
    ("roba_quick.standard", "correction", "overexcited_times"),
    ("roba_quick.standard", "correction", "falling_load"),
    ("roba_stop.peak_load_closed", "correction", "dimensions"),
    ("roba_stop.s", "doubt", "dimensions"),
    ("topstop.coupling", "doubt", "order_code"),
    ("topstop.coupling", "correction", "stop_distance"),
    ("linearstop.hydraulic", "correction", "size"),
    ("linearstop.pneumatic", "correction", "shock_incline"),
    ("linearstop.electromagnetic", "doubt", "wiper"),
    ("sbc_plus", "doubt", "holding_step"),
]


def has_trend(datum, key):
    if not isinstance(datum.cell.value, float) or key not in datum.keys:
        return False
    if datum.table.outline:
        return bool(MAIN_DIMENSION.fullmatch(datum.column))
    return key != "size" or datum.name not in NO_TREND_WITH_SIZE


def breaks(name):
    """Yields each pair of neighbours that runs against its trend."""
    for key in ORDERED_KEYS:
        series = {}
        for datum in data(definition(name).tables):
            if has_trend(datum, key):
                others = tuple(pair for pair in datum.keys.items() if pair[0] != key)
                series.setdefault((datum.table, datum.column, others), []).append((float(datum.keys[key]), datum))
        for found in series.values():
            for (_, before), (_, after) in pairwise(sorted(found, key=lambda entry: entry[0])):
                sign = -1 if after.name in FALLING.get(key, ()) else 1
                is_new_design = (
                    name.startswith(("robatic", "roba_quick")) and (after.name, after.keys[key]) in NEW_DESIGN
                )
                if sign * (after.cell.value - before.cell.value) < 0 and not is_new_design:
                    yield before, after


def known_break(name, datum):
    owners = (name, name.partition(".")[0])
    return next((key for owner in owners if (key := (owner, datum.name, datum.keys.get("size"))) in KNOWN_BREAKS), None)


def kinds(*marked):
    return {note.kind for datum in marked for note in datum.cell.notes}


@pytest.mark.parametrize("name", DEFINITIONS)
def test_a_trend_breaks_only_where_that_is_known_and_marked(name):
    found = list(breaks(name))
    assert [f"{before}, then {after}" for before, after in found if not known_break(name, after)] == []
    assert [str(after) for before, after in found if not kinds(before, after) & {"doubt", "correction"}] == []


def test_each_known_break_is_still_there():
    assert {known_break(name, after) for name in DEFINITIONS for _, after in breaks(name)} >= KNOWN_BREAKS


@pytest.mark.parametrize("name", DEFINITIONS)
def test_every_table_names_its_catalogue_and_a_place_in_it(name):
    for table in definition(name).tables:
        assert any(f"{catalogue}, " in table.source for catalogue in CATALOGUES), table.source
        assert table.source != definition(name).catalogue


@pytest.mark.parametrize(("name", "column", "where", "kind"), MARKED_CELLS)
def test_a_slip_is_marked_on_its_cells(name, column, where, kind):
    keys = conditions(where).items()
    cells = [datum for datum in data(definition(name).tables) if datum.name == column and keys <= datum.keys.items()]
    assert cells
    assert [str(datum) for datum in cells if kind not in kinds(datum)] == []


@pytest.mark.parametrize(("name", "kind", "note"), STATED_NOTES)
def test_a_slip_outside_the_tables_is_stated(name, kind, note):
    assert (kind, note) in {(entry.kind, entry.name) for level in definition(name).levels for entry in level.entries}
