"""A graph sent as a file in a form, as `curl -F file=@graph` does. The form's other fields are options."""

from dataclasses import dataclass, field

from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.sansio.multipart import Data, Epilogue, Field, File, MultipartDecoder, NeedData

from core.errors import Invalid, Unreadable, clipped
from core.support.deadline import checkpoint

_PIECE_BYTES = 1 << 16
_MOST_PARTS = 32
_GRAPH_FIELDS = ("file", "graph")


@dataclass
class Part:
    name: str
    is_file: bool
    content_type: str
    pieces: list[bytes] = field(default_factory=list)


def read_form(data: bytes, boundary: str) -> tuple[Part, list[tuple[str, str]]]:
    try:
        parts = _parts(data, boundary)
        graphs = [part for part in parts if part.is_file] or [part for part in parts if part.name in _GRAPH_FIELDS]
        graphs = graphs or parts
        options = [(part.name, b"".join(part.pieces).decode()) for part in parts if all(part is not g for g in graphs)]
    except (ValueError, RequestEntityTooLarge):
        raise Unreadable(
            f"The form is broken, or has more than {_MOST_PARTS} parts. Send it as curl -F file=@graph does."
        ) from None
    if len(graphs) != 1:
        names = clipped(", ".join(part.name for part in graphs))
        raise Invalid(f"The form must have one file, and has {len(graphs)} ({names}). Send the graph as 'file'.")
    return graphs[0], options


def _parts(data: bytes, boundary: str) -> list[Part]:
    if not 0 < len(boundary) <= 200:
        raise ValueError
    decoder = MultipartDecoder(boundary.encode("latin-1"), 2 * _PIECE_BYTES, max_parts=_MOST_PARTS)
    parts: list[Part] = []
    for begin in range(0, len(data) + _PIECE_BYTES, _PIECE_BYTES):
        checkpoint()
        decoder.receive_data(data[begin : begin + _PIECE_BYTES] or None)
        while not isinstance(event := decoder.next_event(), NeedData):
            if isinstance(event, Epilogue):
                return parts
            if isinstance(event, Field | File):
                parts.append(Part(event.name or "", isinstance(event, File), event.headers.get("Content-Type", "")))
            elif isinstance(event, Data):
                parts[-1].pieces.append(event.data)
    raise ValueError
