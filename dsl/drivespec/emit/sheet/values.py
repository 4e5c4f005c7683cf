"""The figures of a device: data in tables, and each formula in symbols, in numbers and as a result."""

from collections.abc import Iterable, Iterator, Sequence

from drivespec.emit.bom import part_name
from drivespec.emit.document.blocks import Block, Calculation, Column, Derivation, Grid, Line, Section, section
from drivespec.emit.document.inline import BasisMark, Quantity, Symbol, Text, joined
from drivespec.emit.document.math import Math, Word, in_numbers, in_symbols
from drivespec.emit.document.precision import digits_for, operands
from drivespec.emit.sheet.phrases import NOTHING, in_brackets, prose, short_source
from drivespec.formulas.terms import Operand, Term
from drivespec.sizing.result import Basis, DeviceResult, Part, Value

_DATA_COLUMNS = (
    Column("Figure", 36),
    Column("Symbol", 8),
    Column("Value", 14, numeric=True),
    Column("Min … max", 20),
    Column("Basis", 9),
    Column("Source", 24),
)


def value_sections(result: DeviceResult) -> Iterator[Section | None]:
    weak = _decided_when_weak(result)
    yield section("Data and results", *_blocks(result.values, result.part, weak))
    for duty in result.duties:
        yield section(f"Duty {duty.duty.name} ({duty.duty.kind})", *_blocks(duty.values, result.part, weak))
    if result.feed:
        module = result.feed.module
        yield section(f"Supply: {part_name(module.title, module.size)}", *_blocks(result.feed.values, module, weak))


def _blocks(values: Sequence[Value], part: Part, weak: set[int]) -> tuple[Block, ...]:
    data = tuple(_data_row(value, part) for value in values if value.term is None)
    steps = tuple(_derivation(value, value.term, part, id(value) in weak) for value in values if value.term is not None)
    return Grid(_DATA_COLUMNS, data), Calculation(steps)


def _decided_when_weak(result: DeviceResult) -> set[int]:
    """The ids of the values that lead to a check which the weak corner decides. Only their weak forms are shown."""
    values = [*result.values, *(value for duty in result.duties for value in duty.values)]
    waiting = [check.term for check in result.checks if check.corner == "weak" and check.term]
    found: set[int] = set()
    while waiting:
        used = {(operand.value, operand.dimension) for operand in operands(waiting.pop()) if operand.symbol}
        for value in values:
            if value.weak_term and id(value) not in found and (value.weak, value.dimension) in used:
                found.add(id(value))
                waiting.append(value.weak_term)
    return found


def _data_row(value: Value, part: Part) -> tuple[Text, ...]:
    source = short_source(value.source, part) or ("the spec" if value.origin == "machine" else "")
    return (
        (value.title,),
        (Symbol.parse(value.symbol),),
        (_missing(value),) if value.nominal is None else (_at(value, value.nominal),),
        _band(value) or NOTHING,
        (BasisMark(value.basis),),
        joined("; ", (source,), prose(value.gap)) or NOTHING,
    )


def _at(value: Value, number: float) -> Quantity:
    return Quantity(number, value.dimension, value.unit)


def _missing(value: Value) -> str:
    return "unlimited" if value.endless else "not known"


def _band(value: Value) -> Text:
    least, most = value.minimum, value.maximum
    if least is None or least == most:
        return ()
    return _at(value, least), " … ", _missing(value) if most is None else _at(value, most)


def _derivation(value: Value, term: Term, part: Part, with_weak: bool) -> Derivation:
    caption = joined(
        " ",
        (value.title,),
        in_brackets((short_source(value.source, part),) if value.source else ()),
        () if value.basis == Basis.PRINTED else ("[", BasisMark(value.basis), "]"),
    )
    symbol = Symbol.parse(value.symbol)
    forms = _forms(value, term, value.nominal)
    lines = list(_equation(symbol, forms, joined("; ", _band(value), prose(value.gap))))
    if with_weak and value.weak_term:
        weak_forms = _forms(value, value.weak_term, value.weak)
        fresh = weak_forms[1:] if weak_forms[0] == forms[0] and len(weak_forms) > 1 else weak_forms
        lines += _equation(Symbol(symbol.base, f"{symbol.subscript},weak".lstrip(",")), fresh, ())
    return Derivation(caption, tuple(lines))


def _forms(value: Value, term: Term, result: float | None) -> list[Math]:
    """Symbols, numbers and result, without a step that would only repeat its neighbour."""
    outcome: Math = Word(_missing(value)) if result is None else _at(value, result)
    if isinstance(term, Operand):
        return [in_symbols(term), outcome] if term.symbol else [outcome]
    if result is None:
        return [in_symbols(term), outcome]
    steps = [in_symbols(term), in_numbers(term, digits_for(term)), outcome]
    return list(dict.fromkeys(steps))


def _equation(symbol: Symbol, forms: Iterable[Math], remark: Text) -> Iterator[Line]:
    *steps, outcome = forms
    for index, step in enumerate(steps):
        yield Line(None if index else symbol, "=", step)
    yield Line(None if steps else symbol, "=", outcome, remark)
