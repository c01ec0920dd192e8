import random
import shutil

import pytest

from harness import serving
from service.build import COMPILED
from support.api import Api


def pytest_report_header():
    import core

    return f"core: {'compiled' if COMPILED else 'interpreted'}, from {core.__path__[0]}"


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
def compiled():
    """For tests that are too large for the interpreted core."""
    if not COMPILED and shutil.which("cc") is None:
        pytest.skip("there is no C compiler, so the core is interpreted")
    assert COMPILED, "a checkout's core/ hides the compiled one; use `make test`"
