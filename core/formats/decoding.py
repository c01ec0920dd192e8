"""From bytes as they were saved to UTF-8 with plain line ends."""

import codecs
import re

from core.errors import Unreadable, Unsupported, unreadable_line

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = re.compile(rb"\xfd7zXZ|PK\x03\x04|BZh[1-9]1AY|\x28\xb5\x2f\xfd|\xd0\xcf\x11\xe0|%PDF-|\x89PNG")
_DECLARATION = re.compile(rb"\s*<\?xml[^>]{0,100}?encoding=[\"']([\w.-]{1,40})[\"']")


def to_utf8(data: bytes, charset: str | None, warnings: list[tuple[str, str]]) -> bytes:
    """`charset` is what the sender declared; it counts when the bytes are not UTF-8."""
    if _ARCHIVES.match(data):
        raise Unsupported("The body is an archive, a workbook or a picture. Unpack it or save it as CSV; gzip is fine.")
    wide = _wide_encoding(data)
    if wide is not None:
        data = _recode(data, wide)
    elif not data.isascii() and not _is_utf8(data):
        declared = _DECLARATION.match(data)
        encoding = _legacy(declared[1].decode() if declared else charset)
        if encoding is None:
            if data.startswith(codecs.BOM_UTF8) or re.search(rb"[\xc2\xc3][\x80-\xbf]", data):
                _recode(data, "utf-8")  # UTF-8 with damage: this names the line
            warnings.append(("encoding-guessed", "The body is not UTF-8 and was read as Windows-1252."))
        data = _recode(data, encoding or "cp1252")
    while data.startswith(codecs.BOM_UTF8):
        data = data[len(codecs.BOM_UTF8) :]
    if b"\0" in data:
        raise unreadable_line(data.count(b"\n", 0, data.index(b"\0")) + 1, "The body is not text. Send a text format.")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.removesuffix(b"\x1a")  # DOS marks the end of a file
    if not data or data.isspace():
        raise Unreadable(
            'The body is empty. Send a graph, such as {"edges": [[1, 2]]}; with curl, use --data-binary @file.'
        )
    return data


def _wide_encoding(data: bytes) -> str | None:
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
        for begin in range(0, len(data), 1 << 20):
            decoder.decode(data[begin : begin + (1 << 20)], begin + (1 << 20) >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _legacy(name: str | None) -> str | None:
    """The codec of a declared code page. None for UTF-8, which these bytes are not, or the unknown."""
    try:
        codec = codecs.lookup(name or "utf-8").name
    except (LookupError, ValueError):
        return None
    return codec if re.match(r"cp\d|iso8859|mac-|koi8|shift_jis|euc|gb|big5", codec) else None


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise unreadable_line(line, f"The text is not valid {encoding}. Save the file as UTF-8.") from None
