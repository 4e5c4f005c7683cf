"""`--watch`: one process that builds again after each save. Every build starts from the files, as a new run would."""

import gc
import time
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

import click

from drivespec.cli.console import Outcome, say
from drivespec.cli.specs import drive_files, is_folder
from drivespec.cli.status import Status
from drivespec.host.sources import Tree
from drivespec.host.watched import WatchedDisk

_SECONDS_BETWEEN_LOOKS = 0.02
# An editor may save in several steps. The build starts when the files have stayed the same for this long.
_SECONDS_TO_SETTLE = 0.005
# Searching a whole folder for new specs costs more than a look at the known files.
_LOOKS_BETWEEN_SEARCHES = 50


def build_on_each_save(build: Callable[[Tree], Status], named: Sequence[Path]) -> Status:
    """`named` are the files and folders of the command line. Ends on Ctrl-C, with the status of the last build."""
    folders = list(filter(is_folder, named))
    is_first = True
    while True:
        disk, listed = WatchedDisk(), _listed(folders)
        for path in (*(path for path in named if path not in folders), *listed):
            disk.watch(path)
        try:
            status = build(disk)
        except click.ClickException as error:
            if is_first and isinstance(error, click.UsageError):
                raise
            status = Status.WRONG_INPUT
            say(Outcome(status, diagnostics=f"Error: {error.format_message()}\n"))
        try:
            say(Outcome(status, f"{time.strftime('%H:%M:%S')} Waiting for a save. Ctrl+C ends.\n\n"))
            # Now nobody waits for it.
            gc.collect()
            _wait_for_save(disk, folders, listed)
        except KeyboardInterrupt:
            return status
        is_first = False


def _listed(folders: Sequence[Path]) -> list[Path]:
    return [path for folder in folders for path in drive_files(folder, strict=False)]


def _wait_for_save(disk: WatchedDisk, folders: Sequence[Path], listed: list[Path]) -> None:
    for look in count(1):
        if (seen := disk.stamps_now()) != disk.stamps:
            break
        if look % _LOOKS_BETWEEN_SEARCHES == 0 and _listed(folders) != listed:
            break
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    while True:
        time.sleep(_SECONDS_TO_SETTLE)
        before, seen = seen, disk.stamps_now()
        if seen == before:
            return
