"""Colours as Graphviz and CSS write them. Each becomes `#rrggbb` or `none`, so no user's text reaches an SVG.

A colour that is partly transparent is mixed with white. Anything that is not understood gives None.
"""

# build: interpreted

import colorsys
import functools
import re

from core.formats.diagrams import color_names

_NUMBER = r"(\d{1,3}(?:\.\d{0,20})?|\.\d{1,20})"
_HEX = re.compile(r"#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
_HSV = re.compile(rf"{_NUMBER}[, ]+{_NUMBER}[, ]+{_NUMBER}", re.ASCII)
_CSS_FUNCTION = re.compile(
    rf"(rgb|hsl)a?\( *{_NUMBER}(%|deg)?[, ]+{_NUMBER}%?[, ]+{_NUMBER}%?(?:[,/ ]+{_NUMBER}(%)?)? *\)", re.ASCII
)
_LONGEST = 100


def graphviz_color(text: str, scheme: str = "") -> str | None:
    """Read a colour of DOT: in hexadecimal, as hue, saturation and value, or by its name in a scheme."""
    text = text[:_LONGEST].strip().lower()
    if _HEX.fullmatch(text):
        return _from_hex(text)
    if hsv := _HSV.fullmatch(text):
        hue, saturation, value = (min(float(part), 1.0) for part in hsv.groups())
        return _from_fractions(colorsys.hsv_to_rgb(hue, saturation, value))
    if text.startswith("/"):
        own_scheme, _, text = text[1:].rpartition("/")
        scheme = scheme if own_scheme == "" else own_scheme
    name, scheme = text.replace(" ", ""), scheme.lower()
    if name in ("none", "transparent", "invis"):
        return "none"
    if scheme == "svg":
        return css_color(name)
    return _brewer_color(scheme, name) or _x11_color(name) or css_color(name)


def css_color(text: str) -> str | None:
    """Read a colour of CSS: in hexadecimal, as `rgb(...)` or `hsl(...)`, or by its name."""
    text = text[:_LONGEST].strip().lower()
    if _HEX.fullmatch(text):
        return _from_hex(text)
    if text in ("none", "transparent"):
        return "none"
    if call := _CSS_FUNCTION.fullmatch(text):
        return _from_function(call)
    known = _table(color_names.CSS_UNLIKE_X11).get(text) or _table(color_names.X11).get(text)
    return None if known is None else "#" + known[:6]


def _x11_color(name: str) -> str | None:
    """Most names have four numbered shades, such as red1 to red4. The greys run from gray0 to gray100."""
    base = name.rstrip("0123456789")
    number = int(name[len(base) :] or 0)
    if base in ("gray", "grey") and base != name and number <= 100:
        return "#" + f"{int(number * 2.55 + 0.5):02x}" * 3
    shades = _table(color_names.X11).get(base, "")
    return _nth_color(shades, number)


def _brewer_color(scheme: str, name: str) -> str | None:
    if not (name.isascii() and name.isdigit() and int(name) > 0):
        return None
    return _nth_color(_table(color_names.BREWER).get(scheme, ""), int(name) - 1)


def _nth_color(colors: str, index: int) -> str | None:
    digits = colors[6 * index : 6 * index + 6]
    return "#" + digits if digits else None


@functools.cache
def _table(entries: str) -> dict[str, str]:
    return dict(entry.split("=") for entry in entries.split())


def _from_hex(text: str) -> str:
    digits = text[1:]
    if len(digits) <= 4:
        digits = "".join(digit * 2 for digit in digits)
    red, green, blue, *opacity = (byte / 255 for byte in bytes.fromhex(digits))
    return _from_fractions((red, green, blue), *opacity)


def _from_function(call: re.Match[str]) -> str:
    name, first, unit, second, third, alpha, alpha_unit = call.groups()
    opacity = 1.0 if alpha is None else float(alpha) / (100 if alpha_unit else 1)
    if name == "hsl":
        lightness, saturation = min(float(third) / 100, 1.0), min(float(second) / 100, 1.0)
        return _from_fractions(colorsys.hls_to_rgb(float(first) / 360, lightness, saturation), opacity)
    full = 100 if unit == "%" else 255
    return _from_fractions((float(first) / full, float(second) / full, float(third) / full), opacity)


def _from_fractions(channels: tuple[float, float, float], opacity: float = 1.0) -> str:
    if opacity == 0:
        return "none"
    opacity = min(opacity, 1.0)
    on_white = [min(channel, 1.0) * opacity + 1 - opacity for channel in channels]
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in on_white)
