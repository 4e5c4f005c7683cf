import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from drivespec import compile_text
from drivespec.emit.outputs import build_outputs

SPECS = sorted(path.stem for path in (Path(__file__).parent / "specs").glob("*.drive"))


def sheets(compilation):
    files = build_outputs(compilation)
    return {path[len("sheets/") : -len(".md")]: text.decode() for path, text in files.items() if path.endswith(".md")}


def calculations(sheet):
    """With the lines that were wrapped joined again."""
    text = "\n".join(token.content for token in MarkdownIt().parse(sheet) if token.info == "text")
    return re.sub(r"(?<=,)\n +|\n +(?=[-+*/] )", " ", text)


def worked_formulas(sheet):
    """(numbers, result) as printed."""
    pattern = r"^ +\S* *= (.+)\n += (-?[\d.e-]+(?: \S+)?)(?:   \(.*)?$"
    return re.findall(pattern, calculations(sheet), re.MULTILINE)


def evaluated(expressions):
    compilation = compile_text("\n".join(f"let x{n} = {text}" for n, text in enumerate(expressions)))
    assert [diagnostic.code for diagnostic in compilation.diagnostics] == ["no-axis"]
    return [compilation.machine.inputs[f"x{n}"] for n in range(len(expressions))]


@pytest.mark.parametrize("spec", SPECS)
def test_the_printed_numbers_parse_again_to_the_printed_result(compiled, spec):
    formulas = [pair for sheet in sheets(compiled(spec)).values() for pair in worked_formulas(sheet)]
    assert len(formulas) > 30
    numbers, results = zip(*formulas, strict=True)
    for text, found, printed in zip(numbers, evaluated(numbers), evaluated(results), strict=True):
        assert found.value == pytest.approx(printed.value, rel=0.0015), text
        # A force times a radius becomes a torque only where a torque is wanted.
        assert found.dimension._replace(angle=0) == printed.dimension._replace(angle=0), text


def test_the_weak_corner_is_worked_where_it_decides(compiled):
    sheet = sheets(compiled("hoist"))["lift"]
    # 50 Nm less 20 %, against 600 kg on a radius of 125 mm through 40 : 1.
    assert "M_v,weak = 40 Nm - 18.39 Nm" in sheet
    assert "s_weak" in sheet
    assert "t_stop,weak" not in sheet


def test_users_text_stays_text(compiled):
    html = MarkdownIt("commonmark").enable("table").render(sheets(compiled("troubles"))["Förderband"])
    assert html.count("=R&amp;D &lt;script&gt; #(1+1) | $x$") == 4  # title, waiver, the reading, and its figure
    assert "<script" not in html


def test_an_exceeded_estimate_is_called_out(compiled):
    warning = "exceeds even the estimate"
    assert warning not in sheets(compiled("hoist"))["lift"]
    busy = compiled("troubles", "rate = 400 /h", "rate = 6000 /h")
    assert warning in sheets(busy)["Förderband"]


def test_a_warning_goes_to_the_sheets_that_it_is_about():
    found = sheets(
        compile_text("""
        supply mains { voltage = 400 VAC }
        let fast = 1.400 rpm
        template winch(load) {
          motor { speed = 1400 rpm, shaft = 28 mm }
          brake b: roba_stop.positioning { size = 7 }
          load { gravity_torque = load }
          duty parked: hold {}
          waive b.load_ratio because "accepted"
        }
        axis light: winch(load = 0 Nm)
        axis heavy: winch(load = 30 Nm)
        """)
    )
    topics = ("1.400", "needs no waiver", "no emergency duty")
    assert [topic in found["light"] for topic in topics] == [True, True, False]
    assert [topic in found["heavy"] for topic in topics] == [True, False, True]
    assert "## Verdict: pass, with waivers" in found["heavy"]


def test_an_axis_without_a_device_says_so():
    assert "This axis has no device to check." in sheets(compile_text("axis a { motor { speed = 1 rpm } }"))["a"]
