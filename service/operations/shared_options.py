"""The options that several operations have."""

# build: interpreted

from core.formats.source import FORMATS
from core.planarity.engines import ALGORITHMS
from service.operations.options import Option, choice, flag, json, vertices, whole

ALGORITHM = choice("the engine", ALGORITHMS, default="segments")
FACES = flag("list the faces", default=True)
MULTIGRAPH = flag("keep loops and repeated edges")

EFFORT = whole("multiplies the steps of the search", 1, 100, default=1)
SEED = whole("chooses among the search's random ways", 0, 2**32 - 1, default=0)

S = vertices("the vertex with number 1")
T = vertices("the vertex with the highest number")
ORDER = vertices("the vertices along the spine, comma-separated (default: vertex order)")

POSITIONS = json("take the embedding of this straight-line drawing, as JSON")
COORDINATES = flag("take the embedding of the file's own coordinates")
ROTATION = json("keep this rotation system, as JSON")
OUTER = vertices("vertices that must lie on the outer face, comma-separated")

# These say how to read the body, so they belong in the query. Each is a member of `Hints`.
READING = {
    "input": choice("the format, where the content does not tell", FORMATS),
    "columns": Option("columns", "the two columns of a table of edges, by header or from 1"),
    "header": flag("whether an edge list has a header", default=None),
    "weight": Option("name", "the column or attribute that holds weights"),
    "strict": flag("refuse whatever would be a guess"),
}
