"""Damaged proofs, through /verify where it takes them and directly where it does not."""

import copy
import itertools

import networkx as nx
import pytest

from core.errors import Flaw
from core.hamiltonian.embedding import Circle
from core.layout.schnyder import grid_drawing
from core.planarity.engines import embed
from core.proofs import Embedding, Pages, Rotation
from core.verify.drawing import check_drawing
from core.verify.orders import check_orientation
from core.verify.pages import check_sides
from support.api import K5, K33, TRIANGLE, body_of
from support.graphs import flat, ints, near_planar, packed, pairs
from support.judges import assert_embedding

K4 = K5[:6]
PETERSEN = [list(edge) for edge in nx.petersen_graph().edges]
ANSWERS = [
    ("/embedding", K4),
    ("/embedding?multigraph=true", [*K4, [0, 1], [2, 2]]),
    ("/embedding", PETERSEN),
    ("/planarity", K5),
    ("/st-numbering?orientation=true", K33),
    ("/hamiltonian-embed", K4),
    ("/hamiltonian-embed?cycle=0,1,2,3,4", K5),
    ("/book-embedding", K4),
    ("/book-embedding", K5),
    ("/drawing", K4),
    ("/drawing", K5),
    ("/explain", K5),
    ("/st-numbering", [[1, 2], [2, 3]]),
    ("/st-numbering", [[1, 2], [3, 4]]),
]


def reason(api, edges, **proof):
    answer = api.post("/verify", {"edges": edges, **proof})
    assert answer["valid"] is False
    return answer["reason"]


@pytest.mark.parametrize(("path", "edges"), ANSWERS)
def test_any_answer_can_be_pasted_in(api, path, edges):
    answer = api.post("/verify", {"edges": edges} | api.quick(path, {"edges": edges}))
    assert (answer["valid"], answer["warnings"]) == (True, [])


def places(value, path=()):
    yield path
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        yield from places(child, (*path, key))


@pytest.mark.parametrize(("path", "edges"), ANSWERS)
def test_junk_anywhere_in_a_proof_is_not_valid(api, path, edges):
    answer = api.quick(path, {"edges": edges})
    name = next(
        key for key in ("rotation", "certificate", "numbering", "pages", "odd_cycle", "positions") if key in answer
    )
    for place in places(answer[name], (name,)):
        for junk in (None, -1, -1.5, "{}", [[]], {"a": 1}, 10**30):
            damaged = holder = copy.deepcopy(answer)
            for key in place[:-1]:
                holder = holder[key]
            holder[place[-1]] = junk
            assert api.quick("/verify", {"edges": edges} | damaged)["valid"] is False, (place, junk)


def test_a_shuffled_rotation_is_judged_as_networkx_judges_it(api, rng):
    verdicts = set()
    for _ in range(300):
        graph = near_planar(rng.randint(5, 9), rng)
        rotation = api.quick("/embedding", body_of(graph)).get("rotation")
        if rotation:
            rng.shuffle(rng.choice(rotation)["neighbors"])
            rng.shuffle(rotation)
            try:
                assert_embedding(graph, {entry["vertex"]: entry["neighbors"] for entry in rotation})
            except nx.NetworkXException:
                verdicts.add(False)
                assert "Euler" in api.quick("/verify", body_of(graph, rotation=rotation))["reason"]
            else:
                verdicts.add(True)
                assert api.quick("/verify", body_of(graph, rotation=rotation))["valid"]
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("lists", "words"),
    [
        ({1: [2], 2: [1], 3: [2]}, "at 2 lacks its neighbour 3"),
        ({1: [2], 2: [1, 1], 3: [2]}, "at 2 lists 1 twice"),
        ({1: [3], 2: [1, 3], 3: [2]}, "at 1 lists 3, which is not its neighbour"),
        ({1: [2], 2: [3, 3], 3: [3]}, "at 2 lists 3 twice"),
        ({1: [2], 2: [1, 3]}, "misses the vertex 3"),
        ({1: [2], 2: [1, 9], 3: [2]}, "#/rotation/1/neighbors/1"),
    ],
)
def test_wrong_neighbours(api, lists, words):
    rotation = [{"vertex": vertex, "neighbors": around} for vertex, around in lists.items()]
    assert words in reason(api, [[1, 2], [2, 3]], rotation=rotation)


@pytest.mark.parametrize(
    ("second", "words"), [([0, 1, 2], "Euler"), ([2, 2, 0], "too often"), ([2, 1, 7], "does not exist")]
)
def test_wrong_multigraph_rotations(api, second, words):
    rotation = [
        {"vertex": 1, "neighbors": [2] * 3, "edges": [0, 1, 2]},
        {"vertex": 2, "neighbors": [1] * 3, "edges": second},
    ]
    assert words in reason(api, [[1, 2]] * 3, rotation=rotation)


@pytest.mark.parametrize("short", [1, 2])
def test_a_multigraph_rotation_that_lacks_an_edge_at_one_end(api, short):
    edges = {vertex: [0, 1] if vertex == short else [0, 1, 2] for vertex in (1, 2)}
    rotation = [{"vertex": v, "neighbors": [3 - v] * len(own), "edges": own} for v, own in edges.items()]
    assert f"at {short} lacks edge 2" in reason(api, [[1, 2]] * 3, rotation=rotation)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"paths": K33[1:]}, "No path joins the branch vertices 0 and 3"),
        ({"paths": [K33[1], *K33[1:]]}, "need no further path"),
        ({"paths": [[0, 6, 3], [0, 6, 4], *K33[2:]]}, "runs through 6, which is already in use"),
        ({"paths": [[0, 4, 1, 3], *K33[1:]]}, "runs through 4"),
        ({"paths": [[0, 7, 3], *K33[1:]]}, "from 7 to 3, which is no edge"),
        ({"paths": [[0], *K33[1:]]}, "has no edge"),
        ({"branch_vertices": [0, 1, 3, 2, 4, 5]}, "need no further path"),
        ({"branch_vertices": [0, 0, 2, 3, 4, 5]}, "listed twice"),
        ({"type": "K5"}, "5 branch vertices, not 6"),
        ({"edges": K33[1:]}, "lack the one from 0 to 3"),
        ({"edges": [*K33, [0, 6]]}, "on no path"),
    ],
)
def test_wrong_subdivisions(api, change, words):
    certificate = {"type": "K3,3", "branch_vertices": list(range(6)), "paths": K33} | change
    assert words in reason(api, [*K33, [6, 0], [6, 3], [6, 4], [7, 0]], certificate=certificate)


@pytest.mark.parametrize(
    ("numbers", "terminals", "words"),
    [
        ([1, 3, 2, 4], {}, "1 has no neighbour with a higher"),
        ([2, 1, 3, 4], {}, "0 has no neighbour with a higher"),
        ([1, 2, 2, 4], {}, "belongs to both 1 and 2"),
        ([1, 2, 3, 5], {}, "from 1 to 4"),
        ([1, 2, 3, 4], {"s": 1}, "not to s = 1"),
        ([1, 2, 3, 4], {"t": 2}, "not to t = 2"),
    ],
)
def test_wrong_numberings(api, numbers, terminals, words):
    numbering = [{"vertex": vertex, "number": number} for vertex, number in enumerate(numbers)]
    assert words in reason(api, [[0, 1], [1, 2], [2, 3]], numbering=numbering, **terminals)


def test_a_vertex_with_no_lower_neighbour(api):
    numbering = [{"vertex": vertex, "number": vertex + 1} for vertex in range(3)]
    assert "1 has no neighbour with a lower" in reason(api, [[0, 2], [1, 2]], numbering=numbering)


def test_wrong_separations(api):
    assert "still joins" in reason(api, TRIANGLE, certificate={"type": "disconnected", "vertices": ["a", "b"]})
    cut = {"type": "cut_vertex", "vertex": 2, "vertices": [1, 3]}
    assert "still joins" in reason(api, [[1, 2], [2, 3]], certificate=cut, s=1, t=3)


def test_wrong_pages_and_odd_cycles(api):
    assert "from 0 to 2 crosses the one from 1 to 3" in reason(api, K4, pages=[K4, []])
    assert "not in the pages" in reason(api, K4, pages=[K4[:3], []])
    assert "repeated" in reason(api, K4, pages=[K4, K4])
    assert "has 2 chords" in reason(api, K5, odd_cycle=[[0, 2], [1, 3]])
    assert "does not cross" in reason(api, K5, odd_cycle=[[0, 2], [1, 3], [2, 4]])
    assert "is no edge" in reason(api, [[0, 1], [2, 3], [4, 5]], odd_cycle=[[0, 3], [1, 4], [2, 5]])


def test_wrong_sides_and_orientations():
    graph, cycle = packed(nx.complete_graph(4)), ints(range(4))
    circle = Circle(graph, cycle, True)
    pages = circle.pages()
    check_sides(cycle, circle.rotation(), pages)
    both = flat(pairs(pages.first) + pairs(pages.second))
    for wrong in (Pages(pages.second, pages.first), Pages(both, ints([])), Pages(pages.first, ints([]))):
        with pytest.raises(Flaw):
            check_sides(cycle, circle.rotation(), wrong)
    with pytest.raises(Flaw, match="downwards"):
        check_orientation(graph, cycle, flat([(1, 0), *K4[1:]]))


def test_every_small_damage_to_the_sides_is_noticed(rng):
    cycle = rng.sample(range(8), 8)
    sides = [[(0, 2), (0, 3), (3, 7), (4, 6)], [(1, 3), (1, 6), (1, 7), (3, 5)]]
    inside, outside = ([(cycle[low], cycle[high]) for low, high in side] for side in sides)
    lists = {}
    for point, vertex in enumerate(cycle):
        near, far = (sorted((sum(pair) - 2 * point) % 8 for pair in side if point in pair) for side in sides)
        around = [cycle[(point + step) % 8] for step in (1, *near, 7, *far[::-1])]
        cut = rng.randrange(len(around))
        lists[vertex] = around[cut:] + around[:cut]
    start = ints(itertools.accumulate((len(lists[vertex]) for vertex in range(8)), initial=0))
    rotation = Rotation(start, flat(lists[vertex] for vertex in range(8)))
    check_sides(ints(cycle), rotation, Pages(flat(inside), flat(outside)))
    for index, pair in itertools.product(range(8), itertools.product(range(8), repeat=2)):
        chords = [*inside, *outside]
        if chords[index] != pair:
            chords[index] = pair
            with pytest.raises(Flaw):
                check_sides(ints(cycle), rotation, Pages(flat(chords[:4]), flat(chords[4:])))


def positions(*points):
    return [{"vertex": vertex, "x": x, "y": y} for vertex, (x, y) in enumerate(points)]


@pytest.mark.parametrize(
    ("edges", "points", "words"),
    [
        ([[0, 1], [2, 3]], [(0, 0), (2, 2), (0, 2), (2, 0)], "crosses"),
        ([[0, 1], [2, 3]], [(0, 0), (2, 0), (1, 0), (3, 0)], "lies on the edge"),
        ([[0, 1], [0, 2]], [(0, 0), (4, 4), (2, 2)], "2 lies on the edge from 0 to 1"),
        ([[0, 1], [2, 2]], [(0, 0), (4, 2), (2, 1)], "2 lies on the edge from 0 to 1"),
        ([[0, 1]], [(1, 1), (1, 1)], "same point"),
    ],
)
def test_wrong_drawings(api, edges, points, words):
    assert words in reason(api, edges, positions=positions(*points))


def test_a_triangle_too_thin_for_floating_point(api):
    thin = positions((4143438, 86426), (4064945, 7932), (4064944, 7931))
    assert api.post("/verify", {"edges": K5[:3], "positions": thin})["valid"]


def test_the_linear_check_passes_no_drawing_that_the_quadratic_one_fails(api, rng):
    graph = nx.icosahedral_graph()
    rejected = 0
    for _ in range(300):
        drawing = grid_drawing(Embedding(embed(packed(graph))))
        vertex = rng.randrange(12)
        drawing.x[vertex], drawing.y[vertex] = rng.randrange(11), rng.randrange(11)
        valid = api.quick("/verify", body_of(graph, positions=positions(*zip(drawing.x, drawing.y, strict=True))))[
            "valid"
        ]
        try:
            check_drawing(packed(graph), drawing)
        except Flaw:
            rejected += 1
        else:
            assert valid
    assert 200 < rejected < 300


def test_exactly_one_proof_is_needed(api):
    assert "no proof" in api.post("/verify", {"edges": K5}, 422)["detail"]
    assert (
        "rotation and numbering" in api.post("/verify", {"edges": K5, "rotation": [], "numbering": []}, 422)["detail"]
    )
