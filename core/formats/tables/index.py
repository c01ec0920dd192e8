"""Whether the first column of a table names its rows, as in what pandas and R write, or is an end of the edges."""

# build: interpreted

from itertools import pairwise

from core.formats.tables.ends import guessed_ends, is_index_name
from core.formats.tables.header import counts_rows, is_printed_frame, numbers_rows
from core.formats.tables.rules import Rule, first_rule
from core.formats.tables.sample import Row, is_number, is_weight, usual_width

# What the first column is found to be.
INDEX = "an index"
DATA = "data"
PROBABLY_DATA = "probably data"
UNCLEAR = "unclear"


class ShortHeader:
    """A header with fewer cells than the rows below it. It lacks the name of an index, or that of a last weight."""

    def __init__(self, head: Row, body: list[Row]) -> None:
        self.head = head
        self.body = body
        self.firsts = [row.cells[0] for row in body]
        self.lasts = [row.cells[-1] for row in body]

    def is_quoted(self) -> bool:
        """Say whether the header and the first cell below it are in quotes, as R writes them."""
        return self.head.text.startswith('"') and self.body[0].text.startswith('"')

    def is_rising(self) -> bool:
        """Say whether the first column has numbers that grow from row to row."""
        return all(map(str.isdecimal, self.firsts)) and all(int(a) < int(b) for a, b in pairwise(self.firsts))

    def has_own_numbers(self) -> bool:
        """Say whether each of several rows starts with a number of its own."""
        return len(self.body) > 1 and numbers_rows(self.body, 0)

    def is_numbered_by_a_tool(self) -> bool:
        """Say whether the rows are numbered in one of the ways of pandas and R."""
        return (
            counts_rows(self.body, 0)
            or is_printed_frame(self.head, self.body)
            or (self.is_rising() and (self.is_quoted() or self.head.is_indented))
            or (self.has_own_numbers() and self.head.count > 2 and self.head.text.startswith('"'))
        )

    def could_have_index(self) -> bool:
        """Say whether the first column tells the rows apart in any way that an index does."""
        has_quoted_names = self.is_quoted() and len(set(self.firsts)) == len(self.firsts)
        return self.is_numbered_by_a_tool() or self.is_rising() or has_quoted_names

    def could_end_in_weights(self) -> bool:
        """Say whether the last column holds nothing but weights."""
        return all(map(is_weight, self.lasts))


def _has_ends_quoted_alike(table: ShortHeader) -> bool:
    is_alike = table.is_quoted() and table.head.count == 2 and table.body[0].text.count('"') in (2, 6)
    return is_alike and table.could_have_index()


def _ends_in_fractions(table: ShortHeader) -> bool:
    is_bare_pair = table.head.count == 2 and not (table.is_quoted() or table.head.is_indented)
    return is_bare_pair and not all(map(str.isdecimal, table.lasts))


SHORT_HEADER_RULES: tuple[Rule[ShortHeader, str], ...] = (
    Rule(
        "several-short",
        "Only one column can go without a name.",
        lambda table: usual_width(table.body) - max(table.head.count, table.head.seen) > 1,
        UNCLEAR,
    ),
    Rule(
        "quoted-alike",
        "R quotes the names of the rows, and then either both ends or neither.",
        _has_ends_quoted_alike,
        INDEX,
    ),
    Rule(
        "only-an-index-fits",
        "The last column holds no weights, so the name that is missing is the first.",
        lambda table: not table.could_end_in_weights() and table.could_have_index(),
        INDEX,
    ),
    Rule(
        "nothing-fits",
        "The last column holds no weights and the first no index, so a label probably holds the separator.",
        lambda table: not table.could_end_in_weights(),
        UNCLEAR,
    ),
    Rule("fractions", "Fractions after two named columns are weights.", _ends_in_fractions, DATA),
    Rule("numbered", "pandas and R write their row numbers without a name.", ShortHeader.is_numbered_by_a_tool, INDEX),
    Rule(
        "both-fit",
        "The first column could be an index, and the last could hold weights.",
        lambda table: len(table.body) > 1 and table.could_have_index(),
        UNCLEAR,
    ),
    Rule(
        "own-numbers",
        "Numbers that all differ may be the index of a sorted frame, but are more often the ends of a tree.",
        lambda table: len(table.body) > 2 and table.has_own_numbers(),
        PROBABLY_DATA,
    ),
)


def below_short_header(head: Row, body: list[Row]) -> str:
    """Say what the first column is, where the header has fewer cells than the rows."""
    rule = first_rule(SHORT_HEADER_RULES, ShortHeader(head, body))
    return DATA if rule is None else rule.outcome


class WideTable:
    """A table with three columns or more in use, of which no names say which are the ends."""

    def __init__(self, names: list[str], body: list[Row], used: list[int]) -> None:
        self.names = names
        self.is_called_index = used[0] < len(names) and is_index_name(names[used[0]])
        self.counts_rows = counts_rows(body, used[0])
        self.width = len(used)
        self.height = len(body)
        self._body = body
        self._used = used

    def column(self, at: int) -> list[str]:
        """Return the cells of a column, counting only those in use."""
        return [row.cell(self._used[at]) for row in self._body]

    def holds_integers(self, at: int) -> bool:
        """Say whether a column has only digits."""
        return all(map(str.isdecimal, self.column(at)))

    def gives_simple_graph(self, at: int) -> bool:
        """Say whether this column and the next would give no loop and no repeated edge."""
        edges = set(map(frozenset, zip(self.column(at), self.column(at + 1), strict=True)))
        return len(edges) == self.height and all(len(edge) == 2 for edge in edges)


def _is_named_index(table: WideTable) -> bool:
    if not table.is_called_index or len(set(table.column(0))) < table.height:
        return False
    return table.width > 3 or guessed_ends(table.names, None, False) is None


def _has_no_bare_count(table: WideTable) -> bool:
    return bool(table.names) or not table.counts_rows or any(cell.startswith("{") for cell in table.column(2))


def _has_words_after_count(table: WideTable) -> bool:
    return table.height > 1 and not any(map(is_number, table.column(1))) and not all(map(is_weight, table.column(2)))


def _has_weights_fourth(table: WideTable) -> bool:
    return table.width > 3 and table.holds_integers(2) and not table.holds_integers(3)


def _has_no_integer_ends(table: WideTable) -> bool:
    return table.width > 3 or table.height < 3 or not (table.holds_integers(1) and table.holds_integers(2))


def _is_weighted_path(table: WideTable) -> bool:
    return table.column(1)[:-1] == table.column(0)[1:] or set(table.column(2)) == {"1"}


WIDE_TABLE_RULES: tuple[Rule[WideTable, str], ...] = (
    Rule("called-so", "Its name is that of an index, and its values all differ.", _is_named_index, INDEX),
    Rule("no-count", "Without such a name, only a bare count of the rows is an index.", _has_no_bare_count, DATA),
    Rule("words-follow", "Two columns of words after the count are the ends.", _has_words_after_count, INDEX),
    Rule("weights-fourth", "Fractions in the fourth column follow the two ends.", _has_weights_fourth, INDEX),
    Rule("no-integer-ends", "Nothing else shows that the count is followed by ends.", _has_no_integer_ends, DATA),
    Rule("weighted-path", "A path counts its rows too, and weights are often all 1.", _is_weighted_path, DATA),
    Rule(
        "no-graph-follows",
        "The next two columns would give loops or repeated edges.",
        lambda table: not table.gives_simple_graph(1),
        DATA,
    ),
    Rule(
        "no-graph-with-it",
        "As an end, the count would give loops or repeated edges.",
        lambda table: not table.gives_simple_graph(0),
        INDEX,
    ),
)


def first_of_wide_table(names: list[str], body: list[Row], used: list[int]) -> str:
    """Say what the first of the columns in use is, where there are more than the two ends."""
    rule = first_rule(WIDE_TABLE_RULES, WideTable(names, body, used))
    return UNCLEAR if rule is None else rule.outcome
