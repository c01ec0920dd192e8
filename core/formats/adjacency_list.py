"""A vertex and its neighbours on each line, and networkx's form of it with a line per neighbour."""

# build: interpreted

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from core.errors import Invalid, Unreadable, clipped, invalid_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder, is_symmetric, several_graphs
from core.formats.numbers import number_in
from core.formats.tables.sample import Row
from core.support.deadline import checkpoint

_PLAIN_PAIR = re.compile(r"[\w.-]++[ \t,;][\w.-]++")
_NETWORKX = re.compile(rb"\#[^\n]*+\n\# GMT [^\n]*+\n\#[^\n]*+\n")
_COMMENT = re.compile(r"%%|(?:%|//)(?:\s|$)")
_SAMPLE_LINES = 200
_QUOTED = r'"(?:[^"]|"")*+"' + r"|'[^']*+'"
_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)"
_HEAD = re.compile(rf"({_QUOTED}|{_TUPLE}|[^:>→{{]+?)\s*+(:|[-=]>|→)\s*+")
_WEIGHT = re.compile(r"'weight': *(?:np\.\w+\()?([^,)}]*)")


def _names(separators: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{_QUOTED}|{_TUPLE})(?=\s*+(?:[{separators}]|$)|\s)|[^\s{separators}][^{separators}]*+")


# From the separator that leaves most inside a name to the one that leaves least.
_SEPARATORS = {"\t": _names(r"\t"), ";": _names(";"), ",": _names(","), "|": _names("|"), "": _names(r"\s,;")}
_BLANKS = _names(r"\s")


@dataclass(frozen=True)
class _Style:
    names: re.Pattern[str]
    is_marked: bool  # a colon or an arrow follows each first vertex

    def split(self, line: str) -> Iterator[str]:
        head = (
            _HEAD.match(line, 0, 1 << 16) if self.is_marked or (line[:1] != "(" and ": " in line[:200] + " ") else None
        )
        if head and (self.is_marked or len(self.names.findall(head[1])) == 1):
            yield _unquoted(head[1])
            line = line[head.end() :]
            line = line[1:].removesuffix(",")[:-1] if line[:1] + line.rstrip(",")[-1:] in ("[]", "{}") else line
        for index, found in enumerate(self.names.finditer(line), start=1):
            if index % 4096 == 0:
                checkpoint()
            yield _unquoted(found[0].rstrip())


def _unquoted(name: str) -> str:
    is_quoted = len(name) > 1 and name[0] == name[-1] and name[0] in "\"'"
    return name[1:-1].replace('""', '"') if is_quoted else name


def recognise_networkx(body: Body) -> Match | None:
    return CERTAIN if _NETWORKX.match(body.head) else None


def recognise_adjacency_list(body: Body) -> Match | None:
    """Each line starts with a vertex of its own, and the lists are marked, symmetric or ragged."""
    if body.plain and _are_edges(body.plain.rows):
        return None
    lines = _sample(body)
    if all(map(_PLAIN_PAIR.fullmatch, lines)):
        return None
    style = _style(lines, False)
    rows = [list(islice(style.split(line), 64)) for line in lines]
    lengths = {len(row) for row in rows}
    is_spaced = style.is_marked and all(_is_spaced_mark(line) for line in lines)
    if not rows or 0 in lengths or (lengths == {2} and not (style.is_marked and ":" in lines[0])):
        return None
    if is_spaced and ":" in lines[0] and len({row[0] for row in rows}) < len(rows):
        return CERTAIN  # the reader says what is wrong
    if len({row[0] for row in rows}) < len(rows) or any(name[:1] == "{" for row in rows for name in row):
        return None
    lists = {row[0]: row[1:] for row in rows}
    is_mutual = all(head in lists.get(name, [head]) or len(lists[name]) == 63 for head in lists for name in lists[head])
    if len(lengths) == 1 and not (is_mutual or is_spaced):
        return None
    trial = Builder(body.limits, len(body.text))
    try:
        heads = _read_lines(body, style, trial, True)
    except (Invalid, Unreadable):
        return None
    is_closed = heads == trial.labels.size and trial.edge_count() > 0
    if is_closed and is_symmetric(heads, trial.ends.to_vec()):
        return None if lengths == {3} and heads == 3 and not style.is_marked else CERTAIN
    if is_spaced and (":" in lines[0] or len(lengths) > 1 or is_closed):
        return CERTAIN if is_closed else Match("each line starts with a name and a colon or an arrow")
    return Match("its rows differ in length, and each vertex starts one") if is_closed and len(lengths) > 1 else None


def read_adjacency_list(body: Body, builder: Builder) -> None:
    is_networkx = recognise_networkx(body) is not None
    lines = _sample(body)
    if any(line.endswith("}") and not line.endswith(": {}") for line in lines) and not _style(lines, False).is_marked:
        builder.expect_both_directions()
        _read_multiline(_lines(body), builder)
    else:
        heads = _read_lines(body, _style(lines, is_networkx), builder, False)
        if is_networkx and heads < builder.labels.size:
            raise Invalid(
                "networkx starts one line with each vertex, and these lines do not. Its names may hold the "
                "separator or start with #: write the file with another delimiter, or as JSON."
            )
    builder.merge_directions()


def _lines(body: Body) -> Iterator[tuple[int, str]]:
    """Without comments. For networkx only # starts one, and elsewhere a name may start with % too."""
    lines = body.lines(("#",))
    return lines if recognise_networkx(body) else (row for row in lines if not _COMMENT.match(row[1]))


def _sample(body: Body) -> list[str]:
    return [line[:2000] for _, line in islice(_lines(body), _SAMPLE_LINES)]


def _are_edges(rows: list[Row]) -> bool:
    """Plain rows of one width are, if they are pairs or if a vertex starts two of them."""
    return rows[0].count == 2 or len({row.cells[0] for row in rows}) < len(rows)


def _is_spaced_mark(line: str) -> bool:
    head = _HEAD.match(line)
    return head is not None and (head.end() == len(line) or line[head.end() - 1].isspace())


def _style(lines: list[str], is_networkx: bool) -> _Style:
    """The separator under which most neighbours start a line themselves."""
    heads = [_HEAD.match(line) for line in lines]
    is_marked = not is_networkx and all(
        head and head[2] not in line[head.end() :] for head, line in zip(heads, lines, strict=True)
    )
    bare = re.sub(f"{_QUOTED}|{_TUPLE}", "", "\n".join(lines))
    styles = [_Style(names, is_marked) for separator, names in _SEPARATORS.items() if separator in bare]

    def closure(style: _Style) -> float:
        rows = [list(islice(style.split(line), 64)) for line in lines]
        firsts, names = {name for row in rows for name in row[:1]}, [name for row in rows for name in row[1:]]
        return sum(name in firsts for name in names) / len(names) if names else -1

    return max([*styles, _Style(_BLANKS, is_marked)], key=closure)


def _read_lines(body: Body, style: _Style, builder: Builder, is_trial: bool) -> int:
    """Return how many vertices start a line."""
    builder.expect_both_directions()
    labels = builder.labels
    heads: set[int] = set()
    previous = 0
    is_networkx = recognise_networkx(body) is not None
    for number, line in _lines(body):
        names = style.split(line)
        head = next(names, None)
        if head is None:
            continue
        vertex = labels.of(_checked(head, number))
        if vertex in heads and vertex == 0 and number > previous + 1:
            raise several_graphs()
        if vertex in heads and (is_trial or is_networkx):
            raise invalid_line(
                number, f"{labels.name(vertex)} starts two lines. Its name may hold the separator: use another."
            )
        heads.add(vertex)
        previous = number
        for name in names:
            builder.add_edge(vertex, labels.of(_checked(name, number)))
    return len(heads)


def _checked(name: str, line: int) -> str:
    if not name.isalnum() and (
        name in ("->", "-->", "--", "=>", ":", "=")
        or name.count("(") + name.count("[") != name.count(")") + name.count("]")
    ):
        raise invalid_line(
            line, f"{clipped(name)!r} is no name of a neighbour. Put it in quotes if it is, or remove it."
        )
    if name.endswith(")") and re.fullmatch(r"\w+\([\d.]+\)", name[:100]):
        raise invalid_line(
            line, f"{clipped(name)!r} looks like a neighbour with a weight. Write one edge on each line."
        )
    return name


def _read_multiline(lines: Iterator[tuple[int, str]], builder: Builder) -> None:
    for number, line in lines:
        name = line.rstrip("0123456789")
        if not 1 < len(name) < len(line) < len(name) + 10 or name[-1] not in " \t,;|":
            raise invalid_line(number, "Expected a vertex and the number of its neighbours. Mend the line.")
        vertex, missing = builder.labels.of(name[:-1].rstrip()), int(line[len(name) :])
        for _, entry in islice(lines, missing):
            other, brace, attributes = entry.partition(name[-1] + "{")
            builder.add_edge(vertex, builder.labels.of(other if brace else entry.split(name[-1], 1)[0]))
            if builder.wanted.weights and (weight := _WEIGHT.search(attributes, 0, 1 << 16)):
                builder.weigh(number_in(weight[1]))
            missing -= 1
        if missing:
            raise invalid_line(number, "Fewer neighbours follow than this line states. Send the whole file.")
