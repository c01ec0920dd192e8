"""The commands that setuptools runs: write the C, compile it on all cores, and keep the result for the next build."""

import functools
import gc
import os
import shlex
import shutil
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path
from typing import Any

from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

from building import modules, tuning

CACHE = Path(".compiled_cache")
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

_GROUP = "planarium"  # all modules share one library, and each has a small loader of its own
_PARTS_OF_EACH_LEVEL = min(CORES + 1, 8)
_flags_of_source: dict[str, list[str]] = {}


def has_compiler() -> bool:
    """Say whether the C compiler that Python would use is installed."""
    command = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "")
    return bool(command) and shutil.which(command[0]) is not None


def extensions() -> list[Extension]:
    """Return the extension modules. Unless the last build's will do, this writes their C."""
    if _cached().is_dir():
        return [Extension(path.name, sources=[]) for path in sorted(_cached().iterdir())]

    from mypyc.build import mypycify

    gc.disable()  # mypyc keeps nearly all that it allocates
    paths = modules.compiled_paths()
    found: list[Extension] = mypycify([str(path) for path in paths], group_name=_GROUP, include_runtime_files=False)
    for extension in found:
        extension.extra_compile_args = [*extension.extra_compile_args, *tuning.COMMON_FLAGS]
        if extension.name == f"{_GROUP}__mypyc":
            native, *runtime = map(str, extension.sources)
            extension.sources = [*_write_parts(Path(native), paths), *runtime]
            _flags_of_source.update(dict.fromkeys(runtime, tuning.FULLY_OPTIMISED))
    return found


def _write_parts(native: Path, paths: list[Path]) -> list[str]:
    """Replace mypyc's one file of C by the tuned parts, and return their paths."""
    from mypyc.namegen import NameGenerator

    dotted = [modules.module_name(path) for path in paths]
    names = NameGenerator([dotted])
    inlined = {
        "CPyDef_" + names.private_name(modules.module_name(path), function)
        for path in paths
        for function in modules.inlined_functions(path)
    }
    main_path = tuple("CPyDef_" + names.private_name(name, "") for name in dotted if name.startswith(tuning.MAIN_PATH))
    sources = []
    text = native.read_text(encoding="utf-8")
    for index, part in enumerate(tuning.split(text, inlined, main_path, _PARTS_OF_EACH_LEVEL)):
        source = native.with_name(f"__part{index:02}.c")  # sorted by name, the longest jobs start first
        source.write_text(part.text, encoding="utf-8")
        sources.append(str(source))
        _flags_of_source[str(source)] = part.flags
    return sources


@functools.cache
def _cached() -> Path:
    """Return the folder that holds the extensions for these sources and tools, if they were built before."""
    variables = [os.environ.get(name) for name in ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "ARCHFLAGS")]
    toolchain = [sys.version, sysconfig.get_config_var("EXT_SUFFIX"), version("mypy"), version("librt"), variables]
    return CACHE / modules.fingerprint(repr(toolchain))


class BuildPackages(build_py):  # type: ignore[misc]
    """Copies the Python files, and openapi.yaml beside them."""

    def run(self) -> None:
        """Start from an empty folder, since a module left from an earlier build would be installed too."""
        if self.editable_mode:
            super().run()
            return
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        shutil.copy("openapi.yaml", Path(self.build_lib, "service"))


class BuildExtensions(build_ext):  # type: ignore[misc]
    """Compiles the extensions, or takes them from the cache."""

    def build_extensions(self) -> None:
        """Put each extension in its place in the build folder."""
        targets = {extension.name: Path(self.get_ext_fullpath(extension.name)) for extension in self.extensions}
        if _cached().is_dir():
            for name, target in targets.items():
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(_cached() / name, target)
            return

        self.compiler.compile = functools.partial(_compile_side_by_side, self.compiler.compile)
        self.parallel = CORES
        self.force = True
        super().build_extensions()

        shutil.rmtree(CACHE, ignore_errors=True)
        unfinished = CACHE / "unfinished"
        unfinished.mkdir(parents=True)
        for name, target in targets.items():
            shutil.copy(target, unfinished / name)
        unfinished.rename(_cached())


def _compile_side_by_side(compile_files: Any, sources: list[str], extra_postargs: list[str], **rest: Any) -> list[str]:
    """Stand in for the compiler's own method, which takes the files of one extension in turn."""

    def compile_one(source: str) -> str:
        flags = [*extra_postargs, *_flags_of_source.get(source, tuning.NOT_OPTIMISED)]
        return str(compile_files([source], extra_postargs=flags, **rest)[0])

    with ThreadPoolExecutor(CORES) as pool:
        return list(pool.map(compile_one, sources))
