"""An operation's validated options, and the reading of those that name vertices."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import clipped
from core.formats.json.runs import PlainRuns
from core.formats.json.text import ARRAY, STRING, JsonText, JsonValue
from core.labels import Labels
from core.limits import Limits
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

Given = JsonValue | str  # from the body, or from the query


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
        self.given: dict[str, Given] = {}  # the options that can only be read once the graph is


class Misnamed(Exception):
    """An option does not name vertices of the graph. `step` leads from the option to the place."""

    def __init__(self, detail: str, step: str = "") -> None:
        super().__init__(detail)
        self.detail = detail
        self.step = step


def vertex_named(given: Given, labels: Labels) -> i64:
    if isinstance(given, JsonValue):
        return vertex_at(given.text, given.at, labels)
    string, integer = labels.of(given), labels.spelled(given)
    if string != NONE and integer != NONE:
        raise Misnamed(f"{clipped(given)} is both an integer and a string here, so name it in the JSON body")
    if string == NONE and integer == NONE:
        raise Misnamed(f"{clipped(given)!r} is not a vertex of the graph")
    return max(string, integer)


def vertices_named(given: Given, labels: Labels) -> vec[i32]:
    if isinstance(given, JsonValue):
        return vertices_at(given.text, given.at, labels)
    vertices = Stack()
    for name in given.split(",") if given else []:
        vertices.push(vertex_named(name if labels.of(name) != NONE else name.strip(), labels))
    return vertices.to_vec()


def vertex_at(text: JsonText, at: i64, labels: Labels) -> i64:
    vertex = text.label(at, labels)
    if vertex >= 0:
        return vertex
    spelling = text.spelling(at)
    if spelling is None:
        raise Misnamed(f"a vertex is a string or an integer, not {text.shown(at)}")
    twin = labels.spelled(spelling) if text.kind(at) == STRING else labels.of(spelling)
    hint = "" if twin == NONE else f", though {labels.name(twin)} is"
    raise Misnamed(f"{text.shown(at)} is not a vertex of the graph{hint}")


def vertices_at(text: JsonText, at: i64, labels: Labels) -> vec[i32]:
    if text.kind(at) != ARRAY:
        raise Misnamed(f"expected a list of vertices, not {text.shown(at)}")
    vertices = Stack()
    runs = PlainRuns(text.data)
    item = text.first(at)
    try:
        while item != NONE:
            count = runs.read_labels(item, labels)
            for index in range(count):
                tick(vertices.size)
                vertices.push(runs.vertices[index])
            if count == 0:
                tick(vertices.size)
                vertices.push(vertex_at(text, item, labels))
            item = runs.item(count) if count > 0 else text.after(item)
    except Misnamed as error:
        raise Misnamed(error.detail, f"/{vertices.size}") from None
    return vertices.to_vec()
