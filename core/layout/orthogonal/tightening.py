"""Drawing each cluster's border in towards its contents, past the bends of the edges that leave it.

Compaction keeps a bend on its side of a border, and the edges that fan out from a box all bend next to it, inside its
cluster. That would leave a cluster as large as the fan.
"""

from typing import Final, final

from core.layout.orthogonal.figure import FRAME_MARGIN, LINE_MARGIN, TITLE_INSET, Figure, Frame, Wire
from core.layout.orthogonal.patches import SOLID, Patch, body_patch, frame_patches, wire_patches
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_MOST_PLACES: Final = 8  # that are tried for one border


def tighten_frames(figure: Figure) -> bool:
    """Move the borders inwards where each edge still crosses them as often, and say whether any passed a bend."""
    if len(figure.frames) == 0:
        return False
    wires = [patch for wire in figure.wires for patch in wire_patches(figure, wire)]
    contents: dict[int, list[Patch]] = {frame.node: [] for frame in figure.frames}
    for box in figure.boxes:
        if box.parent != NONE:
            contents[box.parent].append(body_patch(figure, box.body, figure.box_margin, box))
    has_changed = False
    for frame in figure.frames:
        checkpoint()
        has_changed |= _Tightening(figure, frame, wires, contents[frame.node]).run()
        if frame.parent != NONE:
            contents[frame.parent].append(_outline(figure, frame))
    return has_changed


def _outline(figure: Figure, frame: Frame) -> Patch:
    left, top, right, bottom = frame_patches(figure, frame)[:4]
    return Patch(left.left, top.top, right.right, bottom.bottom, SOLID, frame)


def _reach(patch: Patch, side: int) -> int:
    """Return how far a patch reaches towards the left, top, right or bottom. Further out is always more."""
    if side < 2:
        return -patch.left if side == 0 else -patch.top
    return patch.right if side == 2 else patch.bottom


@final
class _Tightening:
    """Of one frame. Its sides are numbered left, top, right and bottom."""

    def __init__(self, figure: Figure, frame: Frame, wires: list[Patch], contents: list[Patch]) -> None:
        area = _outline(figure, frame)
        self.figure: Final = figure
        self.frame: Final = frame
        self.borders: Final = frame.low + frame.high
        self.near: Final = [patch for patch in wires if patch.overlaps(area)]
        self.contents: Final = contents
        self.ending: Final[list[list[Patch]]] = [[], [], [], []]  # side -> the pieces that end on it
        figure.steps += len(wires) // 2
        for side, border in enumerate(frame_patches(figure, frame)[:4]):
            for patch in self.near:
                wire = patch.owner
                ends_here = isinstance(wire, Wire) and self.borders[side] in (wire.stops[0], wire.stops[-1])
                if ends_here and patch.overlaps(border) and not patch.crosses(border):
                    self.ending[side].append(patch)

    def run(self) -> bool:
        crossings = self.count_crossings()
        has_changed = False
        for side in range(4):
            if crossings > 0 and len(self.ending[side]) == 0:
                has_changed |= self.tighten(side, crossings)
        return has_changed

    def tighten(self, side: int, crossings: int) -> bool:
        """Try the place next to the contents, and then those just beyond the pieces and labels that are in the way."""
        value, border, sign = self.figure.value, self.borders[side], -1 if side < 2 else 1
        held = self.contents + self.ending[(side + 1) & 3] + self.ending[(side + 3) & 3]
        if len(held) == 0:
            return False
        margin = max(self.frame.title_height, FRAME_MARGIN) if side == 1 else FRAME_MARGIN
        least = max([_reach(patch, side) for patch in held]) + margin
        opposite = sign * value[self.borders[side ^ 2]]
        if side % 2 == 0:
            least = max(least, opposite + TITLE_INSET + self.frame.title_width + FRAME_MARGIN)
        least = max(least, opposite + self.frame.title_height + 4 * LINE_MARGIN)
        present = sign * value[border]
        beyond = [_reach(patch, side) + margin for patch in self.near if patch.axis != side % 2]
        places = sorted({place for place in [least, *beyond] if least <= place < present})
        for place in places[:-1][:_MOST_PLACES]:
            value[border] = sign * place
            if self.count_crossings() == crossings:
                return True
        value[border] = sign * present
        return False

    def count_crossings(self) -> int:
        """Return how often wires cross the frame, or NONE if any comes too near to it in another way."""
        count = 0
        for side, border in enumerate(frame_patches(self.figure, self.frame)):
            self.figure.steps += len(self.near)
            for patch in self.near:
                if patch.overlaps(border):
                    if patch.crosses(border):
                        count += 1
                    elif side == 4 or patch not in self.ending[side]:
                        return NONE
        return count
