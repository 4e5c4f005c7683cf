from attrs import evolve

from drivespec import compile_text
from drivespec.emit.bom import bom_lines
from drivespec.sizing.result import Item

TEMPLATE = """
supply mains { voltage = 400 VAC }
template winch(load = 20 Nm, units = 1, frame = 7, bore = 28 mm, leads = "cable") {
  motor { speed = 1400 rpm, inertia = 0.02 kgm², shaft = bore }
  brake b: roba_stop.positioning { size = frame, count = units, connection = leads }
  load { gravity_torque = load }
  duty parked: hold {}
}
"""
BRAKE = "7 / 800.410.3 / 180 / 28 / 6885/1"
RECTIFIER = "1 / 024.000.6"


def compile_axes(*axes):
    compilation = compile_text(TEMPLATE + "\n".join(axes))
    assert not compilation.invalid, compilation.diagnostics
    return compilation


def by_code(*axes):
    return {line.order_code: line for line in bom_lines(compile_axes(*axes))}


def test_equal_parts_are_merged_over_axes_copies_and_units():
    lines = by_code("axis left: winch(units = 2) { count = 3 }", "axis right: winch()")
    assert (lines[BRAKE].quantity, lines[RECTIFIER].quantity) == (7, 7)
    assert lines[BRAKE].designators == ("=left-Y1", "=left-Y2", "=right-Y1")
    assert lines[RECTIFIER].designators == ("=left-T1", "=left-T2", "=right-T1")


def test_fuses_and_contactors_are_stated_by_rating():
    rated = [line for line in bom_lines(compile_axes("axis a: winch()", "axis b: winch()")) if not line.order_code]
    assert {("=a-F1.1", "=a-F1.2", "=b-F1.1", "=b-F1.2"), ("=a-Q1", "=b-Q1")} <= {line.designators for line in rated}
    assert all(line.rating for line in rated)


def test_a_built_in_rectifier_is_not_ordered():
    codes = by_code('axis a: winch(leads = "half_wave_rectifier")')
    assert [code for code in codes if code] == ["7 / 800.410.4 / 180 / 28 / 6885/1"]


def test_the_order_is_by_size_and_not_by_the_specs():
    axes = ["axis a: winch(frame = 10, bore = 50 mm)", "axis b: winch(frame = 9, bore = 40 mm)"]
    lines = bom_lines(compile_axes(*axes))
    assert [line.order_code.split()[0] for line in lines[:2]] == ["9", "10"]
    assert lines == bom_lines(compile_axes(*reversed(axes)))


def test_a_merged_line_names_the_device_that_fails():
    assert by_code("axis good: winch()")[BRAKE].status == "ok"
    lines = by_code("axis good: winch()", "axis bad: winch(load = 40 Nm)")
    assert {line.status for line in lines.values()} == {"fail"}
    assert lines[BRAKE].remark == "do not order: failed checks on bad.b"


def test_a_code_with_a_gap_is_marked(compiled):
    (line,) = [line for line in bom_lines(compiled("troubles")) if "?" in (line.order_code or "")]
    assert line.status == "incomplete"
    assert "open checks on Förderband.b1" in line.remark


def test_spares_stand_last_and_are_not_merged_with_fitted_parts():
    compilation = compile_axes("axis a: winch(units = 2) { count = 3 }")
    (axis,) = compilation.axes
    items = (Item("spare", "Rotor", "R-7", 4, spare=True), Item("fitted", "Rotor", "R-7", 1, spare=False))
    lines = bom_lines(evolve(compilation, axes=(evolve(axis, devices=(evolve(axis.devices[0], items=items),)),)))
    assert [(line.spare, line.quantity) for line in lines if line.order_code == "R-7"] == [(False, 6), (True, 24)]
    assert lines[-1].spare
