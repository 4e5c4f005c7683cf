"""The work of `drivec headroom`."""

from pathlib import Path

import click
from attrs import evolve

from drivespec.api import compile_unlocked
from drivespec.cli.console import Outcome
from drivespec.cli.jobs import Job
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import did_you_mean
from drivespec.host.disk import DiskSources
from drivespec.records import frozen
from drivespec.review.devices import locks_of
from drivespec.review.headroom import find_headroom, render_headroom


@frozen
class HeadroomSearch(Job):
    name: str

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        if compilation.invalid:
            return self.as_text(spec, compilation)
        numbers = [path for path, given in compilation.machine.inputs.items() if isinstance(given.value, float)]
        if self.name not in numbers:
            raise click.UsageError(self._refusal(compilation, numbers))
        if compilation.verdict == "fail":
            failed = self.as_text(spec, compilation)
            return evolve(failed, results=failed.results + "  the design fails as it is, so it has no headroom\n")
        sources, kept = DiskSources(spec, self.include), evolve(self.options, locked=locks_of(compilation), brief=True)

        def compile_with(value: str) -> Compilation:
            return compile_unlocked(sources, evolve(kept, overrides={**kept.overrides, self.name: value}))

        headroom = find_headroom(compilation, self.name, compile_with)
        return Outcome(Status.OK, render_headroom(self.name, compilation, headroom, self.styles.results))

    def _refusal(self, compilation: Compilation, numbers: list[str]) -> str:
        if self.name in compilation.machine.inputs:
            return f"{self.name!r} is not a number. Try other values with `drivec check --set`."
        advice = f"For a field that the spec leaves out, give a value to start from: --set {self.name}=VALUE"
        longer = [path for path in numbers if path.endswith(f".{self.name}")]
        hint = f"Did you mean `{'` or `'.join(longer)}`?" if longer else did_you_mean(self.name, numbers, advice)
        return f"The spec has no input {self.name!r}. {hint}"
