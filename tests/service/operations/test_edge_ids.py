"""Answers in the caller's own terms: on multigraphs with string ids, judged without the service's own code."""

import copy
import csv
import io
import itertools
from collections import Counter

import networkx as nx
import pytest

from service.operations import OPERATIONS
from support.api import K5, K33, TRIANGLE, codes
from support.graphs import thinned_planar

DOUBLED_K5 = K5 + [[v, u] for u, v in K5]
TREFOIL = [[0, 1], [0, 1], [1, 2], [1, 2], [2, 0], [2, 0]]


def with_repeats(graph, rng):
    """A body with every edge of the graph, some of them again and the other way round, and loops."""
    edges = [list(edge) for edge in graph.edges]
    edges += rng.choices(edges, k=rng.randint(0, 5)) if edges else []
    edges += [[vertex, vertex] for vertex in rng.choices(list(graph), k=rng.randint(0, 3))]
    rng.shuffle(edges)
    records = [dict(zip(("source", "target"), rng.sample(edge, 2), strict=True)) for edge in edges]
    for number, record in enumerate(records):
        record |= {"id": f"e{number}", "weight": rng.randint(-4, 4)}
    return {"vertices": list(graph), "edges": records}


def ring_with_chords(rng):
    graph = nx.cycle_graph(rng.randint(3, 8))
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.randint(0, 5)))
    return graph


def bodies(rng, count):
    for _ in range(count):
        yield with_repeats(thinned_planar(rng.randint(4, 9), rng), rng)
        yield with_repeats(ring_with_chords(rng), rng)
        yield with_repeats(nx.gnm_random_graph(7, rng.randint(3, 21), rng.randrange(999)), rng)


class Records:
    def __init__(self, body):
        self.vertices = body["vertices"]
        self.ends = {edge["id"]: [edge["source"], edge["target"]] for edge in body["edges"]}
        self.loops = [name for name, (u, v) in self.ends.items() if u == v]

    def named(self, pairs, ids):
        assert [sorted(pair[:2]) for pair in pairs] == [sorted(self.ends[name]) for name in ids]
        return ids

    def as_sent(self, pairs, ids):
        assert [pair[:2] for pair in pairs] == [self.ends[name] for name in ids]
        return ids

    def all_once(self, *lists):
        assert sorted(itertools.chain(*lists)) == sorted(self.ends)

    def embedding(self, answer):
        for entry in answer.get("rotation", []):
            self.named([[entry["vertex"], other] for other in entry["neighbors"]], entry["edge_ids"])
        for face, ids in zip(answer["faces"], answer["face_edge_ids"], strict=True):
            self.named(steps(face) if ids else [], ids)
        assert Counter(itertools.chain(*answer["face_edge_ids"])) == dict.fromkeys(self.ends, 2)
        assert len(self.vertices) - len(self.ends) + len(answer["faces"]) == 2 * answer["graph"]["components"]


def steps(walk):
    return list(itertools.pairwise([*walk, walk[0]]))


def judge_numbering(records, answer):
    number = {entry["vertex"]: entry["number"] for entry in answer["numbering"]}
    records.all_once(records.named(answer["orientation"], answer["orientation_ids"]), records.loops)
    assert all(number[u] < number[v] for u, v in answer["orientation"])


def judge_hamiltonian(records, answer):
    sides = [records.as_sent(answer[side], answer[f"{side}_ids"]) for side in ("inside", "outside")]
    records.all_once(records.named(steps(answer["cycle"]), answer["cycle_ids"]), *sides)
    records.embedding(answer)


def judge_book(records, answer):
    if answer["embeddable"]:
        records.all_once(*map(records.as_sent, answer["pages"], answer["page_ids"]))
    else:
        records.as_sent(answer["odd_cycle"], answer["odd_cycle_ids"])


def judge_dual(records, answer):
    records.embedding(answer)
    assert [[edge["id"], edge["edge"]] for edge in answer["dual_edges"]] == list(map(list, records.ends.items()))
    region = {face: index for index, entry in enumerate(answer["regions"]) for face in entry["faces"]}
    for edge in answer["dual_edges"]:
        beside = [region[face] for face, ids in enumerate(answer["face_edge_ids"]) for n in ids if n == edge["id"]]
        assert sorted(beside) == sorted([edge["left"], edge["right"]])


def judge_triangulation(records, answer):
    added = set(map(frozenset, answer["added"]))
    for entry in answer["rotation"]:
        for other, name in zip(entry["neighbors"], entry["edge_ids"], strict=True):
            pair = frozenset([entry["vertex"], other])
            assert pair in added if name is None else frozenset(records.ends[name]) == pair


def judge_decomposition(records, answer):
    parts = [part for block in answer["blocks"] for part in block["nodes"] or [block]]
    records.all_once(answer["loop_ids"], *(records.as_sent(part["edges"], part["edge_ids"]) for part in parts))


def judge_subgraph(records, answer):
    records.all_once(records.as_sent(answer["kept"], answer["kept_ids"]), answer["removed_ids"])
    assert answer["removed_count"] == len(answer["removed_ids"])
    assert nx.is_planar(nx.Graph([edge[:2] for edge in answer["kept"]]))
    for name in answer["removed_ids"]:
        assert not nx.is_planar(nx.Graph([*(edge[:2] for edge in answer["kept"]), records.ends[name]]))


def judge_planarization(records, answer):
    routes = {route["id"]: route["crossings"] for route in answer["routes"]}
    records.as_sent([route["edge"] for route in answer["routes"]], list(routes))
    for index, (pairs, ids) in enumerate(zip(answer["crossings"], answer["crossing_ids"], strict=True)):
        assert set(records.as_sent(pairs, ids)) == {name for name in routes if index in routes[name]}
    drawn = nx.Graph()
    for name, (u, v) in records.ends.items():
        nx.add_path(drawn, [u, name, *(("crossing", index) for index in routes.get(name, [])), v])
    assert nx.is_planar(drawn)


def judge_explanation(records, answer):
    for edge in (edge for block in answer["blocks"] for edge in block["palm_tree"]["edges"]):
        records.named([[edge["source"], edge["target"]]], [edge["id"]])


JUDGES = {
    "planarity": None,
    "outerplanarity": None,
    "coloring": None,
    "embedding": Records.embedding,
    "st-numbering?orientation=true": judge_numbering,
    "hamiltonian-embed": judge_hamiltonian,
    "book-embedding": judge_book,
    "explain": judge_explanation,
    "read": lambda records, answer: records.all_once(records.as_sent(answer["edges"], answer["edge_ids"])),
    "dual": judge_dual,
    "triangulation": judge_triangulation,
    "decomposition": judge_decomposition,
    "planar-subgraph": judge_subgraph,
    "planar-subgraph?by_weight=absolute": judge_subgraph,
    "planarization": judge_planarization,
}


def answers(api, rng, path, option, count):
    for body in bodies(rng, count):
        reply = api.raw(f"/{path}{'&' if '?' in path else '?'}{option}", body)
        if reply.status_code != 422:  # no st-numbering, or no Hamiltonian cycle
            yield body, api.post(f"/{path}{'&' if '?' in path else '?'}{option}", body)


def test_every_operation_is_judged():
    assert {path.partition("?")[0] for path in JUDGES} == set(OPERATIONS) - {"verify", "drawing", "diagram"}


@pytest.mark.parametrize("path", JUDGES)
def test_each_id_names_its_edge_and_the_answer_verifies(api, rng, path):
    judged = 0
    for body, answer in answers(api, rng, path, "edge_ids=id", 8):
        records = Records(body)
        if "certificate" in answer:
            records.as_sent(answer["certificate"]["edges"], answer["certificate"]["edge_ids"])
        elif JUDGES[path]:
            JUDGES[path](records, answer)
        judged += 1
        if path != "read":
            verdict = api.post("/verify?edge_ids=id", body | answer)
            assert verdict["valid"], verdict
            assert not [name for name in verdict["unchecked"] if name.endswith("ids")]
            assert codes(verdict) == []
    assert judged > 5


COUNTING = [path for path in JUDGES if OPERATIONS[path.partition("?")[0]].takes_multigraph]


@pytest.mark.parametrize("path", COUNTING)
def test_an_answer_verifies_as_it_is_without_ids(api, rng, path):
    for option in ("multigraph=true", "edge_ids=id"):
        for body, answer in answers(api, rng, path, option, 4):
            verdict = api.post("/verify", body | answer)
            assert verdict["valid"], verdict


def with_one_id_changed(value, other_id, is_id=False):
    if isinstance(value, dict):
        for name, member in value.items():
            names_edges = name == "id" or name.endswith("_ids")
            yield from (value | {name: changed} for changed in with_one_id_changed(member, other_id, names_edges))
    elif isinstance(value, list):
        for index, item in enumerate(value):
            for changed in with_one_id_changed(item, other_id, is_id):
                yield [*value[:index], changed, *value[index + 1 :]]
        if is_id and value:
            yield value[1:]
    elif is_id:
        yield other_id(value)


@pytest.mark.parametrize("path", [path for path in JUDGES if path not in ("read", "explain")])
def test_a_wrong_id_is_found(api, rng, path):
    """Where the answer has every edge, even the id of a repeat is wrong."""
    tried = 0
    for body, answer in answers(api, rng, path, "edge_ids=id", 8 if path in ("planarity", "coloring") else 3):
        ends = Records(body).ends
        has_all = not {"certificate", "odd_cycle", "added", "crossings"} & set(answer)

        def other_id(name, ends=ends, has_all=has_all):
            twins = [n for n in ends if n != name and name and sorted(ends[n]) == sorted(ends[name])]
            return twins[0] if twins and has_all else next(n for n in ends if n != name and n not in twins)

        damaged = list(with_one_id_changed(answer, other_id))
        for wrong in rng.sample(damaged, min(len(damaged), 8)):
            assert api.quick("/verify?edge_ids=id", body | wrong)["valid"] is False
            tried += 1
    assert tried > 5


def test_doubled_k5(api):
    crossings = api.post("/planarization?multigraph=true", DOUBLED_K5)
    assert (crossings["crossing_count"], crossings["optimal"]) == (4, True)
    subgraph = api.post("/planar-subgraph?multigraph=true", DOUBLED_K5)
    assert (subgraph["removed_count"], subgraph["optimal"]) == (2, True)


def test_repeats_weigh_in_the_searches(api):
    """Every edge but two that may cross is sent three times."""
    edges = K5 + 2 * [edge for edge in K5 if edge not in ([0, 1], [2, 3])]
    assert api.post("/planarization?multigraph=true", edges)["crossing_count"] == 1
    assert api.post("/planar-subgraph?multigraph=true", edges)["removed"] in ([[0, 1]], [[2, 3]])


@pytest.mark.parametrize(
    ("path", "edges"), [("dual", TREFOIL), ("planarization", DOUBLED_K5), ("planar-subgraph", DOUBLED_K5)]
)
def test_a_warning_names_the_option_where_repeats_matter(api, path, edges):
    (warning,) = api.post(f"/{path}", edges)["warnings"]
    assert warning["code"] == "repeats-set-aside"
    assert "multigraph=true" in warning["detail"]
    assert codes(api.post(f"/{path}?multigraph=true", edges)) == []


def test_no_warning_where_repeats_change_nothing(api):
    for path in ("planarization", "planar-subgraph", "planarity", "embedding"):
        assert codes(api.post(f"/{path}", [*K5, [4, 5], [5, 4], [5, 5]])) == []


def test_the_trefoil_has_five_regions(api):
    assert len(api.post("/dual?multigraph=true", TREFOIL)["regions"]) == 5


def test_the_member_that_networkx_writes_is_no_new_option(api):
    body = nx.node_link_data(nx.MultiGraph(TREFOIL), edges="edges")
    assert len(api.post("/dual", body)["regions"]) == 2
    assert api.post("/embedding", body)["face_count"] == 5


def test_areas_beside_repeats_and_loops(api):
    corners = [(0, 0), (4, 0), (0, 3), (1, 1)]
    places = [{"vertex": vertex, "x": x, "y": y} for vertex, (x, y) in enumerate(corners)]
    body = {"edges": [*TREFOIL, [0, 0], [3, 3]], "positions": places}
    answer = api.post("/dual?multigraph=true", body)
    assert sorted(region["area"] for region in answer["regions"][1:]) == [0, 0, 0, 0, 0, 6]
    assert api.post("/verify", body | answer)["valid"]


@pytest.mark.parametrize("edges", [[[1, 1]], [[1, 1], [1, 1]], [[1, 2], [2, 1]], [[1, 2], [2, 2], [2, 1], [1, 2]]])
def test_a_loop_or_a_repeat_can_be_a_whole_cycle(api, edges):
    answer = api.post("/hamiltonian-embed?edge_ids=position", edges)
    assert sorted(answer["cycle_ids"] + answer["inside_ids"] + answer["outside_ids"]) == list(range(len(edges)))
    assert api.post("/verify?edge_ids=position", {"edges": edges} | answer)["valid"]


def test_a_chord_on_the_wrong_side_is_found(api):
    body = {"edges": [*K5[:6], [0, 2], [1, 3]], "cycle": [0, 1, 2, 3]}
    for option in ("edge_ids=position", "multigraph=true"):
        answer = api.post(f"/hamiltonian-embed?{option}", body)
        swapped = {}
        for one, other in (("inside", "outside"), ("inside_ids", "outside_ids")):
            swapped |= {one: answer[other], other: answer[one]} if one in answer else {}
        assert api.post(f"/verify?{option}", body | answer | swapped)["valid"] is False


def test_a_dual_edge_with_the_wrong_side_is_found(api):
    answer = api.post("/dual?multigraph=true", TREFOIL)
    for index, member in itertools.product(range(len(TREFOIL)), ("left", "right")):
        wrong = copy.deepcopy(answer)
        wrong["dual_edges"][index][member] = (wrong["dual_edges"][index][member] + 1) % 5
        assert api.post("/verify", {"edges": TREFOIL} | wrong)["valid"] is False


def test_crossings_of_repeats_in_an_impossible_order_are_found(api):
    answer = api.post("/planarization?edge_ids=position", DOUBLED_K5)
    answer["routes"][0]["crossings"].reverse()
    assert "cannot be drawn" in api.post("/verify?edge_ids=position", {"edges": DOUBLED_K5} | answer)["reason"]


def test_an_answer_about_the_simple_graph_is_none_about_the_multigraph(api):
    for path in ("planarization", "planar-subgraph", "st-numbering?orientation=true"):
        claims = {"edges": DOUBLED_K5} | api.post(f"/{path}", DOUBLED_K5)
        assert api.post("/verify", claims)["valid"] is True
        assert api.post("/verify?multigraph=true", claims)["valid"] is False


def test_the_option_may_be_in_the_body_and_an_answer_of_read_keeps_its_ids(api):
    body = {"edges": [{"source": v, "target": u, "key": 100 + n} for n, (u, v) in enumerate(K33)], "edge_ids": "key"}
    certificate = api.post("/planarity", body)["certificate"]
    assert sorted(certificate["edge_ids"]) == list(range(100, 109))
    assert api.post("/planarity", api.post("/read", body))["certificate"] == certificate


def test_ids_in_a_table_of_kept_edges(api):
    text = "id,from,to,strength\nx,a,b,1\ny,b,a,-3\nz,c,b,2\n"
    reply = api.raw("/planar-subgraph?by_weight=absolute&output=csv&edge_ids=id", text)
    assert reply.text == "source,target,weight,id\nb,a,-3.0,y\nc,b,2.0,z\na,b,1.0,x\n"


def test_labels_stay_text_in_a_table(api):
    guarded = ["=1+1", "@A1", "+x", "-2+3", "\tx", "\r=1", " =1", "'=1", "-"]
    plain = ["-3", "+1.5e3", "a=b", "'quoted'", "a\rb", 'say "x", y', "x;=1", -4]
    reply = api.raw("/planar-subgraph?output=csv", {"edges": [["hub", label] for label in guarded + plain]})
    cells = [row[1] for row in csv.reader(io.StringIO(reply.text, newline=""))][1:]
    assert cells == ["'" + label for label in guarded] + list(map(str, plain))
    assert '"x;=1"' in reply.text


def test_a_rotation_as_a_map(api):
    rotation = {"a": ["c", "b"], "b": ["a", "c"], "c": ["b", "a"]}
    answer = api.post("/embedding", {"edges": TRIANGLE, "vertices": [*"abcd"], "rotation": rotation})
    assert {entry["vertex"]: entry["neighbors"] for entry in answer["rotation"]} == rotation | {"d": []}
    problem = api.post("/embedding", {"edges": TRIANGLE, "rotation": rotation | {"b": ["a", "x"]}}, 422)
    assert problem["errors"][0]["pointer"] == "#/rotation/b/1"
    with_repeats = {"0": [1, 1, 2, 2], "1": [2, 2, 0, 0], "2": [0, 0, 1, 1]}
    assert api.post("/embedding?multigraph=true", {"edges": TREFOIL, "rotation": with_repeats})["face_count"] == 5


def test_a_bound_that_is_neither_proved_nor_refuted(api):
    k7 = {"edges": list(map(list, nx.complete_graph(7).edges))}
    answer = api.post("/planarization", k7)
    assert answer["crossing_count"] == 9
    verdict = api.post("/verify", k7 | answer | {"lower_bound": 9, "optimal": True})
    assert (verdict["valid"], verdict["unchecked"]) == (True, ["lower_bound", "optimal"])
    assert api.post("/verify", k7 | answer | {"lower_bound": 10})["valid"] is False


def test_a_bound_that_our_own_search_refutes(api):
    claims = {"edges": K5, "kept": K5[3:], "removed": K5[:3], "lower_bound": 3, "optimal": True}
    assert api.post("/verify", claims)["reason"] == "The lower bound is 3, and 1 will do."


@pytest.mark.parametrize("body", [{"edges": []}, {"edges": [], "vertices": [1]}, {"edges": [[1, 1]]}])
@pytest.mark.parametrize("path", ["embedding", "dual", "decomposition", "planarization", "book-embedding"])
def test_the_smallest_graphs(api, path, body):
    answer = api.post(f"/{path}?edge_ids=position", body)
    assert api.post("/verify?edge_ids=position", body | answer)["valid"]


def test_the_dual_of_the_dual_is_the_graph_again(api, rng):
    """Each edge keeps its id, and two edges meet at a vertex afterwards exactly if they did before."""
    for _ in range(15):
        body = with_repeats(nx.random_labeled_tree(rng.randint(2, 7), seed=rng.randrange(99)), rng)
        dual = api.post("/dual?edge_ids=id", body)
        again = api.post("/dual?edge_ids=id", dual)
        assert codes(again) == codes(api.post("/planarity", dual)) == []
        before, after = {}, {}
        for edge, dual_edge in zip(body["edges"], again["dual_edges"], strict=True):
            for end in ("source", "target"):
                before.setdefault(edge[end], []).append(edge["id"])
            for side in ("left", "right"):
                after.setdefault(dual_edge[side], []).append(dual_edge["id"])
        assert sorted(before.values()) == sorted(after.values())
