"""From a finished figure to the layout that is handed back."""

# build: interpreted

from core.layout.orthogonal.figure import PIXEL, TITLE_INSET, Body, Figure, Wire
from core.model.plan import DiagramLayout, Rectangle, Route
from core.support.deadline import checkpoint


def layout_of(figure: Figure) -> DiagramLayout:
    """Return the figure's rectangles and routes, in the order of its plan."""
    nodes = {box.node: _rectangle_of(figure, box.body) for box in figure.boxes}
    titles = {}
    for frame in figure.frames:
        left, top, right, bottom = (figure.value[variable] for variable in frame.low + frame.high)
        nodes[frame.node] = _in_pixels(left, top, right - left, bottom - top)
        if frame.title_width > 0 and frame.title_height > 0:
            titles[frame.node] = _in_pixels(left + TITLE_INSET, top, frame.title_width, frame.title_height)
    routes = {wire.edge: _route_of(figure, wire) for wire in figure.wires}
    return DiagramLayout([nodes[node] for node in sorted(nodes)], [routes[edge] for edge in sorted(routes)], titles)


def _route_of(figure: Figure, wire: Wire) -> Route:
    checkpoint()
    stops = [figure.stop_at(wire, stop) / PIXEL for stop in range(len(wire.stops))]
    points = []
    for index in range(len(stops) - 1):
        is_x_first = (wire.axis + index) % 2 == 0
        points.append((stops[index], stops[index + 1]) if is_x_first else (stops[index + 1], stops[index]))
    if wire.is_reversed:
        points.reverse()
    return Route(points, None if wire.label is None else _rectangle_of(figure, wire.label))


def _rectangle_of(figure: Figure, body: Body) -> Rectangle:
    return _in_pixels(figure.start_of(body, 0), figure.start_of(body, 1), *body.size)


def _in_pixels(x: int, y: int, width: int, height: int) -> Rectangle:
    return Rectangle(x / PIXEL, y / PIXEL, width / PIXEL, height / PIXEL)
