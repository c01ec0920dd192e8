"""Finding out which format a text is in. A format needs evidence, and the catalog says where to look for it.

Signatures come first, then structures that chance does not produce. What is left is offered to the edge list,
whose reader refuses it on any evidence against.
"""

# build: interpreted

from collections.abc import Collection
from typing import NamedTuple

from core.errors import Invalid, Unreadable
from core.formats.body import CERTAIN, Body, Match
from core.formats.catalog import FORMATS, Format, function
from core.support.deadline import checkpoint

# The two formats that could take almost any text, each with the signatures that its own files can have by chance.
_CHANCE_SIGNATURES = {"edgelist": ("dot", "gml", "graph6"), "adjlist": ("graph6",)}
_KINDS_OF_ADJACENCY_LIST = ("suite", "lists", "plantri", "gal")

_SIGNATURES = [(format, format.signature) for format in FORMATS.values() if format.signature]
# A large matrix comes first, because the other recognisers would be slow on its long rows.
_STRUCTURES = [
    (FORMATS["matrix"], "tables.square:recognise_large_matrix"),
    *((format, format.structure) for format in FORMATS.values() if format.structure),
]


class Recognition(NamedTuple):
    """The name of a body's format, and how sure that is."""

    format: str
    match: Match = CERTAIN


def recognise(body: Body, is_table: bool) -> Recognition:
    """Find the format of a text. `is_table` says that the sender called it one, by a media type such as text/csv."""
    signed = None if is_table else _strongest(body, _SIGNATURES)
    if signed is None or signed.format == "graphml":
        function("unread:refuse_known")(body)
    if signed is not None:
        return signed
    found = _strongest(body, _STRUCTURES) if body.hints.columns is None else None
    if found is None or (found.match.doubt and body.hints.header is not None):
        return Recognition("edgelist")
    return found


def confirm(body: Body, stated: str) -> Recognition:
    """Accept the format that the caller stated, unless it is a lenient one and the body is certainly another."""
    if stated not in _CHANCE_SIGNATURES or body.hints.columns is not None:
        return Recognition(stated)
    function("unread:refuse_known")(body)
    found = _strongest(body, _SIGNATURES, _CHANCE_SIGNATURES[stated]) or _strongest(body, _STRUCTURES, ("dot",))
    if found is None or found.match.doubt or found.format == stated:
        return Recognition(stated)
    if stated == "adjlist" and found.format in _KINDS_OF_ADJACENCY_LIST:
        return found
    title = FORMATS[found.format].title
    raise Invalid(f"The body is {title}, not {stated}. Drop the option input, or set input={found.format}.")


def _strongest(body: Body, recognisers: list[tuple[Format, str]], left_out: Collection[str] = ()) -> Recognition | None:
    """Return the first certain match, or else the first guess."""
    guess = None
    for format, recogniser in recognisers:
        if format.name in left_out or (format.clues and body.clues.isdisjoint(format.clues)):
            continue
        checkpoint()
        try:
            match = function(recogniser)(body)
        except Unreadable:  # the rows have a broken quote, which the reader will report
            continue
        if match is not None and not match.doubt:
            return Recognition(format.name)
        if match is not None and guess is None:
            guess = Recognition(format.name, match)
    return guess
