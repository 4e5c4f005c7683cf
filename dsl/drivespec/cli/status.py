"""Exit statuses. Where several apply, the highest wins."""

from enum import IntEnum


class Status(IntEnum):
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
