"""The native JSON body, the members of every answer, options and problems."""

import json

import networkx as nx
import pytest

from core.errors import Flaw
from service import call
from service.operations import OPERATIONS
from service.problems import KINDS
from support.api import K5, K33, TRIANGLE, Api, body_of, codes, samples
from support.graphs import thinned_planar
from support.judges import assert_answer


def test_repeated_edges_and_loops_are_counted_and_set_aside(api):
    answer = api.post("/embedding", {"edges": [*TRIANGLE, ["b", "a"], ["a", "b"], ["c", "c"]], "nodes": [*"cbaz"]})
    assert answer["graph"] == {"vertices": 4, "edges": 3, "components": 2, "loops": 1, "parallel_edges": 2}
    assert [entry["vertex"] for entry in answer["rotation"]] == [*"cbaz"]
    assert [len(entry["neighbors"]) for entry in answer["rotation"]] == [2, 2, 2, 0]


def test_a_certificate_uses_a_doubled_edge_once(api):
    answer = api.post("/planarity", {"edges": K33 + [edge[::-1] for edge in K33]})
    assert not assert_answer(nx.Graph(K33), answer)
    assert len(answer["certificate"]["edges"]) == 9


@pytest.mark.parametrize(
    ("body", "faces", "outer", "regions"),
    [
        ({"edges": []}, 0, 0, 1),
        ({"edges": [], "vertices": ["x", "y"]}, 2, 2, 1),
        ({"edges": [*TRIANGLE, [1, 2], [2, 3], [3, 1]]}, 4, 2, 3),
        ({"edges": [[1, 2], [2, 1], [1, 2]], "multigraph": True}, 3, 1, 3),
        ({"edges": [[1, 1], [1, 1], [1, 2]], "multigraph": True}, 3, 1, 3),
    ],
)
def test_face_counts(api, body, faces, outer, regions):
    answer = api.post("/embedding", body)
    assert (len(answer["faces"]), len(answer["outer_faces"]), answer["face_count"]) == (faces, outer, regions)


def test_faces_follow_the_rotation_and_outer_ones_are_longest(api, rng):
    for _ in range(40):
        graph = thinned_planar(25, rng)
        answer = api.quick("/embedding", body_of(graph))
        around = {entry["vertex"]: entry["neighbors"] for entry in answer["rotation"]}
        walks = [face for face in answer["faces"] if len(face) > 1]
        for face in walks:
            for index, w in enumerate(face):
                u, v = face[index - 2], face[index - 1]
                assert around[v][around[v].index(w) - 1] == u
        assert sum(map(len, walks)) == 2 * graph.size()
        longest = [max(len(f) for f in answer["faces"] if f[0] in part) for part in nx.connected_components(graph)]
        assert [len(answer["faces"][index]) for index in answer["outer_faces"]] == longest


def test_multigraphs_are_planar_once_their_edges_are_subdivided(api, rng):
    for _ in range(60):
        edges = [list(edge) for edge in thinned_planar(9, rng).edges]
        edges += [rng.sample(edge, 2) for edge in rng.choices(edges, k=6)] + [
            [v, v] for v in rng.choices(range(11), k=3)
        ]
        rng.shuffle(edges)
        embedding, ends = nx.PlanarEmbedding(), {}
        for entry in api.post("/embedding?multigraph=true", {"edges": edges})["rotation"]:
            stubs = []
            for other, edge in zip(entry["neighbors"], entry["edges"], strict=True):
                assert sorted(edges[edge]) == sorted([entry["vertex"], other])
                stubs.append((edge, edge in ends))
                ends[edge] = ends.get(edge, 0) + 1
            embedding.set_data({entry["vertex"]: stubs} | {s: [entry["vertex"], (s[0], not s[1])] for s in stubs})
        assert ends == dict.fromkeys(range(len(edges)), 2)
        embedding.check_structure()


def test_labels_come_back_as_sent(api):
    labels = [0, -7, 2**64, -(10**40), 9_999_999, 10_000_000, "", "007", 'é\n"\\', "😀", "x" * 300, "{}"]
    body = {"edges": list(nx.utils.pairwise(labels))}
    assert api.read(body)[0] == api.read(json.dumps(body, ensure_ascii=False))[0] == labels
    assert b"7" * 9000 in api.raw("/embedding", '{"edges": [[1, %s]]}' % ("7" * 9000)).data


def test_one_label_in_several_spellings(api):
    assert api.read(r'{"edges": [[2, 2.0], [20e-1, -0], [0, "\u0061/"], ["a\/", 1e2]]}')[0] == [
        2,
        0,
        "a/",
        100,
    ]


def test_1_and_its_string_are_two_vertices_with_a_warning(api):
    assert api.read({"edges": [[1, "1"]]})[::2] == ([1, "1"], ["mixed-labels"])
    assert api.read({"edges": [[1, "2"]]})[2] == []


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        ({"edges": [[1, 2], [2, True]]}, "#/edges/1/1"),
        ({"edges": [[None, 2]]}, "#/edges/0/0"),
        ({"edges": [[1.5, 2]]}, "#/edges/0/0"),
        ('{"edges": [[1.0000000000000000000000000000000001, 2]]}', "#/edges/0/0"),
        ({"edges": [[[None], [2]]]}, "#/edges/0/0"),
        ({"edges": [[1]]}, "#/edges/0"),
        ({"edges": [["a", "b", "c"]]}, "#/edges/0"),
        ({"edges": [[1, 2, 3, 4]]}, "#/edges/0"),
        ({"edges": ["ab"]}, "#/edges/0"),
        ({"edges": {}}, "#/edges"),
        ({"edges": None}, "#/edges"),
        ({}, "#/edges"),
        ({"vertices": [1]}, "#/edges"),
        ("17", "#/edges"),
        ({"edges": [[1, 3]], "vertices": [1, 2]}, "#/edges/0/1"),
        ({"edges": [[1, "2"]], "vertices": [1, 2]}, "#/edges/0/1"),
        ({"edges": [], "vertices": [1, 2, 1]}, "#/vertices/2"),
        ({"edges": [], "vertices": [], "nodes": []}, "#/nodes"),
        ('{"edges": [[1, 2]], "edges": []}', "#/edges"),
        ({"edges": [], "faces": "no"}, "#/faces"),
        ({"edges": [], "faces": 0}, "#/faces"),
        ({"edges": [], "algorithm": "fast"}, "#/algorithm"),
    ],
    ids=str,
)
def test_a_fault_is_pointed_at(api, body, pointer):
    problem = api.post("/embedding", body, 422)
    assert (problem["type"], problem["errors"][0]["pointer"]) == ("/problems/invalid-request", pointer)


def test_at_most_twenty_faults_are_listed(api):
    assert len(api.post("/planarity", {"edges": [[None, None]] * 50}, 422)["errors"]) == 20


@pytest.mark.parametrize(
    "body",
    [
        "",
        " \n",
        '{"edges": [[1, 2]',
        '{"edges": [[1, 2],,]}',
        '{"edges": [[NaM, 1]]}',
        "{} {}",
        r'[["\ud800", 1]]',
    ],
)
def test_broken_json(api, body):
    assert api.post("/planarity", body, 400)["type"] == "/problems/unreadable-body"


def test_a_syntax_error_has_its_line(api):
    assert api.post("/planarity", '{\n"edges": [\n[1 2]]}', 400)["errors"][0]["line"] == 3


@pytest.mark.parametrize("content_type", [None, "application/x-www-form-urlencoded", "text/plain", "text/csv", "a/b"])
def test_json_is_read_whatever_the_content_type(api, content_type):
    assert api.post("/planarity", {"edges": K5}, content_type=content_type)["planar"] is False


def test_the_query_wins_over_the_body(api):
    assert "faces" not in api.post("/embedding?faces=false", {"edges": TRIANGLE, "faces": True})
    assert "certificate" not in api.post("/planarity", {"edges": K5, "certificate": False})


def test_misspelt_names_get_a_suggestion(api):
    assert "Did you mean 'faces'" in api.post("/embedding?face=false", {"edges": []}, 422)["detail"]
    assert "twice" in api.post("/embedding?faces=true&faces=false", {"edges": []}, 422)["detail"]
    assert 'Did you mean "edges"' in api.post("/embedding", {"edgs": [[1, 2]]}, 422)["detail"]
    assert "Did you mean /embedding" in api.post("/embeding", "", 404)["detail"]
    answer = api.post("/embedding", {"edges": [], "vertexes": [1]})
    assert codes(answer) == ["unknown-member"]
    assert "Did you mean 'vertices'" in answer["warnings"][0]["detail"]


def test_a_wrong_method_and_a_wrong_medium(api):
    reply = api.client.get("/planarity")
    assert (reply.status_code, reply.json["type"]) == (405, "/problems/method-not-allowed")
    assert "POST" in reply.headers["Allow"]
    assert "curl -F" in api.post("/planarity", "x", 400, content_type="multipart/form-data; boundary=x")["detail"]
    assert "gzip" in api.post("/planarity", "x", 415, headers={"Content-Encoding": "br"})["detail"]


@pytest.mark.parametrize("name", KINDS)
def test_each_problem_type_explains_itself(api, name):
    assert api.client.get(f"/problems/{name}").json["status"] == KINDS[name].status


def test_the_index_is_json_unless_html_is_asked_for(api):
    assert len(api.client.get("/", headers={"Accept": "*/*"}).json["operations"]) == len(OPERATIONS)
    assert api.client.get("/", headers={"Accept": "text/html,*/*;q=0.8"}).mimetype == "text/html"


@pytest.mark.parametrize(("error", "failed_checks"), [(Flaw("secret"), 1), (ValueError("secret"), 0)])
def test_a_failure_is_a_500_that_tells_nothing(monkeypatch, capsys, error, failed_checks):
    def fail(*_):
        raise error

    monkeypatch.setattr(call, "run", fail)
    api = Api()
    problem = api.post("/planarity", {"edges": []}, 500)
    log = capsys.readouterr().err
    assert type(error).__name__ in log
    assert "secret" not in log + str(problem)
    assert samples(api.client.get("/metrics").text, "planarium_self_check_failures_total") == failed_checks
