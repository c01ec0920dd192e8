"""Does the graph fit round a circle, or on the two pages of a book?"""

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.multigraph.bundles import Bundles, ends_of, split_sent
from core.plane.outside import outerplanar_order
from core.proofs import OddCycle, Pages, Subdivision
from core.questions.edges import check_division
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


def pages_of_every_edge(graph: Graph, order: vec[i32], pages: Pages) -> tuple[vec[i32], vec[i32]]:
    """Return the edges sent that lie on each page. Repeats share a page, and loops go on the first."""
    second, first = split_sent(graph, Bundles(graph).all_edges(pages.second))
    check_pages_of_every_edge(graph, order, first, second)
    return first, second


def check_pages_of_every_edge(graph: Graph, order: vec[i32], first: vec[i32], second: vec[i32]) -> None:
    """Raise `Flaw` unless each edge sent is on one of the two pages, and crosses no other edge there."""
    check_division(graph, first, second, "pages")
    check_one_page(Graph(graph.size, ends_of(graph, first)), order)
    check_one_page(Graph(graph.size, ends_of(graph, second)), order)
