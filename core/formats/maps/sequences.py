"""GeoJSON with one feature on each line, with or without the record separators of RFC 8142."""

# build: interpreted

import io
import re

from core.support.deadline import checkpoint

_RECORD_SEPARATOR = b"\x1e"
_FIRST_LINE = re.compile(rb"[\x1e\s]*+(\{[^\n]*\})[ \t\r,]*\n[\x1e\s]*+\{")
_FEATURE = re.compile(rb'"type"\s*:\s*"Feature"')


def feature_lines_as_list(data: bytes) -> bytes | None:
    """Return the features as one JSON list, each still on its line, or None if the body is not such a sequence."""
    first = _FIRST_LINE.match(data)
    if first is None:
        is_one_record = data.startswith(_RECORD_SEPARATOR) and _FEATURE.search(data) is not None
        return b"[" + b",".join(data.split(_RECORD_SEPARATOR)[1:]) + b"]" if is_one_record else None
    if not _FEATURE.search(data, *first.span(1)):
        return None
    written = [b"["]
    comma = b""
    for line in io.BytesIO(data):
        checkpoint()
        feature = line.strip(b"\x1e \t\r\n,")
        if feature:
            written += [comma, feature]
            comma = b","
        written.append(b"\n")
    return b"".join([*written, b"]"])
