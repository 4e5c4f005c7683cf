"""The work of `drivec explain` on a device."""

from pathlib import Path

import click
from attrs import evolve

from drivespec.api import compile_unlocked
from drivespec.cli.console import Outcome
from drivespec.cli.jobs import Job
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import did_you_mean
from drivespec.emit.terminal.candidates import render_candidates, render_trial
from drivespec.host.disk import DiskSources
from drivespec.records import frozen
from drivespec.review.devices import devices_of, locks_of
from drivespec.sizing.locks import Lock
from drivespec.sizing.result import Candidate


@frozen
class Explain(Job):
    """Its status says whether it could explain, not whether the design passes."""

    device: str
    size: str | None

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        if compilation.invalid:
            return self.as_text(spec, compilation)
        devices = devices_of(compilation)
        if self.device not in devices:
            hint = did_you_mean(self.device, devices) if devices else "It has no brake or clutch."
            raise click.UsageError(f"{spec} has no device {self.device!r}. {hint}")
        result = devices[self.device]
        if self.size is None:
            return Outcome(Status.OK, render_candidates(self.device, result, self.styles.results))
        sized = [candidate for candidate in result.rejected if candidate.size == self.size]
        if not sized and "size" in result.device.fields:
            variant = f"--set {self.device}.size={self.size}"
            raise click.UsageError(f"The spec pins size {result.part.size}. Try the other one with {variant}.")
        if not sized:
            sizes = ", ".join(dict.fromkeys(candidate.size for candidate in result.rejected))
            raise click.UsageError(f"No candidate has size {self.size!r}. The sizes are {sizes}.")
        return Outcome(Status.OK, "\n".join(self._trial(spec, compilation, candidate) for candidate in sized))

    def _trial(self, spec: Path, compilation: Compilation, candidate: Candidate) -> str:
        locked = locks_of(compilation) | {self.device: Lock(candidate.family, candidate.size, candidate.searched)}
        tried = compile_unlocked(DiskSources(spec, self.include), evolve(self.options, locked=locked, surveyed=()))
        return render_trial(self.device, candidate, devices_of(tried)[self.device], self.styles.results)
