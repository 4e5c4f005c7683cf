"""The `drivec` command. This module imports next to nothing, so that Ctrl-C is handled from the start."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from drivespec.cli.status import Status, report_crash
from drivespec.host.quick_reading import OwnModules
from drivespec.host.signals import interrupt_on_ending

# A run makes many objects and little garbage; collecting at the usual pace only costs time.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 300_000
# Python keeps its call stack in blocks of 16 kB, and maps and frees one each time that a formula's calls cross the end
# of the last. A frame this large gets a block of twice its size, whose second half is room enough for all others.
_STACK_WORDS = 1 << 15


def main_and_exit() -> NoReturn:
    """The entry point. Taking the interpreter down in order would free every object, a thirtieth of a build."""
    status = main()
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
    os._exit(status)


def main() -> int:
    """Sets up the process, and runs the command line."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    interrupt_on_ending()
    sys.meta_path.insert(0, OwnModules())
    run.__code__ = run.__code__.replace(co_stacksize=_STACK_WORDS)
    status = run(None)
    # Spares the collection at exit.
    gc.freeze()
    return status


def run(arguments: Sequence[str] | None) -> int:
    """Runs one command line (None: that of the process), and returns its exit status."""
    from drivespec.cli.streams import guarded_streams

    with guarded_streams() as (out, err):
        try:
            from drivespec.cli.commands import invoke

            status = invoke(arguments)
        except KeyboardInterrupt:
            err.write("\ndrivec: interrupted\n")
            status = Status.INTERRUPTED
        except Exception as error:
            report_crash(error)
            status = Status.INTERNAL_ERROR
        out.flush()
        if out.failure:
            err.write(f"drivec: cannot write to standard output: {out.failure.strerror}\n")
            status = max(status, Status.WRONG_INPUT)
        err.flush()
    return status
