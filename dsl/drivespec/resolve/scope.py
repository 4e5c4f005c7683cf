"""Lets, template parameters and functions: names whose values are fixed once the spec is read."""

from collections.abc import Iterable, Mapping

from attrs import define, evolve

from drivespec.diagnostics import Diagnostic, Label, Problem, Report, Span
from drivespec.formulas.checker import Checker, ordered_arguments
from drivespec.formulas.coercion import coerce
from drivespec.formulas.evaluate import constant_value
from drivespec.formulas.tree import Constant, Formula
from drivespec.formulas.types import FLAG
from drivespec.resolve.blocks import Shape, has_shape
from drivespec.syntax import ast

# The mechanics use these whatever a spec says, so redefining them could only mislead.
FIXED_NAMES = ("pi", "gravity")
_LET = Shape("let name = 5 kg", name=True, value=True)
_FUNCTION = Shape("function name(a, b) = a * b", name=True, labels=1, parameters=True, value=True, body=True)


@define
class Binding:
    """Evaluated on first use, in `scope`, so that the order of lets does not matter."""

    name: ast.Name
    expression: ast.Expression
    scope: "Scope"
    report: Report
    symbol: str | None = None
    constant: Constant | None = None
    used: bool = False
    busy: bool = False


class Scope:
    def __init__(self, parent: "Scope | None" = None) -> None:
        self.parent = parent
        self.bindings: dict[str, Binding] = {}
        self.functions: dict[str, ast.Block] = {}

    def declare(self, block: ast.Block, report: Report, override: ast.Expression | None = None) -> None:
        """Takes a `let` or a `function`. A let's label is the symbol under which formulas show it."""
        shape = _FUNCTION if block.kind.text == "function" else evolve(_LET, labels=0 if self.parent else 1)
        if not has_shape(block, shape, report) or block.name is None or block.value is None:
            return
        if block.kind.text == "function":
            if earlier := self.functions.get(block.name.text):
                report.add(defined_twice(block.name, earlier.head))
            self.functions[block.name.text] = block
        else:
            symbol = block.labels[0].text if block.labels else None
            self.bind(Binding(block.name, override or block.value, self, report, symbol))

    def bind(self, binding: Binding) -> None:
        name = binding.name
        if earlier := self.bindings.get(name.text):
            binding.report.add(defined_twice(name, earlier.name.span))
        elif name.text in FIXED_NAMES and self.parent:
            binding.report.error(name.span, "defined-twice", f"`{name.text}` is built in", "Choose another name.")
        else:
            self.bindings[name.text] = binding

    def chain(self) -> list["Scope"]:
        return [self, *self.parent.chain()] if self.parent else [self]

    def binding(self, name: str) -> Binding | None:
        return self.bindings.get(name) or (self.parent.binding(name) if self.parent else None)

    def evaluate_lets(self, *, aliases: bool) -> None:
        """Without `aliases`, skips what may only stand for words such as a supply's name, until its use is seen."""
        for binding in self.bindings.values():
            may_be_words = isinstance(binding.expression, ast.Name | ast.List | ast.Conditional)
            if not binding.used and (aliases or not may_be_words):
                try:
                    value_of(binding)
                except Problem as problem:
                    binding.report.problem(problem)


def defined_twice(name: ast.Name, first: Span) -> Diagnostic:
    message = f"`{name.text}` is defined twice"
    return Diagnostic(
        "error", "defined-twice", message, name.span, "Rename one of them.", (Label(first, "first here"),)
    )


def _cycle(binding: Binding) -> Problem:
    message = f"`{binding.name.text}` is defined in a cycle: its value depends on itself"
    return Problem.at(binding.name.span, "cyclic-definition", message, "Give one of the names in the cycle a value.")


def value_of(binding: Binding) -> Constant:
    if binding.constant:
        return binding.constant
    if binding.busy:
        raise _cycle(binding)
    binding.used = binding.busy = True
    try:
        formula = ScopeChecker(binding.scope, binding.report).check(binding.expression)
        binding.constant = Constant(constant_value(formula, binding.expression.span), formula.type, binding.symbol)
    except Problem as problem:
        binding.report.problem(problem)
        binding.expression = ast.Invalid(binding.expression.span)
        raise Problem from None
    finally:
        binding.busy = False
    return binding.constant


def follow(expression: ast.Expression, scope: Scope, report: Report) -> tuple[ast.Expression, Scope]:
    """What an expression finally stands for, through lets and `if`, for fields that take words and not numbers."""
    seen: list[Binding] = []
    while True:
        if isinstance(expression, ast.Conditional):
            condition = ScopeChecker(scope, report).expect(expression.condition, FLAG, "`if`")
            expression = expression.then if constant_value(condition, expression.span) else expression.otherwise
        elif isinstance(expression, ast.Name) and (binding := scope.binding(expression.text)):
            if any(binding is earlier for earlier in seen):
                raise _cycle(binding)
            seen.append(binding)
            binding.used = True
            expression, scope = binding.expression, binding.scope
        elif isinstance(expression, ast.Invalid):
            raise Problem
        else:
            return expression, scope


class ScopeChecker(Checker):
    """Checks expressions over a scope. A function is expanded where it is called."""

    def __init__(
        self,
        scope: Scope,
        report: Report,
        arguments: Mapping[str, Formula] | None = None,
        calling: tuple[str, ...] = (),
    ) -> None:
        super().__init__(report)
        self.scope = scope
        self._arguments = arguments or {}
        self._calling = calling

    def lookup(self, name: ast.Name) -> Formula | None:
        if name.text in self._arguments:
            return self._arguments[name.text]
        binding = self.scope.binding(name.text)
        return value_of(binding) if binding else None

    def names(self) -> Iterable[str]:
        return [name for scope in self.scope.chain() for name in scope.bindings]

    def functions(self) -> Iterable[str]:
        return [*super().functions(), *(name for scope in self.scope.chain() for name in scope.functions)]

    def call(self, call: ast.Call) -> Formula:
        name = call.function.text
        home = next((scope for scope in self.scope.chain() if name in scope.functions), None)
        if home is None:
            return super().call(call)
        if self._calling:
            message = f"`{name}` is called inside the function `{self._calling[-1]}`"
            raise Problem.at(call.span, "nested-function", message, "A function may only call the built-in ones.")
        function = home.functions[name]
        parameters = function.parameters or ()
        written = ordered_arguments(call, [parameter.name.text for parameter in parameters])
        arguments = {}
        for parameter, expression, formula in zip(parameters, written, self.check_all(written), strict=True):
            # A function's default is an example of what the parameter takes.
            if parameter.default:
                want = ScopeChecker(home, self.report).check(parameter.default).type
                formula = coerce(formula, want, expression.span, f"`{parameter.name.text}`")
            arguments[parameter.name.text] = formula
        assert function.value is not None
        return ScopeChecker(home, self.report, arguments, (name,)).check(function.value)
