"""Facts about the two columns that were read as the ends of the edges, for the rules in `doubts.py`."""

from typing import Final, final

from mypy_extensions import i32, i64

from core.formats.builder import Builder
from core.model.labels import Labels
from core.support.arrays import NONE, filled
from core.support.deadline import tick
from core.support.words import length_of

_LABELS_LOOKED_AT: Final = 2000
_MOST_UNUSUAL: Final = 200
_LONGEST_UNUSUAL: Final = 400
_IS_USUAL: Final = bytes(bytes([byte]).isalnum() or byte in b"_." or 127 < byte != 0xE2 for byte in range(256))


@final
class EndColumns:
    """Whether each column's values all differ. If one's do, also whether the two share a value and have a loop."""

    def __init__(self, builder: Builder) -> None:
        items = builder.ends.items
        seen_in = filled(builder.labels.size, 0)  # vertex -> 1 for the first column, plus 2 for the second
        self.first_differs = self.second_differs = True
        self.share_a_value = self.has_loop = False
        for edge in range(builder.edge_count()):
            tick(edge)
            one, other = items[2 * edge], items[2 * edge + 1]
            self.first_differs = self.first_differs and seen_in[one] & 1 == 0
            self.second_differs = self.second_differs and seen_in[other] & 2 == 0
            if not (self.first_differs or self.second_differs):
                break
            seen_in[one] = i32(seen_in[one] | 1)
            seen_in[other] = i32(seen_in[other] | 2)
            self.share_a_value = self.share_a_value or seen_in[one] == 3 or seen_in[other] == 3
            self.has_loop = self.has_loop or one == other


def only_value(builder: Builder, column: i64) -> i64:
    """Return the vertex that stands in every row of column 0 or 1, or NONE."""
    items = builder.ends.items
    for edge in range(builder.edge_count()):
        if items[2 * edge + column] != items[column]:
            return NONE
    return items[column]


def unusual_labels(labels: Labels) -> list[str]:
    """Return the first strings among the labels that hold more than letters, digits, points and underscores."""
    found: list[str] = []
    for vertex in range(min(labels.size, i64(_LABELS_LOOKED_AT))):
        if labels.is_string(vertex) and labels.length(vertex) <= _LONGEST_UNUSUAL and _is_unusual(labels, vertex):
            found.append(labels.text(vertex))
            if len(found) == _MOST_UNUSUAL:
                break
    return found


def _is_unusual(labels: Labels, vertex: i64) -> bool:
    for index in range(labels.word_count(vertex)):
        word = labels.word(vertex, index)
        for place in range(length_of(word)):
            if _IS_USUAL[word >> 8 * place & 0xFF] == 0:
                return True
    return False
