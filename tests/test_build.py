"""A build compiles whole, or not at all."""

import os
import shutil
import subprocess
import sys

import pytest

from core.support.arrays import listed, mapped, put
from support.api import ROOT


@pytest.fixture
def source(tmp_path):
    """The real setup.py, on a package that is small enough to compile in a moment."""
    for name in ("core", "service/operations"):
        (tmp_path / name).mkdir(parents=True)
        (tmp_path / name / "__init__.py").touch()
    (tmp_path / "service/__init__.py").touch()
    (tmp_path / "service/batch.py").touch()
    (tmp_path / "core/first.py").write_text(
        "from librt.vecs import vec\nfrom mypy_extensions import i64\n"
        "def item(items: vec[i64], at: i64) -> i64:\n    return items[at]\n"
    )
    shutil.copy(ROOT / "openapi.yaml", tmp_path)
    shutil.copy(ROOT / "setup.py", tmp_path / "recipe.py")
    return tmp_path


def build(source, forward="", **environment):
    script = (
        "import recipe\n"
        f"recipe.FORWARD_ONLY = {forward!r}\n"
        "commands = {'build_ext': recipe.BuildInParallel}\n"
        "recipe.setup(packages=['core'], ext_modules=recipe.extensions(), cmdclass=commands)"
    )
    command = [sys.executable, "-c", script, "build_ext"]
    return subprocess.run(command, cwd=source, env=os.environ | environment, capture_output=True, text=True)


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize(
    ("damage", "words"),
    [
        ({"CC": "false"}, "false"),
        ({"forward": "renamed"}, "no compiled function starts"),
    ],
)
def test_a_failed_compile_or_a_stale_name_fails_the_build(source, damage, words):
    done = build(source, **damage)
    assert done.returncode != 0
    assert words in done.stderr


def test_without_a_compiler_nothing_is_compiled(source):
    assert build(source, CC="no-such-compiler").returncode == 0
    assert list(source.rglob("*.so")) == []


@pytest.mark.usefixtures("compiled")
def test_only_forward_code_refuses_a_negative_index():
    items = listed(4, 5)
    assert list(mapped(listed(-1), items)) == [5]
    with pytest.raises(IndexError):
        put(items, -1, 6)
    assert list(items) == [4, 5]
