"""Does the graph fit round a circle, or on the two pages of a book?"""

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.plane.outside import outerplanar_order
from core.proofs import OddCycle, Pages, Subdivision
from core.verify.pages import check_odd_cycle, check_one_page, check_pages
from core.verify.subdivision import check_outer_obstruction


def outerplanarity(graph: Graph) -> vec[i32] | Subdivision:
    """Return an order round a circle in which no two edges cross, or a subdivision of K4 or K2,3."""
    found = outerplanar_order(graph)
    if isinstance(found, Subdivision):
        check_outer_obstruction(graph, found)
    else:
        check_one_page(graph, found)
    return found


def book_embedding(graph: Graph, order: vec[i32]) -> Pages | OddCycle:
    """Put the edges on two pages, with the vertices in this order along the spine.

    If that cannot be done, return an odd number of edges of which each crosses the next.
    """
    circle = Circle(graph, order, False)
    if not circle.is_embeddable():
        odd = circle.odd_cycle()
        check_odd_cycle(graph, order, odd)
        return odd
    pages = circle.pages()
    check_pages(graph, order, pages)
    return pages
