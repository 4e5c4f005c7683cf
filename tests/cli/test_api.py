import pytest

import drivespec
from drivespec.api import standard_library
from drivespec.emit.json_result import result_json


def test_a_file_and_its_text_compile_alike(specs):
    from_file = drivespec.compile_file("open.drive")
    from_text = drivespec.compile_text((specs / "open.drive").read_text(encoding="utf-8"), name="open.drive")
    assert isinstance(from_file, drivespec.Compilation)
    assert from_file.verdict == "open"
    assert result_json(from_file) == result_json(from_text)


def test_spans_name_files_from_the_specs_folder(specs):
    (specs / "plant").mkdir()
    (specs / "plant/top.drive").write_text('import "../error.drive"')
    for include in ([specs], str(specs)):
        compilation = drivespec.compile_file(specs / "plant/top.drive", include=include)
        assert compilation.file == "top.drive"
        assert [diagnostic.span.file for diagnostic in compilation.diagnostics] == ["../error.drive"]


def test_a_text_imports_from_files_and_never_from_disk(specs):
    files = {"lib/table.drive": (specs / "pass.drive").read_text(encoding="utf-8")}
    assert drivespec.compile_text('import "lib/table.drive"', files=files).verdict == "pass"
    assert drivespec.compile_text('import "pass.drive"').diagnostics[0].code == "file-not-found"


@pytest.mark.parametrize("path", ["missing.drive", "", ".", "..", "/", "a\0.drive", "a\0/b.drive", "\ud800.drive"])
@pytest.mark.usefixtures("specs")
def test_a_bad_path_is_a_diagnostic(path):
    assert drivespec.compile_file(path).verdict == "error"


def test_the_library_is_shared():
    assert standard_library() is standard_library()


def test_the_package_offers_its_api_and_no_more():
    assert {"compile_file", "compile_text"} <= set(dir(drivespec))
    assert not hasattr(drivespec, "compile_spec")
