"""Regular expressions that are compiled when they are first used.

A run of the command needs few of them, and to compile them all would take longer than to answer for a small graph.
"""

# build: interpreted

import re
from typing import Any, AnyStr, cast


class _LazyPattern:
    def __init__(self, pattern: str | bytes, flags: int) -> None:
        self.pattern = pattern
        self._flags = flags

    def __getattr__(self, name: str) -> Any:
        method = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, method)  # so that later calls go straight to it
        return method


def lazy_pattern(pattern: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """Return an object with the methods of `re.compile(pattern, flags)`."""
    return cast("re.Pattern[AnyStr]", _LazyPattern(pattern, flags))
