"""Edge lists: two ends on each row. Labels stay strings."""

import math
import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import Invalid, Refusal, clipped, invalid_line
from core.formats.body import Body
from core.formats.builder import Builder
from core.formats.numbers import NO_NUMBER, classify, number_in
from core.formats.tables.doubts import doubt_comments, doubt_first_row, doubt_labels
from core.formats.tables.rows import BLANKS, Rows
from core.formats.tables.runs import RowEdges
from core.formats.tables.sample import Row, is_rule, is_weight
from core.formats.tables.shape import MISSING, Shape, find_shape
from core.model.labels import spells_integer
from core.support.arrays import NONE, filled
from core.support.deadline import tick

_THREE_NUMBERS: Final = re.compile(rb"\d++[ \t,;]++\d\d++[ \t,;]++\d++")


def read_edge_list(body: Body, builder: Builder) -> None:
    hints = body.hints
    if hints.columns is None and len(body.text) < 100 and _THREE_NUMBERS.fullmatch(body.text):
        raise Invalid("Three numbers could be one edge with a weight, or two edges that lost their line end.")
    shape = find_shape(body.data, body.sample, hints)
    warnings, first, head = len(builder.warnings), shape.first, shape.head
    is_counted = first is not None and hints.header is None and _read_below_counts(body, shape, first, builder)
    if first is not None and not is_counted:
        _Reader(body, shape, builder).read(first.begin)
    if head is not None and shape.is_head_doubtful and _names_vertices(head, shape, builder):
        builder.start_again()
        del builder.warnings[warnings:]
        shape.guesses, shape.head = [guess for guess in shape.guesses if guess[0] != "header-guessed"], None
        shape.has_missing, shape.repeated = False, []
        _Reader(body, shape, builder).read(head.begin)
    elif first is not None and hints.header is None and head is None and not (shape.guesses or is_counted):
        doubt_first_row(first, body.sample, builder)
    doubt_labels(builder)
    for code, what, overrule, settle in shape.guesses:
        builder.guess(code, what, overrule, settle)


@final
class _Reader:
    def __init__(self, body: Body, shape: Shape, builder: Builder) -> None:
        self.body: Final = body
        self.shape: Final = shape
        self.builder: Final = builder
        self.rows: Final = Rows(body.data, body.sample.delimiter)
        self.edges: Final = RowEdges(self.rows, builder)
        self.one: Final[i64] = shape.ends.one
        self.other: Final[i64] = shape.ends.other
        self.weight: Final[i64] = NONE if shape.weight is None else shape.weight
        self.float_column: Final[i64] = NONE if shape.float_column is None else shape.float_column
        self.attribute: Final = re.compile(
            rf"""['"]{re.escape(builder.weight_name or "weight")}['"]: *(?:np\.\w+\()?([^,)}}]*)"""
        )
        self.has_weights = False

    def read(self, begin: i64) -> None:
        rows, shape, one, other = self.rows, self.shape, self.one, self.other
        width: i64 = shape.width
        # Few rows start with one of these bytes, and only those need a closer look.
        suspects = filled(256, i64(self.float_column != NONE))
        for byte in b"-+=:" if self.body.sample.has_rules else b"":
            suspects[byte] = 1
        for byte in b"Nn<#" if shape.has_missing else b"":
            suspects[byte] = 1
        for cell in shape.repeated[: max(one, other) + 1]:
            suspects[cell.encode()[0] if cell else 0] = 1
        looks_at_weight = self.weight != NONE and (shape.is_weight_unnamed or self.builder.wanted.weights)
        while rows.at < begin and rows.advance() and rows.begin < begin:
            pass
        is_pending = rows.begin == begin and rows.count > 0
        while is_pending or rows.advance():
            is_pending = False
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
            if one == 0 and other == 1 and rows.count == 2:
                self.edges.add_plain_pairs(suspects)
        self.edges.flush()
        self._note_guesses()

    def _is_no_data(self) -> bool:
        """The header again, or a rule."""
        rows, head = self.rows, self.shape.repeated
        if rows.count == len(head) and rows.text(0) == head[0] and rows.texts() == head:
            return True
        return self.body.sample.has_rules and is_rule(" ".join(rows.texts()))

    def _add_unusual(self) -> bool:
        """Return whether the row is an edge. A vertex beside an empty cell is an island."""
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
            found = self.attribute.search(rows.text(weight), 0, 1 << 16) if is_braced else None
            value = number_in(found[1]) if found else rows.number(weight)
            if not math.isnan(value):
                self.builder.attributes.weights.put(self.edges.count() - 1, value)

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
    """A first row `n m` is a pair of counts if m edges on at most n numbered vertices follow."""
    cells = first.cells[1:] if first.count == 3 and first.cells[0] == first.cells[1] else first.cells
    if (
        shape.head
        or len(cells) != 2
        or not all(spells_integer(cell) and cell.isdigit() and len(cell) < 10 for cell in cells)
    ):
        return False
    vertices, edges, rows = int(cells[0]), int(cells[1]), body.sample.rows
    if edges == 0 and vertices > 0 and rows[-1] is first and body.sample.delimiter == BLANKS:
        what = f"{first} was read as an edge, though it could count vertices and no edges."
        shape.guesses.append(
            ("possible-counts", what, "If so, send the vertices in JSON.", "If it is an edge, set header=false.")
        )
    if rows[-1] is first or not 0 < edges < body.data.count(b"\n") < 2 * edges + 100:
        return False
    warnings = len(builder.warnings)
    _Reader(body, shape, builder).read(rows[rows.index(first) + 1].begin)
    if builder.ends.size == 2 * edges and _complete_numbering(builder, vertices):
        what = f"{first} was read as the numbers of vertices and edges."
        builder.guess(
            "counts-skipped", what, "If it is an edge, set header=false.", "Remove it if so, or put 'p tw' before it."
        )
        return True
    builder.start_again()
    del builder.warnings[warnings:]
    return False


def _complete_numbering(builder: Builder, count: int) -> bool:
    """If the labels are among 0..count-1 or 1..count, add the rest of them as isolated vertices."""
    labels = builder.labels
    base = 1 if labels.find("0") == NONE else 0
    for vertex in range(labels.size):
        tick(vertex)
        name = labels.text(vertex)
        if not (spells_integer(name) and len(name) < 10 and base <= int(name) < base + count):
            return False
    if count > max(2 * labels.size, 100):
        return False
    for number in range(base, base + count):
        tick(number)
        labels.of(str(number))
    return True


def _names_vertices(head: Row, shape: Shape, builder: Builder) -> bool:
    return any(builder.labels.find(head.cell(at)) != NONE for at in (shape.ends.one, shape.ends.other))
