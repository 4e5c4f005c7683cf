"""The work of `drivec bom`."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from attrs import field

from drivespec.cli.console import Outcome, say
from drivespec.cli.jobs import Job, problem_text
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import Problem
from drivespec.emit.bom import BomLine, bom_lines, merged, of_spec
from drivespec.emit.costing import price_summary
from drivespec.emit.outputs import bom_files
from drivespec.emit.settings import OutputSettings
from drivespec.emit.terminal.files import render_written
from drivespec.host.output import write_outputs
from drivespec.host.project import real, text_name
from drivespec.records import frozen


@frozen
class Gather(Job):
    """Collects each spec's lines. An open check shows in the list itself, so only a failure is told in full."""

    lines: dict[Path, Sequence[BomLine]] = field(factory=dict)

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        told = self.as_text(spec, compilation)
        self.lines[spec] = bom_lines(compilation)
        if told.status == Status.OK:
            return Outcome(told.status, diagnostics=told.results.partition("\n")[0] + "\n")
        return Outcome(told.status, diagnostics=told.diagnostics + told.results)


def write_purchase_list(
    job: Gather, specs: Iterable[Path], targets: Mapping[str, Path], settings: OutputSettings
) -> Status:
    """Without `targets`, the CSV goes to standard output, and nothing else does."""
    names, worst = _names(specs), Status.OK
    for outcome in map(job.run, names):
        say(outcome)
        worst = max(worst, outcome.status)
    if worst != Status.OK:
        say(Outcome(worst, diagnostics="no purchase list was written\n"))
        return worst
    lines = merged(of_spec(line, name) if name else line for spec, name in names.items() for line in job.lines[spec])
    files = bom_files(lines, settings)
    if settings.prices:
        summary = (job.styles.diagnostics.show(text) + "\n" for text in price_summary(lines, settings))
        say(Outcome(worst, diagnostics="".join(summary)))
    if not targets:
        _print_csv(files["bom.csv"])
        return worst
    folder = next(iter(targets.values())).parent
    try:
        changed = write_outputs(folder, {path.name: files[name] for name, path in targets.items()})
    except Problem as problem:
        say(Outcome(Status.WRONG_INPUT, diagnostics=problem_text(problem, job.styles)))
        return Status.WRONG_INPUT
    say(
        Outcome(
            worst, render_written({str(path): path.name in changed for path in targets.values()}, job.styles.results)
        )
    )
    return worst


def _names(specs: Iterable[Path]) -> dict[Path, str]:
    """Each spec once, with what tells its designators from the others': its stem, or else its path."""
    unique = {real(spec): spec for spec in specs}
    if len(unique) < 2:
        return dict.fromkeys(unique.values(), "")
    if len({spec.stem for spec in unique.values()}) == len(unique):
        return {spec: text_name(spec.stem) for spec in unique.values()}
    common = Path(os.path.commonpath(list(unique)))
    return {spec: text_name(path.relative_to(common).with_suffix("").as_posix()) for path, spec in unique.items()}


def _print_csv(content: bytes) -> None:
    """In UTF-8 whatever the code page, so that a redirected list is the same as a written one."""
    if not sys.stdout.isatty() and (reconfigure := getattr(sys.stdout, "reconfigure", None)):
        reconfigure(encoding="utf-8", newline="\n")
    sys.stdout.write(content.decode("utf-8-sig" if sys.stdout.isatty() else "utf-8"))
