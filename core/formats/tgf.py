"""The Trivial Graph Format: ids with captions, a line `#`, then pairs of ids."""

# build: interpreted

import re
from itertools import islice
from typing import NamedTuple

from core.errors import invalid_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.numbers import number_in

_SAMPLE = 200


class _Parts(NamedTuple):
    """All the ids above the line #, the first of their captions, and the first ends below it."""

    ids: set[str]
    captions: list[str]
    ends: list[str]


def recognise_tgf(body: Body) -> Match | None:
    """Recognise new ids above a line #, and pairs of them below it. If the captions are ids too, they are edges."""
    parts = _parts(body)
    if parts is None:
        return None
    ids, captions, ends = parts
    known_ends = sum(end in ids for end in ends)
    if 2 * sum(caption in ids for caption in captions) > len(captions) or 2 * known_ends < len(ends):
        return None
    if not ends:
        return Match("it ends in a line #") if ids == {str(number + 1) for number in range(len(ids))} else None
    return CERTAIN if known_ends == len(ends) else Match("a line # parts ids from pairs of them")


def doubt_lone_mark(body: Body, builder: Builder) -> None:
    """Warn if a body that was read as an edge list could as well be TGF whose captions are numbers."""
    parts = _parts(body)
    if parts is not None and parts.ends and parts.ids.issuperset(parts.ends):
        builder.warn(
            "ambiguous-line",
            "The rows above the line # were read as edges. If they are ids with their captions, set input=tgf.",
        )


def _parts(body: Body) -> _Parts | None:
    """Return None unless there is a line #, and each line above it starts with an id of its own."""
    data = body.data
    if b"#" not in data or body.head.startswith(b"#") or (b"\n#\n" not in data and b"\n# \n" not in data):
        return None
    lines = body.lines()
    ids: set[str] = set()
    captions: list[str] = []
    for _, line in lines:
        if line == "#":
            break
        name, *caption = line.split(None, 1)
        if name in ids or len(ids) > body.limits.max_vertices or re.search("[,;|]", name[:100]):
            return None
        ids.add(name)
        if len(ids) <= _SAMPLE:
            captions += [text for text in caption if text != name]
    return _Parts(ids, captions, [end for _, line in islice(lines, _SAMPLE) for end in line.split(None, 2)[:2]])


def read_tgf(body: Body, builder: Builder) -> None:
    """Read the nodes and the edges. The text after an edge's ends is its weight, or under edge_ids=label its id."""
    lines = body.lines()
    for number, line in lines:
        if line == "#":
            break
        name, *caption = line.split(None, 1)
        known = builder.labels.size
        if builder.labels.of(name) < known:
            raise invalid_line(number, "Two nodes have this id. Give each its own, and put a line # above the edges.")
        builder.caption(known, "".join(caption))
    declared = set(range(builder.labels.size))
    for number, line in lines:
        cells = line.split(None, 2)
        if len(cells) < 2:
            raise invalid_line(number, "An edge needs two ids. Complete or remove the line.")
        builder.add_edge(builder.labels.of(cells[0]), builder.labels.of(cells[1]))
        if len(cells) > 2:
            builder.weigh(number_in(cells[2]))
            if builder.edge_id_name == "label":
                builder.identify(cells[2])
    builder.warn_of_undeclared(declared)
