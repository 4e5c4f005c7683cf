"""What every command that compiles specs has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from attrs import evolve, field, frozen
from click import ClickException

from drivespec.api import compile_sources
from drivespec.cli.console import Outcome, Styles, say
from drivespec.cli.crash import REPORT_REQUEST, describe_crash
from drivespec.cli.paths import shown_path
from drivespec.cli.status import Status, status_of
from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic, Problem
from drivespec.emit.terminal.diagnostics import render_diagnostics
from drivespec.emit.terminal.summary import render_summary
from drivespec.host.disk import DiskSources
from drivespec.pipeline import DEFAULTS, Options


@frozen
class Job(ABC):
    """A command's work on one spec. It returns its text instead of printing it."""

    styles: Styles
    include: tuple[Path, ...]
    strict: bool
    options: Options = field(default=DEFAULTS, kw_only=True)

    @abstractmethod
    def finish(self, spec: Path, compilation: Compilation) -> Outcome: ...

    def compile(self, spec: Path) -> Compilation:
        return compile_sources(DiskSources(spec, self.include), self.options)

    def run(self, spec: Path) -> Outcome:
        """A fault in the compiler is reported like any other error, and does not stop the other specs."""
        try:
            return self.finish(spec, self.compile(spec))
        except ClickException:
            raise
        except Exception as error:
            crash = Diagnostic("error", "internal-error", describe_crash(error), None, REPORT_REQUEST)
            outcome = self.finish(spec, Compilation(spec.name, diagnostics=(crash,), invalid=True))
            return evolve(outcome, status=Status.INTERNAL_ERROR)

    def status(self, compilation: Compilation) -> Status:
        return status_of(compilation.verdict, strict=self.strict)

    def as_text(self, spec: Path, compilation: Compilation) -> Outcome:
        """The diagnostics, and a few lines per device."""
        variant = ", ".join(f"{path} = {text}" for path, text in self.options.overrides.items())
        title = f"{spec} with {variant}" if variant else str(spec)
        return Outcome(
            self.status(compilation),
            render_summary(compilation, title, self.styles.results, strict=self.strict),
            diagnostics_text(spec, compilation, self.styles),
        )


def diagnostics_text(spec: Path, compilation: Compilation, styles: Styles) -> str:
    return render_diagnostics(
        compilation.diagnostics,
        compilation.texts,
        styles.diagnostics,
        path_of=partial(shown_path, spec),
        spec=compilation.file,
    )


def problem_text(problem: Problem, styles: Styles) -> str:
    """For a fault that has no place in a spec."""
    return render_diagnostics(filter(None, [problem.diagnostic]), {}, styles.diagnostics)


def run_each(job: Job, specs: Iterable[Path]) -> Status:
    worst = Status.OK
    for index, outcome in enumerate(map(job.run, specs)):
        gap = "\n" if index and outcome.diagnostics else ""
        say(evolve(outcome, diagnostics=gap + outcome.diagnostics))
        worst = max(worst, outcome.status)
    return worst
