"""The Trivial Graph Format: ids with captions, a line `#`, then pairs of ids."""

# build: interpreted

import re
from itertools import islice

from core.errors import invalid_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.numbers import number_in

_SAMPLE = 200


def recognise_tgf(body: Body) -> Match | None:
    """Above the mark each id is new, and below it the ends are those ids."""
    if (
        b"#" not in body.data
        or body.head.startswith(b"#")
        or (b"\n#\n" not in body.data and b"\n# \n" not in body.data)
    ):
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
    ends = [end for _, line in islice(lines, _SAMPLE) for end in line.split(None, 2)[:2]]
    if 2 * sum(caption in ids for caption in captions) > len(captions) or 2 * sum(end in ids for end in ends) < len(
        ends
    ):
        return None
    if not ends:
        return Match("it ends in a line #") if ids == {str(number + 1) for number in range(len(ids))} else None
    return CERTAIN if all(end in ids for end in ends) else Match("a line # parts ids from pairs of them")


def read_tgf(body: Body, builder: Builder) -> None:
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
        builder.weigh(number_in(cells[2] if len(cells) > 2 else ""))
    builder.warn_of_undeclared(declared)
