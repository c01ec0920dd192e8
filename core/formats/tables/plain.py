"""The short way to a sample, for a table that starts with rows of equally many plain cells.

Below the top rows, a pair of names is evidence only through its pattern of digits and letters. So where the rows are
pairs, one of each pattern stands for the others, and what is concluded from the sample stays the same.
"""

# build: interpreted

from itertools import accumulate

from core.formats.patterns import lazy_pattern
from core.formats.tables.rows import BLANKS
from core.formats.tables.sample import MOST_ROWS_ABOVE, SAMPLE_ROWS, Row, Sample

_TOP_ROWS = MOST_ROWS_ABOVE + 3  # a header is judged by at least three rows below it
_LONGEST_ROW = 128
_MOST_BYTES = (_LONGEST_ROW + 1) * SAMPLE_ROWS
_COMMENTS = lazy_pattern(rb"(?:[#%][^\n]*+\n)*+")
_LETTERS = bytes(byte for byte in range(256) if bytes([byte]).isalpha() or byte > 127) + b"_"
_PATTERNS = bytes.maketrans(b"0123456789" + _LETTERS, b"0" * 10 + b"a" * len(_LETTERS))
_SUFFIX = lazy_pattern(rb"[12](?<=[^\d\s,;]{4}.)(?![^\s,;])")
_NAME = rb"[0a]++(?:-[0a]++)*+"
_ROW = lazy_pattern(_NAME + rb"([ \t,;])" + _NAME + rb"(?:\1[0a.-]++)*+")


def plain_sample(data: bytes) -> Sample | None:
    """Return the sample of such a table, or None for any other."""
    comments = _COMMENTS.match(data, 0, _MOST_BYTES)
    start = comments.end() if comments else 0
    head = data[start : start + _MOST_BYTES]
    *lines, rest = head.split(b"\n", SAMPLE_ROWS)
    lengths = list(map(len, lines))
    if not lines or max(lengths) > _LONGEST_ROW or (rest and len(lines) < SAMPLE_ROWS):
        return None
    patterns = _pattern(head[: len(head) - len(rest) - 1]).split(b"\n")
    layouts = {
        (row[1], pattern.count(row[1]) + 1) if (row := _ROW.fullmatch(pattern)) else None for pattern in set(patterns)
    }
    layout = layouts.pop()
    if layout is None or layouts:
        return None
    separator, width = layout[0].decode(), layout[1]
    is_padded = lines[-1][0] == ord("0") and lines[-1][:2].isdigit()  # evidence that the patterns do not show
    kept = set(range(min(len(lines), _TOP_ROWS if width == 2 and not is_padded else SAMPLE_ROWS)))
    kept.update(patterns.index(pattern, MOST_ROWS_ABOVE) for pattern in set(patterns[MOST_ROWS_ABOVE:]))
    begins, first_line = list(accumulate(lengths, initial=start)), data.count(b"\n", 0, start) + 1
    rows = [
        Row((text := lines[at].decode()).split(separator), width, width, begins[at] + at, first_line + at, text, False)
        for at in sorted({*kept, len(lines) - 1})
    ]
    return Sample(BLANKS if separator == "\t" and width == 2 else ord(separator), rows, None, False)


def _pattern(text: bytes) -> bytes:
    """A number becomes `0`, a letter `a` and a word `aa`. In a header `gene1` is a word, so it is one here."""
    pattern = text.translate(_PATTERNS)
    if b"aa0" in pattern or b"-0" in pattern:
        pattern = _SUFFIX.sub(b"a", text).translate(_PATTERNS)
    while b"00" in pattern or b"aaa" in pattern:
        pattern = pattern.replace(b"00", b"0").replace(b"aaaa", b"aa").replace(b"aaa", b"aa")
    return pattern
