"""An operation's validated options, and the reading of those that name vertices."""

import re
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Fault, Unreadable, clipped
from core.formats.json.runs import PlainRuns
from core.formats.json.text import ARRAY, STRING, JsonText, JsonValue
from core.limits import Limits
from core.model.labels import Labels
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

Given = dict[str, JsonValue | str]  # the options that name vertices, from the body or from the query

_IN_QUERY: Final = re.compile(r"( *\[[^\[\]]*,[^\[\]]*\] *|[^,]*),")  # a comma inside a tuple parts nothing


@final
class Options:
    def __init__(self, limits: Limits) -> None:
        self.limits: Final = limits
        self.algorithm = "segments"
        self.certificate = True
        self.faces = True
        self.multigraph = False
        self.orientation = False
        self.with_edges = False
        self.layout = "auto"
        self.output = "json"
        self.arrows = False
        self.effort = 1
        self.seed = 0
        self.by_weight = ""
        self.claims_kept = False  # for /verify, which then needs the weights
        self.coordinates = False
        self.offers_positions = False  # the body is an answer of /read: its positions count if they are an embedding


class Misnamed(Exception):
    """An option does not name vertices of the graph. `step` leads from the option to the place."""

    def __init__(self, detail: str, step: str = "") -> None:
        super().__init__(detail)
        self.detail = detail
        self.step = step


def fault_in(given: Given, name: str, detail: str, step: str = "") -> list[Fault]:
    sentence = detail[0].upper() + detail[1:]
    if isinstance(given[name], str):
        return [{"parameter": name, "detail": sentence}]
    return [{"pointer": f"#/{name}{step}", "detail": sentence}]


def vertex_named(given: JsonValue | str, labels: Labels) -> i64:
    if isinstance(given, JsonValue):
        return vertex_at(given.text, given.at, labels)
    string, integer = labels.of(given), labels.spelled(given)
    if string == NONE and given.startswith("["):
        string = _tuple_named(given, labels)
    if string != NONE and integer != NONE:
        raise Misnamed(f"{clipped(given)} is both an integer and a string here, so name it in the JSON body")
    if string == NONE and integer == NONE:
        raise Misnamed(f"{clipped(given)!r} is not a vertex of the graph")
    return max(string, integer)


def vertices_named(given: JsonValue | str, labels: Labels) -> vec[i32]:
    if isinstance(given, JsonValue):
        return vertices_at(given.text, given.at, labels)
    vertices = Stack()
    for name in _IN_QUERY.findall(given + ",") if given else []:
        vertices.push(vertex_named(name if labels.of(name) != NONE else name.strip(), labels))
    return vertices.to_vec()


def _tuple_named(given: str, labels: Labels) -> i64:
    try:
        return max(JsonText(given.encode(), labels.limits).label(0, labels), i64(NONE))
    except Unreadable:
        return NONE


def vertex_at(text: JsonText, at: i64, labels: Labels) -> i64:
    vertex = text.label(at, labels)
    if vertex >= 0:
        return vertex
    spelling = text.spelling(at)
    if spelling is None and vertex == NONE:
        raise Misnamed(f"{text.shown(at)} is not a vertex of the graph")
    if spelling is None:
        raise Misnamed(f"a vertex is a string or an integer, not {text.shown(at)}")
    twin = labels.spelled(spelling) if text.kind(at) == STRING else labels.of(spelling)
    hint = "" if twin == NONE else f", though {labels.name(twin)} is"
    raise Misnamed(f"{text.shown(at)} is not a vertex of the graph{hint}")


def vertices_at(text: JsonText, at: i64, labels: Labels) -> vec[i32]:
    if text.kind(at) != ARRAY:
        raise Misnamed(f"expected a list of vertices, not {text.shown(at)}")
    vertices = Stack()
    item = text.first(at)
    runs = PlainRuns(text.data) if text.end(at) - at > 500 else None
    try:
        while item != NONE:
            count = i64(0) if runs is None else runs.read_labels(item, labels)
            if runs is None or count == 0:
                vertices.push(vertex_at(text, item, labels))
                item = text.after(item)
                continue
            for index in range(count):
                tick(vertices.size)
                vertices.push(runs.vertices[index])
            item = runs.item(count)
    except Misnamed as error:
        raise Misnamed(error.detail, f"/{vertices.size}") from None
    return vertices.to_vec()
