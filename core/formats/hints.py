"""What the caller said about a body."""

# build: interpreted

from dataclasses import dataclass


@dataclass(frozen=True)
class Hints:
    """The Content-Type, and the options that govern reading. docs/formats.md says what each means."""

    input: str | None = None
    media_type: str = ""
    charset: str | None = None
    columns: list[str] | None = None
    header: bool | None = None
    weight: str | None = None
    strict: bool = False
    edge_ids: str | None = None  # "position", or the name of a column or attribute
    ordered: bool | None = None  # whether lists of neighbours are a rotation; by default only plantri's are
    # How maps are read.
    polygons: str | None = None  # "regions" or "outlines"
    touch: str = "border"  # or "corner"
    name: str | None = None  # the property that names a region
    object: str | None = None  # which object of a TopoJSON file
    split: bool = False
    snap: float = 0.0
