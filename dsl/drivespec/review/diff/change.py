"""One line of a difference."""

from enum import IntEnum
from typing import Literal

from drivespec.records import frozen

Kind = Literal["verdict", "input", "part", "check", "waiver", "setting", "wiring", "order"]


class Concern(IntEnum):
    """Why a change is less safe, the gravest first."""

    VERDICT = 0
    DEVICE_REMOVED = 1
    FAILS = 2
    UNPROVEN = 3
    ASKS_LESS = 4
    LESS_MARGIN = 5


@frozen
class Change:
    """`before` is None for what was added, and `after` for what was removed. `old` and `new` are for programs."""

    kind: Kind
    subject: str
    before: str | None
    after: str | None
    note: str = ""
    concern: Concern | None = None
    old: object = None
    new: object = None


@frozen
class Difference:
    """The verdict of a side without a spec is None. `changes` has what got less safe first."""

    spec: str
    old_verdict: str | None
    new_verdict: str | None
    changes: tuple[Change, ...]
