"""Compiles the hot modules with mypyc. Editable installs, and machines with no C compiler, run them interpreted."""

import re
import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py

# Modules that gain nothing from compilation, or that interpreted code subclasses.
INTERPRETED = {
    "__init__",
    "errors",
    "limits",
    "explain",
    "nesting",
    "readable",
    "graphml",
    "table_shape",
    "adjacency_list",
    "pajek",
    "decoding",
    "source",
}
COMPILED_TREES = ("core", "service/answers")

FLAGS = [
    *("-O2", "-g0", "-fwrapv", "-fno-math-errno"),
    *("-fno-semantic-interposition", "-finline-limit=1000", "-include", "core/cold_paths.h"),
    "-ffp-contract=off",  # drawings come out the same on every processor
]


class BuildWithSpecification(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            shutil.copy("openapi.yaml", Path(self.build_lib, "service"))


def expect_indices_in_range(source: Path) -> None:
    """mypyc gives no hint on a bounds check, and the compiler lays out the negative index as the usual case."""
    check = re.compile(r"((\w+) = \(uint64_t\)\w+ < \(uint64_t\)\w+;\s+if )\(\2\)")
    source.write_text(check.sub(r"\1(likely(\2))", source.read_text(encoding="utf-8")), encoding="utf-8")


def extensions() -> list[Extension]:
    if not {"bdist_wheel", "build_ext"} & set(sys.argv):
        return []
    from mypyc.build import mypycify

    paths = [path for tree in COMPILED_TREES for path in sorted(Path(tree).rglob("*.py"))]
    modules = mypycify([str(path) for path in paths if path.stem not in INTERPRETED], group_name="planarium")
    for module in modules:
        for source in module.sources:
            if Path(source).name.startswith("__native"):
                expect_indices_in_range(Path(source))
        module.optional = True
        module.extra_compile_args = [*module.extra_compile_args, *FLAGS, "-Wno-error"]
    return modules


setup(ext_modules=extensions(), cmdclass={"build_py": BuildWithSpecification})
