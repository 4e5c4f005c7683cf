from attrs import evolve

from drivespec import compile_text
from drivespec.emit.bom import bom_lines
from drivespec.emit.outputs import build_outputs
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


def with_part(compilation, *changes):
    """Each axis's part, changed in turn."""
    devices = (axis.devices[0] for axis in compilation.axes)
    changed = (evolve(one, part=evolve(one.part, **change)) for one, change in zip(devices, changes, strict=True))
    axes = (evolve(axis, devices=(one,)) for axis, one in zip(compilation.axes, changed, strict=True))
    return evolve(compilation, axes=tuple(axes))


def test_parts_with_no_known_code_merge_only_if_they_are_alike():
    compilation = compile_axes("axis a: winch()", "axis b: winch()", "axis c: winch(bore = 25 mm)")
    lines = [line for line in bom_lines(with_part(compilation, *[{"order_code": "?"}] * 3)) if line.order_code == "?"]
    assert [(line.quantity, "bore = 25 mm" in line.rating) for line in lines] == [(1, True), (2, False)]


def test_a_remark_on_the_order_code_reaches_the_bom_and_the_sheets():
    compilation = with_part(compile_axes("axis a: winch()"), {"properties": {"order_remark": "confirm it first"}})
    assert [line.order_code for line in bom_lines(compilation) if line.remark == "confirm it first"] == [BRAKE]
    files = build_outputs(compilation)
    assert all(b"confirm it first" in files[name] for name in ("bom.csv", "sheets/a.md", "report.html"))
