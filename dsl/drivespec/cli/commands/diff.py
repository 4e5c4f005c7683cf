"""`drivec diff`."""

from pathlib import Path
from typing import Any

import click

from drivespec.cli import completion, options, output_options
from drivespec.cli.status import Status


@click.command("diff")
@click.argument(
    "paths",
    metavar="OLD NEW | --base REF SPEC...",
    nargs=-1,
    required=True,
    type=click.Path(path_type=Path, readable=False),
    shell_complete=completion.spec_files,
)
@click.option("--base", metavar="REF", help="Compare each SPEC with itself at this git branch, tag or commit.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "markdown", "json"]),
    default="text",
    show_default=True,
    help="With JSON, several specs get one line each.",
)
@options.include
@output_options.ranking
def command(
    paths: tuple[Path, ...], base: str | None, output_format: str, include: tuple[Path, ...], **ranking: Any
) -> Status:
    """Show the engineering difference, with what got less safe first.

    OLD and NEW are specs or stored result.json files. The exit status is 0 whatever changed, and 2 if the new spec
    does not compile.
    """
    from drivespec.cli.console import terminal_styles, write_utf8
    from drivespec.cli.diffing import Differ
    from drivespec.cli.specs import names_several
    from drivespec.pipeline import Options

    if base is None and len(paths) != 2:
        raise click.UsageError("Name two files, OLD and NEW, or compare with a commit: drivec diff --base HEAD SPEC")
    if output_format == "markdown":
        write_utf8()
    ranked = Options(price_of=output_options.read_choices(**ranking).price_of)
    differ = Differ(terminal_styles(), include, ranked, output_format, base is not None and names_several(paths))
    return differ.between(*paths) if base is None else differ.since(base, paths)
