"""Where each box of a tree should stand across its level (Reingold and Tilford, 1981).

The subtrees of a box are pushed together until their outlines touch on some level, and the box stands over the middle
of its children. Compaction then follows these places as far as loops and labels allow.
"""

# build: interpreted

from dataclasses import dataclass

from core.layout.orthogonal.figure import LINE_MARGIN, Figure
from core.layout.orthogonal.sketch import Outline
from core.support.deadline import checkpoint


@dataclass
class _Silhouette:
    """How far a subtree reaches on each of its levels, the deepest first. `shift` is added to all of them."""

    lows: list[int]
    highs: list[int]
    shift: int = 0


def tie_levels(figure: Figure, outline: Outline, axis: int) -> None:
    """Ask that a tree that grows along the axis has level rows, and each box in the middle of its children."""
    across = 1 - axis
    bodies = [box.body for box in figure.boxes]
    level = [box for box in range(outline.node_count) if outline.stalk[box] < 0]
    root = level[0]
    while level:
        checkpoint()
        figure.ties += [(bodies[level[0]].variable[axis], bodies[box].variable[axis], 0) for box in level[1:]]
        level = [child for box in level for child in outline.children[box]]

    reach = _reaches(figure, outline, across)
    silhouettes: dict[int, _Silhouette] = {}
    for box in [*outline.peeled, root]:
        checkpoint()
        children = sorted(outline.children[box], key=outline.stalk.__getitem__)
        places, whole = [0], silhouettes.pop(children[0]) if children else _Silhouette([], [])
        for child in children[1:]:
            checkpoint()
            place, whole = _join(whole, silhouettes.pop(child))
            places.append(place)
        middle = (places[len(places) // 2] + places[(len(places) - 1) // 2]) // 2
        for child, place in zip(children, places, strict=False):
            distance = place - middle + (bodies[box].size[across] - bodies[child].size[across]) // 2
            figure.ties.append((bodies[box].variable[across], bodies[child].variable[across], distance))
        whole.shift -= middle
        whole.lows.append(-reach[box] - whole.shift)
        whole.highs.append(reach[box] - whole.shift)
        silhouettes[box] = whole


def _reaches(figure: Figure, outline: Outline, across: int) -> list[int]:
    """Return how far each box reaches from its middle, with its margin and the labels of the edges to it."""
    labels = {wire.edge: wire.label for wire in figure.wires}
    reaches = [box.body.size[across] // 2 + figure.box_margin for box in figure.boxes]
    for box in outline.peeled:
        edges = outline.strands[outline.stalk[box]].edges
        for label in filter(None, map(labels.get, edges)):
            reaches[box] = max(reaches[box], label.size[across] // (2 if len(edges) == 1 else 1) + LINE_MARGIN)
    return reaches


def _join(first: _Silhouette, second: _Silhouette) -> tuple[int, _Silhouette]:
    """Put the second next to the first. Return its place, and the silhouette of both, for which one is used up."""
    shared = range(-min(len(first.lows), len(second.lows)), 0)
    place = max(first.highs[level] - second.lows[level] for level in shared) + first.shift - second.shift
    second.shift += place
    if len(first.lows) >= len(second.lows):
        for level in shared:
            first.highs[level] = second.highs[level] + second.shift - first.shift
        return place, first
    for level in shared:
        second.lows[level] = first.lows[level] + first.shift - second.shift
    return place, second
