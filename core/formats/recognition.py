"""Which format a body is in. A format claims a body on evidence, and none is the default.

Signatures come first, then structures that chance does not produce. What is left is offered to the edge list,
whose reader refuses it on any evidence against.
"""

# build: interpreted

from dataclasses import dataclass

from core.errors import Invalid, Unreadable
from core.formats.adjacency_list import read_adjacency_list, recognise_adjacency_list, recognise_networkx
from core.formats.body import CERTAIN, Body, Match, Reader, Recogniser
from core.formats.dimacs import read_dimacs, recognise_dimacs
from core.formats.dot import read_dot, recognise_dot
from core.formats.gal import read_gal, recognise_gal
from core.formats.gml import read_gml, recognise_gml
from core.formats.graph6 import read_graph6, recognise_graph6
from core.formats.graphml import read_graphml, recognise_gexf, recognise_graphml
from core.formats.leda import read_leda, recognise_leda
from core.formats.matrix_market import read_matrix_market, recognise_matrix_market
from core.formats.mermaid import read_mermaid, recognise_links, recognise_mermaid
from core.formats.pajek import read_pajek, recognise_pajek
from core.formats.plantri import read_planar_code, read_plantri, recognise_plantri
from core.formats.suite import read_suite, recognise_suite
from core.formats.tables.edge_list import read_edge_list
from core.formats.tables.lists import read_lists, read_metis, recognise_lists, recognise_metis
from core.formats.tables.matrix import read_matrix, recognise_matrix
from core.formats.tables.square import recognise_large_matrix
from core.formats.tgf import read_tgf, recognise_tgf
from core.formats.unread import refuse_known
from core.support.deadline import checkpoint

READERS: dict[str, Reader] = {
    "edgelist": read_edge_list,
    "graph6": read_graph6,
    "dimacs": read_dimacs,
    "mtx": read_matrix_market,
    "graphml": read_graphml,
    "gml": read_gml,
    "dot": read_dot,
    "gexf": read_graphml,
    "pajek": read_pajek,
    "adjlist": read_adjacency_list,
    "matrix": read_matrix,
    "lists": read_lists,
    "metis": read_metis,
    "gal": read_gal,
    "suite": read_suite,
    "plantri": read_plantri,
    "planar_code": read_planar_code,
    "mermaid": read_mermaid,
    "tgf": read_tgf,
    "leda": read_leda,
}

_SIGNATURES: list[tuple[str, Recogniser]] = [
    ("gexf", recognise_gexf),
    ("graphml", recognise_graphml),
    ("mtx", recognise_matrix_market),
    ("pajek", recognise_pajek),
    ("mermaid", recognise_mermaid),
    ("dot", recognise_dot),
    ("gml", recognise_gml),
    ("dimacs", recognise_dimacs),
    ("adjlist", recognise_networkx),
    ("leda", recognise_leda),
    ("suite", recognise_suite),
    ("plantri", recognise_plantri),
    ("graph6", recognise_graph6),
]
_STRUCTURES: list[tuple[str, Recogniser]] = [
    ("matrix", recognise_large_matrix),
    ("tgf", recognise_tgf),
    ("gal", recognise_gal),
    ("metis", recognise_metis),
    ("mermaid", recognise_links),
    ("adjlist", recognise_adjacency_list),
    ("lists", recognise_lists),
    ("matrix", recognise_matrix),
]
_TITLES = {"matrix": "a matrix", "lists": "numbered lists", "adjlist": "adjacency lists", "mermaid": "Mermaid"}


@dataclass(frozen=True)
class Recognition:
    format: str
    claim: Match = CERTAIN


def recognise(body: Body, is_table: bool) -> Recognition:
    """`is_table` is the sender's word, from a media type such as text/csv."""
    signed = None if is_table else _strongest(body, _SIGNATURES)
    if signed is None or signed.format == "graphml":
        refuse_known(body)
    if signed is not None:
        return signed
    found = _strongest(body, _STRUCTURES) if body.hints.columns is None else None
    is_overruled = found is not None and body.hints.header is not None and bool(found.claim.doubt)
    return Recognition("edgelist") if found is None or is_overruled else found


def confirm(body: Body, stated: str) -> Recognition:
    """The two formats that could take almost any text do not take what is certainly another."""
    if stated not in ("edgelist", "adjlist") or body.hints.columns is not None:
        return Recognition(stated)
    refuse_known(body)
    signatures = [
        row for row in _SIGNATURES if row[0] not in (("dot", "gml", "graph6") if stated == "edgelist" else ("graph6",))
    ]
    found = _strongest(body, signatures) or _strongest(body, _STRUCTURES)
    if found is None or found.claim.doubt or found.format == stated:
        return Recognition(stated)
    if stated == "adjlist" and found.format in ("suite", "lists", "plantri", "gal"):  # which are adjacency lists too
        return found
    title = _TITLES.get(found.format, found.format.upper())
    raise Invalid(f"The body is {title}, not {stated}. Drop the option input, or set input={found.format}.")


def _strongest(body: Body, recognisers: list[tuple[str, Recogniser]]) -> Recognition | None:
    """The first certain claim, or else the first guess."""
    guess = None
    for name, recogniser in recognisers:
        checkpoint()
        try:
            claim = recogniser(body)
        except Unreadable:  # the rows have a broken quote, which the reader will report
            continue
        if claim is not None and not claim.doubt:
            return Recognition(name)
        if claim is not None and guess is None:
            guess = Recognition(name, claim)
    return guess
