"""What the pictures of a cycle and of a book share."""

# build: interpreted

from collections.abc import Iterable

from core.layout.model import Route, routes_between
from core.proofs import OddCycle
from core.render import looks
from core.render.looks import Look
from core.render.scene import Key, Scene, pairs_of
from core.support.pacing import paced


def distinct_routes(ends: Iterable[int]) -> list[Route]:
    """Return one route for each two vertices that some of these edges join. Loops and repeats are added later."""
    routes = [route for route in routes_between(ends) if route.tail != route.head]
    return list({frozenset((route.tail, route.head)): route for route in paced(routes)}.values())


def mark_odd_cycle(scene: Scene, odd: OddCycle, places: str) -> None:
    """Number the edges of which each crosses the next, and say why the two `places` cannot hold them."""
    rows = []
    for index, pair in paced(enumerate(pairs_of(odd.ends))):
        look = Look("odd", looks.stroke_colour(index), width=2.8, rank=3)
        scene.mark_edges([pair], look, with_repeats=False)
        scene.write_on(scene.routes_of(pair)[0], f"#{index + 1}")
        rows.append(Key("edge", look, f"#{index + 1}: {scene.edge_name(pair)}"))
    scene.notes.append(
        f"Each of these {len(rows):,} edges crosses the next, and the last crosses the first. They would have to "
        f"alternate between the two {places}, which an odd number cannot do."
    )
    scene.add_table(rows, "edges")
