"""One graph in every format: a triangle with a tail."""

EDGES = [(1, 2), (2, 3), (1, 3), (3, 4)]
ROWS = ["0 1 1 0", "1 0 1 0", "1 1 0 1", "0 0 1 0"]


def each(template, between="\n"):
    return between.join(template.format(u, v, at, u - 1, v - 1) for at, (u, v) in enumerate(EDGES))


# what it is -> the format that it is read as, and the body
SAMPLES = {
    "pairs": ("json", f"[{each('[{}, {}]', ',')}]"),
    "tuples as vertices": ("json", f"[{each('[[{}, 0], [{}, 0]]', ',')}]"),
    "NaN in an attribute": ("json", "[" + each('{{"source": {}, "target": {}, "size": NaN}}', ",") + "]"),
    "columns of ends": ("json", '{"source": [1, 2, 1, 3], "target": [2, 3, 3, 4]}'),
    "a split frame": ("json", '{"columns": ["from", "to"], "data": [' + each("[{}, {}]", ",") + "]}"),
    "bare neighbour lists": ("json", "[[1, 2], [0, 2], [0, 1, 3], [2]]"),
    "an index without a cell": ("edgelist", '"from" "to"\n' + each('"r{2}" "{0}" "{1}"')),
    "an index with a cell": ("edgelist", ",source,target\n" + each("{2},{0},{1}")),
    "ends among other columns": ("edgelist", "id;kind;source;target\n" + each("e{2};road;{0};{1}")),
    "a column of floats": ("edgelist", "source,target\n" + each("{},{}.0")),
    "a column of exponents": ("edgelist", "source,target\n" + each("{}E+00,{}")),
    "a repeated header": ("edgelist", each("source,target\n{},{}")),
    "Markdown": ("edgelist", "| from | to |\n|---|---|\n" + each("| {} | {} |")),
    "a bare matrix": ("matrix", "\n".join(ROWS)),
    "a named matrix": (
        "matrix",
        ",a,b,c,d\n" + "\n".join(f"{n},{r.replace(' ', '.0,')}" for n, r in zip("abcd", ROWS, strict=True)),
    ),
    "lists with colons": ("adjlist", "New York: b, c\nb: c\nc: d\n"),
    "the C suite": ("suite", "N=4\n0: 1 2 -1\n1: 0 2 -1\n2: 0 1 3 -1\n3: 2 -1\n"),
    "METIS": ("metis", "4 4\n2 3\n1 3\n1 2 4\n3\n"),
    "GAL": ("gal", "4\n1 2\n2 3\n2 2\n1 3\n3 3\n1 2 4\n4 1\n3\n"),
    "plantri": ("plantri", "4 bc,ac,abd,c\n"),
    "planar_code": ("planar_code", ">>planar_code<<\4\2\3\0\1\3\0\1\2\4\0\3\0"),
    "Python": ("python", f"G.add_edges_from([{each('({}, {})', ', ')}])"),
    "Sage": ("python", "Graph({1: [2, 3], 2: [3], 3: [4]})"),
    "Mermaid": ("mermaid", "flowchart LR\n  a[One] --> b(Two) -->|label| c\n  a -.-> c --- d\n"),
    "TGF": ("tgf", "1 a\n2 b\n3 c\n4 d\n#\n" + each("{} {} x")),
    "LEDA": ("leda", "LEDA.GRAPH\nstring\nint\n-2\n4\n|{a}|\n|{b}|\n|{c}|\n|{d}|\n4\n" + each("{} {} 0 |{{1}}|")),
    "digraph6": ("graph6", "&CW`?\n"),
    "Pajek's matrix": ("pajek", "*Vertices 4\n*Matrix\n" + "\n".join(ROWS)),
    "Pajek's lists": ("pajek", "*Vertices 4\n*Edgeslist\n1 2 3\n3 2 4\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n"),
    "DOT": ("dot", "graph {\n" + each("{} -- {};") + "}"),
    "GML": ("gml", "graph [\n" + each("node [ id 1{2} ] edge [ source 1{3} target 1{4} ]") + "]"),
    "GraphML": (
        "graphml",
        "<graphml><graph>" + each('<node id="{2}"/><edge source="{3}" target="{4}"/>') + "</graph></graphml>",
    ),
    "DIMACS": ("dimacs", "p edge 4 4\n" + each("e {} {}")),
    "Matrix Market": ("mtx", "%%MatrixMarket matrix coordinate pattern general\n4 4 4\n" + each("{} {}")),
    "GeoJSON": ("geojson", '{"type": "LineString", "coordinates": [[0, 0], [1, 0], [2, 0], [2, 1], [1, 0]]}'),
}

# format -> what stands before the rows, a row for an edge, and what follows them
LARGE = {
    "JSON": ("[", "[{},{}],", "[1,2]]"),
    "node-link": ('{"links":[', '{{"source":{},"target":{}}},', '{"source":1,"target":2}]}'),
    "Python": ("[", "({}, {}), ", "]"),
    "CSV": ("source,target\n", "ö{},ö{}\n", ""),
    "adjacency lists": ("", "n{}: n{}\n", ""),
    "DOT": ("strict graph {", "n{} -- n{};\n", "}"),
    "GML": ("graph [", "edge [ source {} target {} ]\n", "]"),
    "GraphML": ("<graphml><graph>", '<edge source="{}" target="{}"/>', "</graph></graphml>"),
    "DIMACS": ("p edge 2000000 1\n", "e {} {}\n", ""),
    "Matrix Market": ("%%MatrixMarket matrix coordinate pattern general\n2000000 2000000 1\n", "{} {}\n", ""),
    "Pajek": ("*Vertices 2000000\n*Edges\n", "{} {}\n", ""),
    "Mermaid": ("flowchart LR\n", "n{} --> n{}\n", ""),
    "GeoJSON": ('{"type":"MultiLineString","coordinates":[', "[[{},0],[{},0]],", "[[1,0],[2,0]]]}"),
}
