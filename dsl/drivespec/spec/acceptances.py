"""Reads `accept` blocks."""

from drivespec.blocks.shapes import Shape, has_shape, only_fields
from drivespec.diagnostics import Problem, listing
from drivespec.formulas.functions import COMPUTE
from drivespec.model import contract, schema
from drivespec.model.machine import GREATEST_SHARE, Acceptance, Axis, Device
from drivespec.records import evolve
from drivespec.spec.fields import FieldReader
from drivespec.syntax import ast

_CURVE = contract.PERMITTED_WORK.name
_ACCEPT = Shape(f'accept {_CURVE} {{ up_to = 25 %, reason = "…" }}', name=True, body=True)


def read_acceptance(block: ast.Block, reader: FieldReader) -> Acceptance:
    """Raises Problem."""
    if not has_shape(block, _ACCEPT, reader.report) or block.name is None:
        raise Problem
    if block.name.text != _CURVE:
        message = f"only the estimate of `{_CURVE}` can be accepted, not `{block.name.text}`"
        raise Problem.at(block.name.span, "unknown-name", message, f"Write `{_ACCEPT.usage}`, or give a `reading`.")
    written = {name: f.value for name, f in only_fields(block, schema.ACCEPT, "`accept`", reader.report).items()}
    if missing := [name for name in schema.ACCEPT if name not in written]:
        message, hint = f"`accept` needs {listing(missing, 'and')}", schema.ACCEPT[missing[0]].meaning
        raise Problem() if block.damaged else Problem.at(block.head, "missing-field", message, hint)
    fields = reader.values(written, schema.ACCEPT, f"accept.{_CURVE}")
    if len(fields.given) < len(written):
        raise Problem
    share, reason = fields.number("up_to"), fields.text("reason") or ""
    if not COMPUTE["<="](share, GREATEST_SHARE):
        message = f"at most {GREATEST_SHARE * 100:g} % of an estimate can be accepted, not {share * 100:g} %"
        hint = "For more, read the diagram: `drivec read` writes a page for that."
        raise Problem.at(fields.given["up_to"].span, "impossible-value", message, hint)
    if not reason.strip():
        message = "`accept` must give its reason"
        raise Problem.at(fields.given["reason"].span, "missing-field", message, schema.ACCEPT["reason"].meaning)
    return Acceptance(_CURVE, share, reason, block.head)


def with_acceptances(axis: Axis, acceptances: tuple[Acceptance, ...]) -> Axis:
    """They hold for every device."""
    train = (evolve(link, acceptances=acceptances) if isinstance(link, Device) else link for link in axis.train)
    return evolve(axis, train=tuple(train)) if acceptances else axis
