"""The names of the members in which a JSON body can hold its graph."""

# build: interpreted

VERTEX_MEMBERS = ("vertices", "nodes")
EDGE_MEMBERS = ("edges", "links", "adjacency", "matrix", "elements")
DESCRIBING_MEMBERS = ("format", "positions", "captions", "directed", "graph", "warnings", "edge_ids")  # /read's
FRAME_MEMBERS = ("data", "columns", "index", "schema", "index_names", "column_names")  # pandas'
DUAL_MEMBERS = ("regions", "dual_edges", "faces")  # an answer of /dual has all of these, and may have the next
MORE_DUAL_MEMBERS = ("face_edges", "face_edge_ids", "outer_faces", "planar", "graph", "warnings")
