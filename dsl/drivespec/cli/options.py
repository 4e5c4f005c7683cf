"""Arguments and options that several commands share."""

from pathlib import Path

import click

# The compiler reports a missing or unreadable spec itself, so that it shows in every output format.
specs = click.argument(
    "specs", metavar="SPEC...", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False)
)
strict = click.option("--strict", is_flag=True, help="Fail on an open check too.")
include = click.option(
    "--include",
    metavar="DIR",
    multiple=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Let specs import from this folder outside their project. May be repeated.",
)
