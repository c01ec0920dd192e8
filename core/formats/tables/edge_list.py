"""Edge lists: the two ends of an edge on each row, perhaps among other columns. Labels and ids stay strings."""

import math
from typing import Final, final

from mypy_extensions import i64

from core.errors import Invalid, Refusal, clipped, invalid_line
from core.formats.body import Body
from core.formats.builder import Builder
from core.formats.numbers import NO_NUMBER, classify
from core.formats.patterns import lazy_pattern
from core.formats.printed_dict import id_in, weight_in
from core.formats.tables.doubts import doubt_table
from core.formats.tables.ends import column_named, how_surely_a_header
from core.formats.tables.guesses import doubt_comments, doubt_first_row, doubt_margins, doubt_words
from core.formats.tables.rows import BLANKS, Rows
from core.formats.tables.runs import RowEdges
from core.formats.tables.sample import MISSING, Row, is_rule, is_weight
from core.formats.tables.shape import Guess, Shape, find_shape
from core.formats.tables.typed import read_typed
from core.formats.tgf import doubt_lone_mark
from core.model.labels import spells_integer
from core.support.arrays import NONE, filled
from core.support.deadline import tick

_THREE_NUMBERS: Final = lazy_pattern(rb"\d++[ \t,;]++\d\d++[ \t,;]++\d++")
# The count that a database's shell prints below a table.
_FOOTER: Final = lazy_pattern(rb"[(\[](\d{1,9}) [^\W\d][^\n,;|]*[)\]]|(\d{1,9}) rows? (?:in set|selected)[^\n]*")
_MOST_OTHER_COLUMNS: Final = 8  # that the doubts look at


def read_edge_list(body: Body, builder: Builder) -> None:
    """Read a table of edges, or edges as people type them, and then doubt the result."""
    hints = body.hints
    if hints.columns is None and len(body.text) < 100 and _THREE_NUMBERS.fullmatch(body.text):
        raise Invalid("Three numbers could be one edge with a weight, or two edges that lost their line end.")
    if hints.columns is None and hints.header is None and read_typed(body, builder):
        doubt_table(builder, [], "notation")
        return
    body, stated_rows = _without_footer(body)
    shape = find_shape(body.data, body.sample, hints)
    has_header = shape.head is not None
    _read_rows(body, shape, builder)
    doubt_words(builder)
    for guess in shape.guesses:
        builder.guess(guess.code, guess.what, guess.overrule, guess.settle)
    if has_header:
        doubt_margins(shape, body.data, builder)
    if stated_rows is not None:
        builder.check_count("rows", stated_rows, builder.edge_count() + (builder.islands.size >> 1))
    if hints.input is None and shape.ends_by == "position":
        doubt_lone_mark(body, builder)
    doubt_table(builder, _other_columns(shape), shape.ends_by)


def _without_footer(body: Body) -> tuple[Body, int | None]:
    """Take a last line such as `(5 rows)` off the body, and return its number."""
    _, newline, last = body.data[-200:].rstrip().rpartition(b"\n")
    is_likely = bool(newline) and (last.endswith((b")", b"]")) or b" row" in last)
    footer = _FOOTER.fullmatch(last.strip()) if is_likely else None
    if footer is None or last.count(b"(") + last.count(b"[") > 1:
        return body, None
    return Body(body.data[: body.data.rindex(last)], body.hints, body.limits), int(footer[1] or footer[2])


def _other_columns(shape: Shape) -> list[list[str]]:
    width = min(max([row.count for row in shape.body], default=0), _MOST_OTHER_COLUMNS)
    others = [column for column in range(width) if column not in shape.ends.columns and column != shape.edge_id]
    return [[row.cell(column) for row in shape.body] for column in others]


def _read_rows(body: Body, shape: Shape, builder: Builder) -> None:
    """Read the rows. What the first one is, a header, two counts or an edge, can show only in what follows it."""
    first, head, is_open = shape.first, shape.head, body.hints.header is None
    if first is None or (is_open and _read_below_counts(body, shape, first, builder)):
        return
    warnings = len(builder.warnings)
    _Reader(body, shape, builder).read(first.begin)
    if head is None:
        if is_open and not shape.guesses:
            doubt_first_row(first, body.sample, builder)
        return
    names = [head.cell(column) for column in shape.ends.columns]
    vertices = sum(builder.labels.find(name) != NONE for name in names)
    if vertices == 0 or not (shape.is_head_doubtful or vertices == 2):
        return
    sureness = how_surely_a_header(names[0], names[1])
    goes_on = first.cell(shape.ends.one) == names[1]  # the next row starts where this one ends, as in a path
    if sureness == 1 and vertices == 1 and goes_on:
        sureness = 0
    # Tools that part their columns by spaces mostly write no header, so `from to` above `to be` is a chain of words.
    is_chain = goes_on and body.sample.delimiter == BLANKS and "\t" not in head.text
    is_header = not shape.is_head_doubtful or (sureness >= vertices and not is_chain and not _has_weight(head, shape))
    if not is_header:
        shape.guesses = [guess for guess in shape.guesses if guess.code != "header-guessed"]
        shape.head, shape.has_missing = None, False
    if not is_header or (vertices == 2 and len(shape.repeated) == 2):  # then a row that repeats it is an edge
        builder.start_again()
        del builder.warnings[warnings:]
        shape.repeated = []
        _Reader(body, shape, builder).read(first.begin if is_header else head.begin)
    if not is_header and sureness > 0:
        builder.warn("ambiguous-line", f"{head} was read as an edge. If it is a header, set header=true.")
    elif is_header and shape.is_head_doubtful:
        detail = f"{head} was read as a header, though it names a vertex. If it is an edge, set header=false."
        builder.warn("ambiguous-line", detail)


def _has_weight(head: Row, shape: Shape) -> bool:
    """Say whether a number or networkx's braces follow the two ends, where a header would have a name."""
    if head.count != 3 or 2 in shape.ends.columns:
        return False
    return is_weight(head.cells[2]) and head.cells[2] != "0"  # pandas calls a column without a name 0


@final
class _Reader:
    """Reads the rows of a table whose shape is known."""

    def __init__(self, body: Body, shape: Shape, builder: Builder) -> None:
        self.body: Final = body
        self.shape: Final = shape
        self.builder: Final = builder
        self.rows: Final = Rows(body.data, body.sample.delimiter)
        self.edges: Final = RowEdges(self.rows, builder)
        self.one: Final[i64] = shape.ends.one
        self.other: Final[i64] = shape.ends.other
        self.weight: Final[i64] = NONE if shape.weight is None else shape.weight
        self.edge_id: Final[i64] = NONE if shape.edge_id is None else shape.edge_id
        self.float_column: Final[i64] = NONE if shape.float_column is None else shape.float_column
        label = column_named(shape.names, "label") if builder.wanted.diagram else None
        self.label: Final[i64] = NONE if label is None or label in shape.ends.columns else label
        self.has_weights = False
        # Few ends start with one of these bytes, and only their rows need a closer look.
        suspects = filled(256, i64(self.float_column != NONE))
        if body.sample.has_rules:
            for byte in b"-+=:":
                suspects[byte] = 1
        if shape.has_missing:
            for word in MISSING:
                suspects[ord(word[0])] = 1
        for cell in shape.repeated[: max(self.one, self.other) + 1]:
            suspects[cell.encode()[0] if cell else 0] = 1
        self.suspects: Final = suspects

    def read(self, begin: i64) -> None:
        """Read from the row that starts at `begin`. Those above it are passed too, so that their comments count."""
        rows, shape, one, other, suspects = self.rows, self.shape, self.one, self.other, self.suspects
        width: i64 = shape.width
        looks_at_weight = self.weight != NONE and (shape.is_weight_unnamed or self.builder.wanted.weights)
        has_ids = self.builder.edge_ids is not None
        while rows.advance():
            if rows.begin < begin:
                continue
            is_whole = not (rows.is_empty(one) or rows.is_empty(other))
            is_usual = is_whole and not (suspects[rows.first_byte(one)] or suspects[rows.first_byte(other)])
            if not is_usual and self._is_no_data():
                continue
            if rows.count > width:
                raise invalid_line(
                    rows.line,
                    f"This row has {rows.count} columns, more than the others. Put labels that contain the "
                    f"separator in quotes.{shape.advice}",
                )
            if is_usual:
                self.edges.add(one, other)
            elif not self._add_unusual():
                continue
            if looks_at_weight and not rows.is_empty(self.weight):
                self._take_weight()
            if self.label != NONE and not rows.is_empty(self.label):
                self._take_label()
            if has_ids:
                self._take_id()
            elif one == 0 and other == 1 and rows.count == 2:
                self.edges.add_plain_pairs(suspects)
        self.edges.flush()
        self._note_guesses()

    def _is_no_data(self) -> bool:
        """Say whether the row is the header again, or a rule."""
        rows, head = self.rows, self.shape.repeated
        if rows.count == len(head) and rows.text(0) == head[0] and rows.texts() == head:
            return True
        return self.body.sample.has_rules and is_rule(" ".join(rows.texts()))

    def _add_unusual(self) -> bool:
        """Add the row, and say whether it is an edge. A vertex beside an empty cell is an island."""
        rows = self.rows
        if self.float_column == NONE and not (self._is_missing(self.one) or self._is_missing(self.other)):
            self.edges.add(self.one, self.other)
            return True
        self.edges.flush()
        source, target = self._vertex(self.one), self._vertex(self.other)
        if source != NONE and target != NONE:
            self.builder.add_edge(source, target)
            return True
        if source == target or rows.seen <= max(self.one, self.other):
            raise self._incomplete()
        self.builder.islands.push_pair(max(source, target), rows.line)
        if self.builder.islands.size > 2 * self.builder.limits.max_edges:
            raise self.builder.limits.exceeded("max_edges")
        return False

    def _is_missing(self, column: i64) -> bool:
        return self.rows.is_empty(column) or (self.shape.has_missing and self.rows.text(column) in MISSING)

    def _vertex(self, column: i64) -> i64:
        if self._is_missing(column):
            return NONE
        value = self.rows.number(column) if column == self.float_column else math.nan
        if abs(value) < 2.0**53 and value == math.floor(value) and self.rows.natural(column) == NONE:
            return self.builder.labels.of(str(int(value)))
        return self.rows.label(column, self.builder.labels)

    def _take_weight(self) -> None:
        rows, weight = self.rows, self.weight
        begin, end = rows.span(weight)
        is_braced = rows.first_byte(weight) == ord("{")
        if self.shape.is_weight_unnamed and not is_braced:
            if classify(rows.data, begin, end) == NO_NUMBER and not is_weight(rows.text(weight)):
                raise invalid_line(
                    rows.line,
                    f"{clipped(rows.text(weight))!r} follows the two ends and is no weight. Put labels that contain "
                    f"the separator in quotes, or name the two columns with the option columns.{self.shape.advice}",
                )
            self.has_weights = True
        if self.builder.wanted.weights:
            name = self.builder.weight_name or "weight"
            value = weight_in(rows.text(weight), name) if is_braced else rows.number(weight)
            if not math.isnan(value):
                self.builder.attributes.weights.put(self.edges.count() - 1, value)

    def _take_label(self) -> None:
        from core.formats.diagrams.clusters import refuse_large_diagram
        from core.formats.diagrams.markup import tidy_lines
        from core.model.diagram import Edge

        diagram = self.builder.attributes.diagram
        assert diagram is not None
        refuse_large_diagram(self.builder)
        diagram.edges[self.edges.count() - 1] = Edge(tidy_lines(self.rows.text(self.label)))

    def _take_id(self) -> None:
        """Take the id from its column, or else from networkx's attributes after the ends."""
        rows, ids = self.rows, self.builder.edge_ids
        assert ids is not None
        if self.edge_id != NONE:
            if not rows.is_empty(self.edge_id):
                ids.assign(self.edges.count() - 1, rows.label(self.edge_id, ids.ids))
        elif rows.count == 3 and rows.first_byte(2) == ord("{") and (id := id_in(rows.text(2), ids.name)) is not None:
            ids.assign(self.edges.count() - 1, ids.ids.of(id))

    def _incomplete(self) -> Refusal:
        return invalid_line(
            self.rows.line,
            f"An edge needs both ends, in columns {self.one + 1} and {self.other + 1}. Complete or remove the row, "
            f"and use one kind of separator throughout.{self.shape.advice}",
        )

    def _note_guesses(self) -> None:
        builder = self.builder
        if self.has_weights:
            builder.guess(
                "weights-ignored",
                f"Columns {self.one + 1} and {self.other + 1} were read as the ends "
                f"and column {self.weight + 1} as a weight.",
                "The option columns names others.",
                "Name the ends with the option columns.",
            )
        doubt_comments(self.rows, self.shape, builder)
        builder.doubt_islands()


def _read_below_counts(body: Body, shape: Shape, first: Row, builder: Builder) -> bool:
    """Read the table and return True if its first row `n m` counts it: m edges on n numbered vertices follow."""
    cells = first.cells[1:] if first.count == 3 and first.cells[0] == first.cells[1] else first.cells
    if shape.head is not None or len(cells) != 2 or not all(map(_is_count, cells)):
        return False
    vertices, edges, rows = int(cells[0]), int(cells[1]), body.sample.rows
    if rows[-1] is first:
        if edges == 0 and vertices > 0 and body.sample.delimiter == BLANKS:
            what = f"{first} was read as an edge, though it could count vertices and no edges."
            advice = "If so, send the vertices in JSON."
            shape.guesses.append(Guess("possible-counts", what, advice, "If it is an edge, set header=false."))
        return False
    if not 0 < edges < body.data.count(b"\n") < 2 * edges + 100:
        return False
    warnings = len(builder.warnings)
    _Reader(body, shape, builder).read(rows[rows.index(first) + 1].begin)
    if builder.edge_count() == edges and _complete_numbering(builder, vertices):
        what = f"{first} was read as the numbers of vertices and edges."
        builder.guess(
            "counts-skipped", what, "If it is an edge, set header=false.", "Remove it if so, or put 'p tw' before it."
        )
        return True
    builder.start_again()
    del builder.warnings[warnings:]
    return False


def _is_count(cell: str) -> bool:
    return len(cell) < 10 and cell.isdigit() and spells_integer(cell)


def _complete_numbering(builder: Builder, count: int) -> bool:
    """If the labels are among 0..count-1 or 1..count, add the rest of those as isolated vertices and return True."""
    labels = builder.labels
    base = 1 if labels.find("0") == NONE else 0
    for vertex in range(labels.size):
        tick(vertex)
        name = labels.text(vertex)
        if not (_is_count(name) and base <= int(name) < base + count):
            return False
    if count > max(2 * labels.size, 100):
        return False
    for number in range(base, base + count):
        tick(number)
        labels.of(str(number))
    return True
