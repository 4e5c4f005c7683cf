"""Regular expressions that are compiled when they are first used. Compiling all would take a tenth of a build."""

import re
from typing import TYPE_CHECKING, Any

__all__ = ["regex"]


class _Pattern:
    def __init__(self, pattern: str | bytes, flags: int = 0) -> None:
        self.pattern, self._flags = pattern, flags

    def __getattr__(self, method: str) -> Any:
        found = vars(self)[method] = getattr(re.compile(self.pattern, self._flags), method)
        return found


if TYPE_CHECKING:
    from re import compile as regex
else:
    regex = _Pattern
