"""An interpreted copy of the operations and their questions, in which a test can replace a solver.

Compiled code calls its functions directly, so replacing one in the real modules would change nothing.
"""

import contextlib
import functools
import importlib
import importlib.util
import sys
from pathlib import Path

import core
import service

COPIED = ("core.questions", "service.operations", "service.call")


class SourceFinder:
    @staticmethod
    def find_spec(name, path, target=None):
        if not name.startswith(COPIED):
            return None
        source = Path(path[0], name.rpartition(".")[2] + ".py")
        return importlib.util.spec_from_file_location(name, source) if source.exists() else None


@functools.cache
def copies():
    return {}


def take_out():
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.startswith(COPIED)}


@contextlib.contextmanager
def interpreted_operations():
    """Within the block, `import_module` gives the copies."""
    for name in COPIED:
        importlib.import_module(name)
    real = take_out()
    sys.modules.update(copies())
    sys.meta_path.insert(0, SourceFinder)
    try:
        core.questions, service.operations, service.call = map(importlib.import_module, COPIED)
        yield
    finally:
        sys.meta_path.remove(SourceFinder)
        copies().update(take_out())
        sys.modules.update(real)
        core.questions, service.operations, service.call = (real[name] for name in COPIED)
