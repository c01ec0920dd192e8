"""GAL, the neighbours of areas as GeoDa and PySAL write them: a count, then `id k` above k ids for each area."""

# build: interpreted

from core.errors import Invalid, Unreadable, invalid_line, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.patterns import lazy_pattern

_START = lazy_pattern(rb"(?:\d{1,9}|0[ \t]++\d{1,9}[ \t]++\S[^\n]*+)[ \t]*+\n[ \t]*+\S++[ \t]++\d{1,9}[ \t]*+\n")


def recognise_gal(body: Body) -> Match | None:
    """Recognise a body that starts as GAL does, and whose counts all hold."""
    if not _START.match(body.head):
        return None
    trial = Builder(body.limits, len(body.text))
    try:
        read_gal(body, trial)
    except (Invalid, Unreadable):
        return None
    return None if trial.warnings else CERTAIN


def read_gal(body: Body, builder: Builder) -> None:
    """Read the areas as vertices, each joined to its neighbours."""
    if not _START.match(body.head):
        raise unreadable_line(1, "Expected the number of areas, then an id and its number of neighbours.")
    lines = body.lines()
    counts = next(lines)[1].split(None, 2)
    declared: set[int] = set()
    builder.expect_both_directions()
    for number, line in lines:
        cells = line.split(None, 2)
        if len(cells) != 2 or not (cells[1].isascii() and cells[1].isdigit() and len(cells[1]) < 10):
            raise invalid_line(number, "Expected an id and its number of neighbours. Mend the line.")
        vertex, count = builder.labels.of(cells[0]), int(cells[1])
        names = next(lines, (0, ""))[1].split(None, min(count, builder.limits.max_vertices)) if count else []
        if len(names) != count or vertex in declared:
            raise invalid_line(number, f"The id must be new, and the next line must have {count} ids. Mend them.")
        declared.add(vertex)
        for name in names:
            builder.add_edge(vertex, builder.labels.of(name))
    builder.merge_lists()
    builder.check_count("areas", int(counts[len(counts) > 1]), len(declared))
    builder.warn_of_undeclared(declared)
