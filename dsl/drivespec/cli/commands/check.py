"""`drivec check`."""

from pathlib import Path
from typing import Any

import click

from drivespec.cli import options, output_options
from drivespec.cli.status import Status


@click.command("check")
@options.specs
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "json", "github", "sarif", "junit"]),
    default="text",
    show_default=True,
    help="Each is printed whatever the exit status. With JSON, several specs get one line each.",
)
@options.strict
@options.overrides
@options.include
@output_options.ranking
def command(
    specs: tuple[Path, ...],
    output_format: str,
    strict: bool,
    overrides: dict[str, str],
    include: tuple[Path, ...],
    **ranking: Any,
) -> Status:
    """Select and check the parts, and write nothing.

    A folder as SPEC stands for every .drive file under it that has an axis.
    """
    from attrs import evolve

    from drivespec.cli.checking import JsonCheck, PipelineCheck, TextCheck
    from drivespec.cli.console import Outcome, say, terminal_styles, write_utf8
    from drivespec.cli.jobs import run_each
    from drivespec.cli.specs import expand, names_several
    from drivespec.pipeline import Options

    variant = Options(overrides=overrides, price_of=output_options.read_choices(**ranking).price_of)
    styles, found = terminal_styles(), expand(specs, include)
    if output_format == "text":
        return run_each(TextCheck(styles, include, strict, options=evolve(variant, brief=True)), found)
    if output_format == "json":
        return run_each(JsonCheck(styles, include, strict, one_line=names_several(specs), options=variant), found)
    job = PipelineCheck(styles, include, strict, options=variant)
    status = run_each(job, dict.fromkeys(found))
    write_utf8()
    say(Outcome(status, job.document(output_format)))
    return status
