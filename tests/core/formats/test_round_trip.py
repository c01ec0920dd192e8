"""Small graphs with awkward names, written by other tools. None may be misread, and nine in ten must be read."""

import random
import re
import warnings
from collections import Counter

import igraph
import networkx as nx
import pandas as pd
import pytest

from support.api import codes
from support.writers import WRITERS

DOUBTS = {"doubtful-table", "similar-names", "links-by-member"}
NAMES = [
    lambda number: number,
    lambda number: number + 1,
    lambda number: 7 * number + 10,
    lambda number: "abcdefghijklm"[number],
    "v{}".format,
    "{:05}".format,
    "Köln_{}é".format,
    "New York {}".format,
    "a,{}".format,
    lambda number: (number // 3, number % 3),
]


def graphs():
    rng = random.Random(12)
    shapes = [nx.complete_graph(size) for size in (3, 4, 5, 6)]
    shapes += [nx.complete_bipartite_graph(3, 3), nx.petersen_graph(), nx.cubical_graph(), nx.circular_ladder_graph(3)]
    shapes += [nx.cycle_graph(5), nx.path_graph(4), nx.star_graph(4), nx.wheel_graph(6)]
    shapes += [nx.gnm_random_graph(size, 2 * size, rng.getrandbits(32)) for size in (6, 7, 8, 9)]
    for index, shape in enumerate(shapes):
        for name in (NAMES[index % 2], NAMES[2 + index % 8], rng.choice(NAMES[2:])):
            graph = nx.relabel_nodes(nx.Graph(shape.edges), name)
            if rng.random() < 0.4:
                nx.set_edge_attributes(graph, {edge: rng.randint(1, 40) + 0.5 for edge in graph.edges}, "weight")
            yield graph


def bodies():
    for graph in graphs():
        for way, write in WRITERS.items():
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    body = write(graph)
            except (
                TypeError,
                ValueError,
                KeyError,
                AttributeError,
                igraph.InternalError,
            ):  # the tool does not take such names
                continue
            yield way, graph, body


def is_read_rightly(graph, answer):
    read = nx.Graph([str(edge[0]), str(edge[1])] for edge in answer["edges"])
    read.add_nodes_from(map(str, answer["vertices"]))
    return nx.is_isomorphic(graph, read)


def has_a_bare_index(way, answer):
    """Numbers in no order before two ends, with no name above, are also an end before an end and a weight."""
    return "sorted" in way and way.endswith(("no header", "as R")) and bool(answer["warnings"])


def is_beyond_telling(way, body, answer):
    """Under pandas' default names 0 and 1, a table of numbers has the very bytes of another graph.

    Without a warning, they must be those that pandas writes, with no header, for the graph that was read.
    """
    if "unnamed" not in way or not way.endswith(("no index", "decimal commas", "list")) or "mark" in way:
        return False
    as_read = [pd.DataFrame(answer["edges"]).to_csv(sep=sep, header=False, index=False) for sep in ",;"]
    return bool(answer["warnings"]) or body in as_read


@pytest.mark.usefixtures("compiled")
def test_none_is_misread_and_advice_is_right(api):
    counts, wrong, needless_doubts = Counter(), [], 0
    for way, graph, body in bodies():
        answer = api.quick("/read", body)
        outcome = "refused" if "edges" not in answer else "read" if is_read_rightly(graph, answer) else "misread"
        if outcome == "misread" and is_beyond_telling(way, body, answer):
            assert is_read_rightly(graph, api.quick("/read?columns=0,1", body))
            outcome = "ambiguous, with a warning" if answer["warnings"] else "ambiguous"
        elif outcome == "misread" and has_a_bare_index(way, answer):
            header = "false" if way.endswith("no header") else "true"
            assert is_read_rightly(graph, api.quick(f"/read?columns=2,3&header={header}", body)), (way, body)
            outcome = "ambiguous, with a warning"
        counts[outcome] += 1
        needless_doubts += outcome == "read" and not DOUBTS.isdisjoint(codes(answer))
        assert answer.get("status", 400) < 500, (way, body)
        for option in re.findall(r"\b(?:input|header|columns)=[\w,]*\w", answer.get("detail", "")):
            advised = api.quick(f"/read?{option}", body)
            outcome = "misread" if "edges" in advised and not is_read_rightly(graph, advised) else outcome
        if outcome == "misread":
            wrong.append((way, body[:120], answer.get("detail") or answer["warnings"]))
    print(dict(counts), needless_doubts)
    assert wrong == []
    assert counts["read"] > 0.9 * counts.total()
    assert needless_doubts < 0.005 * counts.total()
