"""How did the planarity test go? The verdict is checked, and the account of the steps is not."""

# build: interpreted

from collections.abc import Callable
from typing import Any, NamedTuple

from core.graph import Graph
from core.planarity.paths import explain
from core.questions.planarity import Verdict, check_verdict


class Explanation(NamedTuple):
    """`blocks` has the palm tree, the paths and the steps of each block, in the shape of the JSON answer."""

    blocks: list[dict[str, Any]]
    verdict: Verdict


def explanation(graph: Graph, as_value: Callable[[int], Any], as_text: Callable[[int], str]) -> Explanation:
    """Run path addition and record its steps. The two functions name a vertex in a member and in a sentence."""
    blocks, verdict = explain(graph, as_value, as_text)
    check_verdict(graph, verdict)
    return Explanation(blocks, verdict)
