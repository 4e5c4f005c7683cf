"""`drivec check`."""

from pathlib import Path

import click

from drivespec.cli import options
from drivespec.cli.status import Status


@click.command("check")
@options.specs
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "json"]),
    default="text",
    show_default=True,
    help="JSON is printed whatever the exit status; for several specs, one line each.",
)
@options.strict
@options.include
def command(specs: tuple[Path, ...], output_format: str, strict: bool, include: tuple[Path, ...]) -> Status:
    """Select and check the parts, and write nothing."""
    from drivespec.cli.checking import JsonCheck, TextCheck
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.jobs import run_each

    if output_format == "json":
        return run_each(JsonCheck(terminal_styles(), include, strict, one_line=len(specs) > 1), specs)
    return run_each(TextCheck(terminal_styles(), include, strict), specs)
