"""Notations of data sheets that happen to be valid arithmetic, and mean something else."""

from drivespec.diagnostics import Problem, Report
from drivespec.formulas.types import Type
from drivespec.model.schema import FieldSpec
from drivespec.syntax import ast
from drivespec.syntax.numbers import THOUSANDS_POINT
from drivespec.units import parse_unit
from drivespec.units.dimension import RATE


def refuse_misread(written: ast.Expression, kind: Type, spec: FieldSpec, report: Report) -> None:
    """`written` is what the field finally stands for, and `kind` its type. Raises Problem."""
    span = written.span
    match written:
        case ast.Quantity(number, _, text) if spec.range == "count" and THOUSANDS_POINT.fullmatch(text):
            thousands = text.replace(".", "")
            message = f"`{text}` may mean {thousands} or {number:g}"
            raise Problem.at(span, "ambiguous-number", message, f"Write a count without a point: `{thousands}`.")
        case ast.Quantity(_, unit) if spec.units[0] == "rpm" and kind.dimension == RATE and kind.other:
            if parse_unit(unit).factor == 1:
                hint = "Write `rev/s`, or `rad/s` for an angular velocity."
                report.warning(span, "ambiguous-unit", f"`{unit}` is read as revolutions a second", hint)
        case ast.Binary("*", ast.Quantity(3, ""), ast.Quantity() as each) if spec.name == "voltage":
            message = "this may be three phases or three times the voltage"
            hint = f"Give the voltage between the two conductors that feed the device, such as `{each.text}`."
            raise Problem.at(span, "ambiguous-number", message, hint)
        case ast.Binary("-", ast.Quantity() as low, ast.Quantity() as high) if low.unit == high.unit:
            # Where the field cannot be negative, the difference is refused anyway.
            if low.number < high.number and spec.range in ("any", "incline"):
                message = f"this is read as a difference, not as a range up to {high.text}"
                report.warning(span, "ambiguous-number", message, "Of a range, give the worse end.")
