"""Claims that put the vertices in an order or in classes: numberings, cycles, pages and colourings."""

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw
from core.plane.multigraph import simple_rotation
from core.proofs import OddCycle, Pages
from core.support.arrays import NONE, bucket_sort, filled, identity, inverse
from core.verify.coloring import check_coloring
from core.verify.orders import check_cycle, check_orientation, check_st_numbering
from core.verify.pages import check_odd_cycle, check_one_page, check_pages, check_sides
from service.operations.hamiltonian_embed import opened
from service.operations.judges.case import Case


def judge_numbering(case: Case) -> None:
    """Check an st-numbering and its orientation."""
    if not case.has("numbering"):
        return
    size, numbering = case.graph.size, case.member("numbering")
    numbers = numbering.naturals_by_vertex("number")
    if size < 2:
        raise Flaw("an st-numbering needs at least two vertices")
    order = filled(size, NONE)
    for vertex in range(size):
        number = numbers[vertex]
        if not 1 <= number <= size:
            raise numbering.fault(f"the numbers run from 1 to {size}, so {number} is none of them")
        if order[number - 1] != NONE:
            raise Flaw(f"the number {number} belongs to both {{}} and {{}}", order[number - 1], vertex)
        order[number - 1] = i32(vertex)
    check_st_numbering(case.graph, order, case.vertex("s", order[0]), case.vertex("t", order[-1]))
    if case.has("orientation"):
        check_orientation(case.graph, order, case.member("orientation").pairs())


def judge_cycle(case: Case) -> None:
    """Check a Hamiltonian cycle, and the chords on its two sides."""
    is_only_an_order = case.has("pages") and not (case.has("order") or case.has("planar") or case.has("inside"))
    if not case.has("cycle") or is_only_an_order:
        return
    cycle = opened(case.vertices("cycle"))
    check_cycle(case.graph, cycle)
    if case.certificate_type() in ("separator", "search"):
        raise Flaw("the answer has a cycle, and says that there is none")
    if case.has("inside") and case.has("outside") and case.rotation is not None:
        inside, outside = (_along(cycle, case.member(name).pairs()) for name in ("inside", "outside"))
        check_sides(cycle, simple_rotation(case.graph, case.rotation), Pages(inside, outside))


def _along(cycle: vec[i32], chords: vec[i32]) -> vec[i32]:
    """Return the chords in the order of the cycle, each from its earlier end."""
    place, first = inverse(cycle, len(cycle)), filled(len(chords) >> 1, 0)
    for chord in range(len(first)):
        first[chord] = i32(min(place[chords[2 * chord]], place[chords[2 * chord + 1]]))
    order, ends = bucket_sort(identity(len(first)), first, len(cycle)), filled(len(chords), 0)
    for index in range(len(order)):
        chord = order[index]
        ends[2 * index] = i32(cycle[first[chord]])
        ends[2 * index + 1] = i32(chords[2 * chord] + chords[2 * chord + 1] - ends[2 * index])
    return ends


def judge_pages(case: Case) -> None:
    """Check an order round a circle, two pages, or an odd cycle of crossing chords."""
    graph = case.graph
    if case.has("outerplanar") and case.has("order"):
        check_one_page(graph, case.vertices("order"))
        case.outerplanar = True
    if case.has("pages"):
        pages = case.member("pages")
        starts = pages.starts(2)
        check_pages(graph, _order(case), Pages(pages.item(starts, 0).pairs(), pages.item(starts, 1).pairs()))
        case.expect_flag("embeddable", True)
    if case.has("odd_cycle"):
        check_odd_cycle(graph, _order(case), OddCycle(case.member("odd_cycle").pairs()))
        case.expect_flag("embeddable", False)


def _order(case: Case) -> vec[i32]:
    if case.has("order"):
        return case.vertices("order")
    return opened(case.vertices("cycle")) if case.has("cycle") else identity(case.graph.size)


def judge_coloring(case: Case) -> None:
    """Check that neighbours have different colours, and the count of colours."""
    if case.has("coloring"):
        case.expect_count(
            "color_count", check_coloring(case.graph, case.member("coloring").naturals_by_vertex("color"))
        )
