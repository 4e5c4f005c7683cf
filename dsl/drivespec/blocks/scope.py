"""Lets, template parameters and functions: names whose values are fixed once the spec is read."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from drivespec.blocks import limits
from drivespec.blocks.conversion_factors import doubt_conversions
from drivespec.blocks.shapes import Shape, has_shape
from drivespec.diagnostics import Diagnostic, Label, Problem, Report, Span
from drivespec.formulas.checker import Checker, ordered_arguments
from drivespec.formulas.coercion import coerce
from drivespec.formulas.evaluate import constant_value
from drivespec.formulas.tree import Constant, Formula, references
from drivespec.formulas.types import FLAG
from drivespec.patterns import regex
from drivespec.records import define, evolve
from drivespec.syntax import ast
from drivespec.syntax.walk import nodes
from drivespec.units.dimension import ANGLE, INERTIA, NUMBER
from drivespec.units.table import SYMBOLS

# The mechanics use these whatever a spec says, so redefining them could only mislead.
FIXED_NAMES = ("pi", "gravity")
_JOINED_WORD = regex(r"([*/·×])([^\W\d]+)")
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
    """It `has_gaps` where a mistake may have lost definitions. A name that is not found is then no further mistake.

    `suspects` are the only names that such a gap can hold, or None if it can hold any.
    """

    def __init__(self, parent: "Scope | None" = None) -> None:
        self.parent = parent
        self.bindings: dict[str, Binding] = {}
        self.functions: dict[str, ast.Block] = {}
        self.has_gaps: bool = parent is not None and parent.has_gaps
        self.suspects: set[str] | None = parent.suspects if parent else None

    def may_have_lost(self, name: str) -> bool:
        return self.has_gaps and (self.suspects is None or name in self.suspects)

    def open_to_any_name(self) -> None:
        self.has_gaps, self.suspects = True, None

    def declare(self, block: ast.Block, report: Report, override: ast.Expression | None = None) -> None:
        """Takes a `let` or a `function`. A let's label is the symbol under which formulas show it."""
        shape = _FUNCTION if block.kind.text == "function" else evolve(_LET, labels=0 if self.parent else 1)
        if not has_shape(block, shape, report) or block.name is None or block.value is None:
            if block.name is None or block.kind.text == "function":
                self.open_to_any_name()
            elif block.name.text not in self.bindings:
                self.bind(Binding(block.name, ast.Invalid(block.head), self, report))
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

    @property
    def prelude(self) -> "Scope":
        return self.chain()[-1]

    def binding(self, name: str) -> Binding | None:
        return self.bindings.get(name) or (self.parent.binding(name) if self.parent else None)

    def home_of_function(self, name: str) -> "Scope | None":
        return next((scope for scope in self.chain() if name in scope.functions), None)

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
    """Evaluates what it builds on first, with a stack of its own, so that a chain of lets may have any length."""
    if binding.busy:
        raise _cycle(binding)
    stack = [] if binding.constant else [(binding, _needs(binding))]
    while stack:
        current, needs = stack[-1]
        current.used = current.busy = True
        if needed := next((other for other in needs if not (other.constant or other.busy)), None):
            stack.append((needed, _needs(needed)))
        else:
            _evaluate(current)
            current.busy = False
            stack.pop()
    if binding.constant is None:
        raise Problem
    return binding.constant


def _needs(binding: Binding) -> Iterator[Binding]:
    scope = binding.scope
    for node in nodes(binding.expression):
        if isinstance(node, ast.Name) and (found := scope.binding(node.text)):
            yield found
        elif isinstance(node, ast.Call) and (home := scope.home_of_function(node.function.text)):
            function = home.functions[node.function.text]
            own = {parameter.name.text for parameter in function.parameters or ()}
            names = [n.text for n in nodes(function.value) if isinstance(n, ast.Name)] if function.value else []
            yield from filter(None, (home.binding(name) for name in names if name not in own))


def _evaluate(binding: Binding) -> None:
    span = binding.expression.span
    try:
        formula = ScopeChecker(binding.scope, binding.report).check(binding.expression)
        doubt_conversions(formula, span, binding.report)
        value = constant_value(formula, span)
        limits.refuse_huge_list(value, span)
        binding.constant = Constant(value, formula.type, binding.symbol)
    except Problem as problem:
        binding.report.problem(problem)
        binding.expression = ast.Invalid(span)


def follow(expression: ast.Expression, scope: Scope, report: Report) -> tuple[ast.Expression, Scope]:
    """What an expression finally stands for, through lets and `if`, for fields that take words and not numbers."""
    seen: set[int] = set()
    while True:
        if isinstance(expression, ast.Conditional):
            condition = ScopeChecker(scope, report).expect(expression.condition, FLAG, "`if`")
            expression = expression.then if constant_value(condition, expression.span) else expression.otherwise
        elif isinstance(expression, ast.Name) and (binding := scope.binding(expression.text)):
            if id(binding) in seen:
                raise _cycle(binding)
            seen.add(id(binding))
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

    def check(self, expression: ast.Expression, words: tuple[str, ...] = ()) -> Formula:
        if isinstance(expression, ast.Quantity):
            self._refuse_let_in_unit(expression)
        return super().check(expression, words)

    def _refuse_let_in_unit(self, quantity: ast.Quantity) -> None:
        """In `100 Nm/r`, `r` is a revolution. No check of dimensions would show that a let was meant."""
        for sign, word in _JOINED_WORD.findall(quantity.unit):
            if word in SYMBOLS and SYMBOLS[word].dimension in (NUMBER, ANGLE) and self.scope.binding(word):
                message = f"in `{quantity.text}`, `{word}` may be a unit or the let of that name"
                hint = f"For the let, put spaces around the `{sign}`. For the unit, rename the let."
                raise Problem.at(quantity.span, "ambiguous-unit", message, hint)

    def unknown_name(self, name: ast.Name, words: tuple[str, ...] = ()) -> Problem:
        return Problem() if self.scope.may_have_lost(name.text) else super().unknown_name(name, words)

    def names(self) -> Iterable[str]:
        return [name for scope in self.scope.chain() for name in scope.bindings]

    def functions(self) -> Iterable[str]:
        return [*super().functions(), *(name for scope in self.scope.chain() for name in scope.functions)]

    def home_of(self, function: ast.Name) -> Scope | None:
        return self.scope.home_of_function(function.text)

    def call(self, call: ast.Call) -> Formula:
        name = call.function.text
        home = self.home_of(call.function)
        if home is None:
            if self.scope.may_have_lost(name) and name not in self.functions():
                raise Problem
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
                want = ScopeChecker(home, self.report, calling=(name,)).check(parameter.default).type
                formula = coerce(formula, want, expression.span, f"`{parameter.name.text}`")
            arguments[parameter.name.text] = formula
        assert function.value is not None
        called = self.report.via(Label(call.span, "called here"))
        try:
            result = ScopeChecker(home, called, arguments, (name,)).check(function.value)
        except Problem as problem:
            called.problem(problem)
            raise Problem from None
        limits.refuse_huge_formula(result, call.span)
        _refuse_negative_inertia(result, call)
        return result


def _refuse_negative_inertia(result: Formula, call: ast.Call) -> None:
    """In a sum it would only make the total too small."""
    inertia = 0.0
    if result.type.dimension == INERTIA and not any(references(result)):
        with suppress(Problem):
            inertia = constant_value(result, call.span)
    if inertia < 0:
        message = f"`{call.function.text}` gives a negative inertia"
        raise Problem.at(call.span, "impossible-value", message, "Check the signs, and the order of the diameters.")
