"""Compiles the hot modules with mypyc. An editable install, or one with no C compiler, is interpreted.

Any other failure fails the install: a package is compiled whole or not at all.
"""

import itertools
import os
import re
import shlex
import shutil
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

COMPILED = "core service/operations service/batch.py"
# This line keeps a module interpreted: it gains nothing from compilation, or interpreted code subclasses it.
INTERPRETED = "# build: interpreted\n"
# This line marks a function that is called for every edge. The compiler would not inline it, for its error paths.
INLINE = "# build: inline"
# Code in which only a literal index is ever negative. Any other then raises IndexError, and does not wrap round.
FORWARD_ONLY = """
palm_tree___ testing___ segments___embedding___ joining___ threads___ shorten___ graph____s graph____has_
arrays___put arrays___bump arrays___take_place
"""

FLAGS = [
    *("-O2", "-funroll-loops", "-ftree-vectorize", "-g0", "-fwrapv", "-fno-math-errno", "-w"),
    *("-fno-semantic-interposition", "--param=early-inlining-insns=40"),
    "--param=builtin-expect-probability=99",  # at the default of 90, what follows many checks counts as rare
    "-ffp-contract=off",  # drawings come out the same on every processor
]
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
SMALL_FUNCTION_LINES = 60

PROLOGUE = """#include <Python.h>
#include <CPy.h>
__attribute__((cold)) void CPy_AddTraceback(const char *, const char *, int, PyObject *);
__attribute__((cold)) void PyErr_SetNone(PyObject *);
__attribute__((cold)) void PyErr_SetString(PyObject *, const char *);
__attribute__((cold, pure)) PyObject *PyErr_Occurred(void);
"""
BOUNDS_CHECK = re.compile(r"((\w+) = \(uint64_t\)\w+ < \(uint64_t\)\w+;\s+if )\(\2\)")
WRAP_ROUND = re.compile(r"(\(uint64_t\)cpy_r_\w+ \+ .*\s+\w+ = ).* < .*(;\s+if .*\s+PyErr_SetNone\(PyExc_IndexError)")
RELEASE = re.compile(r"^static (int32_t CPyDef_\w+_clear\(.*\))\n\{(?![^}]*CPyDef_)", re.M)  # of an object's attributes
FUNCTION = re.compile(r"^\w[\w *]*?\b(CPyDef_\w+)\(.*\) \{\n(?:.*\n)*?\}\n", re.MULTILINE)


class BuildWithSpecification(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            shutil.copy("openapi.yaml", Path(self.build_lib, "service"))


class BuildInParallel(build_ext):
    def build_extensions(self) -> None:
        compile_all = self.compiler.compile

        def compile_each(sources: list[str], extra_postargs: list[str], **options: object) -> list[str]:
            def compile_one(source: str) -> str:
                is_hot = not Path(source).name.startswith("__native")
                flags = [*extra_postargs, *([] if is_hot and len(sources) > 1 else ["-O0"])]
                return compile_all([source], extra_postargs=flags, **options)[0]

            with ThreadPoolExecutor(CORES) as pool:
                return list(pool.map(compile_one, sources))

        self.compiler.compile = compile_each
        self.parallel = CORES  # each module's small loader is an extension of its own
        super().build_extensions()


def split(source: Path) -> list[str]:
    """Move the native functions into one optimised file for each core, and tune them.

    What stays behind runs once or only converts arguments, and is compiled without optimisation.
    """
    text, checks = BOUNDS_CHECK.subn(r"\1(likely(\2))", source.read_text(encoding="utf-8"))
    text = RELEASE.sub(r"\1;\n\1 {", text)
    functions = {found[1]: found[0] for found in FUNCTION.finditer(text) if "__top_level__" not in found[1]}
    if not checks or not functions:
        sys.exit("setup.py no longer matches the C that mypyc writes.")
    forward = tuple(f"CPyDef_{prefix}" for prefix in FORWARD_ONLY.split())
    if stale := [prefix for prefix in forward if not any(name.startswith(prefix) for name in functions)]:
        sys.exit(f"setup.py names {stale[0]}, and no compiled function starts with that.")
    functions |= {name: WRAP_ROUND.sub(r"\g<1>0\2", functions[name]) for name in functions if name.startswith(forward)}
    forced = {name for short in inlined_functions() for name in _called(short, functions)}
    headers = PROLOGUE + "".join(re.findall(r'^#include "__native.*\n', text, re.M))
    parts = []
    for index, own in enumerate(_shares(functions)):
        part = source.with_name(f"__tuned{index}.c")  # sorts after `source`, which takes longest and so goes first
        part.write_text(headers + "".join(_definition(name, functions[name], own, forced) for name in functions))
        parts.append(str(part))
    source.write_text(FUNCTION.sub(lambda found: "" if found[1] in functions else found[0], text), encoding="utf-8")
    return parts


def _called(short: str, functions: dict[str, str]) -> list[str]:
    names = [name for name in functions if name.endswith("___" + short.replace(".", "___"))]
    return names or sys.exit(f"setup.py inlines {short}, and no compiled function has that name.")


def _shares(functions: dict[str, str]) -> list[set[str]]:
    """Runs of about equal length. There are more than cores, so that none waits long for the last."""
    count = min(3 * CORES, 12)
    shares: list[set[str]] = [set() for _ in range(count)]
    total, done = sum(map(len, functions.values())), 0
    for name, body in functions.items():
        shares[done * count // total].add(name)
        done += len(body)
    return shares


def _definition(name: str, body: str, own: set[str], forced: set[str]) -> str:
    """Another file's function is repeated here only to be inlined."""
    attributes = "__attribute__((gnu_inline, always_inline))" if name in forced else "__attribute__((gnu_inline))"
    if name in own:
        return f"inline {attributes} {body}" if name in forced else body
    return f"extern inline {attributes} {body}" if name in forced or body.count("\n") < SMALL_FUNCTION_LINES else ""


def has_compiler() -> bool:
    command = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "")
    return bool(command) and shutil.which(command[0]) is not None


def compiled_modules() -> list[str]:
    trees = [Path(name) for name in COMPILED.split()]
    paths = [path for tree in trees for path in sorted(tree.rglob("*.py")) or [tree] if path.stem != "__init__"]
    return [str(path) for path in paths if INTERPRETED not in path.read_text(encoding="utf-8")]


def inlined_functions() -> list[str]:
    names = []
    for path in compiled_modules():
        owner = ""
        for previous, line in itertools.pairwise(Path(path).read_text(encoding="utf-8").splitlines()):
            if found := re.match(r"class (\w+)", line):
                owner = found[1]
            if previous.strip() == INLINE and (found := re.match(r"( *)def (\w+)", line)):
                names.append(f"{owner}.{found[2]}" if found[1] else found[2])
    return names


def extensions() -> list[Extension]:
    if not {"bdist_wheel", "build_ext"} & set(sys.argv) or not has_compiler():
        return []
    from mypyc.build import mypycify

    modules = mypycify(compiled_modules(), group_name="planarium", include_runtime_files=False)
    for module in modules:
        native = [Path(source) for source in module.sources if Path(source).name.startswith("__native")]
        module.sources = [*(part for source in native for part in split(source)), *module.sources]
        module.extra_compile_args = [*module.extra_compile_args, *FLAGS, "-Wno-error"]
    return modules


if __name__ == "__main__":
    setup(ext_modules=extensions(), cmdclass={"build_py": BuildWithSpecification, "build_ext": BuildInParallel})
