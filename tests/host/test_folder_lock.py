from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from drivespec.emit.files import OutputFiles
from drivespec.host import folder_lock
from drivespec.host.earlier_output import sign
from drivespec.host.output import write_build


def build_of(writer):
    files = OutputFiles()
    for name in ("bom.csv", "result.json", f"sheets/{writer}.md", f"wiring/{writer}.svg"):
        files.append(name, writer.encode())
    sign(files)
    return files


def test_of_writers_at_once_one_wins_whole(tmp_path):
    builds = [build_of(writer) for writer in "abc"]
    with ThreadPoolExecutor(len(builds)) as pool:
        for number in range(60):
            folder = tmp_path / str(number // 2)
            list(pool.map(lambda files, folder=folder: write_build(folder, files, tmp_path), builds))
            files = (path for path in folder.rglob("*") if path.is_file())
            assert {path.relative_to(folder).as_posix(): path.read_bytes() for path in files} in map(dict, builds)


def windows(monkeypatch, *codes):
    """A stand-in for the system, which fails with each of `codes` and then gives the handle 7."""
    monkeypatch.setattr(folder_lock, "_PAUSE_SECONDS", 0)
    kernel = Mock(**{"CreateFileW.side_effect": [*(-1 for _ in codes), 7]})
    return kernel, SimpleNamespace(get_last_error=iter(codes).__next__, WinError=OSError)


def test_windows_waits_for_a_file_that_deletes_itself(tmp_path, monkeypatch):
    kernel, errors = windows(monkeypatch, *[32] * 100, 5)
    with folder_lock._holding_file(tmp_path / "lock", kernel, errors):
        kernel.CloseHandle.assert_not_called()
    kernel.CloseHandle.assert_called_once_with(7)
    _, _, share_mode, _, disposition, flags, _ = kernel.CreateFileW.call_args.args
    assert (share_mode, disposition, flags) == (0, 4, 0x04000000)


@pytest.mark.parametrize("codes", [[5] * 100, [112]], ids=["protected", "disk-full"])
def test_windows_does_not_wait_for_what_will_not_change(tmp_path, monkeypatch, codes):
    with (
        pytest.raises(OSError, match=str(codes[0])),
        folder_lock._holding_file(tmp_path, *windows(monkeypatch, *codes)),
    ):
        pass
