"""Cutting a batch into pieces of whole records. A stream is cut as it arrives, so its length costs no memory."""

# build: interpreted

import codecs
import contextlib
import itertools
from collections.abc import Generator, Iterable, Iterator

from core.errors import Unreadable, invalid
from core.formats.decoding import to_utf8, wide_encoding
from core.formats.hints import Hints
from core.formats.plantri import planar_code_header
from core.limits import Limits
from core.support.deadline import checkpoint
from service.batch.records import Piece, Records

_PIECE_BYTES = 1 << 13  # small enough to share a short batch among processes
_HEAD_BYTES = 64  # enough to tell the format and the encoding
_BLOCK_BYTES = 1 << 17


def whole_body(data: bytes, hints: Hints, is_filter: bool, warnings: list[tuple[str, str]]) -> Piece:
    """Return a request's body as one piece. Its text is decoded as a whole, unless a filter must return it as it is."""
    if _is_planar_code(data, hints):
        return Piece(data, byte_order="")
    if is_filter:
        encoding = _encoding_of(data[:_HEAD_BYTES])
        if encoding is not None:
            blocks = (data[at : at + _BLOCK_BYTES] for at in range(0, len(data), _BLOCK_BYTES))
            data = b"".join(_recoded(blocks, encoding))
        return Piece(data, encoding=encoding)
    text = to_utf8(data, hints.charset, warnings)
    if warnings and hints.strict:
        raise invalid([{"parameter": "strict", "detail": "The body is not UTF-8. Save it as that."}])
    return Piece(text)


def pieces_of_stream(blocks: Iterator[bytes], hints: Hints, limits: Limits) -> Iterator[Piece]:
    """Yield the records of a stream as soon as they are whole. The limit on bytes holds for each record."""
    head = _head_of(blocks)
    blocks = itertools.chain([head], blocks)
    if _is_planar_code(head, hints):
        rest = Piece(b"", byte_order="")
    else:
        rest = Piece(b"", encoding=_encoding_of(head[:_HEAD_BYTES]))
    if rest.encoding is not None:
        blocks = _recoded(blocks, rest.encoding)

    pending = bytearray()
    for block in blocks:
        pending += block
        if rest.byte_order is not None or b"\n" in block or b"\r" in block:
            rest = yield from _whole_pieces(pending, rest)
        if len(pending) > limits.max_body_bytes:
            raise limits.exceeded("max_body_bytes")
    if pending:
        yield rest._replace(data=bytes(pending))


def _whole_pieces(pending: bytearray, start: Piece) -> Generator[Piece, None, Piece]:
    """Take the whole records out of `pending`. `start` says where they begin, and the result where the rest does."""
    is_binary = start.byte_order is not None
    # A line feed may still follow a carriage return at the end.
    records = Records(start._replace(data=bytes(pending if is_binary else pending.rstrip(b"\r"))))
    while data := records.take_whole_records(_PIECE_BYTES):
        yield start._replace(data=data)
        del pending[: len(data)]
        byte_order = records.byte_order if is_binary else None
        start = start._replace(line=records.line, first_index=records.index, byte_order=byte_order)
    return start


def _head_of(blocks: Iterator[bytes]) -> bytes:
    """Read enough to tell the format. One whole line of plain text is enough, since its sender may await the answer."""
    head = b""
    for block in blocks:
        head += block
        if len(head) >= _HEAD_BYTES or (head.endswith(b"\n") and head.isascii() and b"\0" not in head):
            break
    return head


def _is_planar_code(head: bytes, hints: Hints) -> bool:
    return hints.input == "planar_code" or (hints.input is None and planar_code_header(head)[0] > 0)


def _encoding_of(head: bytes) -> str | None:
    """Return the codec of UTF-16 or UTF-32 text, which leaves its byte-order mark in it. An archive is refused."""
    with contextlib.suppress(Unreadable):  # the fault of one line, which will be named in its turn
        to_utf8(head, None, [])
    encoding = wide_encoding(head)
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-le" if head.startswith(codecs.BOM_UTF16_LE) else f"{encoding}-be"
    return encoding


def _recoded(blocks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(blocks, encoding):
            checkpoint()
            yield text.encode()
    except UnicodeError:
        raise Unreadable(f"The text is not valid {encoding}. Save the file as UTF-8.") from None
