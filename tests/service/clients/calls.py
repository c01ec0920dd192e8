"""Calls every operation through the generated client, and prints one typed member of each answer."""

import io
import json
import sys
from typing import TypeVar

from planarium_client import Client, models
from planarium_client.api.operations import (
    batch,
    book_embedding,
    coloring,
    decomposition,
    diagram,
    drawing,
    dual,
    embedding,
    explain,
    hamiltonian_embed,
    outerplanarity,
    planar_subgraph,
    planarity,
    planarization,
    read,
    st_numbering,
    triangulation,
    verify,
)
from planarium_client.types import File, Unset

Answer = TypeVar("Answer")

client = Client(sys.argv[1])
body = models.Graph(edges=[["a", "b"], ["b", "c"], ["c", "a"]])


def of(answer: Answer | models.Problem | Unset | None) -> Answer:
    assert not isinstance(answer, models.Problem | Unset | None), answer
    return answer


records = models.Graph(edges=[models.Edge(source="a", target="b", id=name) for name in ("one", "two")])
named = of(dual.sync(client=client, body=records, edge_ids="id"))
assert [edge.id for edge in of(named.dual_edges)] == ["one", "two"]
assert sorted(of(named.face_edge_ids)[0]) == ["one", "two"]
rotation = of(of(embedding.sync(client=client, body=body)).rotation)
lines = of(batch.sync(models.BatchOperation.PLANARITY, client=client, body=File(io.BytesIO(b"C~\nD~{\n"))))
found: dict[str, int | str | None] = {
    "planarity": of(planarity.sync(client=client, body=body)).planar,
    "embedding": len(rotation[0].neighbors),
    "st-numbering": of(st_numbering.sync(client=client, body=body)).numbering[2].number,
    "hamiltonian-embed": len(of(of(hamiltonian_embed.sync(client=client, body=body)).cycle)),
    "book-embedding": of(book_embedding.sync(client=client, body=body)).embeddable,
    "verify": of(verify.sync(client=client, body=models.Claims(edges=body.edges, rotation=rotation))).valid,
    "drawing": len(of(drawing.sync(client=client, body=body)).positions),
    "explain": of(explain.sync(client=client, body=body)).blocks[0].planar,
    "read": of(read.sync(client=client, body=body)).format_,
    "dual": len(of(of(dual.sync(client=client, body=body)).regions)),
    "triangulation": len(of(of(triangulation.sync(client=client, body=body)).added)),
    "outerplanarity": of(outerplanarity.sync(client=client, body=body)).outerplanar,
    "coloring": of(coloring.sync(client=client, body=body)).color_count,
    "decomposition": of(decomposition.sync(client=client, body=body)).embeddings,
    "planar-subgraph": of(planar_subgraph.sync(client=client, body=body)).removed_count,
    "planarization": of(planarization.sync(client=client, body=body)).crossing_count,
    "diagram": len(of(diagram.sync(client=client, body=body)).boxes),
    "batch": len(lines.splitlines()),
}
print(json.dumps(found))
