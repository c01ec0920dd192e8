"""The formats that are read, with one record for each. Every list of formats elsewhere is derived from this one.

A record names its functions as "module:function", below `core.formats`. The module is imported when the function is
first needed, so a run of the command pays only for the formats that its input could be in.
"""

# build: interpreted

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple


class Format(NamedTuple):
    """One format.

    `name` is its value for the option `input`, and `title` is what a message calls it. A format without a `reader`
    is a kind of JSON, which `json/dialects.py` recognises and reads.

    There are two kinds of recogniser. A `signature` looks for words that only this format has. A `structure` looks
    for a regularity of the rows that chance does not produce, and is asked only if no signature fits.

    `clues` spare most bodies the recognisers and their import: if there are any, the start of a body must hold one of
    them, in either case, before a recogniser is asked.

    `media_types` are subtypes, without "x-" and without what stands before a plus sign.
    """

    name: str
    title: str
    reader: str = ""
    signature: str = ""
    structure: str = ""
    clues: tuple[bytes, ...] = ()
    media_types: tuple[str, ...] = ()


# Recognisers of one kind are asked in this order.
_CATALOG = (
    Format("json", "JSON", media_types=("json",)),
    Format("python", "a Python literal", clues=(b"[", b"{", b"(")),
    Format("geojson", "GeoJSON", media_types=("json-seq",)),
    Format("topojson", "TopoJSON"),
    Format("elk", "ELK's JSON"),
    Format("gexf", "GEXF", "graphml:read_graphml", signature="graphml:recognise_gexf", clues=(b"gexf",)),
    Format(
        "graphml",
        "GraphML",
        "graphml:read_graphml",
        signature="graphml:recognise_graphml",
        clues=(b"<",),
        media_types=("xml", "graphml"),
    ),
    Format(
        "mtx",
        "Matrix Market",
        "matrix_market:read_matrix_market",
        signature="matrix_market:recognise_matrix_market",
        clues=(b"%matrixmarket",),
        media_types=("matrix-market",),
    ),
    Format("pajek", "Pajek", "pajek:read_pajek", signature="pajek:recognise_pajek", clues=(b"*",)),
    Format(
        "dot",
        "DOT",
        "dot:read_dot",
        signature="dot:recognise_dot",
        structure="dot:recognise_nearly_dot",
        clues=(b"{", b"}"),
        media_types=("vnd.graphviz", "dot"),
    ),
    Format("tgf", "TGF", "tgf:read_tgf", structure="tgf:recognise_tgf"),
    Format("gal", "GAL", "gal:read_gal", structure="gal:recognise_gal"),
    Format("metis", "METIS", "tables.lists:read_metis", structure="tables.lists:recognise_metis"),
    Format(
        "mermaid",
        "Mermaid",
        "mermaid:read_mermaid",
        signature="mermaid:recognise_mermaid",
        structure="mermaid:recognise_links",
        clues=(b"flowchart", b"graph", b"statediagram", b"swimlane", b">"),
    ),
    Format("gml", "GML", "gml:read_gml", signature="gml:recognise_gml", clues=(b"[",), media_types=("gml",)),
    Format("dimacs", "DIMACS", "dimacs:read_dimacs", signature="dimacs:recognise_dimacs", media_types=("dimacs",)),
    Format(
        "adjlist",
        "adjacency lists",
        "adjacency_list:read_adjacency_list",
        signature="adjacency_list:recognise_networkx",
        structure="adjacency_list:recognise_adjacency_list",
    ),
    Format("leda", "LEDA", "leda:read_leda", signature="leda:recognise_leda", clues=(b"leda.graph",)),
    Format("suite", "the C suite's lists", "suite:read_suite", signature="suite:recognise_suite", clues=(b"=",)),
    Format("plantri", "plantri's ASCII", "plantri:read_plantri", signature="plantri:recognise_plantri", clues=(b",",)),
    Format("planar_code", "planar_code", "plantri:read_planar_code"),
    Format(
        "graph6", "graph6", "graph6:read_graph6", signature="graph6:recognise_graph6", media_types=("graph6", "sparse6")
    ),
    Format("lists", "numbered lists", "tables.lists:read_lists", structure="tables.lists:recognise_lists"),
    Format("matrix", "a matrix", "tables.matrix:read_matrix", structure="tables.matrix:recognise_matrix"),
    Format("edgelist", "an edge list", "tables.edge_list:read_edge_list", media_types=("csv", "tab-separated-values")),
)

FORMATS = {format.name: format for format in _CATALOG}
CLUES = tuple({clue for format in _CATALOG for clue in format.clues})

_BY_MEDIA_TYPE = {subtype: format.name for format in _CATALOG for subtype in format.media_types}


def format_of_media_type(media_type: str) -> str | None:
    """Return the name of the format that a media type stands for, or None if it says nothing, as text/plain does."""
    subtype = media_type.partition("/")[2]
    return _BY_MEDIA_TYPE.get(subtype.rpartition("+")[2].removeprefix("x-"))


def is_json(name: str | None) -> bool:
    """Say whether this is the name of a format that is read as JSON."""
    return name is not None and not FORMATS[name].reader


@cache
def function(reference: str) -> Callable[..., Any]:
    """Import and return the function that "module:function" names. Readers put off their rarer imports in this way."""
    module, name = reference.split(":")
    found: Callable[..., Any] = getattr(import_module(f"core.formats.{module}"), name)
    return found
