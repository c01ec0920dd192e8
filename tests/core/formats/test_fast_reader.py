"""The short paths of the readers, held to the general path and to the json and csv modules."""

import csv
import io
import json
import math

import pytest

from core.errors import Refusal
from core.formats.builder import Builder
from core.formats.json.dialects import JsonGraph
from core.formats.json.integer_pairs import IntegerPairs
from core.formats.json.text import JsonText
from core.formats.source import Hints, Source
from core.limits import Limits
from core.model.document import Wanted
from core.model.labels import Labels
from core.support.hash_index import HashIndex
from service.operations.vertices import BadValue, vertices_at

INTEGERS = ["0", "1", "-1", "17", "1234567", "12345678", "9" * 25]
USUAL = [*INTEGERS, '"1"', '"a"', '""', '"é"', '"seven77"', '"fourteen bytes"', '"a longer label 1"']
UNUSUAL = ["-0", "1.0", "1e1", "1E0", "2.50", r'"\u0061"', r'"\""', '"]"', "true", "null", "[]", "{}", "9" * 31, "01"]
PATTERNS = [lambda n: n << 32, lambda n: n << 8, "prefix-{}".format, lambda n: "prefix/" * 9 + str(n), str, int]


def outcome(text, limits, fast):
    builder = Builder(limits, len(text))
    try:
        JsonGraph(JsonText(text.encode(), limits), ()).read(builder, fast)
    except Refusal as refused:
        return refused.name, refused.detail, refused.faults
    document = builder.finish()
    labels = [json.loads(document.labels.json(vertex)) for vertex in range(document.graph.size)]
    return [labels[vertex] for vertex in document.graph.ends], labels, document.warnings


def is_accepted_alike(text, limits):
    result = outcome(text, limits, True)
    assert result == outcome(text, limits, False), text
    if isinstance(result[0], str):
        return False
    ends, labels, _ = result
    assert ends == [end for edge in json.loads(text)["edges"] for end in edge[:2]]
    assert labels == json.loads(text).get("vertices", list(dict.fromkeys(ends)))
    return True


def random_body(rng, usual, edges, oddness):
    def listed(items):
        gaps = rng.choices(["", "", " ", "\n\t "], k=4)
        return "[" + gaps[0] + f"{gaps[1]},{gaps[2]}".join(items) + gaps[3] + "]"

    def edge():
        count = rng.choice([0, 1, 3, 4]) if rng.random() < 2 * oddness else 2
        return listed([rng.choice(UNUSUAL if rng.random() < oddness else usual) for _ in range(count)])

    declared = rng.sample(usual, len(usual) - rng.randrange(3))
    vertices = f'"vertices": {listed(declared)}, ' if rng.random() < 0.2 else ""
    return f'{{{vertices}"edges": {listed(edge() for _ in range(edges))}}}'


def test_short_lists_are_read_alike(rng):
    limits = Limits(max_vertices=13, max_edges=9, max_label_bytes=30)
    accepted = sum(is_accepted_alike(random_body(rng, USUAL, rng.randrange(11), 0.06), limits) for _ in range(6000))
    assert 1500 < accepted < 5000


def test_long_lists_are_read_alike_wherever_a_run_breaks_off(rng):
    accepted = 0
    for _ in range(400):
        patterns = rng.sample(PATTERNS, rng.randint(1, 3))
        usual = sorted({json.dumps(rng.choice(patterns)(number)) for number in range(rng.choice([20, 300]))})
        limits = Limits(max_vertices=rng.randrange(100, 600), max_edges=rng.randrange(100, 600))
        accepted += is_accepted_alike(random_body(rng, usual, rng.randrange(400), 0.001), limits)
    assert 80 < accepted < 320


def test_pairs_of_small_integers_are_read_alike(rng):
    accepted = shortened = 0
    for _ in range(3000):
        usual = [str(number) for number in rng.sample(range(rng.choice([12, 140, 400])), 12)]
        text = random_body(rng, usual, rng.randrange(11), 0.01)
        accepted += is_accepted_alike(text, Limits(max_vertices=11, max_edges=9))
        shortened += IntegerPairs(text.encode(), 9, 128).begin >= 0
    assert 1500 < accepted < 2800
    assert 500 < shortened < 2000


def test_damaged_pairs_are_refused_exactly_as_by_the_general_check(rng):
    frames = [
        "%s",
        '{"edges":%s}',
        '{"a":{"edges": %s},"edges":[[1,2]]}',
        '{"edges" :\n%s,\n"edges":[]}',
        '["edges":%s]',
    ]
    bodies = []
    for _ in range(6000):
        text = list(
            rng.choice(frames) % json.dumps([rng.choices([0, 7, 10, 99], k=2) for _ in range(rng.randrange(4))])
        )
        for _ in range(rng.randrange(3)):
            place = rng.randrange(len(text))
            text[place : place + rng.randrange(2)] = rng.choice(["", *'[],0 1-.e"\n\f\v{}:'])
        bodies.append("".join(text))
    refused = 0
    for body in map(str.encode, bodies):
        pairs = IntegerPairs(body, 9, 128)
        if pairs.begin >= 0:
            assert [end for pair in json.loads(body[pairs.begin : pairs.end]) for end in pair] == list(
                pairs.values.to_vec()
            )
        refusal = syntax_error(body, Limits())
        assert refusal == syntax_error(body, Limits(max_edges=0)), body  # which leaves it all to msgspec
        refused += refusal is not None
    assert 1000 < refused < 5000


def syntax_error(body, limits):
    try:
        JsonText(body, limits)
    except Refusal as refused:
        return refused.detail
    return None


def test_a_list_of_vertices_is_read_as_its_items_are(rng):
    labels = Labels(Limits(), 100)
    spellings = {json.dumps(name): labels.of(name) for name in (rng.choice(PATTERNS)(n) for n in range(1, 300))}
    spellings |= {r'"\u0061"': labels.of("a"), "4e2": labels.of(400)}
    labels.closed = True
    for _ in range(200):
        items = rng.choices(list(spellings), k=rng.randrange(400))
        text = JsonText(f"[{', '.join(items)}]".encode(), Limits())
        assert list(vertices_at(text, 0, labels)) == [spellings[item] for item in items]
        items.insert(place := rng.randint(0, len(items)), rng.choice(["0", '"stranger"', "null", "[1]"]))
        with pytest.raises(BadValue) as raised:
            vertices_at(JsonText(f"[{','.join(items)}]".encode(), Limits()), 0, labels)
        assert raised.value.step == f"/{place}"


def test_long_edge_lists_are_read_as_the_csv_module_wrote_them(rng):
    for _ in range(100):
        names = [str(rng.choice([*PATTERNS, 'say "{}"'.format, "a\\{}".format, "x,{}".format])(n)) for n in range(99)]
        edges = [rng.sample(names[: rng.choice([3, 99])], 2) for _ in range(rng.randrange(1, 400))]
        out = io.StringIO()
        csv.writer(out).writerows([["source", "target"], *edges])
        document = Source(out.getvalue().encode(), Hints(header=True), Limits()).read()
        labels = [document.labels.text(vertex) for vertex in range(document.graph.size)]
        assert labels == list(dict.fromkeys(end for edge in edges for end in edge))
        assert [labels[end] for end in document.graph.ends] == [end for edge in edges for end in edge]


def random_value(rng, depth):
    """A value, and how deep it is nested."""
    if depth == 0:
        return rng.choice([None, 7, "".join(rng.choices('"\\[]{};}é a', k=rng.randrange(18)))]), 0
    inner = [random_value(rng, depth - 1), *(random_value(rng, rng.randrange(min(depth, 3))) for _ in range(depth % 3))]
    values = rng.sample([value for value, _ in inner], len(inner))
    return rng.choice([values, {f"{index}]": value for index, value in enumerate(values)}]), depth


def test_a_value_ends_where_it_does_and_is_held_to_the_nesting_limit(rng):
    for _ in range(1500):
        value, depth = random_value(rng, rng.choice([1, 2, 3, 9, 150]))
        data = json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()
        assert JsonText(b"[%s,[[0]]]" % data, Limits(max_nesting=depth)).end(1) == 1 + len(data)
        assert JsonText(data, Limits(max_nesting=500)).end(0) == len(data)
        with pytest.raises(Refusal, match="nested"):
            JsonText(data, Limits(max_nesting=depth - 1)).end(0)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_patterned_labels_stay_apart(pattern):
    labels = Labels(Limits(), 100)
    for _ in range(2):
        assert [labels.of(pattern(number)) for number in range(20_000)] == list(range(20_000))


@pytest.mark.parametrize("pattern", PATTERNS[:4])
def test_labels_whose_hash_codes_collide_stay_apart(pattern):
    """Among this many labels, about ten pairs share all 31 bits of a code."""
    edges = [[pattern(number), pattern(number + 1)] for number in range(200_000)]
    text = json.dumps({"edges": edges})
    builder = Builder(Limits(), len(text))
    JsonGraph(JsonText(text.encode(), Limits()), ()).read(builder)
    assert list(builder.finish().graph.ends) == [(end + 1) // 2 for end in range(400_000)]


def test_a_search_meets_every_vertex_with_its_code_and_wraps_round():
    index, last = HashIndex(10), (1 << 31) - 1
    for vertex, code in enumerate([last, 31, last, 0, last]):
        index.add(code, vertex)
    found, slot = [], index.seek(last, last)
    while index.vertex(slot) >= 0:
        found.append(index.vertex(slot))
        slot = index.seek(last, slot + 1)
    assert found == [0, 2, 4]


def test_plain_rows_between_weighted_ones_keep_each_weight_at_its_edge(rng):
    for _ in range(100):
        rows = [[*map(str, rng.sample(range(300), 2)), rng.choice([None] * 30 + [0.5, 2.5])] for _ in range(500)]
        body = "".join(f"{one} {other}{f' {weight}' if weight else ''}\n" for one, other, weight in rows)
        document = Source(body.encode(), Hints(), Limits()).read(Wanted(weights=True))
        names = [document.labels.text(end) for end in document.graph.ends]
        weights = [document.attributes.weights.at(edge) for edge in range(len(rows))]
        assert [names[::2], names[1::2]] == [[row[0] for row in rows], [row[1] for row in rows]]
        assert [None if math.isnan(weight) else weight for weight in weights] == [row[2] for row in rows]
