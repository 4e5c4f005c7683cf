"""Expands an axis's template: its parameters become lets, and its body stands before the axis's own."""

from collections.abc import Mapping

from drivespec.diagnostics import Label, Problem, Report, did_you_mean
from drivespec.formulas.checker import named_arguments
from drivespec.resolve.blocks import Shape
from drivespec.resolve.scope import Binding, Scope
from drivespec.syntax import ast

TEMPLATE = Shape("template name(a, b = default) { … }", name=True, parameters=None, body=True)
Placed = tuple[ast.Block, Report]


def expand(axis: ast.Block, templates: Mapping[str, Placed], scope: Scope, report: Report) -> list[Placed]:
    """The bodies that make up the axis. Binds the parameters in `scope`. Raises Problem."""
    if axis.type is None:
        return [(axis, report)]
    assert axis.name is not None and scope.parent is not None
    if axis.type.text not in templates:
        hint = did_you_mean(axis.type.text, templates, "Define it, or import the file that does.")
        raise Problem.at(axis.type.span, "unknown-name", f"there is no template `{axis.type.text}`", hint)
    template, home = templates[axis.type.text]
    inside = home.via(Label(axis.head, f"used by the axis `{axis.name.text}`"))
    parameters = template.parameters or ()
    given = named_arguments(axis.arguments or (), [parameter.name.text for parameter in parameters], axis.type)
    for parameter in parameters:
        name = parameter.name.text
        if name in given:
            scope.bind(Binding(parameter.name, given[name], scope.parent, report))
        elif parameter.default:
            # `p = p` takes the top-level let of that name; any other default may build on the other parameters.
            same = isinstance(parameter.default, ast.Name) and parameter.default.text == name
            scope.bind(Binding(parameter.name, parameter.default, scope.parent if same else scope, inside))
        else:
            hint = f"Write `{axis.type.text}({name} = …)`."
            report.error(axis.type.span, "wrong-arguments", f"`{axis.type.text}` lacks its `{name}`", hint)
            scope.bind(Binding(parameter.name, ast.Invalid(axis.type.span), scope, report))
    return [(template, inside), (axis, report)]
