"""`drivec headroom`."""

from pathlib import Path
from typing import Any

import click

from drivespec.cli import options, output_options
from drivespec.cli.status import Status


@click.command("headroom")
@options.spec
@click.argument("name")
@options.overrides
@options.include
@output_options.ranking
def command(spec: Path, name: str, overrides: dict[str, str], include: tuple[Path, ...], **ranking: Any) -> Status:
    """Show how far one input can move before the chosen parts fail.

    NAME is a `let`, or a field such as hoist.payload.mass.
    """
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.jobs import run_each
    from drivespec.cli.varying import HeadroomSearch
    from drivespec.pipeline import Options

    variant = Options(overrides=overrides, price_of=output_options.read_choices(**ranking).price_of)
    return run_each(HeadroomSearch(terminal_styles(), include, False, options.as_typed(name), options=variant), [spec])
