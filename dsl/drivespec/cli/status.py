"""How a run ends: its exit status, and what the user sees of a fault in the compiler itself."""

import os
import sys
from enum import IntEnum

from drivespec import __version__
from drivespec.own_fault import PLEASE_REPORT


class Status(IntEnum):
    """Where several apply, the highest wins."""

    OK = 0
    DESIGN_FAILS = 1
    WRONG_INPUT = 2
    INTERNAL_ERROR = 3
    INTERRUPTED = 130


def status_of(verdict: str, *, strict: bool) -> Status:
    if verdict == "error":
        return Status.WRONG_INPUT
    if verdict == "fail" or (strict and verdict == "open"):
        return Status.DESIGN_FAILS
    return Status.OK


TRACEBACK_VARIABLE = "DRIVEC_TRACEBACK"
REPORT_REQUEST = (
    f"This is a fault in drivespec {__version__}. {PLEASE_REPORT} Send the spec, and what the same command "
    f"prints when {TRACEBACK_VARIABLE}=1 is set."
)


def describe_crash(error: Exception) -> str:
    """One line about `error`. Prints its traceback where the user asked for that."""
    if os.environ.get(TRACEBACK_VARIABLE, "0") not in ("", "0"):
        import traceback

        traceback.print_exception(error)
    detail = str(error).partition("\n")[0][:200]
    return f"drivec failed unexpectedly ({type(error).__name__}{': ' if detail else ''}{detail})"


def report_crash(error: Exception) -> None:
    """Needs no other module of the compiler, since the fault may be that one cannot be imported."""
    sys.stderr.write(f"error[internal-error]: {describe_crash(error)}\n  = hint: {REPORT_REQUEST}\n")
