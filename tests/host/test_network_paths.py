from pathlib import Path
from unittest.mock import Mock

import pytest

from drivespec.blocks.imports import Files
from drivespec.diagnostics import Report
from drivespec.host.sources import DiskSources, Tree


@pytest.mark.parametrize(
    "typed",
    [
        r"\\made-up.invalid\share\x.drive",
        r"\\\\made-up.invalid\\share\\x.drive",
        "//made-up.invalid/share/x.drive",
        r"/\made-up.invalid/share/x.drive",
        r"\\?\UNC\made-up.invalid\share\x.drive",
        "/??/UNC/made-up.invalid/share/x.drive",
    ],
)
def test_a_network_path_is_refused_by_its_spelling(tmp_path, typed):
    tree = Mock(Tree, real=Mock(side_effect=Path), is_folder=Mock(return_value=False))
    tree.read.return_value = f'import "{typed}"\n'.encode()
    report = Report()
    Files(DiskSources(tmp_path / "spec.drive", tree=tree)).load("spec.drive", report)
    assert [diagnostic.code for diagnostic in report.diagnostics] == ["outside-project"]
    assert {call.args[0].name for call in tree.mock_calls} == {"spec.drive"}
