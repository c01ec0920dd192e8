"""Compiles the hot modules with mypyc. Editable installs, and machines with no C compiler, run them interpreted."""

import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py

# Modules that gain nothing from compilation, or that interpreted code subclasses.
INTERPRETED = {"__init__", "errors", "limits", "explain", "nesting", "graphml", "detect"}
COMPILED_TREES = ("core", "service/answers")

FLAGS = ["-O2", "-g0", "-fwrapv", "-fno-semantic-interposition", "-ffp-contract=off", "-fno-math-errno"]


class BuildWithSpecification(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            shutil.copy("openapi.yaml", Path(self.build_lib, "service"))


def extensions() -> list[Extension]:
    if not {"bdist_wheel", "build_ext"} & set(sys.argv):
        return []
    from mypyc.build import mypycify

    paths = [path for tree in COMPILED_TREES for path in sorted(Path(tree).rglob("*.py"))]
    modules = mypycify([str(path) for path in paths if path.stem not in INTERPRETED], group_name="planarium")
    for module in modules:
        module.optional = True
        module.extra_compile_args = [*module.extra_compile_args, *FLAGS, "-Wno-error"]
    return modules


setup(ext_modules=extensions(), cmdclass={"build_py": BuildWithSpecification})
