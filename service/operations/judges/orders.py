"""Claims that put the vertices in an order or in classes: numberings, cycles, pages and colourings."""

from librt.vecs import extend, vec
from mypy_extensions import i32

from core.errors import Flaw
from core.multigraph.bundles import Bundles, ends_of, steps_round
from core.multigraph.sides import sides_of_cycle
from core.plane.multigraph import simple_rotation
from core.proofs import OddCycle, Pages, Rotation
from core.questions.hamiltonian import SentEdges, check_every_side, check_hamiltonian_cycle
from core.questions.pages import check_pages_of_every_edge
from core.support.arrays import NONE, bucket_sort, bump, filled, identity, inverse
from core.verify.coloring import check_coloring
from core.verify.multigraph import check_all_upwards, check_each_edge_once
from core.verify.orders import check_orientation, check_st_numbering
from core.verify.pages import check_odd_cycle, check_one_page, check_pages, check_sides
from service.operations.hamiltonian_embed import opened
from service.operations.judges.case import Case
from service.operations.judges.edges import check_ids, edges_meant, ids_of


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
    if case.has("orientation") and case.multigraph:
        pairs = case.member("orientation").pairs()
        edges = edges_meant(case, pairs, ids_of(case, "orientation_ids"), "directed edges")
        check_all_upwards(case.graph, numbers, pairs, edges)
    elif case.has("orientation"):
        check_orientation(case.graph, order, case.member("orientation").pairs())


def judge_cycle(case: Case) -> None:
    """Check a Hamiltonian cycle, and the chords on its two sides."""
    is_only_an_order = case.has("pages") and not (case.has("order") or case.has("planar") or case.has("inside"))
    if not case.has("cycle") or is_only_an_order:
        return
    cycle = opened(case.vertices("cycle"))
    check_hamiltonian_cycle(case.graph, cycle, case.multigraph)
    check_ids(case, "cycle_ids", steps_round(cycle), "steps of the cycle")
    if case.certificate_type() in ("separator", "search"):
        raise Flaw("the answer has a cycle, and says that there is none")
    rotation = case.rotation
    if not (case.has("inside") and case.has("outside")) or rotation is None:
        return
    inside, outside = case.member("inside").pairs(), case.member("outside").pairs()
    if case.multigraph and rotation.edges is not None:
        _judge_every_side(case, cycle, rotation, inside, outside)
    else:
        check_sides(cycle, simple_rotation(case.graph, rotation), Pages(_along(cycle, inside), _along(cycle, outside)))


def _judge_every_side(case: Case, cycle: vec[i32], rotation: Rotation, inside: vec[i32], outside: vec[i32]) -> None:
    graph, steps = case.graph, steps_round(cycle)
    cycle_ids, inside_ids, outside_ids = (
        ids_of(case, "cycle_ids"),
        ids_of(case, "inside_ids"),
        ids_of(case, "outside_ids"),
    )
    if cycle_ids is not None and inside_ids is not None and outside_ids is not None:
        edges_meant(case, inside, inside_ids, "chords inside")
        edges_meant(case, outside, outside_ids, "chords outside")
        check_every_side(graph, cycle, rotation, SentEdges(cycle_ids, inside_ids, outside_ids))
        return
    # Without ids, it is not known which edge of a bundle is on the cycle. So the sides are those of the first, and only
    # the true chords are compared, since a loop and a repeat of the cycle's edge fit on either side.
    edges = edges_meant(case, extend(extend(steps[:], inside), outside), None, "cycle and its two sides")
    check_each_edge_once(graph, edges, "cycle and its two sides")
    cycle_edges = edges[: len(cycle)]
    found_inside, found_outside = sides_of_cycle(graph, rotation, cycle, cycle_edges)
    check_every_side(graph, cycle, rotation, SentEdges(cycle_edges, found_inside, found_outside))
    bundles, surplus = Bundles(graph), filled(len(edges), 0)
    for edge in bundles.first_edges(inside):
        bump(surplus, edge)
    for edge in bundles.first_edges(ends_of(graph, found_inside)):
        bump(surplus, edge, -1)
    for edge in cycle_edges:
        surplus[edge] = 0
    for edge in range(len(surplus)):
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if surplus[edge] != 0 and one != other:
            raise Flaw("the chord from {} to {} is not on the side stated", one, other)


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
        starts, order = pages.starts(2), _order(case)
        first, second = pages.item(starts, 0).pairs(), pages.item(starts, 1).pairs()
        if case.multigraph:
            _judge_pages_of_every_edge(case, order, first, second)
        else:
            check_pages(graph, order, Pages(first, second))
        case.expect_flag("embeddable", True)
    if case.has("odd_cycle"):
        order = _order(case)
        chords = case.member("odd_cycle").pairs()
        check_odd_cycle(graph, order, OddCycle(chords))
        check_ids(case, "odd_cycle_ids", chords, "chords of the odd cycle")
        case.expect_flag("embeddable", False)


def _judge_pages_of_every_edge(case: Case, order: vec[i32], first: vec[i32], second: vec[i32]) -> None:
    ids = case.ids("page_ids")
    if ids is None:
        edges = edges_meant(case, extend(first[:], second), None, "pages")
        on_first, on_second = edges[: len(first) >> 1], edges[len(first) >> 1 :]
    else:
        on_first = edges_meant(case, first, ids.item(ids.starts(2), 0).edges(), "pages")
        on_second = edges_meant(case, second, ids.item(ids.starts(2), 1).edges(), "pages")
    check_pages_of_every_edge(case.graph, order, on_first, on_second)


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
