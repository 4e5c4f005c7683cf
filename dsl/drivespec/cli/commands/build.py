"""`drivec build`."""

from pathlib import Path

import click

from drivespec.cli import options
from drivespec.cli.status import Status


@click.command("build")
@options.specs
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(file_okay=False, readable=False, path_type=Path),
    help="Where to write; for several specs, DIR/STEM.  [default: build/STEM beside the spec]",
)
@options.strict
@options.include
def command(specs: tuple[Path, ...], output: Path | None, strict: bool, include: tuple[Path, ...]) -> Status:
    """Write the bill of material, wiring diagrams and calculation sheets.

    A spec that fails leaves its earlier output as it was.
    """
    from drivespec.cli.building import Build
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.destinations import plan_destinations
    from drivespec.cli.jobs import run_each

    destinations = plan_destinations(specs, output)
    return run_each(Build(terminal_styles(), include, strict, destinations), destinations)
