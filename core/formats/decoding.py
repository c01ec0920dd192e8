"""From bytes as they were saved to UTF-8 with plain line ends. Long passes go a piece at a time."""

# build: interpreted

import codecs
import re
from collections.abc import Iterator

from core.errors import Unreadable, Unsupported, unreadable_line
from core.formats.patterns import lazy_pattern
from core.support.deadline import checkpoint

GUESSED_ENCODING = ("encoding-guessed", "The body is not UTF-8 and was read as Windows-1252.")

_PIECE_BYTES = 1 << 17
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = lazy_pattern(
    rb"\xfd7zXZ|PK\x03\x04|BZh[1-9]1AY|\x28\xb5\x2f\xfd|\xd0\xcf\x11\xe0|%PDF-|\x89PNG"
    rb"|\x93NUMPY|PAR1\x15|ARROW1\0|\x80[\x02-\x05]|\x89HDF"
)
_DECLARATION = lazy_pattern(rb"\s*<\?xml[^>]{0,100}?encoding=[\"']([\w.-]{1,40})[\"']")
_BYTE_ORDER_MARKS = lazy_pattern(rb"(?:\xef\xbb\xbf){1,40000}+")
_FENCE = lazy_pattern(rb"\s{0,100}```[\w+-]{0,20} {0,9}(?=\n)")
_INVISIBLE = (b"\xc2\xa0", b"\xe2\x80\x8b", b"\xe2\x80\xaf", codecs.BOM_UTF8, b"\xe3\x80\x80")
_PADDING = lazy_pattern(
    rb"(?<![^\s,;|])(?:%s)++|(?<![\xa0\x8b\xaf\xbf\x80])(?:%s)++(?=[\s,;|])" % ((b"|".join(_INVISIBLE),) * 2)
)


def to_utf8(data: bytes, charset: str | None, warnings: list[tuple[str, str]]) -> bytes:
    """Decode a body. `charset` is what the sender declared, which counts only if the bytes are not UTF-8."""
    if _ARCHIVES.match(data):
        raise Unsupported(
            "The body is an archive, a workbook, a picture or binary data. Unpack it or save it as CSV; gzip is fine."
        )
    wide = wide_encoding(data)
    if wide is not None:
        data = _recode(data, wide)
    elif not data.isascii() and not _is_utf8(data):
        data = _from_code_page(data, charset, warnings)
    start = 0
    while marks := _BYTE_ORDER_MARKS.match(data, start):
        start = marks.end()
        checkpoint()
    data = data[start:]
    if b"\0" in data:
        raise unreadable_line(data.count(b"\n", 0, data.index(b"\0")) + 1, "The body is not text. Send a text format.")
    if b"\r" in data:
        pieces = _pieces(data)
        data = b"".join(
            piece.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n") for piece in pieces
        )
    data = _without_fence(data.removesuffix(b"\x1a"))  # DOS marks the end of a file
    if not data or data.isspace():
        raise Unreadable(
            'The body is empty. Send a graph, such as {"edges": [[1, 2]]}; with curl, use --data-binary @file.'
        )
    return data


def without_invisible_padding(data: bytes) -> bytes:
    """Remove no-break spaces, zero-width spaces and stray byte-order marks beside a separator or a line end."""
    if data.isascii():
        return data
    return b"".join(
        _PADDING.sub(b"", piece) if any(sign in piece for sign in _INVISIBLE) else piece for piece in _pieces(data)
    )


def _pieces(data: bytes) -> Iterator[bytes]:
    """Yield the data in pieces. Each ends at the end of a line, unless the lines are very long."""
    begin = 0
    while begin < len(data):
        checkpoint()
        end = data.find(b"\n", begin + _PIECE_BYTES, begin + 4 * _PIECE_BYTES) + 1 or begin + 3 * _PIECE_BYTES
        yield data[begin:end]
        begin = end


def _without_fence(data: bytes) -> bytes:
    """Remove the backticks round text that was pasted from Markdown. Its lines keep their numbers."""
    fence = _FENCE.match(data)
    if fence is None or not data[-100:].rstrip().endswith(b"\n```"):
        return data
    return b"\n" * fence[0].count(b"\n") + data[fence.end() : data.rindex(b"```")]


def wide_encoding(data: bytes) -> str | None:
    """Return the codec if the bytes start as UTF-16 or UTF-32 do: with a mark, or with a zero in every other place."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:64:2].count(0), data[1:64:2].count(0)
    if even + odd > 1 and min(even, odd) * 4 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for piece in _pieces(data):
            decoder.decode(piece)
        decoder.decode(b"", True)
    except UnicodeDecodeError:
        return False
    return True


def _from_code_page(data: bytes, charset: str | None, warnings: list[tuple[str, str]]) -> bytes:
    declared = _DECLARATION.match(data, 0, 1000)
    encoding = _legacy(declared[1].decode() if declared else charset)
    if encoding is None:
        if data.startswith(codecs.BOM_UTF8) or any(
            re.search(rb"[\xc2\xc3][\x80-\xbf]", part) for part in _pieces(data)
        ):
            _recode(data, "utf-8")  # UTF-8 with damage: this names the line
        warnings.append(GUESSED_ENCODING)
    return _recode(data, encoding or "cp1252")


def _legacy(name: str | None) -> str | None:
    """Return the codec of a declared code page. Return None for an unknown one, and for UTF-8, which has failed."""
    try:
        codec = codecs.lookup(name or "utf-8").name
    except (LookupError, ValueError):
        return None
    return codec if re.match(r"cp\d|iso8859|mac-|koi8|shift_jis|euc|gb|big5", codec) else None


def _recode(data: bytes, encoding: str) -> bytes:
    decoder = codecs.getincrementaldecoder(encoding)()
    parts: list[bytes] = []
    try:
        parts.extend(decoder.decode(piece).encode() for piece in _pieces(data))
        return b"".join([*parts, decoder.decode(b"", True).encode()])
    except UnicodeError as error:
        within = error.object.count(b"\n", 0, error.start) if isinstance(error, UnicodeDecodeError) else 0
        line = sum(part.count(b"\n") for part in parts) + within + 1
        raise unreadable_line(line, f"The text is not valid {encoding}. Save the file as UTF-8.") from None
