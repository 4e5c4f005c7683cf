"""`drivec fmt`."""

from pathlib import Path

import click

from drivespec.cli import completion
from drivespec.cli.status import Status


@click.command("fmt")
@click.argument(
    "paths",
    metavar="[PATH]...",
    nargs=-1,
    type=click.Path(path_type=Path, readable=False),
    shell_complete=completion.spec_files,
)
@click.option("--check", is_flag=True, help="Write nothing; exit with 1 if a file would change.")
def command(paths: tuple[Path, ...], check: bool) -> Status:
    """Give .drive files the one layout.

    A folder stands for all .drive files in it; the default is the current one. Comments, numbers and units stay as
    typed, and so do a file's encoding and line ends. A file with syntax errors is left alone.
    """
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.formatting import format_files
    from drivespec.cli.specs import expand_to_files

    return format_files(expand_to_files(paths or [Path()]), terminal_styles(), check=check)
