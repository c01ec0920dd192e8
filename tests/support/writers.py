"""A graph as networkx, pandas, NumPy, igraph and Python write it, in each way that they offer."""

import io
import json
import pprint
import tempfile
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

ORIENTS = ["columns", "index", "records", "split", "table", "values"]


def _buffered(write, value, **options):
    file = io.BytesIO()
    write(value, file, **options)
    return file.getvalue()


def _saved(array, **options):
    return _buffered(lambda array, file: np.savetxt(file, array, **options), array)


def _igraph(graph):
    place = {vertex: index for index, vertex in enumerate(graph)}
    result = igraph.Graph(len(graph), [(place[u], place[v]) for u, v in graph.edges])
    if list(graph) != list(range(len(graph))):
        result.vs["name"] = [str(vertex) for vertex in graph]
    if nx.is_weighted(graph):
        result.es["weight"] = [weight for *_, weight in graph.edges(data="weight")]
    return result


def _by_igraph(graph, format):
    with tempfile.TemporaryDirectory() as folder:
        _igraph(graph).write(str(Path(folder, "graph")), format=format)
        return Path(folder, "graph").read_bytes()


def _frame_writers(name, make):
    ways = {
        "to_csv": lambda frame: frame.to_csv(),
        "to_csv, no index": lambda frame: frame.to_csv(index=False),
        "to_csv, no header": lambda frame: frame.to_csv(header=False),
        "to_csv, bare": lambda frame: frame.to_csv(index=False, header=False),
        "to_csv, tabs": lambda frame: frame.to_csv(sep="\t"),
        "to_csv, decimal commas": lambda frame: frame.to_csv(sep=";", decimal=",", index=False),
        "to_csv, as R": lambda frame: frame.to_csv(sep=" ", index_label=False, quoting=2),
        "to_string": lambda frame: frame.to_string(),
        "to_string, no index": lambda frame: frame.to_string(index=False),
        "to_markdown": lambda frame: frame.to_markdown(disable_numparse=True),
        "to_markdown, no index": lambda frame: frame.to_markdown(index=False, disable_numparse=True),
        "to_json, lines": lambda frame: frame.to_json(orient="records", lines=True),
        **{f"to_json, {orient}": partial(pd.DataFrame.to_json, orient=orient) for orient in ORIENTS},
        **{
            f"to_dict, {orient}": lambda frame, orient=orient: repr(frame.to_dict(orient))
            for orient in ("dict", "list", "split", "tight", "records", "index")
        },
    }
    return {f"pandas {name} {way}": lambda graph, write=write: write(make(graph)) for way, write in ways.items()}


def _sorted(frame):
    """Its index is out of order and has gaps, as after a sort and a filter."""
    return frame.set_axis([3 * row // 2 for row in range(len(frame))]).sample(frac=1, random_state=3)


def _numbered(graph):
    return np.array(_igraph(graph).get_edgelist())


WRITERS = {
    **{
        f"networkx {write.__name__}": partial(_buffered, write)
        for write in (nx.write_edgelist, nx.write_weighted_edgelist, nx.write_adjlist, nx.write_multiline_adjlist)
    },
    **{
        f"networkx {write.__name__} with {delimiter!r}": partial(_buffered, write, delimiter=delimiter)
        for write in (nx.write_edgelist, nx.write_adjlist, nx.write_multiline_adjlist)
        for delimiter in ",\t;"
    },
    "networkx write_edgelist, no data": partial(_buffered, nx.write_edgelist, data=False),
    "networkx generate_adjlist": lambda graph: "\n".join(nx.generate_adjlist(graph)),
    "networkx write_gml": partial(_buffered, nx.write_gml, stringizer=str),
    "networkx write_graphml": partial(_buffered, nx.write_graphml),
    "networkx write_gexf": partial(_buffered, nx.write_gexf),
    "networkx write_pajek": partial(_buffered, nx.write_pajek),
    "networkx graph6": lambda graph: nx.to_graph6_bytes(graph),
    "networkx sparse6": lambda graph: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(graph)),
    **{
        f"networkx {write.__name__} as {dump.__name__}": lambda graph, write=write, dump=dump: dump(write(graph))
        for write in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_lists, nx.to_dict_of_dicts)
        for dump in (json.dumps, repr)
    },
    "Python edges": lambda graph: str(graph.edges),
    "Python edge view": lambda graph: repr(graph.edges),
    "Python edges with data": lambda graph: pprint.pformat(list(graph.edges(data=True))),
    "Python set of edges": lambda graph: f"edges = {set(graph.edges)}",
    "Python sets of neighbours": lambda graph: repr({vertex: set(graph[vertex]) for vertex in graph}),
    "Python map of edges": lambda graph: repr(dict.fromkeys(graph.edges, 1.5)),
    "Python adjacency view": lambda graph: repr(graph.adj),
    "Python JSON edges": lambda graph: json.dumps(list(graph.edges)),
    **_frame_writers("edges", nx.to_pandas_edgelist),
    **_frame_writers("unnamed edges", lambda graph: pd.DataFrame(list(graph.edges))),
    **_frame_writers("sorted edges", lambda graph: _sorted(nx.to_pandas_edgelist(graph))),
    **_frame_writers("sorted unnamed edges", lambda graph: _sorted(pd.DataFrame(list(graph.edges)))),
    **_frame_writers("matrix", nx.to_pandas_adjacency),
    "NumPy savetxt of a matrix": lambda graph: _saved(nx.to_numpy_array(graph)),
    "NumPy savetxt of integers": lambda graph: _saved(nx.to_numpy_array(graph, weight=None), fmt="%d", delimiter=","),
    "NumPy savetxt of edges": lambda graph: _saved(_numbered(graph)),
    "NumPy savetxt with a header": lambda graph: _saved(_numbered(graph), fmt="%d", header="source target"),
    "NumPy print": lambda graph: str(nx.to_numpy_array(graph)),
    "NumPy repr": lambda graph: repr(nx.to_numpy_array(graph)),
    "NumPy print of edges": lambda graph: str(_numbered(graph)),
    "NumPy tolist": lambda graph: json.dumps(nx.to_numpy_array(graph).tolist()),
    "SciPy mmwrite": lambda graph: _buffered(
        lambda m, file: scipy.io.mmwrite(file, m), nx.to_scipy_sparse_array(graph)
    ),
    **{
        f"igraph {format}": partial(_by_igraph, format=format)
        for format in ("adjacency", "dot", "edgelist", "gml", "graphml", "leda", "lgl", "ncol", "pajek")
    },
    **{
        f"igraph {method}": lambda graph, method=method: repr(getattr(_igraph(graph), method)())
        for method in ("get_adjlist", "get_edgelist", "to_dict_list", "to_tuple_list", "to_list_dict", "to_dict_dict")
    },
    "igraph get_adjacency": lambda graph: str(_igraph(graph).get_adjacency()),
    "igraph summary": lambda graph: str(_igraph(graph)),
    "igraph get_edge_dataframe": lambda graph: _igraph(graph).get_edge_dataframe().to_csv(),
}
