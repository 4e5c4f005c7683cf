"""Times `drivec` and WireViz in turn, as whole processes, and prints the ratios. See docs/reference/performance.md."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple

import harnesses
import machines

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENTS = ROOT / ".venv" / "bench"
PEER = "wireviz==0.4.1"
MOST_MEGABYTES = 300


class Run(NamedTuple):
    seconds: float
    megabytes: float


class Row(NamedTuple):
    """`ours` should take at most `target` times as long as `base`."""

    title: str
    ours: Callable[[], Run]
    base: Callable[[], Run]
    target: float
    rounds: int


def install(name: str, requirement: str) -> Path:
    """Into an environment of its own, as a user would: from a wheel, with its bytecode compiled."""
    folder = ENVIRONMENTS / name
    if not (folder / "bin" / "pip").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([folder / "bin" / "pip", "install", "-q", "--disable-pip-version-check", requirement], check=True)
    return folder / "bin" / name


def timed(command: list[str | Path], scratch: Path, cache: Path) -> Run:
    """Each run writes into an empty folder. The memory is that of the largest process."""
    output = Path(tempfile.mkdtemp(dir=scratch))
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "DRIVEC"))}
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            [*command, "-o", output], stdout=log, stderr=log, env=environment | {"DRIVEC_CACHE": str(cache)}
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode or not any(output.iterdir()):
            log.seek(0)
            sys.exit(f"{command[0]} failed:\n{log.read().decode(errors='replace')[-2000:]}")
    shutil.rmtree(output)
    return Run(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def repeated(run: Callable[[], Run], times: int) -> Callable[[], Run]:
    """The mean of several runs, so that a short side meets as much of the machine's drift as a long one."""

    def mean() -> Run:
        runs = [run() for _ in range(times)]
        return Run(fmean(one.seconds for one in runs), max(one.megabytes for one in runs))

    return mean


def rows(drivec: Path, wireviz: Path, scratch: Path) -> list[Row]:
    def write(name: str, text: str) -> Path:
        (scratch / name).write_text(text, encoding="utf-8")
        return scratch / name

    def build(*specs: Path) -> Callable[[], Run]:
        return lambda: timed([drivec, "build", *specs], scratch, scratch / "cache")

    def draw(*files: Path) -> Callable[[], Run]:
        return lambda: timed([wireviz, *files], scratch, scratch / "cache")

    def first_build() -> Run:
        return timed([drivec, "build", hoist], scratch, Path(tempfile.mkdtemp(dir=scratch)))

    example = (ROOT / "examples" / "hoist.drive").read_text(encoding="utf-8")
    assert ": roba_stop.positioning" in example
    hoist, unnamed = write("hoist.drive", example), write("any.drive", example.replace(": roba_stop.positioning", ""))
    cables = [write(f"h{seed}.yml", harnesses.harness(seed)) for seed in range(100)]
    specs = [write(f"m{seed}.drive", machines.spec(range(seed, seed + 1))) for seed in range(100)]
    hundred, thousand = (write(f"axes{count}.drive", machines.spec(range(count))) for count in (100, 1000))
    # Untimed, to fill our cache and the system's.
    build(hoist, unnamed, *specs)(), draw(cables[0])()
    return [
        Row("the hoist / WireViz on one harness", build(hoist), draw(cables[0]), 1, 21),
        Row("100 specs / WireViz on 100", repeated(build(*specs), 3), draw(*cables), 0.25, 5),
        Row("1,000 axes / 100 axes", build(thousand), repeated(build(hundred), 4), 11, 3),
        Row("no family named / one named", build(unnamed), build(hoist), 1.5, 21),
        Row("no cache / warm", first_build, build(hoist), 3, 11),
    ]


def report(row: Row) -> str:
    """Each of our runs is set against the mean of the base just before and after it, which cancels a steady drift."""
    ours, base = [], [row.base()]
    for _ in range(row.rounds):
        ours.append(row.ours())
        base.append(row.base())
    seconds = [median(run.seconds for run in runs) for runs in (ours, base)]
    memory = [max(run.megabytes for run in runs) for runs in (ours, base)]
    ratios = [
        run.seconds / fmean((before.seconds, after.seconds))
        for run, (before, after) in zip(ours, pairwise(base), strict=True)
    ]
    ratio = median(ratios)
    verdict = "met" if ratio <= row.target and memory[0] < MOST_MEGABYTES else "MISSED"
    figures = f"{seconds[0]:7.3f} /{seconds[1]:7.3f} {memory[0]:6.0f} /{memory[1]:4.0f}"
    return f"{row.title:<36}{figures} {ratio:7.2f} {min(ratios):6.2f} …{max(ratios):6.2f} {row.target:7g}  {verdict}"


def main() -> None:
    if not shutil.which("dot"):
        sys.exit("WireViz needs Graphviz: `apt install graphviz` or `brew install graphviz`, then run this again.")
    drivec, wireviz = install("drivec", str(ROOT)), install("wireviz", PEER)
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores")
    print(f"{'':<36}{'median seconds':>16} {'peak MB':>12} {'ratio':>7} {'range':>14} {'target':>7}")
    with tempfile.TemporaryDirectory() as scratch:
        for row in rows(drivec, wireviz, Path(scratch)):
            print(report(row), flush=True)


if __name__ == "__main__":
    main()
