"""Adjacency lists: a vertex and its neighbours on each line. networkx also writes them with a line per neighbour."""

# build: interpreted

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, takewhile
from typing import NamedTuple
from weakref import WeakKeyDictionary

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Invalid, Unreadable, clipped, invalid_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.lines import Lines
from core.formats.mentions import are_all_answered, second_mentions
from core.formats.named_lists import NamedLists
from core.formats.patterns import lazy_pattern
from core.formats.printed_dict import id_in, weight_in
from core.formats.tables.doubts import doubt_table
from core.formats.tables.sample import Row
from core.support.deadline import checkpoint

_SAMPLE_LINES = 200
_SAMPLE_NAMES = 64  # of each line
_NETWORKX = lazy_pattern(rb"\#[^\n]*+\n\# GMT [^\n]*+\n\#[^\n]*+\n")
_PLAIN_PAIR = lazy_pattern(r"[\w.-]++[ \t,;][\w.-]++")
_QUOTED = r'"(?:[^"]|"")*+"' + r"|'[^']*+'"
_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)"
_ENCLOSED = lazy_pattern(rf"{_QUOTED}|{_TUPLE}")
_HEAD = lazy_pattern(rf"({_QUOTED}|{_TUPLE}|[^:>→{{]+?)\s*+(:|[-=]>|→)\s*+")
_LAST_COMMENT = lazy_pattern(r"\s\#(?:\s[^\"']*+)?$")

_BLANKS = " \t"
# From the separators that leave most inside a name to those that leave least.
_SEPARATORS = ("\t", ";", ",", "|", _BLANKS + ",;", _BLANKS)


@cache
def _names(separators: str) -> re.Pattern[str]:
    signs = separators.replace(_BLANKS, r"\s")
    return re.compile(rf"(?:{_QUOTED}|{_TUPLE})(?=\s*+(?:[{signs}]|$)|\s)|[^\s{signs}][^{signs}]*+")


class _Style(NamedTuple):
    """How the lines of one file are written."""

    separators: str
    is_marked: bool  # a colon or an arrow follows each first vertex
    has_comments: bool = False  # a # between blanks starts one, also after a list

    def split(self, line: str) -> Iterator[str]:
        """Yield the names on a line."""
        names = _names(self.separators)
        if self.has_comments and "#" in line[-200:] and (comment := _LAST_COMMENT.search(line[-200:])):
            line = line[: -len(comment[0])].rstrip()
        may_have_mark = self.is_marked or (line[:1] != "(" and ": " in line[:200] + " ")
        head = _HEAD.match(line, 0, 1 << 16) if may_have_mark else None
        if head and (self.is_marked or len(names.findall(head[1])) == 1):
            yield _unquoted(head[1])
            line = _without_brackets(line[head.end() :])
        for index, found in enumerate(names.finditer(line), start=1):
            if index % 4096 == 0:
                checkpoint()
            yield _unquoted(found[0].rstrip())

    def first_names(self, lines: list[str]) -> list[list[str]]:
        """Return the first names of each line."""
        return [list(islice(self.split(line), _SAMPLE_NAMES)) for line in lines]


class _Trial(NamedTuple):
    """A whole body as the recogniser read it. The reader takes it over."""

    builder: Builder
    is_second: vec[i32]


_TRIALS: WeakKeyDictionary[Body, _Trial] = WeakKeyDictionary()


def recognise_networkx(body: Body) -> Match | None:
    """Recognise the three comments that networkx writes above its lists."""
    return CERTAIN if body.head.startswith(b"#") and _NETWORKX.match(body.head) else None


def recognise_adjacency_list(body: Body) -> Match | None:
    """Recognise lines that each start with a vertex of their own, if the lists are marked, symmetric or ragged."""
    if body.plain and _are_edges(body.plain.rows):
        return None
    lines = _sample(body)
    if all(map(_PLAIN_PAIR.fullmatch, lines)):
        return None
    style = _find_style(lines, False)
    rows = style.first_names(lines)
    lengths = {len(row) for row in rows}
    is_ragged = len(lengths) > 1
    has_colons = style.is_marked and ":" in lines[0]
    has_spaced_marks = style.is_marked and all(map(_is_spaced_mark, lines))
    if 0 in lengths or (lengths == {2} and not has_colons):
        return None
    if len({row[0] for row in rows}) < len(rows):
        return CERTAIN if has_spaced_marks and has_colons else None  # the reader says what is wrong
    if any(name.startswith("{") for row in rows for name in row):
        return None
    if not (is_ragged or has_spaced_marks or _are_mutual(rows)):
        return None

    trial = Builder(body.limits, len(body.text))
    try:
        heads = _read_lines(body, style, trial, True)
    except (Invalid, Unreadable):
        return None
    _TRIALS[body] = _Trial(trial, second_mentions(trial.labels.size, trial.ends.to_vec()))
    is_closed = heads == trial.labels.size and trial.edge_count() > 0  # every vertex starts a line
    if is_closed and are_all_answered(_TRIALS[body].is_second):
        could_be_weighted_edges = lengths == {3} and heads == 3 and not style.is_marked
        return None if could_be_weighted_edges else CERTAIN
    if has_spaced_marks and (has_colons or is_ragged or is_closed):
        return CERTAIN if is_closed else Match("each line starts with a name and a colon or an arrow")
    if is_closed and is_ragged:
        return Match("its rows differ in length, and each vertex starts one")
    return None


def read_adjacency_list(body: Body, builder: Builder, fast: bool = True) -> None:
    """Read lists with a line for each vertex, or networkx's with a line for each neighbour.

    Tests turn `fast` off, to hold the short path for usual lines to the general one.
    """
    is_networkx = recognise_networkx(body) is not None
    lines = _sample(body)
    has_attributes = any(line.endswith("}") and not line.endswith(": {}") for line in lines)
    trial = _TRIALS.pop(body, None)
    if has_attributes and not _find_style(lines, False).is_marked:
        _read_multiline(_lines(body), builder)
        builder.merge_lists()
    elif trial is not None and not is_networkx and not body.hints.ordered:
        builder.expect_both_directions()
        builder.labels = trial.builder.labels
        builder.warnings.extend(trial.builder.warnings)
        builder.add_edges(trial.builder.ends.items, trial.builder.edge_count())
        builder.drop_second_mentions(trial.is_second)
    else:
        heads = _read_lines(body, _find_style(lines, is_networkx), builder, is_networkx, fast)
        if is_networkx and heads < builder.labels.size:
            raise Invalid(
                "networkx starts one line with each vertex, and these lines do not. Its names may hold the "
                "separator or start with #: write the file with another delimiter, or as JSON."
            )
        builder.merge_lists()
    if not is_networkx:
        doubt_table(builder, [], "notation", marks=_marks(lines))


def _marks(lines: list[str]) -> set[str]:
    """Return the signs that follow the first names, if each line has one."""
    heads = list(takewhile(bool, map(_HEAD.match, lines)))
    return {head[2] for head in heads if head} if len(heads) == len(lines) else set()


def _is_comment(line: str, is_networkx: bool) -> bool:
    """For networkx only # starts a comment. Elsewhere % and // do too, unless they are the start of a name."""
    if line.startswith("#"):
        return True
    return not is_networkx and line.startswith(("%", "//")) and re.match(r"%%|(?:%|//)(?:\s|$)", line) is not None


def _lines(body: Body) -> Iterator[tuple[int, str]]:
    is_networkx = recognise_networkx(body) is not None
    return ((number, line) for number, line in body.lines() if not _is_comment(line, is_networkx))


def _sample(body: Body) -> list[str]:
    return [line[:2000] for _, line in islice(_lines(body), _SAMPLE_LINES)]


def _are_edges(rows: list[Row]) -> bool:
    """Plain rows of one width are edges if they are pairs, or if a vertex starts two of them."""
    return rows[0].count == 2 or len({row.cells[0] for row in rows}) < len(rows)


def _are_mutual(rows: list[list[str]]) -> bool:
    """Say whether each neighbour lists the vertex in turn, as far as the sample shows."""
    whole_lists = {row[0]: row[1:] for row in rows if len(row) < _SAMPLE_NAMES}
    return all(row[0] in whole_lists[name] for row in rows for name in row[1:] if name in whole_lists)


def _is_spaced_mark(line: str) -> bool:
    head = _HEAD.match(line)
    return head is not None and (head.end() == len(line) or line[head.end() - 1].isspace())


def _has_one_mark(line: str) -> bool:
    head = _HEAD.match(line)
    return head is not None and head[2] not in line[head.end() :]


def _find_style(lines: list[str], is_networkx: bool) -> _Style:
    """Choose the separators under which most neighbours start a line themselves."""
    is_marked = not is_networkx and all(map(_has_one_mark, lines))
    bare = _ENCLOSED.sub("", "\n".join(lines))

    def share_with_lines(style: _Style) -> float:
        rows = style.first_names(lines)
        firsts, names = {name for row in rows for name in row[:1]}, [name for row in rows for name in row[1:]]
        return sum(name in firsts for name in names) / len(names) if names else -1

    styles = [_Style(signs, is_marked) for signs in _SEPARATORS if signs in bare or signs.startswith(_BLANKS)]
    if "," not in bare and ";" not in bare:
        styles.pop()  # it would split as the one before it does
    if not is_networkx and any(_LAST_COMMENT.search(line[-200:]) for line in lines if "#" in line):
        # Where names can hold blanks, one such as "Room # 3" is whole if that fits as well as a comment does.
        whole = [style for style in styles if not style.separators.startswith(_BLANKS)]
        styles = [*whole, *(_Style(style.separators, is_marked, True) for style in styles)]
    return styles[0] if len(styles) == 1 else max(styles, key=share_with_lines)


def _unquoted(name: str) -> str:
    is_quoted = len(name) > 1 and name[0] == name[-1] and name[0] in "\"'"
    return name[1:-1].replace('""', '"') if is_quoted else name


def _without_brackets(names: str) -> str:
    if names[:1] + names.rstrip(",")[-1:] in ("[]", "{}"):
        return names[1:].removesuffix(",")[:-1]
    return names


def _read_lines(body: Body, style: _Style, builder: Builder, has_one_row_each: bool, fast: bool = True) -> int:
    """Add an edge for each neighbour, and return how many vertices start a line."""
    builder.expect_both_directions()
    is_networkx = recognise_networkx(body) is not None
    lines, lists = Lines(body.data), NamedLists(builder, style.separators.encode(), style.is_marked, has_one_row_each)
    while lists.advance_to_unusual(lines) if fast else lines.advance():
        line = lines.text()
        if _is_comment(line, is_networkx):
            continue
        for index, name in enumerate(style.split(line)):
            vertex = builder.labels.of(_checked(name, lines.number))
            if index == 0:
                lists.begin_row(vertex, lines.number)
            else:
                lists.add_neighbor(vertex)
    if style.has_comments and not style.separators.startswith(_BLANKS):
        builder.warn("ambiguous-line", "What follows a # between blanks was read as a comment. Quote it in a name.")
    return lists.heads


def _checked(name: str, line: int) -> str:
    """Return a name, unless it is rather a piece of another notation."""
    if name.isalnum():
        return name
    is_balanced = name.count("(") + name.count("[") == name.count(")") + name.count("]")
    if name in ("->", "-->", "--", "=>", ":", "=") or not is_balanced:
        raise invalid_line(
            line, f"{clipped(name)!r} is no name of a neighbour. Put it in quotes if it is, or remove it."
        )
    if name.endswith(")") and re.fullmatch(r"\w+\([\d.]+\)", name[:100]):
        raise invalid_line(
            line, f"{clipped(name)!r} looks like a neighbour with a weight. Write one edge on each line."
        )
    return name


def _read_multiline(lines: Iterator[tuple[int, str]], builder: Builder) -> None:
    """A vertex and its degree stand above a line for each neighbour, with the edge's attributes in braces."""
    builder.expect_both_directions()
    for number, line in lines:
        start = line.rstrip("0123456789")  # the name and the separator
        if not 1 < len(start) < len(line) < len(start) + 10 or start[-1] not in " \t,;|":
            raise invalid_line(number, "Expected a vertex and the number of its neighbours. Mend the line.")
        separator = start[-1]
        vertex, missing = builder.labels.of(start[:-1].rstrip()), int(line[len(start) :])
        for _, entry in islice(lines, missing):
            other, brace, attributes = entry.partition(separator + "{")
            builder.add_edge(vertex, builder.labels.of(other if brace else entry.split(separator, 1)[0]))
            if builder.wanted.weights:
                builder.weigh(weight_in(attributes, builder.weight_name or "weight"))
            if builder.edge_id_name is not None and (id := id_in(attributes, builder.edge_id_name)) is not None:
                builder.identify(id)
            missing -= 1
        if missing:
            raise invalid_line(number, "Fewer neighbours follow than this line states. Send the whole file.")
