"""Putting work off until its result is first used: regular expressions, and properties.

A run of the command needs few of the patterns, and to compile them all would take longer than a small graph does.
"""

# build: interpreted

import re
from collections.abc import Callable
from typing import Any, AnyStr, Generic, TypeVar, cast

Value = TypeVar("Value")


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


class once(Generic[Value]):
    """A property that is computed once. Python 3.11's `cached_property` would make all threads take one lock."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute = compute

    def __get__(self, owner: Any, kind: type | None = None) -> Value:
        if owner is None:  # it was looked up on the class
            return cast("Value", self)
        value = owner.__dict__[self._compute.__name__] = self._compute(owner)
        return value
