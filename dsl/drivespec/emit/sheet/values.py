"""The figures of a device: data in tables, and each formula in symbols, in numbers and as a result."""

from collections.abc import Iterator, Sequence

from attrs import frozen

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Calculation, Column, Derivation, Grid, Line, Section, section
from drivespec.emit.document.inline import BasisMark, Quantity, Symbol, Text, joined
from drivespec.emit.document.math import Infix, Math, Word, in_numbers, in_symbols
from drivespec.emit.document.precision import digits_for, operands
from drivespec.emit.sheet.phrases import NOTHING, in_brackets, prose, short_source
from drivespec.formulas.terms import Operand, Term
from drivespec.sizing.result import Basis, DeviceResult, Part, Value

_FIGURE_COLUMNS = (Column("Symbol", 9), Column("Value", 14, numeric=True))
_MACHINE_COLUMNS = (Column("From the spec, the train and the circuit", 46), *_FIGURE_COLUMNS)
_PART_COLUMNS = (Column("Of the part", 46), *_FIGURE_COLUMNS, Column("Basis", 9), Column("Source", 28))


@frozen
class _Uses:
    """`symbols` are those in any formula. `weak` holds the ids of the values whose weak form is worked out."""

    symbols: frozenset[str | None]
    weak: frozenset[int]


def value_sections(result: DeviceResult) -> Iterator[Section | None]:
    groups = {"Data and results": result.values}
    groups |= {f"Duty {duty.duty.name} ({duty.duty.kind})": duty.values for duty in result.duties}
    if result.feed:
        groups[f"Supply: {part_name(result.feed.module.title, result.feed.module.size)}"] = result.feed.values
    values = [value for group in groups.values() for value in group]
    terms = [*(check.term for check in result.checks), *(term for v in values for term in (v.term, v.weak_term))]
    symbols = frozenset(operand.symbol for term in terms if term for operand in operands(term))
    uses = _Uses(symbols, _behind_weak_checks(result, values))
    for title, group in groups.items():
        yield section(title, *_blocks(group, result.part, uses))


def _blocks(values: Sequence[Value], part: Part, uses: _Uses) -> Iterator[Block]:
    data = [value for value in values if value.term is None and (value.symbol in uses.symbols or _tells(value))]
    given = [value.origin == "machine" and value.basis == Basis.PRINTED and not value.gap for value in data]
    yield Grid(_MACHINE_COLUMNS, tuple(_figure(v) for v, is_given in zip(data, given, strict=True) if is_given))
    yield Grid(_PART_COLUMNS, tuple(_datum(v, part) for v, is_given in zip(data, given, strict=True) if not is_given))
    yield Calculation(tuple(_derivation(v, v.term, part, id(v) in uses.weak) for v in values if v.term))


def _tells(value: Value) -> bool:
    """Whether a figure that no formula uses is worth a row: a digit of the order code, or a count of one, is not."""
    return value.symbol != value.name and not (value.origin == "machine" and value.nominal in (0, 1))


def _behind_weak_checks(result: DeviceResult, values: Sequence[Value]) -> frozenset[int]:
    waiting = [check.term for check in result.checks if check.corner == "weak" and check.term]
    found: set[int] = set()
    while waiting:
        # By figure, since a symbol from another duty carries that duty's name.
        used = {(operand.value, operand.dimension) for operand in operands(waiting.pop()) if operand.symbol}
        for value in values:
            if value.weak_term and id(value) not in found and (value.weak, value.dimension) in used:
                found.add(id(value))
                waiting.append(value.weak_term)
    return frozenset(found)


def _figure(value: Value) -> tuple[Text, ...]:
    shown = _at(value, value.nominal)
    figure = joined(" ", (shown.text if isinstance(shown, Word) else shown,), in_brackets(_band(value)))
    return (value.title,), (Symbol.parse(value.symbol),), figure


def _datum(value: Value, part: Part) -> tuple[Text, ...]:
    source = joined("; ", (short_source(value.source, part),), prose(value.gap))
    return *_figure(value), (BasisMark(value.basis),), source or NOTHING


def _at(value: Value, number: float | None) -> Quantity | Word:
    return Word(_missing(value)) if number is None else Quantity(number, value.dimension, value.unit)


def _missing(value: Value) -> str:
    """Not "unlimited" where the motion never ends: that would be false of a life or a torque."""
    return "no figure" if value.endless else "not known"


def _band(value: Value) -> Text:
    least, most = value.minimum, value.maximum
    if least is None or least == most:
        return ()
    if most is not None:
        return Quantity(least, value.dimension, value.unit), " … ", Quantity(most, value.dimension, value.unit)
    corners = (
        (f"{name}: ", _missing(value) if number is None else Quantity(number, value.dimension, value.unit))
        for name, number in (("weak", value.weak), ("strong", value.strong))
    )
    return joined(", ", *corners)


def _derivation(value: Value, term: Term, part: Part, with_weak: bool) -> Derivation:
    caption = joined(
        " ",
        (value.title,),
        in_brackets((short_source(value.source, part),) if value.source else ()),
        () if value.basis == Basis.PRINTED else ("[", BasisMark(value.basis), "]"),
    )
    symbol = Symbol.parse(value.symbol)
    forms = _forms(value, term, value.nominal)
    lines = _equation(symbol, forms, joined("; ", _band(value), prose(value.gap)))
    if with_weak and value.weak_term:
        first, *rest = _forms(value, value.weak_term, value.weak)
        weak_symbol = Symbol(symbol.base, f"{symbol.subscript},weak".lstrip(","))
        lines += _equation(weak_symbol, rest if rest and first == forms[0] else [first, *rest], ())
    return Derivation(caption, lines)


def _forms(value: Value, term: Term, result: float | None) -> list[Math]:
    """Symbols, numbers and result, without a step that would only repeat its neighbour."""
    outcome = _at(value, result)
    if isinstance(term, Operand):
        return [Infix(in_symbols(term), "=", outcome) if term.symbol else outcome]
    numbers = [] if result is None else [in_numbers(term, digits_for(term))]
    return list(dict.fromkeys([in_symbols(term), *numbers, outcome]))


def _equation(symbol: Symbol, forms: Sequence[Math], remark: Text) -> tuple[Line, ...]:
    last = len(forms) - 1
    return tuple(Line(None if n else symbol, "=", form, remark if n == last else ()) for n, form in enumerate(forms))
