"""Edges as a table of comma-separated values, in which the users' text stays text."""

import re
from typing import Final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32

from core.model.document import Document
from core.support.deadline import tick

# A spreadsheet runs a cell that starts with one of these signs, also after blanks. Text that only starts with our own
# guard before such a sign is guarded too, so that taking one apostrophe off always gives the label back.
_FORMULA: Final = re.compile(r"'*(?:[\t\r\n]|\s*[-=+@\uff0d\uff1d\uff0b\uff20])")
_PLAIN_NUMBER: Final = re.compile(r"[-+](?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
# A semicolon and a tab are separators to some spreadsheets, which would start a new cell after them.
_NEEDS_QUOTES: Final = re.compile(r'[",\r\n]|[;\t]\s*[-=+@]')


def edge_table(document: Document, ends: vec[i32], edges: vec[i32] | None, with_weights: bool) -> bytes:
    """Return a row for each pair of `ends`. For weights and ids, `edges` must say which edges sent the pairs are."""
    out, labels, ids = BytesWriter(), document.labels, document.edge_ids
    header = ["source", "target"]
    if with_weights:
        header.append("weight")
    if ids is not None:
        header.append("id")
    out.write(f"{','.join(header)}\n".encode())
    for index in range(len(ends) >> 1):
        tick(index)
        row = [_cell(labels.text(ends[2 * index])), _cell(labels.text(ends[2 * index + 1]))]
        if edges is not None and with_weights:
            row.append(repr(document.attributes.weights.at(edges[index])))
        if edges is not None and ids is not None:
            row.append(_cell(ids.text(edges[index])))
        out.write(f"{','.join(row)}\n".encode())
    return out.getvalue()


def _cell(text: str) -> str:
    if text.isalnum():
        return text
    if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text):
        text = "'" + text
    if _NEEDS_QUOTES.search(text):
        return '"' + text.replace('"', '""') + '"'
    return text
