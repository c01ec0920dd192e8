"""Bounds on what one request may cost. Each has a setting of the same name, which docs/operations.md lists."""

# build: interpreted

from dataclasses import dataclass

from core.errors import TooLarge

_WHEN_EXCEEDED = {
    "max_body_bytes": "The body has more than {:,} bytes",
    "max_vertices": "The graph has more than {:,} vertices",
    "max_edges": "The graph has more than {:,} edges",
    "max_label_bytes": "A vertex label has more than {:,} bytes",
    "max_nesting": "The body is nested more than {:,} levels deep",
    "max_readable_vertices": (
        "A readable drawing or a picture takes at most {:,} vertices and crossings, and four times as many edges; "
        "/drawing?layout=grid takes any number"
    ),
    "max_explain_vertices": "An explanation takes at most {:,} vertices and four times as many edges",
    "max_crossings": "The graph would be drawn with more than {:,} crossings",
    "max_answer_bytes": "The answer repeats each label for every edge at it, which takes more than {:,} bytes",
    "max_diagram_boxes": "A diagram takes at most {:,} boxes and twice as many edges; /drawing takes larger graphs",
    "max_diagram_crossings": (
        "The diagram would have more than {:,} crossings, and could not be read; "
        "/planar-subgraph keeps the edges that fit"
    ),
    "max_map_pairs": "More than {:,} pairs of the map's shapes or pieces of line lie across each other",
}


@dataclass(frozen=True)
class Limits:
    """The limits in force. The defaults are those of a service without settings."""

    max_body_bytes: int = 128 << 20
    max_vertices: int = 2_000_000
    max_edges: int = 6_000_000
    max_label_bytes: int = 16_384
    max_nesting: int = 64
    max_answer_bytes: int = 256 << 20
    max_readable_vertices: int = 30_000
    max_auto_readable_vertices: int = 1_500  # above this, `layout=auto` as JSON chooses the grid; nothing is refused
    max_explain_vertices: int = 300
    max_crossings: int = 100_000
    max_diagram_boxes: int = 5_000
    max_diagram_crossings: int = 20_000
    max_map_pairs: int = 2_000_000

    def exceeded(self, name: str) -> TooLarge:
        """Return the refusal for a request that is past the limit of this name. It names the setting."""
        value = getattr(self, name)
        cause = _WHEN_EXCEEDED[name].format(value)
        return TooLarge(f"{cause} (PLANARIUM_{name.upper()}={value}). Send less, or raise the setting.")
