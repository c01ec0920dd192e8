"""The step between reading a drawing and using its coordinates: curves are followed, and lines split and snapped."""

# build: interpreted

from core.errors import invalid
from core.limits import Limits
from core.model.document import Document
from core.support.deadline import tick


def as_line_work(document: Document, split: bool, snap: float, limits: Limits, coordinates: bool = False) -> Document:
    """Return the document as straight pieces that meet at vertices, or the same document if it needs no change.

    `coordinates` says whether the answer is about the file's own drawing. The document must have been read with its
    positions. If its vertices are regions, `snap` has already been applied to them.
    """
    geography = document.attributes.geography
    if geography is not None and geography.features is not None:
        if split or coordinates:
            detail = "The map was read as regions, which are not points. To use its borders, set polygons=outlines."
            raise invalid([{"parameter": "split" if split else "coordinates", "detail": detail}])
        return document
    is_street_network = geography is not None and not geography.is_geojson and bool(geography.curves)
    if not (split or snap > 0 or (coordinates and is_street_network)):
        return document
    for vertex in range(document.graph.size):
        tick(vertex)
        if document.attributes.has_position(vertex):
            continue
        if not (split or snap > 0):
            return document
        detail = f"The file gives no position for {document.labels.name(vertex)}. Give each node an x and a y."
        raise invalid([{"parameter": "split" if split else "snap", "detail": detail}])
    from core.formats.maps.joined import joined_document  # imports shapely

    return joined_document(document, split, snap, limits)
