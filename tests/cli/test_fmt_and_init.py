from pathlib import Path

import pytest

from drivespec.cli.commands.init import MACHINES

TYPED, TIDY = "let Maß=20 °C\naxis a{\n}\n", "let Maß = 20 °C\naxis a {}\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_fmt_keeps_encoding_line_ends_and_mode(drivec, encoding, line_end):
    path = Path("spec.drive")
    path.write_bytes(TYPED.replace("\n", line_end).encode(encoding))
    path.chmod(0o640)
    assert drivec("fmt", path).status == 0
    assert path.read_bytes() == TIDY.replace("\n", line_end).encode(encoding)
    assert path.stat().st_mode & 0o777 == 0o640
    assert drivec("fmt", "--check", path).status == 0


def test_fmt_check_shows_the_lines_and_writes_nothing(drivec):
    Path("spec.drive").write_text(TYPED, encoding="utf-8")
    done = drivec("fmt", "--check", "spec.drive")
    assert done.status == 1
    assert "+   1 | let Maß = 20 °C" in done.out
    assert Path("spec.drive").read_text(encoding="utf-8") == TYPED


def test_fmt_leaves_a_broken_file_and_goes_on(drivec):
    Path("lib").mkdir()
    Path("lib/a.drive").write_text("let a=(1")
    Path("lib/b.drive").write_text("let b=1")
    done = drivec("fmt", "lib")
    assert done.status == 2
    assert "lib/a.drive:1:" in done.err
    assert [Path(f"lib/{name}.drive").read_text() for name in "ab"] == ["let a=(1", "let b = 1\n"]


def test_fmt_keeps_a_link(drivec):
    Path("target.drive").write_text("let b=1")
    Path("link.drive").symlink_to("target.drive")
    drivec("fmt", "link.drive")
    assert Path("link.drive").is_symlink()
    assert Path("target.drive").read_text() == "let b = 1\n"


@pytest.mark.parametrize("machine", MACHINES)
def test_each_starter_builds_and_is_formatted(drivec, machine):
    assert drivec("init", "--machine", machine).status == 0
    assert drivec("build", f"{machine}.drive").status == 0
    assert drivec("fmt", "--check", f"{machine}.drive").status == 0


def test_init_overwrites_nothing(drivec):
    before = Path("pass.drive").read_bytes()
    Path("hoist.drive").symlink_to("nowhere.drive")
    assert [drivec("init", "pass.drive").status, drivec("init").status] == [2, 2]
    assert Path("pass.drive").read_bytes() == before
    assert not Path("nowhere.drive").exists()
    assert drivec("init", "new/folder").status == 0
    assert Path("new/folder/hoist.drive").is_file()
