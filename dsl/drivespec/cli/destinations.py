"""Which folder each spec's output goes to."""

import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import click

from drivespec.host.project import project_root, real


class Destination(NamedTuple):
    """Links may not lead `folder` out of `within`: what the user named with `-o`, else the project."""

    folder: Path
    within: Path


def plan_destinations(specs: Sequence[Path], output: Path | None, *, several: bool) -> dict[Path, Destination]:
    """A spec that is named twice counts once. Two that would share a folder are refused."""
    planned: dict[Path, Destination] = {}
    owners: dict[str, Path] = {}
    for spec in specs:
        destination = _destination(spec, output, several=several)
        # Windows and macOS do not tell these spellings apart, and output is checked out there too.
        key = unicodedata.normalize("NFC", str(real(destination.folder))).casefold()
        owner = owners.setdefault(key, spec)
        if real(owner) != real(spec):
            raise click.UsageError(
                f"{str(owner)!r} and {str(spec)!r} would both be built into {str(destination.folder)!r}. "
                "Rename one, or build them into different folders."
            )
        planned.setdefault(owner, destination)
    return planned


def _destination(spec: Path, output: Path | None, *, several: bool) -> Destination:
    # The stem of `...drive` would name the folder above.
    stem = spec.stem if spec.stem.strip(". ") else spec.name
    if output is None:
        return Destination(spec.parent / "build" / stem, project_root(spec.parent))
    return Destination(output / stem if several else output, output)
