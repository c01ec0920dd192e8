"""A stream of tokens with one of look-ahead, for the formats that have a grammar."""

import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, clipped, unreadable_line
from core.support.deadline import tick

END: Final = "end"


@final
class Tokens:
    """The pattern skips what is to be ignored, then matches one named group, which is the `kind`."""

    def __init__(self, text: str, pattern: re.Pattern[str], language: str) -> None:
        self.text: Final = text
        self.pattern: Final = pattern
        self.language: Final = language
        self.kind = END
        self.value = ""
        self.begin: i64 = 0
        self.end: i64 = 0
        self._count: i64 = 0
        self.take()

    def take(self) -> str:
        """Return the current token and move to the next."""
        taken = self.value
        self._count += 1
        tick(self._count)
        found = self.pattern.match(self.text, self.end)
        assert found is not None
        self.kind = found.lastgroup or END
        self.value = found[self.kind] if found.lastgroup else ""
        self.end = found.end()
        self.begin = self.end - len(self.value)
        return taken

    def accept(self, sign: str) -> bool:
        if self.kind != "sign" or self.value != sign:
            return False
        self.take()
        return True

    def line(self) -> int:
        return self.text.count("\n", 0, min(self.begin, len(self.text.rstrip()))) + 1

    def unexpected(self, wanted: str) -> Refusal:
        found = "the end of the body" if self.kind == END else repr(clipped(self.value))
        return unreadable_line(self.line(), f"Broken {self.language}: expected {wanted}, found {found}.")
