"""What Mermaid does to a text before it parses it. Each line keeps its number, so that a refusal can name it."""

# build: interpreted

import re

from core.support.deadline import checkpoint

_LONGEST_PREAMBLE = 1 << 18
# JavaScript counts these as blanks. Text that was copied from a web page is often indented with them.
_UNICODE_BLANKS = "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029"
_UNICODE_BLANKS += "\u202f\u205f\u3000\ufeff"
_HEADER = (
    rb"\s*+(?P<fence>```++ *+mermaid[ \t]*+\n\s*+)?+"
    rb"(?P<front_matter>---[ \t]*+\n.*?(?<=\n)[ \t]*+---[ \t]*+\n)?+"
    rb"(?:\s++|%%\{.*?\}%%|%%[^\n]*+)*+"
    rb"(?P<keyword>flowchart(?:-elk)?+|graph|swimlane(?:-beta)?+|(?P<states>(?i:stateDiagram(?:-v2)?+)))"
    rb"(?(states)\s|(?:[ \t]*+(?P<direction>\b(?:TB|TD|BT|RL|LR|BR|v)|[<>^]))?[ \t]*+(?:%%[^\n]*+)?[;\n])"
)
_KEYWORDS = (b"graph", b"flowchart", b"swimlane", b"statediagram")
_KEEP_LINE_ENDS = bytes(byte if byte == ord("\n") else ord(" ") for byte in range(256))


def with_plain_blanks(data: bytes) -> bytes:
    """Replace each blank of Unicode by a plain one."""
    if not data.isascii():
        for blank in _UNICODE_BLANKS:
            checkpoint()
            data = data.replace(blank.encode(), b" ")
    return data


def find_header(data: bytes) -> re.Match[bytes] | None:
    """Match the front matter, any comments, and the line that says what kind of diagram follows."""
    head = data[:_LONGEST_PREAMBLE]
    lowered = head.lower()
    return re.match(_HEADER, head, re.DOTALL) if any(keyword in lowered for keyword in _KEYWORDS) else None


def prepare(data: bytes, header: re.Match[bytes] | None) -> bytes:
    """Blank out the header, the directives and the lines of comment, and defuse the quotes inside HTML tags."""
    text = bytearray(data)
    if header is not None:
        _blank_out(text, 0, header.end())
        if header["fence"] and (fence := re.search(rb"\n[ \t]*+```++\s*+\Z", data[-200:])):
            _blank_out(text, len(data) - len(fence[0]), len(data))
    _blank_out_directives(text)
    _blank_out_comments(text)
    if b'="' in text:
        _defuse_quotes_in_tags(text)
    return bytes(text)


def _blank_out(text: bytearray, begin: int, end: int) -> None:
    text[begin:end] = text[begin:end].translate(_KEEP_LINE_ENDS)


def _blank_out_directives(text: bytearray) -> None:
    """A directive, `%%{...}%%`, can stand anywhere and span lines."""
    end = 0
    while (begin := text.find(b"%%{", end)) >= 0 and (end := text.find(b"}%%", begin)) >= 0:
        checkpoint()
        _blank_out(text, begin, end + len(b"}%%"))


def _blank_out_comments(text: bytearray) -> None:
    """A comment has its line to itself."""
    line_end = 0
    while (at := text.find(b"%%", line_end)) >= 0:
        checkpoint()
        line_begin, line_end = text.rfind(b"\n", 0, at) + 1, text.index(b"\n", at)
        if not text[line_begin:at].strip():
            _blank_out(text, at, line_end)


def _defuse_quotes_in_tags(text: bytearray) -> None:
    """Turn `<a href="x">` into `<a href='x'>`, so that it can stand inside a quoted label."""
    tag_start, quoted_value = re.compile(rb"<\w"), re.compile(rb'="([^"]*+)"')
    end = 0
    while (tag := tag_start.search(text, end)) and (end := text.find(b">", tag.start())) >= 0:
        checkpoint()
        if end - tag.start() < _LONGEST_PREAMBLE:
            text[tag.start() : end] = quoted_value.sub(rb"='\1'", text[tag.start() : end])
