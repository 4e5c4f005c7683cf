import csv
import io
import json

import pytest

from drivespec.emit.csv_file import csv_bytes
from drivespec.emit.files import file_stems
from drivespec.emit.json_result import json_pieces


def written(data):
    return b"".join(json_pieces(iter(data.items())))


def cells(content, delimiter=","):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


@pytest.mark.parametrize("text", ["=hoist-T1", "+24 V", "-X1", "@SUM(A1)", " =1+1", "\t=1+1", '=R&D "a", b'])
def test_a_cell_that_a_spreadsheet_would_run_is_marked_as_text(text):
    assert cells(csv_bytes(["a", "n"], [[text, -2]])) == [["a", "n"], [f"'{text}", "-2"]]


def test_no_formula_appears_when_the_file_is_split_at_semicolons():
    assert cells(csv_bytes(["a"], [["x;=1+1"]]), ";")[1] == ["x", "'=1+1"]


def test_only_a_file_beyond_ascii_gets_a_byte_order_mark():
    assert csv_bytes(["a"], [["b"]]) == b"a\nb\n"
    assert csv_bytes(["a"], [["ö"]]) == "\ufeffa\nö\n".encode()


def test_json_has_a_line_for_each_record():
    data = {"values": {"mass": {"value": 1.5, "unit": "kg"}}, "nets": [["a", "ö"]], "none": []}
    assert written(data).decode().splitlines() == [
        "{",
        '  "values": {',
        '    "mass": {"value": 1.5, "unit": "kg"}',
        "  },",
        '  "nets": [',
        '    ["a", "ö"]',
        "  ],",
        '  "none": []',
        "}",
    ]


def test_json_survives_a_file_name_that_is_not_unicode():
    assert json.loads(written({"file": "a\udcff.drive"})) == {"file": "a\udcff.drive"}


def test_ordinary_names_in_any_script_are_kept():
    names = ["hoist", "Förderband", "昇降機", "उत्थापक", "axis_2", "console"]
    assert file_stems(names) == {name: name for name in names}


@pytest.mark.parametrize("names", [["lift", "Lift", "LIFT"], ["Maß", "MASS"], ["ö", "o\u0308"], ["x" * 300, "x" * 301]])
def test_names_that_a_file_system_would_confuse_get_files_of_their_own(names):
    stems = file_stems(names)
    assert len({stem.rpartition("-")[2] for stem in stems.values()}) == len(names)
    assert max(len(stem.encode()) for stem in stems.values()) < 200
    assert stems == file_stems(names[::-1])


@pytest.mark.parametrize("name", ["CON", "nul", "Aux", "com1", "LPT9"])
def test_windows_device_names_are_avoided(name):
    assert file_stems([name])[name].startswith(f"{name}-")
