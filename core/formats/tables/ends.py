"""Which columns of a table are the ends of its edges, and which is the weight. Text and JSON tables share this."""

# build: interpreted

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from core.errors import Invalid, Refusal, clipped, invalid
from core.formats.edge_ids import BY_POSITION
from core.formats.patterns import lazy_pattern


class Ends(NamedTuple):
    """The two columns, counted from 0, that hold the ends of the edges."""

    one: int
    other: int
    is_certain: bool

    @property
    def columns(self) -> tuple[int, int]:
        """Both of them."""
        return self.one, self.other


def _words(sources: str, targets: str, suffix: str = "(?:node|vertex)?(?:id|name)?") -> list[re.Pattern[str]]:
    return [lazy_pattern(f"(?:{'|'.join(words.split())}){suffix}") for words in (sources, targets)]


_SOURCES = "source src from start origin tail parent head1 node1 vertex1 nodea vertexa id1"
_TARGETS = "target tgt dst dest destination to end head child sink node2 vertex2 nodeb vertexb id2"
# In falling order of strength: the first that fits wins.
_NAMES = [
    _words("source src", "target tgt dst dest destination sink", "(?:node|vertex)?"),
    _words("from", "to", "(?:node|vertex)?"),
    _words("source src from", "target tgt dst dest destination to", "(?:node|vertex)?id"),
    _words("node1 vertex1 nodea vertexa startnode", "node2 vertex2 nodeb vertexb endnode"),
    _words("u", "v", ""),
    _words("origin parent tail", "dest destination child head"),
    _words(
        _SOURCES + " von quelle de desde origen origem origine da van bron från fra källa źródło od kaynak "
        "источник откуда от 起点 源 始点 출발",
        _TARGETS
        + " nach zu ziel cible vers à hasta hacia destino para destinazione naar doel till til mål cel do hedef "
        "цель куда до 终点 目标 終点 도착",
    ),
    _words("row i", "col column j", ""),
]
# Headers that could as well be the first edge of a flow network or of a tree.
_ALSO_VERTICES = {
    ("source", "sink"),
    ("start", "end"),
    ("origin", "destination"),
    ("parent", "child"),
    ("tail", "head"),
}
_ANY_SOURCE = lazy_pattern("|".join(sources.pattern for sources, _ in _NAMES))
_INDEX = lazy_pattern(r"|(?:edge|link|row|o|f)?(?:id|index|idx|no|nr|num|number)|edge|row|unnamed0|level0")
_WEIGHT = lazy_pattern(r"w|(?:edge)?weights?|value|val|dist(?:ance)?|length|cost|capacity|corr(?:elation)?|score|count")
_PUNCTUATION = lazy_pattern(r"[\W_]")
_PAIRED = lazy_pattern(r"(.+?)(?:1|a)|(?:from|source)(.+)|(.+?)(?:from|source)")


def plain(name: str) -> str:
    """Return a column's name in lower case and without punctuation."""
    return _PUNCTUATION.sub("", name[:40].casefold())


def named_ends(header: list[str]) -> Ends | None:
    """Return the columns with names such as source and target. A second pair like that makes it a guess."""
    names = [plain(cell) for cell in header]
    if not any(map(_ANY_SOURCE.fullmatch, names)):
        return None
    for words in _NAMES:
        if (pair := _columns_called(words, names)) is not None:
            has_from_and_to_too = words is _NAMES[0] and _columns_called(_NAMES[1], names) is not None
            return Ends(pair[0], pair[1], not has_from_and_to_too)
    return None


def _columns_called(words: list[re.Pattern[str]], names: list[str]) -> tuple[int, int] | None:
    sources = list(filter(words[0].fullmatch, names))
    targets = list(filter(words[1].fullmatch, names)) if sources else []
    return (names.index(sources[0]), names.index(targets[0])) if len(sources) == len(targets) == 1 else None


def rules_out_matrix(header: list[str]) -> bool:
    """Say whether a header names two ends. Letters such as u and v name the vertices of matrices too."""
    ends = named_ends(header)
    return ends is not None and (len(header[ends.one]) > 1 or len(header) <= 3)


def guessed_ends(header: list[str], weight: str | None, has_index: bool = True) -> Ends | None:
    """Return two columns named as gene1 and gene2 are, or the only two that are neither weights nor an index."""
    names = [plain(cell) for cell in header]
    pairs = [(at, names.index(twin)) for at, name in enumerate(names) for twin in _twins(name) if twin in names]
    if len(pairs) == 1 and names[:3] not in (["v1", "v2", "v3"], ["x1", "x2", "x3"]):
        return Ends(pairs[0][0], pairs[0][1], False)
    left = [at for at, name in enumerate(names) if not (_WEIGHT.fullmatch(name) or header[at] == weight)]
    if len(left) > 2 and has_index:
        left = [at for at in left if not _INDEX.fullmatch(names[at])]
    return Ends(left[0], left[1], False) if len(left) == 2 else None


def how_surely_a_header(one: str, other: str) -> int:
    """Return how many of two names in a first row may turn up as vertices, and still leave it a header."""
    names = [plain(one), plain(other)]
    if tuple(names) in _ALSO_VERTICES:
        return 1
    return 2 if any(_columns_called(words, names) for words in _NAMES[:3]) else 0


def rival_ends(header: list[str], ends: Ends, cells_of: Callable[[int], list[str]]) -> Ends | None:
    """Columns called start and end, or from and to, may hold a period or a range. Return better ends if there are."""
    if len(header) < 4 or plain(header[ends.one]) not in ("start", "from"):
        return None
    others = [at for at in range(len(header)) if at not in ends.columns]
    found = guessed_ends([header[at] for at in others], None)
    if found is None:
        return None
    rival = Ends(others[found.one], others[found.other], False)
    starts, stops = cells_of(ends.one), cells_of(ends.other)
    rival_cells = cells_of(rival.one) + cells_of(rival.other)
    if len(starts) < 2 or len(set(rival_cells)) in (2, len(rival_cells)):
        return None
    is_range = len(starts) > 2 and len({*starts, *stops}) == 2 * len(starts) and all(map(str.isdecimal, starts + stops))
    has_names = not any(cell[-1:].isdigit() and cell.lstrip("-")[:1].isdigit() for cell in rival_cells)
    return rival if are_times(starts, stops) or (is_range and has_names) else None


def are_times(starts: list[str], stops: list[str]) -> bool:
    """Say whether two columns hold dates, or years of which the first is never later. A period may be open."""
    periods = [(start, stop) for start, stop in zip(starts, stops, strict=True) if stop not in ("", "null")]
    if not periods:
        return False
    if all(is_date(start) and is_date(stop) for start, stop in periods):
        return True
    return all(len(start) == len(stop) == 4 and "1500" <= start <= stop <= "2200" for start, stop in periods)


def is_date(cell: str) -> bool:
    """Say whether a cell starts with a date or a time of day, in one of the usual forms."""
    return re.match(r"\d{4}[-/]\d\d\b|\d\d?[./]\d\d?[./]\d{4}\b|\d\d?:\d\d\b", cell) is not None


def id_column(header: list[str], name: str | None, width: int) -> int | None:
    """Return the column that the option edge_ids names, by header or from 1, or None if there is no such column."""
    if name is None or name == BY_POSITION:
        return None
    if is_position(name) and 1 <= int(name) <= min(width, 1024):
        return int(name) - 1
    return column_named(header, name)


def _twins(name: str) -> list[str]:
    """Return what the second end could be called, if a column with this name is the first."""
    found = _PAIRED.fullmatch(name)
    if found is None:
        return []
    if found[1]:
        return [found[1] + ("2" if name[-1] == "1" else "b")]
    if found[2]:
        return ["to" + found[2], "target" + found[2]]
    return [found[3] + "to", found[3] + "target"]


def are_default_names(header: list[str]) -> bool:
    """Say whether these are what pandas calls the columns of an edge table that was given no names."""
    return header in (["0", "1"], ["0", "1", "2"])


def is_index_name(name: str) -> bool:
    """Say whether a column is called something like id, index or row."""
    return _INDEX.fullmatch(plain(name)) is not None


def is_position(column: str) -> bool:
    """Say whether an option names a column by its number."""
    return column.isascii() and column.isdigit() and len(column) < 6


def column_named(header: list[str], name: str) -> int | None:
    """Return the one column with this name, exactly or else in either case, or None."""
    for cells, wanted in ((header, name), ([cell.casefold() for cell in header], name.casefold())):
        if cells.count(wanted) == 1:
            return cells.index(wanted)
    return None


def stated_ends(columns: list[str], header: list[str], width: int) -> Ends:
    """Return the two columns that the option columns names, or refuse it."""
    by_name = "0" in columns  # pandas' own names
    one, other = (_stated_column("columns", name, header, width, by_name) for name in columns)
    if one == other:
        raise invalid([{"parameter": "columns", "detail": "Both name the same column. Name two."}])
    return Ends(one, other, True)


def weight_column(header: list[str], ends: Ends, numeric: list[int], stated: str | None, width: int = 0) -> int | None:
    """Return the column that the option weight names, the one called weight, or the one other numeric column."""
    if stated is not None:
        return _stated_column("weight", stated, header, max(width, len(header)), False)
    others = [at for at in numeric if at not in ends.columns and not (at < len(header) and is_index_name(header[at]))]
    named = column_named(header, "weight")
    if named is None and len(others) == 1:
        return others[0]
    return named


def _stated_column(option: str, name: str, header: list[str], width: int, by_name: bool) -> int:
    at = column_named(header, name)
    if not by_name and is_position(name) and 1 <= int(name) <= min(width, 1024):
        at = int(name) - 1
    if at is None:
        known = f" or by header ({clipped(', '.join(header), 200)})" if header else ""
        detail = f"There is no column {clipped(name)!r}. Name one from 1 to {width}{known}."
        raise invalid([{"parameter": option, "detail": detail}])
    return at


def unclear_ends(header: list[str], width: int, advice: str = "") -> Refusal:
    """Return the refusal of a table in which nothing says which columns are the ends."""
    names = f" ({clipped(', '.join(header), 200)})" if header else ""
    return Invalid(
        f"The rows have {width} columns{names}, and it is not clear which two are the ends of an edge. "
        f"Name them with the option columns, by header or from 1.{advice}"
    )


# The evidence for an adjacency matrix, in rising strength. The two signs are symmetry, and a diagonal of 0 or of 1.
NO_SIGN = 0
ONE_SIGN = 1
BOTH_SIGNS = 2
ONLY_BITS = 3  # every cell is 0 or 1
SAME_NAMES = 4  # the rows are named as the columns are


def is_like_adjacency(square: list[list[float]]) -> int:
    """Return how much a square of numbers is like an adjacency matrix, as one of the constants above."""
    cells = [[0.0 if math.isnan(value) else value for value in row] for row in square]
    if all(value in (0, 1) for row in cells for value in row):
        return ONLY_BITS
    has_even_diagonal = {round(row[at], 9) for at, row in enumerate(cells)} in ({0}, {1})
    is_symmetric = all(math.isclose(row[at], cells[at][own]) for own, row in enumerate(cells) for at in range(own))
    if has_even_diagonal and is_symmetric:
        return BOTH_SIGNS
    return ONE_SIGN if has_even_diagonal or is_symmetric else NO_SIGN
