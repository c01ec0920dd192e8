"""Fixtures that all tests share, and the choice of tests for `make quick`."""

import os
import random
from pathlib import Path

import pytest

from harness import serving
from service.build import COMPILED
from support.api import Api


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="skip the tests that are slow when interpreted")


def pytest_report_header():
    import core

    return f"core: {'compiled' if COMPILED else 'interpreted'}, from {core.__path__[0]}"


def pytest_collection_modifyitems(config, items):
    """With --quick, leave out each file and test that slow.txt lists."""
    if not config.getoption("quick"):
        return
    slow = set(Path(__file__).with_name("slow.txt").read_text().splitlines())
    kept, left_out = [], []
    for item in items:
        test = item.nodeid.partition("[")[0]
        file = test.partition("::")[0]
        (left_out if {test, file} & slow else kept).append(item)
    config.hook.pytest_deselected(items=left_out)
    items[:] = kept


@pytest.fixture
def rng(request):
    """Seeded by the test's name."""
    return random.Random(request.node.name)


@pytest.fixture(scope="session")
def api():
    return Api()


@pytest.fixture(scope="session")
def server():
    with serving(workers=2) as running:
        yield running


@pytest.fixture
def compiled(request):
    """For tests that are about the compiled core, or too large for the interpreted one."""
    if COMPILED:
        return
    if os.environ.get("CI") and not request.config.getoption("quick"):
        pytest.fail("CI must test the compiled build, and this one is interpreted; use `make test`")
    pytest.skip("needs the compiled core; `make test` builds it")
