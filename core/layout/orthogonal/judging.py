"""How good a figure looks, as one number."""

from typing import Final

from core.layout.orthogonal.figure import PIXEL, Figure, port_pitch
from core.support.deadline import checkpoint

_BEND: Final = 1.0  # as a multiple of the width plus the height of an average box
_EXTENT: Final = 0.7
_TALLNESS: Final = 1.4  # pages and screens have more room across than down
_ROOMY_PITCH: Final = 8 * PIXEL


def blemish_of(figure: Figure) -> float:
    """Return the length of all edges and frames, plus lengths that stand for bends, extent and crowded sides."""
    checkpoint()
    length = bends = girth = crowding = 0
    for wire in figure.wires:
        bends += wire.piece_count() - 1
        for piece in range(wire.piece_count()):
            length += abs(figure.stop_at(wire, piece + 2) - figure.stop_at(wire, piece))
    for box in figure.boxes:
        girth += box.body.size[0] + box.body.size[1] + 2 * figure.spacing
        for side in range(4):
            count = len(box.ports[side])
            if count > 1:
                crowding += (count - 1) * max(_ROOMY_PITCH - port_pitch(box.body.size[1 - side % 2], count), 0)
    for frame in figure.frames:
        length += sum([figure.value[frame.high[axis]] - figure.value[frame.low[axis]] for axis in range(2)])
    bend_length = _BEND * girth / len(figure.boxes)
    extent = (figure.extent[0] + _TALLNESS * figure.extent[1]) * len(figure.wires) ** 0.5
    return float(length + bend_length * (bends + crowding / _ROOMY_PITCH) + _EXTENT * extent)
