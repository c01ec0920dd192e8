"""`make bench`: measures Planarium and its peers side by side, and prints a table for each section."""

import argparse
import re
import shutil
import subprocess
import sys
import time
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import real_graphs
from service import memory
from service.build import COMPILED

PAGE = Path(__file__).parents[1] / "docs/performance.md"


class Section(NamedTuple):
    """A function of this folder that returns tables, the programs that it runs, and whether it needs the corpus."""

    module: str
    function: str
    programs: tuple[str, ...] = ()
    needs_corpus: bool = False


SECTIONS = {
    "suite": Section("whole_programs", "suite", ("planarity",)),
    "command": Section("whole_programs", "command", ("planarity",)),
    "start": Section("whole_programs", "start"),
    "batch": Section("whole_programs", "batch", ("nauty-planarg", "taskset")),
    "core": Section("in_process", "core"),
    "calls": Section("over_http", "calls"),
    "small": Section("over_http", "small", ("wrk",)),
    "inputs": Section("file_formats", "inputs"),
    "line-formats": Section("file_formats", "by_family"),
    "operations": Section("over_http", "operations"),
    "growth": Section("over_http", "growth"),
    "dual": Section("next_questions", "dual"),
    "trees": Section("against_ogdf", "trees", ("c++",)),
    "rome": Section("against_ogdf", "rome", ("c++",), needs_corpus=True),
    "nearly-planar": Section("next_questions", "nearly_planar", needs_corpus=True),
    "pmfg": Section("next_questions", "pmfg"),
    "drawings": Section("drawings", "quality"),
    "drawing-speed": Section("drawings", "speed", ("sfdp",)),
    "diagrams": Section("diagrams", "real", ("dot", "node"), needs_corpus=True),
    "clusters": Section("diagrams", "clustered", ("dot",), needs_corpus=True),
    "large-diagrams": Section("diagrams", "large", needs_corpus=True),
    "counties": Section("maps", "counties", needs_corpus=True),
    "large-maps": Section("maps", "large"),
}


def main() -> int:
    """Measure the named sections. Several run each in a process of its own, so that one failure spoils no other."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)}; all by default")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/performance.md")
    args = parser.parse_args()
    if not COMPILED or not set(args.sections) <= set(SECTIONS):
        parser.error(f"needs the compiled build (make bench), and sections among {', '.join(SECTIONS)}")
    if len(args.sections) == 1:
        measure(args.sections[0], args.write)
        return 0
    command = [sys.executable, __file__, *(["--write"] if args.write else [])]
    failed = [name for name in args.sections or SECTIONS if subprocess.run([*command, name]).returncode != 0]
    if failed:
        print(f"\nFailed: {', '.join(failed)}")
    return len(failed)


def measure(name: str, is_written: bool) -> None:
    """Print a section's tables, and put them into the docs if asked."""
    section = SECTIONS[name]
    print(f"\n## {name}\n", flush=True)
    if missing := [program for program in section.programs if shutil.which(program) is None]:
        print(f"Skipped: install {', '.join(missing)}.")
        return
    if section.needs_corpus and not real_graphs.IS_THERE:
        print("Skipped: set GRAPH_CORPUS.")
        return
    memory.tune_allocator()  # as in a worker; the peers in this process get the same
    began = time.monotonic()
    tables = getattr(import_module(section.module), section.function)()
    print(f"{tables}\n\nMeasured in {time.monotonic() - began:.0f} s.")
    if is_written:
        parts = re.split(rf"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", PAGE.read_text(), maxsplit=1)
        if len(parts) != 2:
            sys.exit(f"{PAGE.name} has no place for this: add the lines <!-- {name} --> and <!-- end -->.")
        PAGE.write_text(f"{parts[0]}\n{tables}\n\n{parts[1]}")


if __name__ == "__main__":
    sys.exit(main())
