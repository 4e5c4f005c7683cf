"""`drivec lsp`."""

import os
import signal
import sys
from importlib.util import find_spec
from pathlib import Path

import click

from drivespec.cli import options
from drivespec.cli.status import Status

# What the protocol asks for when the editor leaves without a `shutdown`.
_LEFT_ABRUPTLY = 1


@click.command("lsp")
@options.include
# Some editors pass this of their own accord.
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)
def command(include: tuple[Path, ...]) -> int:
    """Serve an editor over standard input and output."""
    if find_spec("pygls") is None:
        raise click.ClickException(f"The language server {options.needs_extra('lsp')}")

    from drivespec.lsp.server import serve

    # There is nothing to take back, and an orderly end would wait for the thread that reads the input.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    # The server closes the stream that it is given, and the command line still needs its own.
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as writer:
        return Status.OK if serve(include, sys.stdin.buffer, writer) else _LEFT_ABRUPTLY
