"""Arguments and options that several commands share."""

from pathlib import Path

import click

from drivespec.cli import completion

# The compiler reports a missing or unreadable spec itself, so that it shows in every output format.
specs = click.argument(
    "specs",
    metavar="SPEC...",
    nargs=-1,
    required=True,
    type=click.Path(path_type=Path, readable=False),
    shell_complete=completion.spec_files,
)
strict = click.option("--strict", is_flag=True, help="Fail on an open check too.")
include = click.option(
    "--include",
    metavar="DIR",
    multiple=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Let specs import from this folder outside their project. May be repeated.",
)
spec = click.argument("spec", type=click.Path(path_type=Path, readable=False), shell_complete=completion.spec_files)


def _read_overrides(_context: click.Context, _option: click.Parameter, settings: tuple[str, ...]) -> dict[str, str]:
    overrides: dict[str, str] = {}
    for setting in settings:
        name, _, value = (part.strip() for part in as_typed(setting).partition("="))
        if not name or not value:
            raise click.BadParameter(f"{setting!r} is not NAME=VALUE. Write it like --set 'hoist.payload.mass=600 kg'.")
        if overrides.setdefault(name, value) != value:
            raise click.BadParameter(f"{name!r} is set twice. Give it one value.")
    return overrides


overrides = click.option(
    "--set",
    "overrides",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_read_overrides,
    help="Try another value for a `let`, or for a field such as hoist.payload.mass. May be repeated.",
)


def as_typed(word: str) -> str:
    """A word of the command line as a spec would hold it, under any locale."""
    from unicodedata import normalize

    from drivespec.host.project import text_name

    return normalize("NFC", text_name(word))
