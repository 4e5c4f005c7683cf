"""`drivec build`."""

from pathlib import Path
from typing import Any

import click

from drivespec.cli import options, output_options
from drivespec.cli.status import Status


@click.command("build")
@options.specs
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(file_okay=False, readable=False, path_type=Path),
    help="Where to write; for several specs or a folder, DIR/STEM.  [default: build/STEM beside the spec]",
)
@click.option("--check", is_flag=True, help="Write nothing; exit with 1 if a file is stale, missing or left over.")
@options.strict
@options.overrides
@options.include
@output_options.everything
def command(
    specs: tuple[Path, ...],
    output: Path | None,
    check: bool,
    strict: bool,
    overrides: dict[str, str],
    include: tuple[Path, ...],
    **choices: Any,
) -> Status:
    """Write the bill of material, wiring diagrams and calculation sheets.

    A spec that fails leaves its earlier output as it was. Files that only an earlier build wrote are removed.
    """
    from drivespec.cli.building import Build, BuildCheck
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.destinations import plan_destinations
    from drivespec.cli.jobs import run_each
    from drivespec.cli.specs import expand, names_several
    from drivespec.pipeline import Options

    settings, price_of = output_options.read_choices(**choices)
    destinations = plan_destinations(expand(specs, include), output, several=names_several(specs))
    variant = Options(overrides=overrides, price_of=price_of)
    job = (BuildCheck if check else Build)(terminal_styles(), include, strict, destinations, settings, options=variant)
    return run_each(job, destinations)
