"""Evidence against an edge list: tables that would pass for one, and certainly mean something else.

These are refused before they are read. What is merely doubtful is read, and gets its warning from `doubts.py`.
"""

# build: interpreted

import re
from collections.abc import Callable
from typing import NamedTuple

from core.errors import invalid_line
from core.formats.patterns import lazy_pattern
from core.formats.tables.doubts import is_unbalanced
from core.formats.tables.ends import Ends, plain
from core.formats.tables.rules import Rule, first_rule
from core.formats.tables.sample import Row

ARROWS = {"-", "--", "---", "->", "<-", "<->", "-->", "<--", "=>", "→", "←", "↔", "\u2013", "\u2014"}

_ARROW = lazy_pattern(r"[^-<]\s*(?:-->|->|<-|→|↔|=>)|\w--\w")
_DOTS = {"..", "...", "…"}
_VERTEX_COLUMNS = [{"label"}, {"name"}, {"x", "y"}, {"lat", "lon"}, {"lat", "lng"}, {"latitude", "longitude"}]


class Table(NamedTuple):
    """The first rows of a table. `ends` is None until they are chosen, and twice column 0 if there is no other."""

    body: list[Row]
    head: Row | None
    names: list[str]
    ends: Ends | None

    def column(self, at: int) -> list[str]:
        """Return the cells of a column."""
        return [row.cell(at) for row in self.body]

    def has_one_column(self) -> bool:
        """Say whether the rows did not split."""
        return self.ends is not None and self.ends.one == self.ends.other

    def has_in_most_rows(self, test: Callable[[str], object]) -> bool:
        """Say whether in more than half of the rows an end passes the test."""
        columns = self.ends.columns if self.ends else ()
        return 2 * sum(any(test(row.cell(at)) for at in columns) for row in self.body) > len(self.body)


def adjacency_advice(rows: list[Row]) -> str:
    """Advise input=adjlist if the rows could be that: each starts with a vertex of its own, and lists some others."""
    if len({row.count for row in rows}) == 1 or _could_be_metis(rows):
        return ""
    heads = {row.cells[0] for row in rows}
    if len(heads) < len(rows) or any(len(set(row.cells)) < len(row.cells) for row in rows):
        return ""
    names = {cell for row in rows for cell in row.cells[1:]}
    if heads.isdisjoint(names) or any(re.search(r"^\{|\d\.\d", name) for name in names):
        return ""
    return " If each row is a vertex and its neighbours, set input=adjlist."


def _could_be_metis(rows: list[Row]) -> bool:
    return len(rows) > 3 and 2 <= rows[0].count <= 4 and rows[0].cells[0] == str(len(rows) - 1)


def _is_broken_matrix(table: Table) -> bool:
    names, height = table.names, len(table.body)
    if table.head is None or len(names) <= 3 or height == 1:
        return False
    return table.column(0)[: len(names) - 1] == names[1 : height + 1]


def _is_incidence_matrix(table: Table) -> bool:
    if len(table.body) <= 2 or min(row.count for row in table.body) <= 2:
        return False
    cells = {cell for row in table.body for cell in row.cells[1:]}
    return cells <= {"0", "1", "0.0", "1.0", "-1"} and (table.head is not None or set(table.column(0)) <= cells)


def _is_table_of_vertices(table: Table) -> bool:
    words = set(map(plain, table.names))
    return not words.isdisjoint(("id", "node", "vertex")) and any(columns <= words for columns in _VERTEX_COLUMNS)


def _is_broken_metis(table: Table) -> bool:
    first, *others = table.body
    return _could_be_metis(table.body) and first.count == 2 and all(row.count > 2 for row in others)


def _could_be_lists(table: Table) -> bool:
    if table.head is not None or not adjacency_advice(table.body):
        return False
    return not (set(table.column(2)) - {""}).isdisjoint(table.column(0) + table.column(1))


def _has_relation_between_ends(table: Table) -> bool:
    words = set(table.column(1))
    if table.head is not None or len(table.body) == 1 or len(words) > 1 or not words.pop().isalpha():
        return False
    thirds = set(table.column(2))
    return len(thirds) > 1 and not thirds.isdisjoint(table.column(0))


def _is_dashed_pairs(table: Table) -> bool:
    cells = [cell for row in table.body for cell in row.cells]
    is_one_row_of_numbers = len(table.body) == 1 and cells[0][:1].isdigit()
    if not (table.has_one_column() or is_one_row_of_numbers):
        return False
    return all(re.fullmatch(r"\w+[-\u2013]\w+", cell) for cell in cells)


def _has_brackets_across_columns(table: Table) -> bool:
    if table.ends is None or table.has_one_column() or not table.has_in_most_rows(is_unbalanced):
        return False
    return len(table.body) > 1 or is_unbalanced(table.body[0].cell(table.ends.one))


def _is_settings(table: Table) -> bool:
    if table.ends is None or table.has_one_column() or len(table.body) == 1:
        return False
    return set(table.column(table.ends.other)) <= {"=", ":", ":="}


# The reason starts the refusal, and the outcome is its advice. These rules look at whole rows.
ROW_RULES: tuple[Rule[Table, str], ...] = (
    Rule(
        "broken-matrix",
        "This looks like an adjacency matrix, but it is not square or has a cell that is no number.",
        _is_broken_matrix,
        "Mend it.",
    ),
    Rule(
        "incidence-matrix",
        "This looks like a matrix whose rows are not its columns, such as an incidence matrix.",
        _is_incidence_matrix,
        "Send one row for each edge, or a square matrix with the same names on both sides.",
    ),
    Rule(
        "vertices",
        "This looks like a table of vertices.",
        _is_table_of_vertices,
        "Send the table of edges, or name two ends with the option columns.",
    ),
    Rule(
        "broken-metis",
        "This looks like METIS, but its lists are not symmetric or its counts are wrong.",
        _is_broken_metis,
        "Send the whole file.",
    ),
    Rule(
        "ragged",
        "The rows differ in length, so they could be vertices with their neighbours or edges with weights.",
        _could_be_lists,
        "If the former, set input=adjlist; if the latter, name the ends with the option columns.",
    ),
    Rule(
        "relation",
        "The second column is one word throughout, and the first and the third share their values.",
        _has_relation_between_ends,
        "Name the ends with the option columns, as in columns=1,3.",
    ),
)

# These look at what the columns of the ends hold.
END_RULES: tuple[Rule[Table, str], ...] = (
    Rule(
        "arrows",
        "The rows have arrows without blanks round them.",
        lambda table: table.has_in_most_rows(_ARROW.search),
        "Write 'a -> b' on each line, or wrap them in digraph { }.",
    ),
    Rule(
        "dashes",
        "A word with a dash in it could be an edge or a name.",
        _is_dashed_pairs,
        "Put one edge on each line, with a blank for '-'.",
    ),
    Rule(
        "brackets",
        "The rows have brackets that span several columns.",
        _has_brackets_across_columns,
        "Remove them, or put each label in quotes.",
    ),
    Rule(
        "colons",
        "The rows start with a name and a colon, but are no lists of neighbours.",
        lambda table: not table.has_one_column() and all(cell.endswith(":") for cell in table.column(0)),
        "Write one edge on each line.",
    ),
    Rule("settings", "The rows look like settings.", _is_settings, "Write the two ends of an edge on each line."),
)


def refuse_lookalikes(table: Table, is_named: bool = False) -> None:
    """Refuse a table that is no edge list. If a header or an option has named its ends, only a gap refuses it."""
    body = table.body
    for row in body:
        if row.cells[0] in _DOTS and row.count > 1 and _DOTS.issuperset(row.cells):
            raise invalid_line(row.line, "The table was printed with rows left out. Write all of it, as to_csv does.")
    if is_named or not body:
        return
    if table.ends is None:
        is_bare_pairs = not table.names and max(row.count for row in body) <= 2
        rule = None if is_bare_pairs else first_rule(ROW_RULES, table)
    else:
        has_no_signs = "".join(cell for row in body for cell in row.cells).isalnum()
        rule = None if has_no_signs else first_rule(END_RULES, table)
    if rule is not None:
        raise invalid_line(body[0].line, f"{rule.reason} {rule.outcome}")
