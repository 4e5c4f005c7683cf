"""What `drivec` answers when a shell asks."""

import pytest

from drivespec.cli import run


@pytest.fixture
def answers(monkeypatch, capfd):
    def ask(line, shell="bash"):
        monkeypatch.setenv("_DRIVEC_COMPLETE", f"{shell}_complete")
        monkeypatch.setenv("COMP_WORDS", line)
        monkeypatch.setenv("COMP_CWORD", str(line.count(" ")))
        with pytest.raises(SystemExit, match="0"):
            run([])
        return capfd.readouterr().out.split()

    return ask


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("drivec bu", ["plain,build"]),
        ("drivec check --st", ["plain,--strict"]),
        ("drivec check a.drive pl", ["spec,pl"]),
        ("drivec explain unknown-un", ["plain,unknown-unit", "spec,unknown-un"]),
        ("drivec catalog show roba_stop.po", ["plain,roba_stop.positioning"]),
        ("drivec catalog show roba_stop.s 1", ["plain,10", "plain,11"]),
        ("drivec catalog show nothing ", []),
        ("drivec explain missing.drive ", []),
    ],
)
def test_bash(answers, line, expected):
    assert answers(line) == expected


def test_the_devices_of_a_spec(answers, hoist, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.drive").write_text(hoist(), encoding="utf-8")
    assert answers("drivec explain a.drive ") == ["plain,hoist.b1"]


def test_other_shells_complete_files_themselves(answers):
    assert answers("drivec build pl", "zsh")[:2] == ["file", "pl"]


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_the_script_asks_drivec(shell, capsys):
    assert run(["completion", shell]) == 0
    assert f"_DRIVEC_COMPLETE={shell}_complete" in capsys.readouterr().out
