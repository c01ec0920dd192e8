"""Writing users' text and numbers into XML."""

# build: interpreted

import html
import re

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    """Return text that is safe in an element or a quoted attribute. What XML cannot hold becomes U+FFFD."""
    return html.escape(_NOT_XML.sub("\ufffd", text))


def number(value: float, decimals: int = 2) -> str:
    """Return a number rounded to so many decimals, without zeros at its end."""
    return repr(round(value, decimals) + 0.0).removesuffix(".0")
