"""What a sheet prints as a formula's numbers gives, parsed again, the result that it prints."""

import re
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from drivespec import compile_text
from drivespec.emit.outputs import build_outputs

FIGURE = r"-?[\d.]+(?: × 10\S+)?(?: \S+)?"
SIGNS = str.maketrans({"·": "*", "−": "-"})
FUNCTIONS = {"|": "abs", "⌊": "floor", "⌈": "ceil"}
# Only the library may call these.
LIBRARY_ONLY = re.compile(r"step_up|floor|ceil")


def from_markdown(sheet):
    text = "\n".join(token.content for token in MarkdownIt().parse(sheet) if token.info == "text")
    unwrapped = re.sub(r"(?<=,)\n +|\n +(?=[-+*/] )", " ", text)
    return re.findall(rf"^ +\S* *= (.+)\n += ({FIGURE})(?:   \(.*)?$", unwrapped, re.MULTILINE)


def as_expression(element):
    parts = [as_expression(child) for child in element]
    match element.tag:
        case "mfrac":
            return f"(({parts[0]}) / ({parts[1]}))"
        case "msup":
            return f"({parts[0]})^({parts[1]})"
        case "msqrt":
            return f"sqrt({''.join(parts)})"
        case "mo":
            return f" {element.text.translate(SIGNS)} "
        case "mrow" if parts[0].strip() in FUNCTIONS:
            return f"{FUNCTIONS[parts[0].strip()]}({''.join(parts[1:-1])})"
    return (element.text or "").replace("−", "-") + "".join(parts)


def from_html(page):
    for row in re.findall(r'^<div class="step">.*', page, re.MULTILINE):
        for equation in row.split("<br>"):
            elements = map(ElementTree.fromstring, re.findall("<math>.*?</math>", equation))
            forms = "".join(map(as_expression, elements)).split(" = ")
            is_numbers = "<mi>" not in "".join(equation.split('<mo form="infix">=</mo>')[-2:])
            if len(forms) > 2 and is_numbers and re.fullmatch(FIGURE, forms[-1]):
                yield forms[-2], forms[-1]


def evaluated(expressions):
    compilation = compile_text("\n".join(f"let x{n} = {text}" for n, text in enumerate(expressions)))
    assert [d.message for d in compilation.diagnostics if d.severity == "error"] == []
    return [compilation.machine.inputs[f"x{n}"] for n in range(len(expressions))]


def test_the_printed_numbers_parse_again_to_the_printed_result(each_spec):
    files = {path: content.decode() for path, content in build_outputs(each_spec).items()}
    in_sheets = [pair for path, text in files.items() if path.endswith(".md") for pair in from_markdown(text)]
    in_report = list(from_html(files["report.html"]))
    assert len(in_report) >= len(in_sheets) >= 2
    numbers, results = zip(*(pair for pair in in_sheets + in_report if not LIBRARY_ONLY.search(pair[0])), strict=True)
    for text, found, printed in zip(numbers, evaluated(numbers), evaluated(results), strict=True):
        assert found.value == pytest.approx(printed.value, rel=0.0015), text
        # A force times a radius becomes a torque only where a torque is wanted.
        assert found.dimension._replace(angle=0) == printed.dimension._replace(angle=0), text


def test_every_symbol_in_a_formula_has_its_figure_on_the_sheet(each_spec):
    files = build_outputs(each_spec)
    sheets = [content.decode() for path, content in files.items() if path.endswith(".md")]
    for axis, sheet in zip(each_spec.axes, sheets, strict=True):
        symbols = {v.symbol for d in axis.devices for owner in (d, *d.duties) for v in owner.values if "_" in v.symbol}
        formulas = "\n".join(token.content for token in MarkdownIt().parse(sheet) if token.info == "text")
        used = set(re.findall(r"[\w.]+", " ".join(re.findall(r" = (.*)", formulas))))
        defined = {*re.findall(r"\| `(\S+)`", sheet), *re.findall(r"^ +(\S+) = ", formulas, re.MULTILINE)}
        assert symbols & used <= defined
