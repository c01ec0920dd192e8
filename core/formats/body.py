"""A decoded body as recognisers and readers see it."""

# build: interpreted

import re
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from core.formats.catalog import CLUES, function
from core.formats.hints import Hints
from core.formats.lines import Lines
from core.formats.patterns import lazy_pattern, once
from core.limits import Limits

if TYPE_CHECKING:
    from core.formats.tables.sample import Sample

__all__ = ["CERTAIN", "Body", "Hints", "Match", "Recogniser", "signature"]

_HEAD_BYTES = 1 << 18


class Body:
    """A decoded body, with the views of it that recognisers share. Each view is made when it is first used."""

    def __init__(self, text: bytes, hints: Hints, limits: Limits) -> None:
        self.text = text
        self.hints = hints
        self.limits = limits

    @once
    def data(self) -> bytes:
        """The text, ending in a newline."""
        return self.text if self.text.endswith(b"\n") else self.text + b"\n"

    @once
    def head(self) -> bytes:
        """The start of the text, where signatures are looked for."""
        return self.text.lstrip()[:_HEAD_BYTES] + b"\n"

    @once
    def clues(self) -> set[bytes]:
        """Those of the catalog's `CLUES` that the head holds, in either case."""
        find = self.head.lower().find
        return {clue for clue in CLUES if find(clue) >= 0}

    def has_any(self, clues: tuple[bytes, ...]) -> bool:
        """Say whether the head holds one of these, which must be among the catalog's `CLUES`."""
        return not self.clues.isdisjoint(clues)

    @once
    def plain(self) -> "Sample | None":
        """The sample, if it has one separator, one width, and no quotes, brackets or marks."""
        sample: Sample | None = function("tables.plain:plain_sample")(self.data)
        return sample

    @once
    def sample(self) -> "Sample":
        """The first rows, read as a table."""
        return self.plain or function("tables.sample:sample_of")(self.data)

    def lines(self, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
        """Yield each line with its number, without blanks round it. Pass over those that start as `comments` do."""
        lines = Lines(self.data)
        while lines.advance():
            line = lines.text()
            if line and not line.startswith(comments):
                yield lines.number, line


class Match(NamedTuple):
    """A recogniser returns this for a body in its format. It is a guess if it has a `doubt`, giving the evidence."""

    doubt: str = ""


CERTAIN = Match()

Recogniser = Callable[[Body], Match | None]


def signature(pattern: bytes) -> Recogniser:
    """Return a recogniser that is certain of a body which starts with this pattern, in either case."""
    compiled = lazy_pattern(pattern, re.IGNORECASE | re.DOTALL)
    return lambda body: CERTAIN if compiled.match(body.head) else None
