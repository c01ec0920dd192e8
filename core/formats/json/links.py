"""What the integers mean that D3's links have for ends, where the nodes have no integer "id".

They are positions in the list of nodes, unless the nodes carry those very integers under another name.
"""

import re
from collections.abc import Callable
from typing import Final

from mypy_extensions import i64

from core.errors import clipped, invalid_at
from core.formats.builder import Builder
from core.formats.json.text import NUMBER, OBJECT, JsonText, child
from core.model.labels import Labels, dense_bound, spells_integer
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_MOST_MEMBERS: Final = 32  # of the first node, that are tried
_LIKE_AN_ID: Final = r"(?i).*(?:id|key|index|idx|no|nr|num|number|node|vertex|code|pk)"
_NEVER_AN_ID: Final = (
    r"(?i)[xyz]|group|value|size|weight|degree|level|rank|depth|layer|community|cluster|category|colou?r|width|height"
)


def numbers_of_nodes(text: JsonText, nodes: i64, find_ends: Callable[[], Stack], builder: Builder) -> Labels | None:
    """Return the nodes' own integers, by vertex, if they are what the links name. `find_ends` locates those."""
    first = text.first(nodes)
    if text.kind(first) != OBJECT:
        return None
    names = [text.name(key) for key in text.items(first)[:_MOST_MEMBERS]]
    likely = [name for name in names if re.fullmatch(_LIKE_AN_ID, name[:100])]
    others = [name for name in names if name not in likely and not re.fullmatch(_NEVER_AN_ID, name)]
    carries_positions = False
    for name in likely + others:
        numbers = _distinct_integers(text, first, name.encode(), builder, may_be_spelled=name in likely)
        if numbers is None:
            continue
        if _are_positions(numbers):
            carries_positions = True
            continue
        ends = find_ends()
        if not _has_all(text, numbers, ends):
            continue
        if not _could_be_positions(text, ends, numbers.size):
            return numbers
        # Both readings fit. Numbers that only shuffle the positions are more likely a rank or an order than an id.
        is_chosen = not carries_positions and (name in likely or not _shuffles_positions(numbers))
        readings = [f"the nodes' {clipped(name)!r}", "positions among the nodes"]
        chosen, other = readings if is_chosen else readings[::-1]
        advice = 'To be sure, give each node an "id", and write the ends as those.'
        builder.warn("links-by-member", f"The ends of the links were read as {chosen}, and could be {other}. {advice}")
        return numbers if is_chosen else None
    return None


def guess_positions_beside_ids(builder: Builder, pointer: str) -> None:
    """The nodes' ids are strings, so the integers are positions. Refuse them if one could be an id as well."""
    labels = builder.labels
    for vertex in range(labels.size):
        tick(vertex)
        name = labels.text(vertex)
        if name.isdigit() and name != str(vertex):
            raise invalid_at(
                child(pointer, "0"),
                f"The ends are integers and the ids are strings such as {labels.name(vertex)}, so an "
                "end could be an id or a position. Write the ends as strings.",
            )
    what = "The ends of the links were read as positions among the nodes."
    builder.guess("links-by-position", what, "Write them as the nodes' ids to be sure.")


def _distinct_integers(text: JsonText, node: i64, name: bytes, builder: Builder, may_be_spelled: bool) -> Labels | None:
    """Return the values of a member, if each node has an integer of its own there. Strings may spell them."""
    numbers = Labels(builder.limits, dense_bound(builder.size_hint))
    while node != NONE:
        value = text.member(node, name)
        is_short = value != NONE and text.end(value) - value < 100
        spelling = text.spelling(value) if is_short and (may_be_spelled or text.kind(value) == NUMBER) else None
        known = numbers.size
        if spelling is None or not spells_integer(spelling) or numbers.spelled(spelling) != known:
            return None
        node = text.after(node)
    numbers.closed = True
    return numbers


def _has_all(text: JsonText, numbers: Labels, ends: Stack) -> bool:
    for index in range(ends.size):
        tick(index)
        if text.label(ends.items[index], numbers) < 0:
            return False
    return True


def _are_positions(numbers: Labels) -> bool:
    for vertex in range(numbers.size):
        tick(vertex)
        if numbers.number(vertex) != vertex:
            return False
    return True


def _shuffles_positions(numbers: Labels) -> bool:
    for position in range(numbers.size):
        tick(position)
        if numbers.number(position) == NONE:
            return False
    return True


def _could_be_positions(text: JsonText, ends: Stack, size: i64) -> bool:
    for index in range(ends.size):
        if not 0 <= text.small_integer(ends.items[index]) < size:
            return False
    return True
