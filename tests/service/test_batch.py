import json

import networkx as nx
import pytest

from support.api import K5, Api
from support.graphs import atlas
from support.judges import assert_answer


def lines_of(reply):
    assert (reply.status_code, reply.mimetype) == (200, "application/x-ndjson")
    lines = [json.loads(line) for line in reply.text.splitlines()]
    assert [line["index"] for line in lines] == list(range(len(lines)))
    return lines


def test_the_atlas_in_one_call(api):
    body = b">>graph6<<" + b"".join(nx.to_graph6_bytes(graph, header=False) for graph, _ in atlas())
    lines = lines_of(api.raw("/batch/embedding", body))
    assert [assert_answer(graph, line) for (graph, _), line in zip(atlas(), lines, strict=True)] == [
        p for _, p in atlas()
    ]


def test_a_bad_graph_spoils_only_its_line(api):
    body = f'{json.dumps({"edges": K5})}\r\n\r\n{{"edges": [[1\r\n[[1, null]]\r\nD~\r\n:An\r\n'
    lines = lines_of(api.raw("/batch/planarity?certificate=false", body))
    assert [line.get("planar") for line in lines] == [False, None, None, None, True]
    assert "certificate" not in lines[0]
    assert [line["problem"]["status"] for line in lines[1:4]] == [400, 422, 400]
    assert [lines[index]["problem"]["errors"][0]["line"] for index in (1, 3)] == [3, 5]


def test_a_line_is_the_single_answer_with_its_index(api):
    body = {"edges": [[1, 2], [2, 3]], "s": 1, "t": 3}
    assert lines_of(api.raw("/batch/st-numbering", body)) == [{"index": 0, **api.post("/st-numbering", body)}]


@pytest.mark.parametrize("size", [28, 60])
def test_graph6_that_starts_with_a_bracket(api, size):
    (line,) = lines_of(api.raw("/batch/planarity", nx.to_graph6_bytes(nx.path_graph(size), header=False)))
    assert line["graph"]["vertices"] == size


def test_after_the_deadline_the_last_line_says_where_to_resume():
    *answered, last = lines_of(Api(deadline_seconds=0.05).raw("/batch/embedding", "\n" + "D~{\n" * 500_000))
    assert all(line["planar"] is False for line in answered)
    assert last["problem"]["type"] == "/problems/deadline-exceeded"
    assert last["problem"]["resume"] == {"index": len(answered), "line": len(answered) + 2}


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("planarity?certificate=2", 422),
        ("drawing?output=svg", 422),
        ("planarity?input=dot", 422),
        ("nothing", 404),
    ],
)
def test_a_bad_query_refuses_the_whole_batch(api, path, status):
    assert api.post(f"/batch/{path}", "C~\n", status)["status"] == status


@pytest.mark.parametrize("record", [b":A_\n", b"3 bbc,aca,ab\n", b">>planar_code<<\3\2\3\0\1\3\0\1\2\0"])
@pytest.mark.parametrize("query", ["", "multigraph=true", "edge_ids=position"])
def test_a_record_of_each_format_gets_the_answer_that_it_gets_alone(api, record, query):
    (line,) = lines_of(api.raw(f"/batch/embedding?{query}", record))
    assert line == {"index": 0, **api.post(f"/embedding?{query}", record)}
