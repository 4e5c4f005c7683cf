"""The work of `drivec build`."""

from abc import abstractmethod
from collections.abc import Mapping
from pathlib import Path

from attrs import evolve

from drivespec.cli.console import Outcome
from drivespec.cli.destinations import Destination
from drivespec.cli.jobs import Job, problem_text
from drivespec.cli.progress import progress
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import Problem
from drivespec.emit.bom import bom_lines
from drivespec.emit.outputs import output_files
from drivespec.emit.settings import OutputSettings
from drivespec.emit.terminal.files import render_not_written, render_removed, render_written
from drivespec.host.output import require_inside, write_outputs
from drivespec.host.ownership import left_over, sign
from drivespec.records import frozen


@frozen
class _OutputJob(Job):
    keeps_nothing = True

    destinations: Mapping[Path, Destination]
    settings: OutputSettings

    @abstractmethod
    def deliver(self, files: Mapping[str, bytes], destination: Destination) -> Outcome:
        """Raises Problem."""

    @abstractmethod
    def undelivered(self, folder: Path) -> str: ...

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        checked, destination = self.as_text(spec, compilation), self.destinations[spec]
        done = Outcome(checked.status, self.undelivered(destination.folder))
        if checked.status == Status.OK:
            try:
                files = output_files(compilation, self.settings, lambda number: progress.step(f"sheet {number}"))
                sign(files)
                done = self.deliver(files, destination)
            except Problem as problem:
                done = evolve(done, status=Status.WRONG_INPUT, diagnostics=problem_text(problem, self.styles))
            else:
                done = evolve(done, results=self._prices(compilation) + done.results)
        return Outcome(done.status, checked.results + done.results, checked.diagnostics + done.diagnostics)

    def _prices(self, compilation: Compilation) -> str:
        if self.settings.prices is None:
            return ""
        from drivespec.emit.costing import price_summary

        lines = price_summary(bom_lines(compilation), self.settings)
        return "".join(f"  {self.styles.results.show(line)}\n" for line in lines)


@frozen
class Build(_OutputJob):
    def deliver(self, files: Mapping[str, bytes], destination: Destination) -> Outcome:
        folder, style = destination.folder, self.styles.results
        surplus = left_over(folder, files)
        changed = write_outputs(folder, files, within=destination.within, remove=surplus)
        written = render_written({str(folder / name): name in changed for name in files}, style)
        return Outcome(Status.OK, written + render_removed((str(folder / name) for name in surplus), style))

    def undelivered(self, folder: Path) -> str:
        return render_not_written(str(folder), self.styles.results)


@frozen
class BuildCheck(_OutputJob):
    def deliver(self, files: Mapping[str, bytes], destination: Destination) -> Outcome:
        from drivespec.host.staleness import mismatches
        from drivespec.review.mismatch import render_mismatch

        folder, style = destination.folder, self.styles.results
        require_inside(folder, destination.within)
        for name in files:
            require_inside((folder / name).parent, folder)
        found = mismatches(folder, files)
        if not found:
            return Outcome(Status.OK, style.show(f"  {folder} is up to date") + "\n")
        verdict = style.show(f"  {folder} is out of date", "fail") + ": build again without --check, and commit it\n"
        return Outcome(Status.DESIGN_FAILS, "".join(render_mismatch(mismatch, style) for mismatch in found) + verdict)

    def undelivered(self, folder: Path) -> str:
        return self.styles.results.show(f"  {folder} was not compared") + "\n"
