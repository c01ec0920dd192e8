"""Bounds on what one graph may cost."""

# build: interpreted

from dataclasses import dataclass

from core.errors import TooLarge

_WHAT = {
    "max_body_bytes": "The body has more than {:,} bytes",
    "max_vertices": "The graph has more than {:,} vertices",
    "max_edges": "The graph has more than {:,} edges",
    "max_label_bytes": "A vertex label has more than {:,} bytes",
    "max_nesting": "The body is nested more than {:,} levels deep",
    "max_readable_vertices": "The readable layout takes at most {:,} vertices; layout=grid takes any number",
    "max_explain_vertices": "An explanation takes at most {:,} vertices and four times as many edges",
    "max_crossings": "The graph would be drawn with more than {:,} crossings",
    "max_answer_bytes": "The answer repeats each label for every edge at it, which takes more than {:,} bytes",
}


@dataclass(frozen=True)
class Limits:
    max_body_bytes: int = 128 << 20
    max_vertices: int = 2_000_000
    max_edges: int = 6_000_000
    max_label_bytes: int = 16_384
    max_nesting: int = 64
    max_answer_bytes: int = 256 << 20
    max_readable_vertices: int = 1_500
    max_explain_vertices: int = 300
    max_crossings: int = 100_000

    def exceeded(self, name: str) -> TooLarge:
        value = getattr(self, name)
        return TooLarge(
            f"{_WHAT[name].format(value)} (PLANARIUM_{name.upper()}={value}). Send less, or raise the setting."
        )
