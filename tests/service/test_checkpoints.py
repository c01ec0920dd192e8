"""Every operation, every output and the /verify of every answer pass checkpoints all along.

Compiled code cannot be traced, so work is measured in this thread's processor time. No speed is asserted: the longest
stretch between two checkpoints must not grow with the graph. It may be a few passes over arrays, for which a planarity
test of the same graph is the yardstick. Pictures and diagrams have far lower limits, and interpreted passes. Their
yardstick is a larger graph, which still allows them much less at their limits than the other calls get at theirs.
"""

import functools
import gc
import json
import sys
import time

import pytest

from core.errors import Refusal
from core.graph import Graph
from core.planarity.engines import is_planar
from core.support.deadline import watch
from support import every_call
from support.every_call import accepted_bodies, answer, body_of, title, with_answer, within_limits
from support.planted import graph_of, grid

pytestmark = pytest.mark.usefixtures("compiled")

YARDSTICKS = 8  # how many planarity tests long the longest stretch may be
LARGE = 40_000  # vertices
PICTURE = 4_000
TRIES = 3  # a stretch counts only if it is too long every time


def place_of(frame):
    return f"{frame.f_code.co_filename.rpartition('/')[2]}:{frame.f_lineno}"


def longest_stretch(work):
    """Return the seconds of the longest stretch without a checkpoint, and the interpreted lines nearest its ends."""
    longest, last = (0.0, ""), (time.thread_time(), "the start")

    def note():
        nonlocal longest, last
        now = (time.thread_time(), place_of(sys._getframe(1)))
        longest = max(longest, (now[0] - last[0], f"from {last[1]} to {now[1]}"))
        last = now

    gc.disable()
    watch(note, 0.0005)
    try:
        work()
        note()
    finally:
        watch(None)
        gc.enable()
    return longest


@functools.cache
def yardstick(size):
    graph, times = graph_of(grid(size, None)[0]), []
    for _ in range(5):
        began = time.thread_time()
        is_planar(Graph(graph.size, graph.ends))
        times.append(time.thread_time() - began)
    return min(times)


def assert_no_stretch_grows(small_work, large_work, size):
    for _ in range(TRIES):
        seconds, where = longest_stretch(large_work)
        if seconds <= YARDSTICKS * yardstick(size):
            return
        allowed = YARDSTICKS * yardstick(size) + 2 * longest_stretch(small_work)[0]
        if seconds <= allowed:
            return
    pytest.fail(f"{seconds:.3f} s without a checkpoint, {where}; {allowed:.3f} s are allowed")


def assert_call_has_checkpoints(name, query, kind, asked_size, size):
    yardstick_size = max(size, LARGE) if size == asked_size else max(size, 3 * LARGE)  # or it is near its own limit
    bodies, replies = [body_of(kind, size // 10), body_of(kind, size)], {}

    def call(body):
        replies[body] = answer(name, query, body)

    assert_no_stretch_grows(*(functools.partial(call, body) for body in bodies), yardstick_size)
    if "output" not in query and can_be_verified(name, query, kind):
        call(bodies[0])
        cases = [with_answer(body, replies[body]) for body in bodies]
        works = [functools.partial(answer, "verify", verify_query(query), case) for case in cases]
        assert_no_stretch_grows(*works, yardstick_size)


def assert_checkpoints(name, query, kinds, size, shrink):
    for kind in kinds:
        within_limits(size, shrink, functools.partial(assert_call_has_checkpoints, name, query, kind, size))


def verify_query(query):
    return {key: value for key, value in query.items() if key in every_call.OPERATIONS["verify"].options}


def can_be_verified(name, query, kind):
    body = body_of(kind, 36)
    try:
        return json.loads(answer("verify", verify_query(query), with_answer(body, answer(name, query, body))))["valid"]
    except Refusal:  # an answer without a proof
        return False


@pytest.mark.parametrize("call", every_call.outputs(), ids=title)
def test_every_output(call):
    if call[1].get("output") == "svg" and call[0] not in ("diagram", "explain"):
        assert_checkpoints(*call, accepted_bodies(*call)[:1], PICTURE, shrink=30)
    else:
        assert_checkpoints(*call, accepted_bodies(*call)[: 1 if call[1] else 2], LARGE, shrink=30)


@pytest.mark.stress
@pytest.mark.parametrize("call", every_call.outputs() + every_call.settings(), ids=title)
def test_every_output_and_option_on_a_large_graph(call):
    assert_checkpoints(*call, accepted_bodies(*call), 10 * LARGE, shrink=4)


@pytest.mark.stress
@pytest.mark.parametrize("kind", every_call.AWKWARD_BODIES)
@pytest.mark.parametrize("call", every_call.outputs(), ids=title)
def test_every_output_on_an_awkward_graph(call, kind):
    if not every_call.is_accepted(*call, kind):
        pytest.skip("the call does not take this graph")
    assert_checkpoints(*call, [kind], 10 * LARGE, shrink=4)


@pytest.mark.parametrize("size", [LARGE // 2, pytest.param(10 * LARGE, marks=pytest.mark.stress)])
@pytest.mark.parametrize("call", [call for call in every_call.settings() if "multigraph" in call[1]], ids=title)
def test_every_call_that_counts_repeated_edges(call, size):
    if not every_call.is_accepted(*call, every_call.repeats):
        pytest.skip("the call does not take this graph")
    assert_checkpoints(*call, [every_call.repeats], size, shrink=4)


def test_a_loop_without_checkpoints_is_noticed():
    def unwatched(size):
        return lambda: sum(index * index for index in range(100 * size))

    with pytest.raises(pytest.fail.Exception, match="without a checkpoint"):
        assert_no_stretch_grows(unwatched(4_000), unwatched(40_000), 40_000)
