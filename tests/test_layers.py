"""Every import keeps to the table of layers in docs/architecture.md."""

import ast
import re
from typing import NamedTuple

import pytest

from support.api import ROOT


class Layer(NamedTuple):
    name: str
    paths: tuple[str, ...]
    barred: tuple[str, ...]


def read_layers():
    """The rows of the table, lowest layer first."""
    section = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("## Layers\n")[1].split("\n## ")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("|")][2:]
    return [Layer(row[0].strip(), paths_in(row[1]), paths_in(row[-1])) for row in rows]


def paths_in(cell):
    return tuple(re.findall(r"`([^`]+)`", cell))


def imported_paths(source):
    """The project's modules that the source imports, also inside functions, and by name for a later import."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Constant) and re.fullmatch(r"(core|service)(\.\w+){1,5}", str(node.value)):
            names.append(node.value)
    paths = [name.replace(".", "/") + ending for name in names for ending in (".py", "/__init__.py")]
    return [path for path in paths if path != "core/__init__.py" and (ROOT / path).is_file()]


def rank_of(path):
    ranks = [rank for rank, layer in enumerate(LAYERS) if path.startswith(layer.paths)]
    assert len(ranks) == 1, f"{path} must be in exactly one row of the table of layers"
    return ranks[0]


def violations(path, source):
    rank = rank_of(path)
    return [
        f"{path} imports {imported}"
        for imported in imported_paths(source)
        if rank_of(imported) > rank or imported.startswith(LAYERS[rank].barred)
    ]


LAYERS = read_layers()


def test_no_import_breaks_the_layers():
    files = [file for top in ("core", "service") for file in sorted((ROOT / top).rglob("*.py"))]
    sources = {file.relative_to(ROOT).as_posix(): file.read_text(encoding="utf-8") for file in files}
    del sources["core/__init__.py"]
    assert [found for path, source in sources.items() for found in violations(path, source)] == []


def test_the_table_names_only_what_exists():
    assert [path for layer in LAYERS for path in layer.paths + layer.barred if not (ROOT / path).exists()] == []


@pytest.mark.parametrize(
    ("path", "source"),
    [
        ("core/graph.py", "from service import settings"),
        ("core/verify/new.py", "def check():\n    import core.st_numbering"),
        ("core/planarity/new.py", "from core.verify.rotation import check_rotation"),
        ("core/render/new.py", "module = import_module('core.formats.graph6')"),
    ],
)
def test_a_wrong_import_is_noticed(path, source):
    assert violations(path, source)
