"""The work of `drivec build`."""

from collections.abc import Mapping
from pathlib import Path

from attrs import evolve, frozen

from drivespec.cli.console import Outcome
from drivespec.cli.destinations import Destination
from drivespec.cli.jobs import Job
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import Problem
from drivespec.emit.outputs import build_outputs
from drivespec.emit.terminal.diagnostics import render_diagnostics
from drivespec.emit.terminal.files import render_not_written, render_written
from drivespec.host.output import write_outputs


@frozen
class Build(Job):
    destinations: Mapping[Path, Destination]

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        checked = self.as_text(spec, compilation)
        folder, within = self.destinations[spec]
        if checked.status == Status.OK:
            files = build_outputs(compilation)
            try:
                changed = write_outputs(folder, files, within=within)
            except Problem as problem:
                fault = render_diagnostics(filter(None, [problem.diagnostic]), {}, self.styles.diagnostics)
                checked = Outcome(Status.WRONG_INPUT, checked.results, checked.diagnostics + fault)
            else:
                paths = {str(folder / name): name in changed for name in files}
                return evolve(checked, results=checked.results + render_written(paths, self.styles.results))
        return evolve(checked, results=checked.results + render_not_written(str(folder), self.styles.results))
