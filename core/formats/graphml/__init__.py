"""GraphML and GEXF, which have the same structure. Vertices are named by their ids, as strings.

`checking` lets expat check the XML, `tags` then scans it in place, `reader` follows the nodes and edges, and `details`
keeps what else an operation wants. Only the recognisers are loaded before a body turns out to be XML.
"""

import re

from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder

_GRAPHML = rb"<(?:[?!]|(?:\w+:)?(?:graphml|graph|gxl|html|svg)[\s>])"
_GEXF = rb"(?:<[?!][^>]*+>\s*+)*+<(?:\w+:)?gexf[\s>]"


def recognise_graphml(body: Body) -> Match | None:
    """Recognise XML. Of the kinds that hold no graph, the reader can say more than a table's reader could."""
    return CERTAIN if re.match(_GRAPHML, body.head, re.IGNORECASE) else None


def recognise_gexf(body: Body) -> Match | None:
    """Recognise XML whose root is `gexf`."""
    return CERTAIN if re.match(_GEXF, body.head, re.IGNORECASE) else None


def read_graphml(body: Body, builder: Builder) -> None:
    """Read one graph in GraphML or GEXF into the builder. Nested graphs are flattened, and are a diagram's clusters."""
    from core.formats.graphml.reader import Reader

    Reader(body.data, builder).read()
