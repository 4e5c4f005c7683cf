"""What the user sees of a fault in the compiler itself."""

import os
import sys

from drivespec import __version__

TRACEBACK_VARIABLE = "DRIVEC_TRACEBACK"
REPORT_REQUEST = (
    f"This is a fault in drivespec {__version__}. Please report it, with the spec and with what the same command "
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
