"""How the core was installed."""

from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import core.graph

COMPILED = not str(core.graph.__file__).endswith(".py")


def load_compiled_modules() -> None:
    """Import every compiled module now, before there are threads.

    Many are otherwise imported on first use, which suits the command. In a server, no request should wait for that,
    and the forked workers should share the memory.
    """
    top = Path(core.graph.__file__).parents[1]
    ending = EXTENSION_SUFFIXES[0]
    for package in ("core", "service"):
        for path in sorted((top / package).rglob(f"*{ending}")):
            import_module(".".join(path.relative_to(top).parts).removesuffix(ending))
