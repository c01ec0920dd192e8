"""Compiles the hot modules with mypyc. An editable install, or one with no C compiler, is interpreted."""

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
    "paths",
    "nesting",
    "readable",
    "graphml",
    "shape",
    "adjacency_list",
    "pajek",
    "decoding",
    "source",
}
COMPILED_TREES = ("core", "service/answers")

FLAGS = [
    *("-O2", "-ftree-vectorize", "-g0", "-fwrapv", "-fno-math-errno"),
    *("-fno-semantic-interposition", "-finline-limit=1000", "--param=early-inlining-insns=40"),
    "--param=builtin-expect-probability=99",  # at the default of 90, what follows many checks counts as rare
    "-ffp-contract=off",  # drawings come out the same on every processor
]

BOUNDS_CHECK = re.compile(r"((\w+) = \(uint64_t\)\w+ < \(uint64_t\)\w+;\s+if )\(\2\)")
# Called for every edge. The compiler takes their error paths for weight, and would not inline them.
HELPERS = """
put bump take_place choose fetch_ahead tick claim push push_pair Stack___pop Stack___top degree adjacent
opens_block branch_weight low_end segment_of foot_of add_foot _past_chords
_height _past _record_conflict _add_segment _drop_attachments _open_cycle _close_cycle _settle_sides
_insert _splice _link _ring _concatenate _call _return _glue _glue_frond _output _step_back Joiner___add
word_at counted_word write_word value_of_digits mix hash_code seek _dense_index _key Labels___write
past_space first_item next_item closing_end plain_label_end _ends_scalar _quote_or_backslash _fetch_ahead Writer____list
"""
SMALL_HELPER = re.compile(rf"^\w+ CPyDef_\w+?___(?:{'|'.join(HELPERS.split())})\(.*\) {{$", re.MULTILINE)


class BuildWithSpecification(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            shutil.copy("openapi.yaml", Path(self.build_lib, "service"))


def add_hints(source: Path) -> None:
    """Two hints in the generated C. Neither changes what it does, and a pattern that misses costs only speed."""
    text = source.read_text(encoding="utf-8")
    text = BOUNDS_CHECK.sub(r"\1(likely(\2))", text)  # or a negative index is laid out as the usual case
    text = SMALL_HELPER.sub(r"inline __attribute__((always_inline)) \g<0>", text)
    source.write_text(text, encoding="utf-8")


def extensions() -> list[Extension]:
    if not {"bdist_wheel", "build_ext"} & set(sys.argv):
        return []
    from mypyc.build import mypycify

    paths = [path for tree in COMPILED_TREES for path in sorted(Path(tree).rglob("*.py"))]
    modules = mypycify([str(path) for path in paths if path.stem not in INTERPRETED], group_name="planarium")
    for module in modules:
        for source in module.sources:
            if Path(source).name.startswith("__native"):
                add_hints(Path(source))
        module.optional = True
        module.extra_compile_args = [*module.extra_compile_args, *FLAGS, "-Wno-error"]
    return modules


setup(ext_modules=extensions(), cmdclass={"build_py": BuildWithSpecification})
