"""Edges as people type them: `1-2, 2-3`, `a->b; b->c`, `1-2-3-1`, `1 2, 2 3, 3 1`, or `E = {{a,b}, {b,c}}`.

A dash is also part of many names, so the whole body must fit this notation, and must not be as good an edge list.
"""

# build: interpreted

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, pairwise

from core.errors import clipped, invalid_line
from core.formats.body import Body
from core.formats.builder import Builder
from core.formats.patterns import lazy_pattern
from core.support.deadline import tick

_SAMPLE_LINES = 200
_SAMPLE_ITEMS = 400
_LONGEST_SET = 1 << 17
_PAIRS = r"(?:\s*+(?:\( *+\w++ *+, *+\w++ *+\)|\{ *+\w++ *+, *+\w++ *+\}) *+[,;]?+)++\s*+"
_TWO_CELLS = r"[^,;\s]++[,;\t][^,;\s]++"  # as a program writes a table; people type a blank
_COMMENTS = ("#", "%", "//")

# What stands between two names, with whether a name may then hold a dash.
_ARROWS = r"<?-{1,2}+>|<-{1,2}+|-{2,3}+|=>|[→←↔\u2013\u2014]"
_SIGNS = {
    "arrows": (rf" *+(?:{_ARROWS}) *+| ++- ++", True),
    "dashes": (rf" *+(?:{_ARROWS}) *+| ++- ++|-", False),
    "blanks": (r" ++", False),
    "commas": (r", *+", False),
}
_FIRST_SIGN = lazy_pattern(rb"(?:\s++|[#%/][^\n]*+)*+[^-<=\xe2\n]{1,200}+[-<=\xe2]")

Chain = list[str]  # names, of which each is joined to the next


class _Notation:
    """One of the ways above to write a chain. Commas, semicolons, blanks and line ends part the chains."""

    def __init__(self, signs: str, has_blanks_in_names: bool = False) -> None:
        sign, has_dashes_in_names = _SIGNS[signs]
        word = r"\w++(?:[.'-]\w++)*+" if has_dashes_in_names else r"\w++(?:[.']\w++)*+"
        name = rf"{word}(?: (?=[^\W\d]){word})*+" if has_blanks_in_names else word
        repeats = "" if signs in ("blanks", "commas") else "++"
        self.signs = signs
        self.has_blanks_in_names = has_blanks_in_names
        self._chain = re.compile(rf"({name}(?:(?:{sign}){name}){repeats})(?: *+[,;][ \t]*+|[ \t]++|\.?$)")
        self._sign = re.compile(f"({sign})")

    def chains(self, line: str) -> Iterator[Chain | None]:
        """Yield the chains of a line with their signs between the names, and None if the rest does not fit."""
        at = 0
        while at < len(line):
            found = self._chain.match(line, at, at + (1 << 16))
            if found is None or found.end() == at + (1 << 16):
                yield None
                return
            yield self._sign.split(found[1])
            at = found.end()

    def sample(self, lines: list[str]) -> list[list[Chain]] | None:
        """Return the first chains of each line, or None if a line does not fit."""
        rows = []
        for line in lines:
            chains = list(islice(self.chains(line), _SAMPLE_ITEMS))
            rows.append([chain for chain in chains if chain is not None])
            if None in chains:
                return None
        return rows


_notation = cache(_Notation)


def read_typed(body: Body, builder: Builder) -> bool:
    """Read the body if it is in this notation, and say whether it was."""
    pairs = bracketed_pairs(body)
    for one, other in pairs:
        builder.add_named_edge(one, other)
    if pairs:
        return True
    found = _find_notation(body)
    if found is None:
        return False
    notation, guess = found
    if guess and all(re.fullmatch(_TWO_CELLS, line) for _, line in islice(body.lines(_COMMENTS), _SAMPLE_LINES)):
        builder.warn(
            "ambiguous-line",
            "Each line was read as one edge between two names that have a dash. "
            "If a dash joins the ends of an edge, part the edges with blanks, or put one on each line.",
        )
        return False
    for number, line in body.lines(_COMMENTS):
        for chain in notation.chains(line):
            if chain is None:
                detail = f"{clipped(line)!r} is not written as the edges above it are. Write them all alike."
                raise invalid_line(number, detail)
            for index, (one, other) in enumerate(pairwise(chain[::2])):
                tick(index)
                _add_link(builder, one, chain[2 * index + 1].strip(), other)
    if guess:
        builder.guess("format-guessed", guess, "If not, put one edge on each line, with a comma between its ends.")
    return True


def bracketed_pairs(body: Body) -> list[tuple[str, str]]:
    """Return the pairs of a short text such as `(a,b) (b,c) (c,a)`, or an empty list for any other.

    Tuples are vertices too, but then they recur, or stand two on each line as the ends of an edge.
    """
    if len(body.text) > _LONGEST_SET or not body.has_any((b"(", b"{")):
        return []
    text = body.text.decode().strip()
    found = re.fullmatch(rf"(?:\w++ *+= *+)?(?:\{{({_PAIRS})\}}|\[({_PAIRS})\]|({_PAIRS}))\.?", text)
    if found is None or (found[2] and not re.search(r"[^\W\d]", found[2])):  # that is a broken list of Python's
        return []
    pairs = re.findall(r"(\w++) *+, *+(\w++)", text)
    has_two_on_each_line = len(pairs) == 2 * len(text.splitlines()) and not re.search(r"=|[)}],|^[\[{]\s*+[({]", text)
    return [] if has_two_on_each_line or len(set(pairs)) < len(pairs) else pairs


def _add_link(builder: Builder, one: str, sign: str, other: str) -> None:
    source, target = builder.labels.of(one), builder.labels.of(other)
    points_back, points_on = sign.startswith(("<", "←")), sign.endswith((">", "→"))
    if points_back and not points_on:
        source, target = target, source
    if points_back != points_on:
        builder.attributes.directed = True
    builder.add_edge(source, target)


def _find_notation(body: Body) -> tuple[_Notation, str] | None:
    """Return the notation that fits the first lines, and what was guessed if it is a guess."""
    is_one_line = body.head.count(b"\n", 0, len(body.head) - 2) == 0
    could_be_pairs = is_one_line and body.head.count(b",") + body.head.count(b";") > 1
    if not could_be_pairs and not _FIRST_SIGN.match(body.head):
        return None
    lines = [line for _, line in islice(body.lines(_COMMENTS), _SAMPLE_LINES)]
    for arguments in (("arrows",), ("dashes",), ("arrows", True), ("blanks",), ("commas",)):
        notation = _notation(*arguments)
        rows = notation.sample(lines)
        if rows:
            guess = _judge(notation, rows, body)
            return None if guess is None else (notation, guess)
    return None


def _judge(notation: _Notation, rows: list[list[Chain]], body: Body) -> str | None:
    """Return None if the rows are better read as a table. Otherwise return the guess, which is empty if none."""
    chains = [chain for row in rows for chain in row]
    names = [name for chain in chains for name in chain[::2]]
    if notation.signs in ("blanks", "commas"):
        is_list_of_pairs = len(rows) == 1 and len(chains) > 2 and len(set(names)) < len(names)
        return "" if is_list_of_pairs else None
    if notation.has_blanks_in_names:
        return f"{clipped(next(name for name in names if ' ' in name))!r} was read as one name."
    if len(chains) == len(rows) and all(len(chain) == 3 and chain[1][0] == chain[1][-1] == " " for chain in chains):
        return None  # `a -> b` on each line is a table of three columns, which has a faster reader
    signs = {sign for chain in chains for sign in chain[1::2]}
    if not signs <= {"-", "\u2013"}:
        return ""
    if any(len(name) > 1 and name[0] == "0" and name.isdecimal() for name in names):
        return None  # dates, or codes
    widest = max(map(len, rows))
    if widest == 2 or (widest > 2 and len(rows) > 1):
        return _judge_columns_of_dashes(rows)
    if len(chains) == 1 and len(names) > 2 and max(map(len, names)) > 1 and b"\n" not in body.text:
        return "The one line was read as a path, though curl -d @file may have stripped its line ends."
    return ""


def _judge_columns_of_dashes(rows: list[list[Chain]]) -> str | None:
    """`1-2 1-3` is two edges, or one edge between two names. In an edge list the names recur, and here their parts."""
    chains = [chain for row in rows for chain in row]
    if len(rows) == _SAMPLE_LINES:  # nobody typed so many, and the names may recur further down
        return None
    if any(len(chain) > 3 for chain in chains) or len(set(map(tuple, chains))) < len(chains):
        return None
    lefts, rights = {chain[0] for chain in chains}, {chain[2] for chain in chains}
    if lefts.isdisjoint(rights) and not all(map(str.isdecimal, lefts | rights)):
        return None
    if len(rows) == 1 or len(chains) != 2 * len(rows):
        return ""
    if _are_double_names(chains):
        return None
    return f"{clipped(''.join(chains[0]))!r} was read as an edge, not as a name."


def _are_double_names(chains: list[Chain]) -> bool:
    """Say whether words with one dash would be unlikely edges, and so are names such as Jean-Luc or 555-0100."""
    lefts, rights = {chain[0] for chain in chains}, {chain[2] for chain in chains}
    parts = lefts | rights
    if any(chain[0] == chain[2] for chain in chains):  # 1-1 is a cell of a grid sooner than a loop
        return True
    if all(map(str.isdecimal, parts)):
        count_from_one = all(len(part) < 9 and int(part) <= 2 * len(parts) for part in parts)
        return lefts.isdisjoint(rights) and not count_from_one
    return max(map(len, parts)) > 2 and not _hang_together(chains)


def _hang_together(chains: list[Chain]) -> bool:
    """Say whether chains of two names make a connected graph, as the edges that someone types mostly do."""
    reached = {chains[0][0]}
    size = 0
    while size < len(reached):
        size = len(reached)
        for one, _, other in chains:
            if one in reached or other in reached:
                reached.update((one, other))
    return all(chain[0] in reached for chain in chains)
