"""A decoded body as recognisers and readers see it, and what the caller said about it."""

# build: interpreted

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from core.errors import TooLarge
from core.formats.tables.plain import plain_sample
from core.formats.tables.sample import Sample, sample_of
from core.limits import Limits
from core.support.deadline import checkpoint

_HEAD_BYTES = 1 << 18
_LONGEST_LINE = 1 << 24
_CHECKPOINT_BYTES = 1 << 13


@dataclass(frozen=True)
class Hints:
    """What the caller said about the body."""

    input: str | None = None
    media_type: str = ""
    charset: str | None = None
    columns: list[str] | None = None
    header: bool | None = None
    weight: str | None = None
    strict: bool = False
    edge_ids: str | None = None  # "position", or the name of a column or attribute
    ordered: bool | None = None  # whether lists of neighbours are a rotation; by default only plantri's are
    # How maps are read.
    polygons: str | None = None  # "regions" or "outlines"
    touch: str = "border"  # or "corner"
    name: str | None = None  # the property that names a region
    object: str | None = None  # which object of a TopoJSON file
    split: bool = False
    snap: float = 0.0


class Body:
    """A decoded body, with the views of it that recognisers share. Each view is made when it is first used."""

    def __init__(self, text: bytes, hints: Hints, limits: Limits) -> None:
        self.text = text
        self.hints = hints
        self.limits = limits

    @cached_property
    def data(self) -> bytes:
        """The text, ending in a newline."""
        return self.text if self.text.endswith(b"\n") else self.text + b"\n"

    @cached_property
    def head(self) -> bytes:
        """The start of the text, where signatures are looked for."""
        return self.text.lstrip()[:_HEAD_BYTES] + b"\n"

    @cached_property
    def _lower_head(self) -> bytes:
        return self.head.lower()

    def has_any(self, clues: tuple[bytes, ...]) -> bool:
        """Say whether the head holds one of these texts, in either case. They are given in lower case."""
        return any(map(self._lower_head.__contains__, clues))

    @cached_property
    def plain(self) -> Sample | None:
        """The sample, if it has one separator, one width, and no quotes, brackets or marks."""
        return plain_sample(self.data)

    @cached_property
    def sample(self) -> Sample:
        """The first rows, read as a table."""
        return self.plain or sample_of(self.data)

    def lines(self, comments: tuple[str, ...] = (), with_blank: bool = False) -> Iterator[tuple[int, str]]:
        """Yield each line with its number, without blanks round it. Pass over those that start as `comments` do."""
        unchecked = 0
        for number, raw in enumerate(io.BytesIO(self.data), start=1):
            if len(raw) > _LONGEST_LINE:
                raise TooLarge(f"Line {number} has more than 16 MiB. Break it up, or send the graph as JSON.")
            unchecked += len(raw)
            if unchecked > _CHECKPOINT_BYTES:
                unchecked = 0
                checkpoint()
            line = raw.decode().strip()
            if (line or with_blank) and not line.startswith(comments):
                yield number, line


@dataclass(frozen=True)
class Match:
    """A recogniser returns this for a body in its format. It is a guess if it has a `doubt`, giving the evidence."""

    doubt: str = ""


CERTAIN = Match()

Recogniser = Callable[[Body], Match | None]


def signature(pattern: bytes) -> Recogniser:
    """Return a recogniser that is certain of a body which starts with this pattern, in either case."""
    compiled = re.compile(pattern, re.IGNORECASE | re.DOTALL)
    return lambda body: CERTAIN if compiled.match(body.head) else None
