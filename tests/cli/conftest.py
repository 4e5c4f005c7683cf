import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from drivespec.cli import run
from hoists import hoist_spec

TABLE = """\
supply mains {{ voltage = 400 VAC }}
axis table {{
  motor {{ speed = 900 rpm, inertia = 0.002 kgm²{shaft} }}
  brake b1: roba_stop.positioning {{}}
  load {{ inertia = {inertia} }}
  duty parked: hold {{}}
  {more}
}}
"""


class Done(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def specs(tmp_path, monkeypatch):
    """The current folder, with a spec for each verdict."""
    parts = {"shaft": ", shaft = 24 mm", "inertia": "0.01 kgm²", "more": ""}
    changes = {
        "pass": {},
        "open": {"shaft": ""},
        "fail": {"more": "require b1.mass <= 100 g"},
        "error": {"inertia": "0.01"},
    }
    for verdict, change in changes.items():
        (tmp_path / f"{verdict}.drive").write_text(TABLE.format_map(parts | change), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def drivec(specs, capsys):
    """Runs a command line in this process."""
    return lambda *arguments: Done(run([str(argument) for argument in arguments]), *capsys.readouterr())


@pytest.fixture
def process(specs):
    """Runs a command line as a process of its own. `start` is what Python is given before the arguments."""

    def launch(*arguments, env=None, start=("-m", "drivespec"), **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        command = [sys.executable, *start, *map(str, arguments)]
        return subprocess.run(command, env=os.environ | (env or {}), check=False, **options)

    return launch


@pytest.fixture
def files_in():
    return lambda folder: {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


@pytest.fixture
def hoist(specs):
    """`plant/hoist.drive`, with 250 kg."""
    path = Path("plant/hoist.drive")
    path.parent.mkdir()
    path.write_text(hoist_spec("250 kg"), encoding="utf-8")
    return path


@pytest.fixture
def edit():
    def replace(path, old, new):
        text = Path(path).read_text(encoding="utf-8")
        assert old in text
        Path(path).write_text(text.replace(old, new), encoding="utf-8")

    return replace


@pytest.fixture
def git(specs, monkeypatch):
    """Runs git in a new repository in the current folder, without the developer's settings."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")

    def run_git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)

    run_git("init")
    return run_git


@pytest.fixture
def commit(git):
    def commit_all(message="state"):
        git("add", ".")
        git("commit", "-m", message)

    return commit_all
