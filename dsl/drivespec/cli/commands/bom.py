"""`drivec bom`."""

from pathlib import Path
from typing import Any

import click

from drivespec.cli import options, output_options
from drivespec.cli.status import Status

_SUFFIXES = (".csv", ".xlsx")


@click.command("bom")
@options.specs
@click.option(
    "-o",
    "--output",
    metavar="PATH",
    type=click.Path(readable=False, path_type=Path),
    help="A .csv or .xlsx file, or a folder for bom.csv.  [default: CSV on standard output]",
)
@options.strict
@options.include
@output_options.purchasing
def command(
    specs: tuple[Path, ...], output: Path | None, strict: bool, include: tuple[Path, ...], **choices: Any
) -> Status:
    """Merge the parts of several specs into one purchase list.

    If one spec fails, there is no list, since it would lack that machine's parts.
    """
    from drivespec.cli.console import terminal_styles
    from drivespec.cli.purchase_list import Gather, write_purchase_list
    from drivespec.cli.specs import expand
    from drivespec.pipeline import Options

    targets = _targets(output, xlsx=choices["xlsx"])
    if choices["prices"] and any(path.exists() and path.samefile(choices["prices"]) for path in targets.values()):
        raise click.UsageError("The purchase list would overwrite the price list. Name another file with -o.")
    settings, price_of = output_options.read_choices(**{**choices, "xlsx": "bom.xlsx" in targets})
    job = Gather(terminal_styles(), include, strict, options=Options(price_of=price_of))
    return write_purchase_list(job, expand(specs, include), targets, settings)


def _targets(output: Path | None, *, xlsx: bool) -> dict[str, Path]:
    """Where each of a build's BOM files goes."""
    if output is None:
        if xlsx:
            raise click.UsageError("--xlsx needs a file to write to: add -o bom.xlsx.")
        return {}
    if output.suffix.lower() in _SUFFIXES and not output.is_dir():
        workbook = {"bom.xlsx": output.with_suffix(".xlsx")} if xlsx else {}
        return workbook | {f"bom{output.suffix.lower()}": output}
    if not output.is_dir() and (output.suffix or output.exists()):
        raise click.UsageError(f"-o takes a .csv file, an .xlsx file or a folder, and {str(output)!r} is none of them.")
    return {name: output / name for name in ("bom.csv", "bom.xlsx")[: 1 + xlsx]}
