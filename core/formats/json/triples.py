"""Rows of three values, which were read as two ends and a weight or a label. They may be a database's, id first."""

from typing import Final

from mypy_extensions import i64

from core.errors import invalid_at
from core.formats.builder import Builder
from core.formats.catalog import function
from core.formats.json.text import ARRAY, NUMBER, STRING, JsonText
from core.support.arrays import NONE

_SAMPLE_ROWS: Final = 200


def doubt_triples(text: JsonText, first: i64, builder: Builder, pointer: str) -> None:
    """Give a list of edges the doubts of a table, if its first row has an integer or a text after the ends."""
    third = _third(text, first)
    if third == NONE or text.spelling(third) is None:
        return
    thirds: list[str] = []
    row = first
    while row != NONE and len(thirds) < _SAMPLE_ROWS:
        third = _third(text, row)
        if text.kind(third) == STRING and builder.labels.find(text.string(third)) != NONE:
            raise invalid_at(
                f"{pointer}/{len(thirds)}",
                f"The third value of {text.shown(row)} is a vertex, so it is no label of an edge. Send pairs, "
                "or name the two ends by position with the option columns.",
            )
        thirds.append("" if third == NONE else text.name(third)[:400])
        row = text.after(row)
    if not builder.labels.closed:  # a list of the vertices has shown that the ends are the ends
        function("tables.doubts:doubt_table")(builder, [thirds], "position")


def _third(text: JsonText, row: i64) -> i64:
    """Return where the third value of a row is, if that is a short number or string, and otherwise NONE."""
    item = text.first(row) if text.kind(row) == ARRAY else i64(NONE)
    for _ in range(2):
        if item != NONE:
            item = text.after(item)
    if text.kind(item) == NUMBER:
        return item if abs(text.number(item)) < 1e30 and text.end(item) - item < 40 else i64(NONE)
    return item if text.kind(item) == STRING else i64(NONE)
