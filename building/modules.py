"""Which modules are compiled, and what their compiled form depends on. Paths are relative to the checkout."""

import ast
import hashlib
import itertools
import re
from collections.abc import Iterator
from pathlib import Path

COMPILED = ("core", "service/operations", "service/batch")
# This line keeps a module interpreted: it gains nothing from compilation, or interpreted code subclasses it.
INTERPRETED = "# build: interpreted"
# This line marks a function that is called for every edge. The compiler would not inline it, for its error paths.
INLINE = "# build: inline"


def compiled_paths() -> list[Path]:
    """Return the source files that mypyc compiles, in a fixed order."""
    paths = []
    for name in COMPILED:
        paths += [*sorted(Path(name).rglob("*.py")), *Path().glob(f"{name}.py")]
    return [path for path in paths if path.stem != "__init__" and INTERPRETED not in _text(path).splitlines()]


def module_name(path: Path) -> str:
    """Return the dotted name under which a source file is imported."""
    return ".".join(path.with_suffix("").parts)


def inlined_functions(path: Path) -> Iterator[str]:
    """Yield `function` or `Class.method` for each definition in a file that is marked for inlining."""
    owner = ""
    lines = [line for line in _text(path).splitlines() if not line.lstrip().startswith("@")]
    for previous, line in itertools.pairwise(lines):
        if found := re.match(r"class (\w+)", line):
            owner = found[1]
        if previous.strip() != INLINE:
            continue
        definition = re.match(r"( *)def (\w+)", line)
        if definition is None:
            raise SystemExit(f"{path}: '{INLINE}' must stand directly above a function.")
        yield f"{owner}.{definition[2]}" if definition[1] else definition[2]


def imported_paths(tree: ast.AST) -> Iterator[Path]:
    """Yield the project's source files that a module imports, at its top or inside its functions."""
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    for name in names:
        base = Path(*name.split("."))
        yield from (path for path in (base.with_suffix(".py"), base / "__init__.py") if path.is_file())


def fingerprint(toolchain: str) -> str:
    """Return a hash that changes whenever the compiled code could come out differently.

    It covers the compiled modules, the type stubs and the build's own code in full. Of the interpreted modules that
    they import it covers only the interface, since mypyc takes nothing from those but types and constants.
    """
    compiled = compiled_paths()
    tools = [*Path("building").glob("*.py"), *Path("typings").rglob("*.pyi")]
    texts = {path: _text(path) for path in compiled + tools}
    pending = [imported for path in compiled for imported in imported_paths(ast.parse(texts[path]))]
    while pending:
        path = pending.pop()
        if path not in texts:
            tree = ast.parse(_text(path))
            _reduce_to_interface(tree)
            texts[path] = ast.dump(tree)
            pending += imported_paths(tree)
    return hashlib.sha256(repr((toolchain, sorted(texts.items()))).encode()).hexdigest()[:16]


def _reduce_to_interface(tree: ast.Module) -> None:
    """Drop the docstrings, and the body of each function from which no attribute's type can be inferred."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node) is not None:
            del node.body[0]
        if isinstance(node, ast.FunctionDef) and not _assigns_an_attribute(node):
            node.body = []


def _assigns_an_attribute(function: ast.FunctionDef) -> bool:
    return any(isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) for node in ast.walk(function))


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
