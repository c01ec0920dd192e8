"""Builds Planarium, with its hot modules compiled by mypyc. docs/building.md explains the steps.

An editable install, or one on a machine without a C compiler, is interpreted. Any other failure fails the install,
so a package is compiled whole or not at all.
"""

import sys
from pathlib import Path

from setuptools import setup

sys.path.insert(0, str(Path(__file__).parent))  # pip runs this file without its folder on the path

from building.commands import BuildExtensions, BuildPackages, extensions, has_compiler

is_building = "bdist_wheel" in sys.argv or "build_ext" in sys.argv

setup(
    ext_modules=extensions() if is_building and has_compiler() else [],
    cmdclass={"build_py": BuildPackages, "build_ext": BuildExtensions},
)
