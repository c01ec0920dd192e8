"""Public graphs from the folder that GRAPH_CORPUS names. Without it there are none, and their rows are left out."""

import csv
import lzma
import os
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array

from families import Edges

CORPUS = Path(os.environ.get("GRAPH_CORPUS", ""))
IS_THERE = (CORPUS / "answers.tsv").exists()


def _simple(rows: list[list[str]]) -> Edges:
    numbers = {name: index for index, name in enumerate(sorted({end for row in rows for end in row}, key=int))}
    edges = {frozenset(row): [numbers[end] for end in row] for row in rows if row[0] != row[1]}
    return np.array(list(edges.values()))


def roads() -> Edges:
    lines = lzma.decompress((CORPUS / "roads-pace16/NY.gr.xz").read_bytes()).decode().splitlines()
    return _simple([line.split() for line in lines if line[:1].isdigit()])


def counties() -> Edges:
    lines = (CORPUS / "us-counties/county_adjacency.tsv").read_text(errors="replace").splitlines()
    return _simple([line.split("\t")[1::2] for line in lines if line.split("\t")[1].isdigit()])


def mesh() -> Edges:
    lines = (CORPUS / "matrix-market/jagmesh7.mtx").read_text().splitlines()
    return _simple([line.split()[:2] for line in lines if line.strip() and line[0] != "%"][1:])


def in_file_order() -> dict[str, Edges]:
    return {"New York's roads": roads(), "US counties": counties(), "jagmesh7": mesh()} if IS_THERE else {}


def with_short_edges(edges: Edges, count: int) -> Edges:
    """Each new edge joins the ends of a random walk of twelve steps."""
    rng, both = np.random.default_rng(1), np.vstack([edges, edges[:, ::-1]])
    lists = coo_array((np.ones(len(both)), both.T)).tocsr()
    extra: dict[tuple[int, int], None] = {}
    while len(extra) < count:
        walk = [int(rng.integers(lists.shape[0]))] * 2
        for _ in range(12):
            around = lists.indices[lists.indptr[walk[-1]] : lists.indptr[walk[-1] + 1]].tolist()
            walk.append(int(rng.choice([vertex for vertex in around if vertex != walk[-2]] or around)))
        if walk[0] != walk[-1] and not lists[walk[0], walk[-1]]:
            extra[walk[0], walk[-1]] = None
    return np.vstack([edges, list(extra)])


def rome() -> list[bytes]:
    """As sparse6."""
    with (CORPUS / "rome/rome100.tsv").open() as file:
        return [row["sparse6"].encode() for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]
