"""Unpacking gzip, a block at a time."""

import io
import zlib
from collections.abc import Iterable, Iterator

from core.errors import Unreadable
from core.limits import Limits
from core.support.deadline import checkpoint

MAGIC = b"\x1f\x8b"

_BLOCK_BYTES = 1 << 16
_GZIP = 16 + zlib.MAX_WBITS
_DAMAGED = "The gzip data is damaged or cut short. Compress the body again, or send it plain."


def inflate(data: bytes, limits: Limits) -> bytes:
    """Unpack a whole body. It is refused as soon as it has grown past the limit on bytes."""
    out = io.BytesIO()
    for block in inflated_blocks(data[at : at + _BLOCK_BYTES] for at in range(0, len(data), _BLOCK_BYTES)):
        out.write(block)
        if out.tell() > limits.max_body_bytes:
            raise limits.exceeded("max_body_bytes")
    return out.getvalue()


def inflated_blocks(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Unpack a stream as it arrives. It may be several gzip files in a row, with zeros between them."""
    member = None
    for block in blocks:
        while block:
            checkpoint()
            if member is None:
                block = block.lstrip(b"\0")
                if not block:
                    break
                member = zlib.decompressobj(_GZIP)
            try:
                yield member.decompress(block, _BLOCK_BYTES)
            except zlib.error:
                raise Unreadable(_DAMAGED) from None
            if member.eof:
                block = member.unused_data
                member = None
            else:
                block = member.unconsumed_tail
    if member is not None:
        raise Unreadable(_DAMAGED)
