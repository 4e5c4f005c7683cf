"""`drivec lock`."""

import os
from pathlib import Path
from typing import Any

import click

from drivespec.cli import completion, options, output_options
from drivespec.cli.status import Status


@click.command("lock")
@click.argument("words", metavar="SPEC...", nargs=-1, shell_complete=completion.spec_files)
@click.option(
    "--update",
    metavar="[AXIS.DEVICE]",
    is_flag=False,
    flag_value="",
    multiple=True,
    help="Pick anew, and accept changed catalogue data: for this device, or for all. May be repeated.",
)
@options.strict
@options.include
@output_options.ranking
def command(
    words: tuple[str, ...], update: tuple[str, ...], strict: bool, include: tuple[Path, ...], **ranking: Any
) -> Status:
    """Keep the chosen parts: write STEM.lock beside the spec.

    Parts that are locked already stay, and new devices are added. Without a SPEC, --update works on the specs under
    the current folder that have a lock.
    """
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.jobs import run_each
    from drivespec.cli.locking import Locking, specs_with, stored_entries
    from drivespec.cli.specs import expand, specs_in
    from drivespec.pipeline import Options

    paths, devices = _specs_and_devices(words, update)
    if paths or not update:
        specs = expand(paths, include)
    else:
        specs = [spec for spec in specs_in(Path(), include) if stored_entries(spec) != {}]
    if not specs:
        raise click.UsageError("Name the spec, such as: drivec lock hoist.drive")
    if devices:
        specs = specs_with(devices, specs, include)
    if devices and not paths and len(specs) > len(devices):
        raise click.UsageError(f"Name the spec. It could be any of {', '.join(map(str, specs))}.")
    ranked = Options(price_of=output_options.read_choices(**ranking).price_of)
    return run_each(Locking(terminal_styles(), include, strict, bool(update), devices, options=ranked), specs)


def _specs_and_devices(words: tuple[str, ...], update: tuple[str, ...]) -> tuple[list[Path], tuple[str, ...]]:
    """`--update` takes the next word, which may be the spec: what names a file is one."""
    if not update:
        return [Path(word) for word in words], ()
    given = [word for word in (*words, *update) if word]
    # A device may be called `drive`, so the ending decides only where no spec is found.
    paths = [word for word in given if os.path.lexists(word)] or [word for word in given if word.endswith(".drive")]
    return [Path(word) for word in paths], tuple(options.as_typed(word) for word in given if word not in paths)
