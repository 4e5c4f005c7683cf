"""The axes of a large spec are shared among processes, which changes nothing that is printed or written."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
AXIS = """\
axis table{0} {{
  motor {{ speed = 900 rpm, inertia = 0.002 kgm² }}
  brake b1: roba_stop.positioning {{}}
  load {{ inertia = {1} kgm² }}
  duty stop: cycle {{ rate = 10 /h }}
}}
"""
# In a process of its own: forking the one that runs the tests is not safe.
DYING = """
import os
from drivespec.cli.axis_pool import forked
parent = os.getpid()
def work(number):
    if number == 7 and os.getpid() != parent:
        os._exit(9)
    return number, os.getpid() == parent
found = list(forked(work, range(40), 2))
print([number for number, _ in found] == list(range(40)), found[0][1], found[7][1])
"""


@pytest.mark.parametrize(("command", "last_inertia", "status"), [("build", 0.2, 0), ("check", 9000, 1)])
def test_several_processes_print_and_write_what_one_does(tmp_path, command, last_inertia, status):
    axes = (AXIS.format(number, number / 100 if number < 16 else last_inertia) for number in range(1, 17))
    spec, results = "supply mains { voltage = 400 VAC }\n" + "".join(axes), []
    for jobs in "12":
        (folder := tmp_path / jobs).mkdir()
        (folder / "plant.drive").write_text(spec, encoding="utf-8")
        line, environment = [sys.executable, "-m", "drivespec", command, "."], os.environ | {"DRIVEC_JOBS": jobs}
        ended = subprocess.run(line, cwd=folder, env=environment, capture_output=True, check=False)
        written = {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
        results.append((ended.returncode, ended.stdout, ended.stderr, written))
    assert results[0] == results[1]
    assert results[0][0] == status and b"table16.b1" in results[0][1]


def test_the_axes_of_a_worker_that_dies_are_done_by_the_parent():
    ended = subprocess.run([sys.executable, "-c", DYING], capture_output=True, text=True, check=True)
    assert ended.stdout == "True False True\n"
