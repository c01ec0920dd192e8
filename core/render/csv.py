"""Edges as a table of comma-separated values."""

import csv
import io

from librt.vecs import vec
from mypy_extensions import i32

from core.model.document import Document
from core.support.deadline import tick


def edge_table(document: Document, ends: vec[i32], weighted: vec[i32] | None) -> bytes:
    """Return a row for each pair of `ends`. If their positions among the edges sent are given, add their weights."""
    out, labels = io.StringIO(), document.labels
    table = csv.writer(out, lineterminator="\n")
    table.writerow(["source", "target"] if weighted is None else ["source", "target", "weight"])
    for index in range(len(ends) >> 1):
        tick(index)
        row = [labels.text(ends[2 * index]), labels.text(ends[2 * index + 1])]
        if weighted is not None:
            row.append(repr(document.attributes.weights.at(weighted[index])))
        table.writerow(row)
    return out.getvalue().encode()
