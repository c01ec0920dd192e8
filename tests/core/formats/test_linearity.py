"""Each format's openers, separators and escapes, repeated n and 10n times. Work is counted, not timed.

The count is of checkpoints and of calls from interpreted code. A regular expression that backtracks makes neither,
so the larger body is of a size at which a quadratic one would run into the alarm.
"""

import contextlib
import signal
import sys

import pytest

from core.errors import Refusal
from core.formats.body import Hints
from core.formats.source import Source
from core.limits import Limits
from core.model.document import Wanted
from core.support.deadline import watch
from support.samples import SAMPLES

PIECES = [
    *"[{(\"'<#%|&*,;: \t\n\\-",
    "/* ",
    "// ",
    "<!--",
    "<a>",
    "--",
    "-->",
    "\ufeff",
    "ö ",
    "1e9,",
    "1 ",
    "a,",
    '\\"',
    "{}",
    "\n#",
]
BODIES = dict(SAMPLES.values())


def work_on(body, name):
    steps = 0

    def count(*_):
        nonlocal steps
        steps += 1

    watch(count, 0)
    sys.setprofile(count)
    try:
        with contextlib.suppress(Refusal):
            Source(body.encode(), Hints(input=name), Limits()).read(Wanted(True, True, True))
    finally:
        sys.setprofile(None)
        watch(None)
    return steps


@pytest.fixture
def alarm():
    """Processor time, many times what the tests need."""
    previous = signal.signal(signal.SIGVTALRM, lambda *_: pytest.fail("a step without checkpoints is not linear"))
    signal.setitimer(signal.ITIMER_VIRTUAL, 100)
    yield
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, previous)


@pytest.mark.usefixtures("compiled", "alarm")
@pytest.mark.parametrize("name", BODIES)
def test_ten_times_the_body_is_about_ten_times_the_work(name):
    body = BODIES[name]
    for index, piece in enumerate(PIECES):
        cut = (len(body) // 2, len(body) - 2, 0)[index % 3]
        small, large = (
            work_on(body[:cut] + piece * n + body[cut:], name if index % 2 else None) for n in (2000, 20_000)
        )
        assert large <= 12 * small + 1000, piece


@pytest.mark.usefixtures("compiled", "alarm")
@pytest.mark.parametrize(
    "write",
    [
        lambda n: "1-2, " * n,
        lambda n: "a-" * n + "b\n",
        lambda n: "a b " * n + "-> c\n",
        lambda n: "(a,b) " * n + "x",
        lambda n: "a b" + " #" * n + " '\nb a\n",
        lambda n: "*Partition p\n*Vertices 1\n" * n,
    ],
)
def test_so_it_is_for_typed_edges_comments_and_sections(write):
    for name in (None, "adjlist"):
        assert work_on(write(20_000), name) <= 12 * work_on(write(2000), name) + 1000
