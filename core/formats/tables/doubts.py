"""Doubting what a table turned into, in text and in JSON alike.

Almost any text can be read as an edge list, and other people's notations are too many to know by name. So the result
is looked at instead: labels that hold syntax, and columns that cannot be the ends of edges. The first rule that applies
gives a warning, which shows the first edge as it was read. `strict` lets it pass, because the reading may be right.
"""

# build: interpreted

import re
from collections.abc import Callable, Collection

from core.formats.builder import Builder
from core.formats.patterns import once
from core.formats.tables.columns import EndColumns, only_value, unusual_labels
from core.formats.tables.ends import are_times, is_date
from core.formats.tables.rules import Rule, first_rule
from core.support.arrays import NONE

SAMPLE_ROWS = 200

_FEWEST_ROWS = 3  # fewer can be anything by chance


class Reading:
    """A table after it was read into the builder.

    `other_columns` has the first cells of each column that is no end. `ends_by` says what chose the ends: "option",
    "header", "notation" or "position". In adjacency lists, `marks` are the signs after the first name of each line.
    """

    def __init__(self, builder: Builder, other_columns: list[list[str]], ends_by: str, marks: Collection[str]) -> None:
        self.builder = builder
        self.marks = marks
        self.other_columns = other_columns
        self.ends_by = ends_by
        self.unusual = unusual_labels(builder.labels)
        self.columns = EndColumns(builder)
        self.may_have_wrong_ends = ends_by == "position" and builder.edge_count() >= _FEWEST_ROWS

    def column(self, end: int) -> list[str]:
        """Return the first cells of the column of first ends (0) or of second ends (1)."""
        builder = self.builder
        edges = range(min(builder.edge_count(), SAMPLE_ROWS))
        return [builder.labels.text(builder.ends.items[2 * edge + end]) for edge in edges]

    @once
    def spare_values(self) -> set[str]:
        """The values of the first other column that could be an end: they vary, and none is a fraction or a map."""
        for cells in self.other_columns:
            values = set(cells) - {""}
            if len(values) > 1 and not any(re.match(r"[-+]?\d*[.,]\d|\{", value) for value in values):
                return values
        return set()

    def is_label(self, text: str) -> bool:
        """Say whether some vertex is written so, as a string or as an integer."""
        labels = self.builder.labels
        return labels.find(text) != NONE or (text.isdecimal() and len(text) < 19 and labels.find(int(text)) != NONE)


def is_unbalanced(text: str) -> bool:
    """Say whether a text opens more brackets than it closes, or fewer."""
    return sum(map(text.count, "([{")) != sum(map(text.count, ")]}"))


def _any_label(test: Callable[[str], object]) -> Callable[[Reading], bool]:
    return lambda reading: any(map(test, reading.unusual))


def _has_arrow(label: str) -> bool:
    return label in ("=", ":=") or any(arrow in label for arrow in ("->", "<-", "--", "=>", "→", "←", "↔"))


def _has_list_of_labels(reading: Reading) -> bool:
    """Two labels with a comma between them are a list. With only blanks between them, every word must be a label."""
    lists = with_a_label = 0
    for label in reading.unusual:
        inner = label.strip("[]{}")
        parts = [part.strip(" '\"") for part in re.split("[,;|]", inner)]
        if len(parts) > 1:
            known = sum(map(reading.is_label, parts))
            if known > 1:
                return True
            lists += 1
            with_a_label += known
        elif len(words := inner.split()) > 1 and all(map(reading.is_label, words)):
            return True
    return 2 * with_a_label > lists


def _has_times_for_ends(reading: Reading) -> bool:
    if reading.ends_by == "option" or len(reading.other_columns) < 2:
        return False
    return are_times(reading.column(0), reading.column(1))


def _has_dates_in_one_column(reading: Reading) -> bool:
    if reading.ends_by != "position" or not any(map(is_date, reading.unusual[:2])):
        return False
    return all(map(is_date, reading.column(0))) != all(map(is_date, reading.column(1)))


def _has_keys_first(reading: Reading) -> bool:
    return reading.may_have_wrong_ends and reading.columns.first_differs and not reading.columns.share_a_value


def _has_keys_second(reading: Reading) -> bool:
    if not reading.may_have_wrong_ends or not reading.columns.second_differs or reading.columns.share_a_value:
        return False
    return bool(reading.spare_values) and not reading.spare_values.isdisjoint(reading.column(0))


def _has_row_numbers(reading: Reading) -> bool:
    columns = reading.columns
    if not reading.may_have_wrong_ends or not columns.first_differs:
        return False
    is_path_or_cycle = columns.second_differs and not columns.has_loop
    return not is_path_or_cycle and any(map(reading.is_label, reading.spare_values))


def _has_one_word(reading: Reading) -> bool:
    if reading.ends_by != "position" or not reading.spare_values:
        return False
    vertices = (only_value(reading.builder, end) for end in (0, 1))
    return any(vertex != NONE and reading.builder.labels.text(vertex)[:1].isalpha() for vertex in vertices)


_NOTATION = "If the body is in another notation, write the two ends of one edge on each row."
_COLUMNS = "If other columns are the ends, name them with the option columns."

# The reason is part of the warning, and the outcome is its advice.
DOUBTS: tuple[Rule[Reading, str], ...] = (
    Rule("bracket", "A label has a bracket without its partner.", _any_label(is_unbalanced), _NOTATION),
    Rule(
        "punctuation",
        "A label ends in a colon or a semicolon.",
        _any_label(lambda label: label.endswith((":", ";"))),
        _NOTATION,
    ),
    Rule("arrow", "A label holds an arrow, or is a sign of equality.", _any_label(_has_arrow), _NOTATION),
    Rule("marks", "Some lines have a colon, and others an arrow.", lambda reading: len(reading.marks) > 1, _NOTATION),
    Rule("list", "A label is a list of other labels.", _has_list_of_labels, "If so, give each neighbour its own row."),
    Rule("times", "The ends look like the start and the end of a period.", _has_times_for_ends, _COLUMNS),
    Rule("dates", "One end is a date in every row, and the other is not.", _has_dates_in_one_column, _COLUMNS),
    Rule(
        "keys-first",
        "The first ends all differ, and no second end is among them, as if their column held keys.",
        _has_keys_first,
        _COLUMNS,
    ),
    Rule(
        "keys-second",
        "The second ends all differ, while the first ends recur in a column that was not read as an end.",
        _has_keys_second,
        _COLUMNS,
    ),
    Rule(
        "row-numbers",
        "The first ends all differ, as if they numbered the rows, and a further column holds vertices.",
        _has_row_numbers,
        _COLUMNS,
    ),
    Rule("one-word", "One end is the same word in every row, while a further column varies.", _has_one_word, _COLUMNS),
)


def doubt_table(builder: Builder, other_columns: list[list[str]], ends_by: str, marks: Collection[str] = ()) -> None:
    """Warn if a rule doubts the edges that the builder has. `Reading` describes the arguments."""
    if builder.edge_count() == 0:
        return
    reading = Reading(builder, other_columns, ends_by, marks)
    if not (reading.unusual or other_columns or marks or reading.columns.first_differs):  # then no rule can apply
        return
    rule = first_rule(DOUBTS, reading)
    if rule is not None:
        one, other = (builder.labels.name(builder.ends.items[end]) for end in (0, 1))
        builder.warn("doubtful-table", f"{rule.reason} The first edge was read as [{one}, {other}]. {rule.outcome}")
