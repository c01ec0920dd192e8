"""Where does everything stand in the picture of a layout?"""

# build: interpreted

from core.errors import Flaw
from core.layout.boxes import Box
from core.layout.figure import Figure, Texts, fit
from core.layout.model import Layout
from core.support.pacing import paced
from core.verify.picture import Rectangle, check_apart, check_inside, crossing_routes

_TOUCHING = 1e-6  # Boxes that only touch may overlap by this much, through rounding.


def figure(layout: Layout, texts: Texts) -> Figure:
    """Fit a layout to its texts, and check the result. What is returned is drawn without being moved again."""
    fitted = fit(layout, texts)
    check_figure(fitted)
    return fitted


def check_figure(fitted: Figure) -> None:
    """Raise `Flaw` unless the labels are apart and in their regions, and the routes cross as the layout says."""
    layout = fitted.layout
    check_layout(layout)
    check_apart([_rectangle(label.box) for label in paced(fitted.labels())])
    if fitted.are_names_inside:
        check_apart([_rectangle(fitted.shapes[vertex]) for vertex in paced(fitted.names)])
    x, y = layout.points.x, layout.points.y
    for region, label in paced(fitted.in_regions.items()):
        if label.leader is None:
            rings = [[(x[point], y[point]) for point in ring] for ring in layout.regions[region]]
            check_inside(label.box.x, label.box.y, rings)


def check_layout(layout: Layout) -> None:
    """Raise `Flaw` if a layout says which of its routes cross, and those are not the ones that do."""
    if layout.crossings is None:
        return
    planned = [index for index, route in enumerate(layout.routes) if not route.is_free]
    found = crossing_routes(layout.size, layout.points, [layout.routes[index].points() for index in paced(planned)])
    stated = sorted((min(pair), max(pair)) for pair in layout.crossings)
    if [(planned[one], planned[other]) for one, other in found] != stated:
        raise Flaw("the edges that cross in the picture are not those that were to cross")


def _rectangle(box: Box) -> Rectangle:
    half_width, half_height = box.half_width - _TOUCHING, box.half_height - _TOUCHING
    return box.x - half_width, box.y - half_height, box.x + half_width, box.y + half_height
