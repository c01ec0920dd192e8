"""Numbered neighbours with no vertex before them: row k is vertex k's. METIS has a row of counts above."""

from mypy_extensions import i64

from core.errors import Invalid, invalid_line, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.symmetry import NumberedLists
from core.formats.tables.rows import BLANKS, Rows
from core.support.arrays import NONE


def recognise_lists(body: Body) -> Match | None:
    """Recognise rows that are symmetric as lists of neighbours. Refuse pairs that could as well be edges."""
    lists = _symmetric(body)
    if lists is None or (lists.only_pairs and lists.rows <= 3 and not body.hints.ordered):
        return None
    if lists.only_pairs and body.hints.ordered:
        return CERTAIN
    if lists.only_pairs and body.hints.input is None:
        raise Invalid(
            "These rows could be edges, or the two neighbours of each vertex in turn. "
            "Name the format with the option input: edgelist or lists."
        )
    return None if lists.only_pairs else CERTAIN


def read_lists(body: Body, builder: Builder) -> None:
    """Read such lists, which count from 0 or from 1."""
    lists = _symmetric(body)
    if lists is None:
        raise invalid_line(1, "Row k must list the neighbours of vertex k, by number, and each edge from both ends.")
    lists.fill(builder)


def _symmetric(body: Body) -> NumberedLists | None:
    for base in range(2):
        lists, rows = NumberedLists(base, body.limits), _rows(body, body.sample.delimiter)
        blank_rows: i64 = 0  # those at the end are no vertices
        while lists.plausible and rows.advance():
            blank_rows += 1
            if rows.count > 0:
                for _ in range(blank_rows - 1):
                    lists.end_row()
                blank_rows = 0
                _add_row(lists, rows, 0, 1)
        if lists.hold():
            return lists
    return None


def _rows(body: Body, delimiter: i64) -> Rows:
    rows = Rows(body.data, delimiter)
    rows.keeps_blank, rows.most_fields = True, 2 * body.limits.max_vertices
    return rows


def _add_row(lists: NumberedLists, rows: Rows, first: i64, stride: i64) -> None:
    for field in range((rows.count - first + stride - 1) // stride):
        if lists.plausible:
            lists.add(rows.natural(first + stride * field))
    lists.end_row()


def recognise_metis(body: Body) -> Match | None:
    """Recognise a body whose counts hold and whose lists are symmetric."""
    rows = _rows(body, BLANKS)
    counts = _counts(rows) if body.sample.delimiter in (BLANKS, ord("\t")) else None
    if counts is None:
        return None
    size, edges, first, stride = counts
    lists = NumberedLists(1, body.limits)
    entries: i64 = 0
    while lists.plausible and rows.advance():
        if rows.count > 0 or lists.rows < size:
            entries += (rows.count - first) // stride
            _add_row(lists, rows, first, stride)
    is_triangle = lists.only_pairs and size == 3  # as edges below their counts, it is the same graph
    return CERTAIN if lists.rows <= size and entries == 2 * edges and not is_triangle and lists.hold() else None


def read_metis(body: Body, builder: Builder) -> None:
    """Read one graph, with the weights of its edges. Those of the vertices are passed over."""
    rows = _rows(body, BLANKS)
    counts = _counts(rows)
    if counts is None:
        raise unreadable_line(rows.line, "Expected the numbers of vertices and edges, as in '6 9'.")
    size, edges, first, stride = counts
    builder.add_numbered_vertices(1, size)
    builder.expect_both_directions()
    vertex: i64 = 0
    while rows.advance():
        for index in range((rows.count - first + stride - 1) // stride):
            other = rows.natural(first + stride * index)
            if vertex >= size or not 1 <= other <= size:
                raise invalid_line(rows.line, f"METIS has {size} rows of numbers from 1 to {size} here. Mend the row.")
            builder.add_edge(vertex, other - 1)
            if stride == 2:
                builder.weigh(rows.number(first + 2 * index + 1))
        vertex += 1
    entries = builder.edge_count()
    builder.merge_lists()
    if entries != 2 * builder.edge_count():
        raise Invalid("METIS lists each edge from both ends, and this body does not. Send the whole file.")
    builder.check_count("edges", edges, builder.edge_count())


def _counts(rows: Rows) -> tuple[i64, i64, i64, i64] | None:
    """Read METIS's first row, whose third number has a digit each for sizes, vertex weights and edge weights.

    Return the vertices, the edges, how many numbers stand before a row's neighbours, and how many each of those has.
    """
    while rows.advance() and rows.count == 0:
        pass
    numbers = [rows.natural(field) for field in range(min(rows.count, i64(5)))]
    flags = numbers[2] if len(numbers) > 2 else 0
    if not 2 <= len(numbers) <= 4 or NONE in numbers or flags not in (0, 1, 10, 11, 100, 101, 110, 111):
        return None
    weights = (numbers[3] if len(numbers) > 3 else 1) * (flags // 10 % 10)
    return numbers[0], numbers[1], flags // 100 + weights, 1 + flags % 10
