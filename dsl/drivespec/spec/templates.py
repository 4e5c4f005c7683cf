"""Expands an axis's template: its parameters become lets, and its body stands before the axis's own."""

from collections.abc import Mapping

from drivespec.blocks.scope import Binding, Scope
from drivespec.blocks.shapes import Shape
from drivespec.diagnostics import Label, Problem, Report, did_you_mean
from drivespec.formulas.checker import named_arguments
from drivespec.records import evolve
from drivespec.syntax import ast

TEMPLATE = Shape("template name(a, b = default) { … }", name=True, parameters=None, body=True)
Placed = tuple[ast.Block, Report]


def expand(axis: ast.Block, templates: Mapping[str, Placed | None], scope: Scope, report: Report) -> list[Placed]:
    """The bodies that make up the axis. Binds the parameters in `scope`.

    Without its template, the axis's own body is still read, as one that has lost a part.
    """
    if axis.type is None:
        return [(axis, report)]
    assert axis.name is not None and scope.parent is not None
    found = templates.get(axis.type.text)
    if found is None:
        if axis.type.text not in templates and not scope.has_gaps:
            hint = did_you_mean(axis.type.text, templates, "Define it, or import the file that does.")
            report.error(axis.type.span, "unknown-name", f"there is no template `{axis.type.text}`", hint)
        scope.open_to_any_name()
        return [(evolve(axis, damaged=True), report)]
    template, home = found
    inside = home.via(Label(axis.head, f"used by the axis `{axis.name.text}`"))
    names = [parameter.name.text for parameter in template.parameters or ()]
    given: Mapping[str, ast.Expression]
    try:
        given = named_arguments(axis.arguments or (), names, axis.type)
    except Problem as problem:
        report.problem(problem)
        given = dict.fromkeys(names, ast.Invalid(axis.type.span))
    for name in _bind(template, given, scope, report, inside):
        hint = f"Write `{axis.type.text}({name} = …)`."
        report.error(axis.type.span, "wrong-arguments", f"`{axis.type.text}` lacks its `{name}`", hint)
    return [(template, inside), (axis, report)]


def on_its_own(template: ast.Block, scope: Scope, report: Report) -> list[Placed]:
    """A template that no axis uses, as a body that lacks the axis's part. What has no default stays unknown."""
    _bind(template, {}, scope, report, report)
    return [(template, report)]


def _bind(
    template: ast.Block, given: Mapping[str, ast.Expression], scope: Scope, outside: Report, inside: Report
) -> list[str]:
    """Returns the parameters that have no value."""
    assert scope.parent is not None
    lacking = []
    for parameter in template.parameters or ():
        name = parameter.name.text
        if name in given:
            scope.bind(Binding(parameter.name, given[name], scope.parent, outside))
        elif parameter.default:
            # `p = p` takes the top-level let of that name; any other default may build on the other parameters.
            same = isinstance(parameter.default, ast.Name) and parameter.default.text == name
            scope.bind(Binding(parameter.name, parameter.default, scope.parent if same else scope, inside))
        else:
            lacking.append(name)
            scope.bind(Binding(parameter.name, ast.Invalid(parameter.name.span), scope, outside))
    return lacking
