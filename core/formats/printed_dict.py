"""The attributes that networkx prints after an edge, as in `a b {'weight': 2.5, 'id': 'e1'}`. Nothing is evaluated."""

# build: interpreted

import math
import re
from functools import lru_cache

from core.formats.numbers import number_in

_MOST_CHARACTERS = 1 << 16
_ID = r"""(?:'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)"|(-?\d{1,4000}+)) *+(?:[,)}]|$)"""


def weight_in(attributes: str, name: str) -> float:
    """Return the number under a name, or NaN."""
    found = _after_key(name, r"([^,)}]*)").search(attributes, 0, _MOST_CHARACTERS)
    return number_in(found[1]) if found else math.nan


def id_in(attributes: str, name: str) -> str | int | None:
    """Return the string or the integer under a name, or None."""
    found = _after_key(name, _ID).search(attributes, 0, _MOST_CHARACTERS)
    if found is None:
        return None
    if found[3] is not None:
        return int(found[3])
    return re.sub(r"""\\(['"\\])""", r"\1", found[1] or found[2] or "")


@lru_cache(maxsize=16)
def _after_key(name: str, value: str) -> re.Pattern[str]:
    return re.compile(rf"""['"]{re.escape(name)}['"]: *(?:np\.\w+\()?{value}""")
