"""gzip, within the limit on bodies."""

import gzip
import io
import zlib

from core.errors import Unreadable
from core.limits import Limits
from core.support.deadline import checkpoint

MAGIC = b"\x1f\x8b"


def inflate(data: bytes, limits: Limits) -> bytes:
    out = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while piece := stream.read(min(1 << 20, limits.max_body_bytes + 1 - out.tell())):
                checkpoint()
                out.write(piece)
    except (OSError, EOFError, zlib.error):
        raise Unreadable("The gzip data is damaged or cut short. Compress the body again, or send it plain.") from None
    if out.tell() > limits.max_body_bytes:
        raise limits.exceeded("max_body_bytes")
    return out.getvalue()
