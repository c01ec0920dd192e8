"""The examples in the README and the docs are run, and the tables are held to the code."""

import re
import sqlite3
import subprocess
from contextlib import closing

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from service.operations import OPERATIONS
from service.settings import PARSERS
from support.api import ROOT, program


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


PAGES = ["README.md", "docs/api.md", "docs/algorithms.md"]
EXAMPLES = re.findall(r"```console\n\$ (.*)\n([^`]*)```", "".join(map(page, PAGES)))


@pytest.mark.parametrize(("command", "shown"), EXAMPLES, ids=[re.search(r"8000/([\w/-]+)", c)[1] for c, _ in EXAMPLES])
def test_curl_examples(server, command, shown):
    program("curl")
    command = command.replace("localhost:8000", f"127.0.0.1:{server.port}")
    assert subprocess.run(["sh", "-c", command], capture_output=True, text=True, check=True).stdout == shown


def recipes():
    names = {}
    exec("".join(re.findall(r"```python\n([^`]*)```", page("docs/recipes.md"))), names)
    return names


def test_every_operation_has_an_example():
    assert {re.search(r"8000/([\w-]+)", command)[1] for command, _ in EXAMPLES} == {*OPERATIONS, "batch"}


def test_from_returns_to_a_picture(server):
    returns = pd.DataFrame(np.random.default_rng(1).normal(size=(60, 12))).add_prefix("Börse ")
    svg = recipes()["market_map"](returns, server.url)
    assert "Not drawn: 36 edges that did not fit." in svg
    assert all(f">{name}<" in svg for name in returns)


def test_from_rows_to_the_rows_of_the_obstacle(server):
    obstacle = [(10 * a + b, f"out {a}", f"in {b}") for a in range(3) for b in range(3)]
    others = [(50, "in 0", "out 0"), (51, "in 1", "in 1"), (52, "in 2", "lamp")]
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("CREATE TABLE cables (id INTEGER PRIMARY KEY, from_pin TEXT, to_pin TEXT)")
        database.executemany("INSERT INTO cables VALUES (?, ?, ?)", obstacle + others)
        assert sorted(recipes()["rows_in_the_way"](database, server.url)) == obstacle
        database.execute("DELETE FROM cables WHERE id = 11")
        assert recipes()["rows_in_the_way"](database, server.url) == []


def test_the_networkx_client(server):
    names = recipes()
    graph = nx.union(nx.grid_2d_graph(4, 5), nx.empty_graph(["alone"]))
    embedding = names["planar_embedding"](graph, server.url)
    embedding.check_structure()
    assert nx.utils.graphs_equal(nx.Graph(list(embedding.edges)), nx.Graph(list(graph.edges)))
    assert set(embedding) == set(graph)
    assert names["planar_embedding"](nx.petersen_graph(), server.url) is None


def test_the_table_of_settings_is_complete():
    listed = re.findall(r"^\| `PLANARIUM_(\w+)`", page("docs/operations.md"), re.MULTILINE)
    assert sorted(listed) == sorted(name.upper() for name in PARSERS)
