"""What the playground learns from the service, so that a new operation or option needs no JavaScript."""

from service.operations import OPERATIONS
from service.operations.fields import describe
from service.operations.row import AnyOperation
from service.operations.shared_options import READING

# The page offers these in this order. Any other operation follows them, under its summary.
_QUESTIONS = {
    "planarity": "Can it be drawn without crossings?",
    "embedding": "What are its faces?",
    "diagram": "How does it look as a diagram?",
    "drawing": "How does it look as dots and lines?",
    "planarization": "How few crossings will do?",
    "planar-subgraph": "Which edges are in the way?",
    "coloring": "How few colours will do?",
    "dual": "Which regions does it enclose?",
    "explain": "How does the test go, step by step?",
    "st-numbering": "Can it be numbered from s to t?",
    "hamiltonian-embed": "Does one cycle visit every vertex?",
    "book-embedding": "Does it fit on two pages?",
    "outerplanarity": "Can every vertex be on the outside?",
    "decomposition": "Where can its embedding flip?",
    "triangulation": "Which edges make every face a triangle?",
    "read": "What was read from it?",
    "verify": "Is this proof right?",
}

# What suits a file, by the answer of /read. A rule fits if all its conditions do. The first that fits gives the
# question, unless the user has chosen one, and the first that fits for that question gives its options.
_SUGGESTIONS: list[dict[str, object]] = [
    {"formats": ["topojson"], "operation": "coloring"},
    {"warning": "polygon-outlines", "operation": "coloring", "options": "polygons=regions"},
    {"formats": ["geojson"], "has_positions": True, "operation": "dual", "options": "coordinates=true"},
    {"formats": ["dot", "mermaid", "elk"], "most_edges": 300, "operation": "diagram"},
    {"formats": ["matrix"], "correlations": True, "operation": "planar-subgraph", "options": "by_weight=largest"},
    {"operation": "planarity"},
    {"has_positions": True, "operation": "dual", "options": "coordinates=true"},
]


def description() -> dict[str, object]:
    """Return the questions that the page offers, and the rules by which it suggests one."""
    names = [name for name in dict.fromkeys([*_QUESTIONS, *OPERATIONS]) if name in OPERATIONS]
    return {
        "questions": [_question(OPERATIONS[name]) for name in names],
        "suggestions": [rule for rule in _SUGGESTIONS if rule["operation"] in names],
    }


def _question(operation: AnyOperation) -> dict[str, object]:
    fields = [
        {**describe(name, option), "reads_body": name in READING, "names_vertices": option.kind == "as_sent"}
        for name, option in operation.parameters.items()
        if name != "output"
    ]
    question = _QUESTIONS.get(operation.name, operation.summary)
    return {"operation": operation.name, "question": question, "outputs": operation.outputs, "fields": fields}
