"""Files that are embeddings: plantri's codes, ordered lists, and answers of /dual."""

import struct
import subprocess
from collections import Counter

import networkx as nx
import pytest

from core.formats.hints import Hints
from core.formats.plantri import planar_code_end, planar_code_header, read_planar_code_record, read_plantri_line
from core.formats.rotations import with_edges
from core.limits import Limits
from core.proofs import Rotation
from core.verify.rotation import check_rotation
from support.api import program
from support.reading import EVERYTHING, codes, read, refusal, values


def random_map(rng, steps, loops=True):
    """A connected plane multigraph, as each vertex's darts clockwise. The darts of edge k are 2k and 2k+1."""
    around, tail = [[0], [1]], [0, 1]
    for _ in range(steps):
        corner = dart = rng.randrange(len(tail))
        face = []
        while not face or dart != corner:
            face.append(dart)
            there = around[tail[dart ^ 1]]
            dart = there[(there.index(dart ^ 1) + 1) % len(there)]
        other, new = rng.choice(face), len(tail)
        if rng.random() < 0.3 or (not loops and tail[other] == tail[corner]):
            tail += [tail[corner], len(around)]
            around.append([new + 1])
        else:
            tail += [tail[corner], tail[other]]
            around[tail[other]].insert(around[tail[other]].index(other), new + 1)
        around[tail[corner]].insert(around[tail[corner]].index(corner), new)
    return around, tail


def lists_of(rng, around, tail):
    """Each vertex's neighbours, with the vertices in another order and each list turned."""
    order = rng.sample(range(len(around)), len(around))
    turned = [
        around[vertex][(turn := rng.randrange(len(around[vertex]))) :] + around[vertex][:turn] for vertex in order
    ]
    return [[order.index(tail[dart ^ 1]) for dart in darts] for darts in turned]


def planar_code(lists, number="B"):
    numbers = [len(lists), *(entry for row in lists for entry in [*(other + 1 for other in row), 0])]
    return b"\0" * (number != "B") + b"".join(struct.pack(number, entry) for entry in numbers)


def rotation_lists(document):
    rotation = document.attributes.rotation
    return [list(rotation.neighbors[rotation.start[v] : rotation.start[v + 1]]) for v in range(document.graph.size)]


def face_lengths(document):
    faces = check_rotation(document.graph, document.attributes.rotation)
    return sorted(faces.length(face) for face in range(faces.count))


def true_face_lengths(around, tail):
    following = {one: other for darts in around for one, other in zip(darts, darts[1:] + darts[:1], strict=True)}
    return sorted(map(len, nx.connected_components(nx.Graph((dart, following[dart ^ 1]) for dart in range(len(tail))))))


@pytest.mark.parametrize("loops", [False, True])
def test_the_repeated_edges_and_loops_of_a_map_are_paired_so_that_it_is_planar(rng, loops):
    certain = 0
    for _ in range(400):
        around, tail = random_map(rng, rng.randrange(1, 25), loops)
        lists = lists_of(rng, around, tail)
        document = read(b">>planar_code<<" + planar_code(lists))
        assert rotation_lists(document) == lists
        assert len(document.graph.ends) == len(tail)
        found = face_lengths(document)  # which raises unless the rotation is planar
        if not codes(document):
            assert found == true_face_lengths(around, tail)
            certain += 1
        rotation = document.attributes.rotation
        check_rotation(document.graph, with_edges(document.graph, Rotation(rotation.start, rotation.neighbors)))
    assert 50 < certain < 400


WHEEL = [[1, 2, 3, 4], [0, 4, 2], [0, 1, 3], [0, 2, 4], [0, 3, 1]]


def lines(template, base=0):
    return "".join(
        template.format(v + base, " ".join(str(w + base) for w in row)) + "\n" for v, row in enumerate(WHEEL)
    )


@pytest.mark.parametrize(
    "body",
    [
        lines("{}: {}"),
        lines("{} {}"),
        lines("{1}"),
        "N=5\n" + lines("{}: {} 0", 1),
        "5 8\n" + lines("{1}", 1),
        WHEEL,
        {"adjacency": WHEEL},
        dict(enumerate(WHEEL)),
    ],
)
def test_other_lists_are_a_rotation_only_if_ordered(body):
    assert read(body).attributes.rotation is None
    document = read(body, ordered=True)
    assert rotation_lists(document) == WHEEL
    assert document.attributes.rotation.edges is None


def test_plantri_keeps_its_order_unless_told_otherwise():
    assert rotation_lists(read("5 bcde,aec,abd,ace,adb\n")) == WHEEL
    assert read("5 bcde,aec,abd,ace,adb\n", ordered=False).attributes.rotation is None
    assert read("3 bc,c,\n").attributes.rotation is None


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("a: b c\nb: a c\nc: a\n", '"b" lists "c" more often'),
        ("a: a b\nb: a\n", "List each loop twice"),
        ("a b\nb c\n", "this edgelist body has none"),
    ],
)
def test_ordered_is_refused_where_there_is_no_rotation(body, words):
    assert words in refusal(body, ordered=True).detail


@pytest.mark.parametrize("size", [3, 255, 256, 257, 258, 512, 513, 1000])
@pytest.mark.parametrize("number", ["<H", ">H"])
def test_the_byte_order_of_planar_code_is_found(size, number):
    for lists in (
        [[(v + 1) % size, (v - 1) % size] for v in range(size)],
        [*[[]] * (size - 2), [size - 1], [size - 2]],
    ):
        assert rotation_lists(read(b">>planar_code<<" + planar_code(lists, number))) == lists


def test_what_nauty_writes_for_a_large_graph_is_read():
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(15, 20))
    written = subprocess.run(
        [program("nauty-planarg"), "-qp"], input=nx.to_sparse6_bytes(grid), capture_output=True, check=True
    )
    document = read(written.stdout)
    assert (document.graph.size, document.graph.edge_count) == (300, grid.size())
    assert len(face_lengths(document)) == 14 * 19 + 1


def test_a_stream_is_split_into_records_wherever_it_is_cut(rng):
    ring = [[(v + 1) % 260, (v - 1) % 260] for v in range(260)]
    graphs = [(WHEEL, "B"), (ring, ">H"), ([[]], "B"), (ring, "<H")]
    records = [planar_code(*graph) for graph in graphs]
    stream = b">>planar_code<<" + b"".join(records)
    at, order = planar_code_header(stream)
    for record, (lists, _) in zip(records, graphs, strict=True):
        end = at + len(record)
        assert planar_code_end(stream, at, order) == planar_code_end(stream[:end], at, order) == end
        cuts = {at, at + 1, end - 1, *rng.choices(range(at, end), k=20)}
        assert {planar_code_end(stream[:cut], at, order) for cut in cuts} == {-1}
        assert rotation_lists(read_planar_code_record(record, order, Hints(), Limits(), EVERYTHING)) == lists
        at = end
    assert rotation_lists(read_plantri_line(b"5 bcde,aec,abd,ace,adb\r\n", 1, Hints(), Limits(), EVERYTHING)) == WHEEL


def test_an_answer_of_dual_is_read_as_the_dual_graph(api):
    answer = api.post("/dual", [["a", "b"], ["b", "c"], ["c", "a"], ["c", "d"]])
    document = read(answer)
    assert values(document.labels) == [0, 1]
    assert (document.graph.loops, document.graph.parallel_edges) == (1, 2)
    assert face_lengths(document) == [1, 2, 2, 3]  # the degrees of d, a, b and c


@pytest.mark.parametrize(
    ("member", "damaged"),
    [
        ("regions", [{"faces": [0]}, {"faces": []}]),
        ("regions", [{}, {}]),
        ("faces", [[1, 2, 9]] * 2),
        ("dual_edges", [3]),
    ],
)
def test_a_damaged_answer_of_dual_is_refused(api, member, damaged):
    answer = api.post("/dual", [[1, 2], [2, 3], [3, 1]])
    assert "Post the answer of /dual as it came" in refusal({**answer, member: damaged}).detail


def walks(answer):
    """Each face as the cyclic order of its edges' ids, from its least turn."""
    return sorted(min(face[at:] + face[:at] for at in range(len(face))) for face in answer["face_edge_ids"])


def test_the_dual_of_the_dual_is_the_graph_again_with_its_embedding(api, rng):
    for _ in range(40):
        body = b">>planar_code<<" + planar_code(lists_of(rng, *random_map(rng, rng.randrange(1, 14))))
        first = api.post("/dual?edge_ids=position", body)
        second = api.post("/dual?edge_ids=id", first)
        third = api.post("/dual?edge_ids=id", second)
        assert len(second["regions"]) == first["graph"]["vertices"]
        assert walks(third) == walks(first)
        assert len(api.post("/dual", api.post("/dual?multigraph=true", body))["regions"]) == len(second["regions"])


def test_plantri_keeps_its_faces_where_another_embedding_has_others(api):
    """Two triangles share the vertex a, which also has two leaves: side by side, or one inside a triangle."""
    beside, inside = (api.post("/embedding?faces=true", f"7 {a},ca,ab,ea,ad,a,a\n") for a in ("bcdefg", "bfcdeg"))
    assert sorted(map(len, beside["faces"])) == [3, 3, 10]
    assert sorted(map(len, inside["faces"])) == [3, 5, 8]


def test_lists_of_random_neighbours_are_paired_or_refused(rng):
    refused = 0
    for _ in range(500):
        lists = [rng.choices(range(4), k=rng.randrange(5)) for _ in range(4)]
        mentions = Counter((one, other) for one, row in enumerate(lists) for other in row)
        if rng.random() < 0.5:
            for one, other in mentions.elements():
                lists[other].insert(rng.randint(0, len(lists[other])), one)
            assert rotation_lists(read(planar_code(lists), input="planar_code", ordered=True)) == lists
        elif any(count != mentions[other, one] for (one, other), count in mentions.items()):
            assert "leave ordered out" in refusal(planar_code(lists), input="planar_code", ordered=True).detail
            refused += 1
    assert refused > 200
