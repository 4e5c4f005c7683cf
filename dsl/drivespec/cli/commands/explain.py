"""`drivec explain`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from drivespec.cli import options
from drivespec.cli.commands import completion
from drivespec.cli.console import Outcome
from drivespec.cli.status import Status

if TYPE_CHECKING:
    from drivespec.cli.jobs import Job
    from drivespec.compilation import Compilation
    from drivespec.sizing.result import Candidate


@click.command("explain")
@click.argument("subject", metavar="SPEC AXIS.DEVICE | CODE", shell_complete=completion.spec_or_code)
@click.argument("device", metavar="", required=False, shell_complete=completion.devices)
@click.option("--size", metavar="N", help="Show every check of the candidates of this size.")
@options.overrides
@options.include
@options.ranking
def command(
    subject: str,
    device: str | None,
    size: str | None,
    overrides: dict[str, str],
    include: tuple[Path, ...],
    **ranking: Any,
) -> Status:
    """Show why each candidate was or was not picked, or what a diagnostic's CODE means."""
    if device is None:
        return _explain_code(subject)
    return _explain_device(Path(subject), options.as_typed(device), size, overrides, include, ranking)


def _explain_code(code: str) -> Status:
    from drivespec.diagnostics import did_you_mean
    from drivespec.diagnostics.codes import CODES, explanation

    if code.lower().endswith(".drive"):
        raise click.UsageError(f"Name the device too: drivec explain {code} AXIS.DEVICE")
    text = explanation(code)
    if text is None:
        hint = did_you_mean(code, CODES, "A code stands in brackets in a message, as in error[unknown-unit].")
        raise click.UsageError(f"There is no diagnostic code {code!r}. {hint}")
    click.echo(text)
    return Status.OK


def _explain_device(
    spec: Path,
    device: str,
    size: str | None,
    overrides: dict[str, str],
    include: tuple[Path, ...],
    ranking: dict[str, Any],
) -> Status:
    """The status says whether it could explain, not whether the design passes."""
    from drivespec.cli.jobs import Job, run_each
    from drivespec.pipeline import Options

    survey = Options(overrides=overrides, surveyed=(device,), price_of=options.read_choices(**ranking).price_of)
    return run_each(Job(partial(_candidates, device, size), include, survey), [spec])


def _candidates(device: str, size: str | None, job: Job, spec: Path, compilation: Compilation) -> Outcome:
    from drivespec.diagnostics import did_you_mean
    from drivespec.emit.terminal.candidates import render_candidates
    from drivespec.review.devices import devices_of

    if compilation.invalid:
        return job.as_text(spec, compilation)
    devices = devices_of(compilation)
    if device not in devices:
        hint = did_you_mean(device, devices) if devices else "It has no brake or clutch."
        raise click.UsageError(f"{spec} has no device {device!r}. {hint}")
    result = devices[device]
    if size is None:
        return Outcome(Status.OK, render_candidates(device, result, job.styles.results))
    sized = [candidate for candidate in result.rejected if candidate.size == size]
    if not sized and result.device.is_pinned:
        variant = f"--set {device}.size={size}"
        raise click.UsageError(f"The spec pins size {result.part.size}. Try the other one with {variant}.")
    if not sized:
        sizes = ", ".join(dict.fromkeys(candidate.size for candidate in result.rejected))
        raise click.UsageError(f"No candidate has size {size!r}. The sizes are {sizes}.")
    return Outcome(Status.OK, "\n".join(_trial(device, job, spec, compilation, candidate) for candidate in sized))


def _trial(device: str, job: Job, spec: Path, compilation: Compilation, candidate: Candidate) -> str:
    from attrs import evolve

    from drivespec.api import compile_unlocked
    from drivespec.emit.terminal.candidates import render_trial
    from drivespec.host.sources import DiskSources
    from drivespec.review.devices import devices_of, locks_of
    from drivespec.sizing.locks import Lock

    locked = locks_of(compilation) | {device: Lock(candidate.family, candidate.size, candidate.searched)}
    tried = compile_unlocked(DiskSources(spec, job.include), evolve(job.options, locked=locked, surveyed=()))
    return render_trial(device, candidate, devices_of(tried)[device], job.styles.results)
