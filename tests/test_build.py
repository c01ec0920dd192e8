"""A build compiles whole or not at all, compiles only when it must, and keeps the meaning of the source."""

import importlib
import os
import shutil
import subprocess
import sys

import pytest

from core.support.arrays import listed, put
from support.api import ROOT, program

FIRST = """from librt.vecs import vec
from mypy_extensions import i64

from core.plain import STEP, twice


# build: inline
def item(items: vec[i64], at: i64) -> i64:
    return items[at]


def last(numbers: list[int]) -> int:
    return twice(item(vec[i64](numbers), len(numbers) - len(numbers) - STEP))
"""
PLAIN = """# build: interpreted
from typing import Final

STEP: Final = 1


class Box:
    def __init__(self) -> None:
        self.content = 1


def twice(number: int) -> int:
    return 2 * number
"""
# Three functions and a module's own code, in the form in which mypyc writes them.
C = """#include "__native_planarium.h"
int64_t CPyDef_item(VecI32 items, int64_t at) {
    fits = (uint64_t)at < (uint64_t)length;
    if (fits) goto CPyL1;
    wrapped = (int64_t)((uint64_t)at + (uint64_t)length);
    PyErr_SetNone(PyExc_IndexError);
}
int64_t CPyDef_total(VecI32 items) {
    sum = CPyDef_item(items, 0);
}
PyObject *CPyDef_greet(void) {
    text = CPyStr_Build(2, hello, world);
}
char CPyDef___top_level__(void) {
    module = PyImport_Import(name);
}
"""


@pytest.fixture
def source(tmp_path, monkeypatch):
    """The real build, in a package that is small enough to compile in a moment. It is the working directory."""
    for name in ("core", "service"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").touch()
    (tmp_path / "core/first.py").write_text(FIRST)
    (tmp_path / "core/plain.py").write_text(PLAIN)
    (tmp_path / "service/style.css").write_text("body {}")
    (tmp_path / "setup.cfg").write_text("[options]\npackages = core, service\n")
    shutil.copy(ROOT / "setup.py", tmp_path)
    shutil.copytree(ROOT / "building", tmp_path / "building")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def building(monkeypatch):
    """The package `building`, which is not installed."""
    with monkeypatch.context() as patch:
        patch.syspath_prepend(ROOT)
        importlib.import_module("building.modules")
        importlib.import_module("building.tuning")
    return sys.modules["building"]


def python(*arguments, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run([sys.executable, *arguments], env=inherited | environment, capture_output=True, text=True)


def build(**environment):
    return python("setup.py", "build_ext", "--inplace", **environment)


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_a_failed_compile_fails_the_build(source):
    done = build(CC="false")
    assert done.returncode != 0
    assert "false" in done.stderr
    assert not (source / ".compiled_cache").exists()


def test_without_a_compiler_nothing_is_compiled(source):
    assert build(CC="no-such-compiler").returncode == 0
    assert list(source.rglob("*.so")) == []


def test_a_second_build_compiles_nothing(source):
    program("cc")
    call = "import core.first as first; print(first.__file__[-3:], first.last([1, 2, 3]))"
    assert "__part00.c" in build().stdout
    assert python("-c", call).stdout == ".so 6\n"

    shutil.rmtree(source / "build")
    for library in source.rglob("*.so"):
        library.unlink()
    replace(source / "core/plain.py", "2 * number", "3 * number")
    assert build().returncode == 0
    assert list(source.rglob("*.c")) == []
    assert python("-c", call).stdout == ".so 9\n"


@pytest.mark.parametrize(
    ("path", "old", "new", "compiles"),
    [
        ("service/style.css", "body", "main", False),
        ("core/plain.py", "2 * number", "number + number", False),
        ("core/plain.py", "class Box:", 'class Box:\n    """A docstring."""', False),
        ("core/plain.py", "STEP: Final = 1", "STEP: Final = 2", True),
        ("core/plain.py", "-> int", "-> bool", True),
        ("core/plain.py", "content = 1", "content = 'one'", True),
        ("core/plain.py", "# build: interpreted", "", True),
        ("core/first.py", "items[at]", "items[at + 1]", True),
        ("building/tuning.py", "-O2", "-O3", True),
    ],
)
def test_which_changes_compile(source, building, path, old, new, compiles):
    before = building.modules.fingerprint("tools")
    replace(source / path, old, new)
    assert (building.modules.fingerprint("tools") != before) == compiles


def test_a_marker_that_stands_above_no_function_fails_the_build(source, building):
    path = source / "core/first.py"
    assert list(building.modules.inlined_functions(path)) == ["item"]
    replace(path, "# build: inline\n", "# build: inline\n\n")
    with pytest.raises(SystemExit, match="directly above"):
        list(building.modules.inlined_functions(path))


def test_each_function_lands_in_one_part_with_its_flags(building):
    parts = building.tuning.split(C, {"CPyDef_item"}, ("CPyDef_item",), 2)

    def levels(name):
        """Of the parts that emit code for the function."""
        heads = [(part, line) for part in parts for line in part.text.splitlines() if f"CPyDef_{name}(" in line]
        return [part.flags for part, line in heads if line.endswith("{") and not line.startswith("extern")]

    assert levels("item") == [building.tuning.FULLY_OPTIMISED]
    assert (levels("total"), levels("greet"), levels("__top_level__")) == ([["-O2"]], [["-O1"]], [["-O0"]])
    (caller,) = [part for part in parts if "CPyDef_total" in part.text]
    assert "extern inline __attribute__((gnu_inline, always_inline)) int64_t CPyDef_item" in caller.text


def test_the_main_path_names_only_modules_that_are_compiled(building, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = [building.modules.module_name(path) for path in building.modules.compiled_paths()]
    assert [start for start in building.tuning.MAIN_PATH if not any(name.startswith(start) for name in names)] == []


def test_tuning_adds_hints_and_changes_no_statement(building):
    def statements(text):
        return {line for line in text.splitlines() if line.startswith("    ")}

    tuned = "".join(part.text for part in building.tuning.split(C, {"CPyDef_item"}, ("CPyDef_item",), 2))
    assert statements(tuned) == statements(C.replace("if (fits)", "if (likely(fits))"))


@pytest.mark.parametrize(
    ("text", "inlined", "words"),
    [
        (C.replace("uint64_t", "size_t"), set(), "no bounds check"),
        (C.replace("CPyDef_", "Native_"), set(), "no function"),
        (C, {"CPyDef_renamed"}, "no such function"),
    ],
    ids=["checks", "functions", "marker"],
)
def test_c_of_another_form_fails_the_build(building, text, inlined, words):
    with pytest.raises(SystemExit, match=words):
        building.tuning.split(text, inlined, (), 2)


def test_a_negative_index_counts_from_the_end_as_in_python():
    items = listed(4, 5)
    put(items, -1, 6)
    assert list(items) == [4, 6]
    with pytest.raises(IndexError):
        put(items, -3, 6)
