"""The x coordinates of the items and of the ends of their links.

They are solved for several times. The first solution slides the ports freely, and shows which links can run straight,
which can turn into the side of their box, and where each title has room. The later ones keep those gains, bring the
ports back towards the middle, and get rid of small jogs.
"""

# build: interpreted

from core.layout.flow.grid import Grid, Item, Link, Pin
from core.layout.flow.lines import vertical_lines
from core.layout.flow.sides import turn_into_sides
from core.layout.flow.spacing import LINE_GAP, SMALL_JOG, TITLE_MARGIN, title_room
from core.layout.flow.system import CENTRING, SLIDING, Slot, System, Wishes
from core.layout.flow.trees import tree_offsets
from core.model.plan import Plan
from core.support.deadline import checkpoint

# The price of each unit by which a link fails to be straight.
_WAS_STRAIGHT = 800
_USES_SIDE = 400
_HOPEFUL = 160

_NEEDLESS_JOG = 40  # in a link that has an end to itself
_MOST_ROUNDS = 4


def assign_columns(plan: Plan, grid: Grid) -> dict[int, float]:
    """Set every x in the grid. Return where each title along a top or a bottom begins, by cluster."""
    lines = vertical_lines(grid)
    wishes = Wishes(tree_offsets(plan, grid))
    System(plan, grid, lines, SLIDING).solve(wishes)

    links = [link for links in grid.links.values() for link in links]
    wishes.straight = {link: _WAS_STRAIGHT for link in links if link.is_straight}
    tree_parents = {parent for (parent, _), offset in wishes.offsets.items() if offset}
    for row in grid.rows:
        wishes.straight |= dict.fromkeys(turn_into_sides(row, tree_parents), _USES_SIDE)
    for cluster in grid.spans:
        _spread_ends_at(grid, cluster, wishes)
        if title_room(plan, cluster, "top") or title_room(plan, cluster, "bottom"):
            wishes.slots[cluster] = _title_slot(plan, grid, cluster)
    _revise(wishes, links)

    for _ in range(_MOST_ROUNDS):
        for link in wishes.bent:
            link.upper.beside = link.lower.beside = 0
        System(plan, grid, lines, CENTRING).solve(wishes)
        if not _revise(wishes, links):
            break
    return {cluster: start.x + TITLE_MARGIN for cluster, (start, _) in wishes.slots.items()}


def _revise(wishes: Wishes, links: list[Link]) -> bool:
    """Ask for each small jog to be straightened or, if that has failed, made plain. Say whether there was one."""
    has_changed = False
    for link in links:
        jog = link.lower.x - link.upper.x
        if jog == 0 or link in wishes.bent:
            continue
        is_only_link = len(link.upper.item.below) == len(link.lower.item.above) == 1
        if link in wishes.straight:
            del wishes.straight[link]
            wishes.bent[link] = 1 if jog > 0 else -1
            has_changed = True
        elif abs(jog) < (_NEEDLESS_JOG if is_only_link else SMALL_JOG):
            wishes.straight[link] = _HOPEFUL
            has_changed = True
    return has_changed


def _spread_ends_at(grid: Grid, cluster: int, wishes: Wishes) -> None:
    """Ask for the edges that end at a cluster to lie round the middle of its top and of its bottom."""
    for at_top in True, False:
        left, right = grid.borders(cluster, at_top)
        ends = [item for item in grid.rows[left.row][left.place : right.place] if grid.is_end_at(item, cluster, at_top)]
        for index, end in enumerate(ends):
            wishes.homes[left, end] = (right.x - left.x) * (index + 1) / (len(ends) + 1)
            wishes.homes[right, end] = wishes.homes[left, end] - (right.x - left.x)


def _title_slot(plan: Plan, grid: Grid, cluster: int) -> Slot:
    """Choose between which of the lines through its top or bottom a cluster's title lies: the first with room."""
    checkpoint()
    at_top = plan.title_side == "top"
    left, right = grid.borders(cluster, at_top)
    slots: list[Slot] = []
    start: Item | Pin = left
    for item in grid.rows[left.row][left.place : right.place]:
        pins = item.pins(at_top)
        if pins and not grid.is_end_at(item, cluster, at_top):
            slots.append((start, pins[0]))
            start = pins[-1]
    slots.append((start, right))
    needed = plan.nodes[cluster].size.width + 2 * TITLE_MARGIN

    def missing(slot: Slot) -> float:
        head_start = 2 * LINE_GAP if slot is slots[0] else 0
        return max(0, needed - (slot[1].x - slot[0].x) - head_start)

    return min(slots, key=missing)
