"""The options that several operations have."""

# build: interpreted

from core.formats.source import FORMATS
from core.planarity.engines import ALGORITHMS
from service.operations.options import Option, choice, flag, json, vertices, whole

ALGORITHM = choice("the engine", ALGORITHMS, default="segments")
FACES = flag("list the faces", default=True)
MULTIGRAPH = flag("count loops and repeated edges as edges of their own")
EDGE_IDS = Option("name", "give the edges' ids in the answer: position, or a column or attribute such as id")

EFFORT = whole("multiplies the steps of the search", 1, 100, default=1)
SEED = whole("chooses among the search's random ways", 0, 2**32 - 1, default=0)
SEARCH_CUT_SHORT = "The steps ran out while the search was still gaining, so a higher effort may give a better answer."

S = vertices("the vertex with number 1")
T = vertices("the vertex with the highest number")
ORDER = vertices("the vertices along the spine, comma-separated (default: vertex order)")

POSITIONS = json("take the embedding of this straight-line drawing, as JSON")
COORDINATES = flag("take the embedding of the file's own coordinates")
ROTATION = json("keep this rotation system, as JSON")
OUTER = vertices("vertices that must lie on the outer face, comma-separated")
ORDERED = flag("take the file's lists of neighbours as the rotation (default: for plantri's formats)", default=None)

# These say how to read the body, so they belong in the query. Each is a member of `Hints`.
READING = {
    "input": choice("the format, where the content does not tell", FORMATS),
    "columns": Option("columns", "the two columns of a table of edges, by header or from 1"),
    "header": flag("whether an edge list has a header", default=None),
    "weight": Option("name", "the column or attribute that holds weights"),
    "strict": flag("refuse whatever would be a guess"),
    "polygons": choice("whether each polygon of a map is a vertex, or its outline is edges", ("regions", "outlines")),
    "touch": choice("what two regions must share to be neighbours", ("border", "corner"), default="border"),
    "name": Option("name", "the property that names a region"),
    "object": Option("name", "which object of a TopoJSON file to read"),
    "split": flag("put a vertex wherever lines cross or touch"),
    "snap": Option("distance", "treat what is nearer than this as touching, in the coordinates' unit", default=0),
}
