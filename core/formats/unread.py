"""Formats that are known and not read. Each is refused by its name, with a way out."""

# build: interpreted

import re

from core.errors import Invalid
from core.formats.body import Body
from core.formats.patterns import lazy_pattern
from core.formats.tables.sample import is_number

_EXPORT = "Export the graph as GraphML, GML or an edge list."
_PAIRS = "Send one edge on each line, as two names."
_COMMENTS = rb"(?:\s++|[%#][^\n]*+)*+"
_ATOM = rb"(?:Cl|Br|[BCNOPSFI]|[cnosp]|\[[A-Za-z\d@+-]{1,12}+\])"
_KNOWN = [
    ("GXL", rb"(?:<[?!][^>]*+>\s*+)*+<gxl\b", "Convert it with Graphviz's gxl2gv."),
    ("GDF", rb"(?i:nodedef>)", _EXPORT),
    ("UCINET's DL", rb"(?i:dl[\s,]++(?:n[rcm]?[\s=]|format\b))", "Export the graph as Pajek or as an edge list."),
    ("Netdraw's VNA", rb"(?i:\*(?:node|tie) (?:data|properties))", _EXPORT),
    ("SteinLib's STP", rb"(?i:33D32945|SECTION[ \t]++(?:Graph|Comment))", "Send its lines 'E u v' without the E."),
    ("TSPLIB", rb"NAME *+:.{0,2000}?\n(?:TYPE|DIMENSION) *+:", _PAIRS),
    ("Tulip's TLP", rb"\(tlp\b", _EXPORT),
    (
        "Mathematica",
        rb"(?:\w++ *+= *+)?(?:\w*Graph(?:Plot|Data)?\["
        rb"|\{\s*+(?:[\w\"]++ *+(?:<->|->|\\\[|\xef\x8f|\xe2\x86)|\w++Edge\[|\{ *+\d))",
        'Write it with Export["graph.graphml", g].',
    ),
    ("KONECT's two-mode (bip) format", rb"% *+bip\b", "Give the names in its two columns different prefixes."),
    ("igraph's printed summary", rb"IGRAPH ", "Write the graph with write_graphml or write_ncol."),
    ("a molecule in InChI", rb"InChI=", "Send its bonds as pairs of atom numbers, as RDKit's GetBonds has them."),
    ("a molecule in MOL or SDF", rb"(?:[^\n]*+\n){1,3}[ \d]++V[23]000", "Send its bonds as pairs of atom numbers."),
    (
        "a molecule in SMILES",
        rb"(?=[^\s]*?[\d(=#\[])" + _ATOM + rb"(?:" + _ATOM + rb"|[\d()=#/\\%.+-]){3,}+\s*+\Z",
        "Send its bonds as pairs of atom numbers, as RDKit's GetBonds has them.",
    ),
    ("a tree in Newick", rb"\([^\n;']*+\)[\w.:]*+;\s*+\Z", _PAIRS),
    ("NEXUS", rb"(?i:\#NEXUS\b)", _PAIRS),
    ("PlantUML", rb"@start(?:uml|mindmap|dot)\b", _PAIRS),
    (
        "a Mermaid diagram that is no flowchart",
        _COMMENTS + rb"(?:(?:sequence|class|er|requirement)Diagram(?:-v2)?|mindmap|gitGraph|gantt)[ \t]*+\n",
        "Write it as a flowchart or a state diagram.",
    ),
    ("Cypher", rb"(?i:(?:CREATE|MERGE|MATCH)\s*+\()", "Export the relationships as CSV."),
    ("RDF", rb"@prefix\s|<https?:[^\s>]*+>[ \t]++<https?:[^\s>]*+>[ \t]++[<\"_]", _PAIRS),
    ("TikZ", rb"\\(?:begin\{tikzpicture|documentclass|draw\b|graph\b)", _PAIRS),
    ("a mesh in OFF or PLY", rb"(?:OFF|ply)[ \t]*+\n", "Send the sides of its faces as an edge list."),
    ("a mesh in OBJ", _COMMENTS + rb"(?:(?:o|mtllib) [^\n]*+\s++)*+(?:v(?: ++-?\d++\.\d++){3}\s++){3}", _PAIRS),
    (
        "YAML",
        _COMMENTS + rb"(?:---\s++)?(?:[\w-]++:[^\n]*+\n\s*+)*?[\w-]++:[ \t]*+\n[ \t]*+- ",
        "Convert it to JSON.",
    ),
    ("WKT", rb"(?:MULTI)?(?:LINESTRING|POLYGON) *+\(", "Convert it to GeoJSON."),
    (
        "nauty's dreadnaut input",
        rb"(?:\$ *+= *+\d\s++)?n *+= *+\d++\s++(?:\$ *+= *+\d\s++)?g\b",
        "Convert it with dretog.",
    ),
    ("nauty's listg output", rb"Graph \d++, order \d++\.", "Send the graph6 that it was made from."),
]
_ANY_KNOWN = lazy_pattern(b"|".join(b"(%s)" % pattern for _, pattern, _ in _KNOWN), re.DOTALL)  # they have no groups
_PLAIN_STARTS = (b"#", b"%", b"dl", b"33d32945", b"section", b"igraph")  # of those that can be a plain table
_LGL_START = lazy_pattern(rb"# \S++\n")
_LGL_HEAD = lazy_pattern(r"# (\S+)")


def refuse_known(body: Body) -> None:
    """Refuse a body that starts as one of these formats does."""
    if body.plain and not body.head[:8].lower().startswith(_PLAIN_STARTS):
        return
    found = _ANY_KNOWN.match(body.head, 0, 1 << 14)
    if found and found.lastindex:
        name, _, way_out = _KNOWN[found.lastindex - 1]
        raise Invalid(f"The body looks like {name}, which is not read. {way_out}")
    if _LGL_START.match(body.head) and _is_lgl(body.head[: 1 << 14].decode(errors="ignore").splitlines()[:-1]):
        raise Invalid("The body looks like LGL, which is not read. Write the graph as NCOL, an edge list.")


def _is_lgl(lines: list[str]) -> bool:
    """Recognise `# name` above that vertex's neighbours, one on each line and perhaps with a weight."""
    heads = [_LGL_HEAD.fullmatch(line) for line in lines if line.startswith("#")]
    rows = [line.split() for line in lines if line.strip() and not line.startswith("#")]
    if not rows or not all(heads) or any(len(row) > 2 or not all(map(is_number, row[1:])) for row in rows):
        return False
    names = {head[1] for head in heads if head}
    if all(len(row) == 1 for row in rows):
        return not any(re.search("[,;|]", row[0]) for row in rows) or any(row[0] in names for row in rows)
    if len(rows[0]) < 2 or any(re.search("[,;|]", row[0]) for row in rows) > any("," in name for name in names):
        return False
    has_fractions = any("." in row[-1] for row in rows) and not any("." in row[0] for row in rows)
    return has_fractions or (len(names) > 1 and not names.isdisjoint(row[0] for row in rows))
