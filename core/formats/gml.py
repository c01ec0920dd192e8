"""GML. Vertices are named by their labels if each has its own, and by their ids otherwise."""

import html
import re
from typing import Final

from core.errors import clipped, invalid_line
from core.formats.builder import Builder, several_graphs
from core.formats.tokens import END, Tokens
from core.labels import Labels

_TOKEN: Final = re.compile(
    r"""(?: \s+ | \#[^\n]* )*+
    (?: (?P<sign> [\[\]] ) | (?P<quoted> "[^"]*" ) | (?P<word> [^\s\[\]"]+ ) | (?P<stray> . ) )?""",
    re.VERBOSE,
)
_INTEGER: Final = re.compile(r"[-+]?[0-9]{1,4000}")
_ENTITY: Final = re.compile(r"&#?\w{1,10};")


def read_gml(data: bytes, builder: Builder) -> None:
    tokens = Tokens(data.decode(), _TOKEN, "GML")
    names: dict[int, str | int | None] | None = None  # vertex -> label, for the nodes declared
    while tokens.kind != END:
        if _key(tokens) != "graph" or not tokens.accept("["):
            _skip_value(tokens, builder, 0)
        elif names is None:
            names = _read_graph(tokens, builder)
        else:
            raise several_graphs()
    if names is None:
        raise tokens.unexpected("'graph ['")
    builder.warn_of_undeclared(set(names))
    if len(set(names.values()) - {None}) == builder.labels.size:
        builder.labels = Labels(builder.limits, 0)
        for vertex in range(len(names)):
            name = names[vertex]
            assert name is not None
            builder.labels.of(name)
    elif any(name is not None for name in names.values()):
        builder.warn("named-by-id", "Not every node has a label of its own, so the vertices are named by their ids.")


def _read_graph(tokens: Tokens, builder: Builder) -> dict[int, str | int | None]:
    names: dict[int, str | int | None] = {}
    while not tokens.accept("]"):
        key = _key(tokens)
        if key not in ("node", "edge") or not tokens.accept("["):
            _skip_value(tokens, builder, 1)
            continue
        record = _read_record(tokens, builder, ("id",) if key == "node" else ("source", "target"))
        if key == "edge":
            builder.add_edge(builder.labels.of(record["source"]), builder.labels.of(record["target"]))
            continue
        vertex = builder.labels.of(record["id"])
        if vertex in names:
            raise invalid_line(tokens.line(), f"Two nodes have the id {clipped(str(record['id']))}. Give each its own.")
        names[vertex] = record.get("label")
    return names


def _read_record(tokens: Tokens, builder: Builder, required: tuple[str, ...]) -> dict[str, str | int]:
    record: dict[str, str | int] = {}
    while not (tokens.kind == "sign" and tokens.value == "]"):
        key = _key(tokens)
        if (key in required or key == "label") and tokens.kind in ("word", "quoted"):
            if key in record and key != "label":
                raise invalid_line(tokens.line(), f"'{key}' is repeated. Give it once.")
            record[key] = _scalar(tokens.take())
        else:
            _skip_value(tokens, builder, 2)
    for key in required:
        if key not in record:
            raise invalid_line(tokens.line(), f"This node or edge has no '{key}'. Add it.")
    tokens.take()
    return record


def _key(tokens: Tokens) -> str:
    if tokens.kind != "word":
        raise tokens.unexpected("a key or ']'")
    return tokens.take().lower()


def _scalar(token: str) -> str | int:
    if token[0] == '"':
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
    return int(token) if _INTEGER.fullmatch(token) else token


def _skip_value(tokens: Tokens, builder: Builder, depth: int) -> None:
    level = 0
    while True:
        if tokens.accept("["):
            level += 1
            if depth + level > builder.limits.max_nesting:
                raise builder.limits.exceeded("max_nesting")
        elif level > 0 and tokens.accept("]"):
            level -= 1
        elif tokens.kind in ("word", "quoted"):
            tokens.take()
        else:
            raise tokens.unexpected("a value")
        if level == 0:
            return
