"""Reading a body with all that it says, for the tests of the formats that describe diagrams."""

from core.formats.body import Hints
from core.formats.source import Source
from core.limits import Limits
from core.model.document import Wanted


def read(body, diagram=False, limits=None, **hints):
    """Return the document of a body."""
    data = body if isinstance(body, bytes) else body.encode()
    wanted = Wanted(weights=True, positions=True, captions=True, diagram=diagram, source=diagram)
    return Source(data, Hints(**hints), limits or Limits()).read(wanted)


def diagram_of(body, **keywords):
    return read(body, diagram=True, **keywords).attributes.diagram


def names(document):
    return [document.labels.text(vertex) for vertex in range(document.graph.size)]


def edges(document):
    """The edges as they were sent, each as a pair of names."""
    ends = [document.labels.text(vertex) for vertex in document.graph.ends]
    return list(zip(ends[::2], ends[1::2], strict=True))


def captions(document):
    return {document.labels.text(vertex): text for vertex, text in document.attributes.captions.items()}


def weights(document):
    """The weight of each edge, or None."""
    found = [document.attributes.weights.at(edge) for edge in range(len(document.graph.ends) // 2)]
    return [weight if weight == weight else None for weight in found]


def positions(document):
    attributes = document.attributes
    return {
        name: (attributes.x.at(vertex), attributes.y.at(vertex))
        for vertex, name in enumerate(names(document))
        if attributes.has_position(vertex)
    }


def edge_ids(body, name="id"):
    ids = read(body, edge_ids=name).edge_ids
    return [ids.json(edge) for edge in range(ids.size)]


def parents(document):
    """The name of each vertex or cluster that lies in a cluster -> the name of that cluster."""
    diagram = document.attributes.diagram
    standing_for_clusters = {cluster.vertex for cluster in diagram.clusters}
    nodes = {
        document.labels.text(vertex): node
        for vertex, node in diagram.nodes.items()
        if vertex not in standing_for_clusters
    }
    nodes |= {cluster.name: cluster.node for cluster in diagram.clusters}
    return {name: diagram.clusters[node.parent].name for name, node in nodes.items() if node.parent is not None}
