"""What every command that compiles specs has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from attrs import evolve, frozen

from drivespec.api import compile_file
from drivespec.cli.console import Outcome, Styles, say
from drivespec.cli.crash import REPORT_REQUEST, describe_crash
from drivespec.cli.paths import shown_path
from drivespec.cli.status import Status, status_of
from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic
from drivespec.emit.terminal.diagnostics import render_diagnostics
from drivespec.emit.terminal.summary import render_summary


@frozen
class Job(ABC):
    """A command's work on one spec. It returns its text instead of printing it."""

    styles: Styles
    include: tuple[Path, ...]
    strict: bool

    @abstractmethod
    def finish(self, spec: Path, compilation: Compilation) -> Outcome: ...

    def run(self, spec: Path) -> Outcome:
        """A fault in the compiler is reported like any other error, and does not stop the other specs."""
        try:
            return self.finish(spec, compile_file(spec, include=self.include))
        except Exception as error:
            crash = Diagnostic("error", "internal-error", describe_crash(error), None, REPORT_REQUEST)
            outcome = self.finish(spec, Compilation(spec.name, diagnostics=(crash,), invalid=True))
            return evolve(outcome, status=Status.INTERNAL_ERROR)

    def status(self, compilation: Compilation) -> Status:
        return status_of(compilation.verdict, strict=self.strict)

    def as_text(self, spec: Path, compilation: Compilation) -> Outcome:
        """The diagnostics, and a few lines per device."""
        return Outcome(
            self.status(compilation),
            render_summary(compilation, str(spec), self.styles.results, strict=self.strict),
            render_diagnostics(
                compilation.diagnostics,
                compilation.texts,
                self.styles.diagnostics,
                path_of=partial(shown_path, spec),
                spec=compilation.file,
            ),
        )


def run_each(job: Job, specs: Iterable[Path]) -> Status:
    worst = Status.OK
    for index, outcome in enumerate(map(job.run, specs)):
        gap = "\n" if index and outcome.diagnostics else ""
        say(evolve(outcome, diagnostics=gap + outcome.diagnostics))
        worst = max(worst, outcome.status)
    return worst
