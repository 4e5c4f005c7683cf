"""`drivec explain`."""

from pathlib import Path
from typing import Any

import click

from drivespec.cli import completion, options, output_options
from drivespec.cli.status import Status


@click.command("explain")
@click.argument("subject", metavar="SPEC AXIS.DEVICE | CODE", shell_complete=completion.spec_or_code)
@click.argument("device", metavar="", required=False, shell_complete=completion.devices)
@click.option("--size", metavar="N", help="Show every check of the candidates of this size.")
@options.overrides
@options.include
@output_options.ranking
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

    from drivespec.cli.console import terminal_styles
    from drivespec.cli.explaining import Explain
    from drivespec.cli.jobs import run_each
    from drivespec.pipeline import Options

    path = options.as_typed(device)
    survey = Options(overrides=overrides, surveyed=(path,), price_of=output_options.read_choices(**ranking).price_of)
    return run_each(Explain(terminal_styles(), include, False, path, size, options=survey), [Path(subject)])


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
