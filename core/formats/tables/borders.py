"""Tables whose borders are drawn with Unicode's box characters, as the shells of databases print them."""

# build: interpreted

import re

_UPRIGHT = "│┃║"
_LEVEL = "─━═"
_JOINTS = "┌┬┐├┼┤└┴┘╭╮╰╯┏┳┓┡╇┩╒╤╕╞╪╡╘╧╛╔╦╗╠╬╣╚╩╝"
_IN_ASCII = str.maketrans(dict.fromkeys(_UPRIGHT, "|") | dict.fromkeys(_LEVEL, "-") | dict.fromkeys(_JOINTS, "+"))
_RULE = f" *+[{_LEVEL}]*+[{_JOINTS}][{_LEVEL}{_JOINTS}]{{3,}}+ *+\n"
# DuckDB prints the columns' types between the header and its rule.
_TYPES = r"\A(\s*+┌.*+\n│.*+\n)(?:│ *+(?:varchar|u?int\d++|double|float|boolean|date|uuid)[^│\n]*+)++│(?=\n├)"


def with_ascii_borders(data: bytes) -> bytes:
    """Return such a table with bars, dashes and plus signs for its borders, and any other text as it is.

    The evidence is a drawn rule on the first line, or on the second, below the header.
    """
    start = data[:4000].decode(errors="ignore")
    if re.match(f"\n*+(?:[^\n]*+\n)??{_RULE}", start) is None:
        return data
    without_types = re.sub(_TYPES, r"\1", data.decode())
    return without_types.translate(_IN_ASCII).encode()
