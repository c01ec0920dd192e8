"""`make bench`: measures Planarium and its peers side by side, and prints a table for each section."""

import argparse
import re
import shutil
from pathlib import Path

import against_ogdf
import drawings
import in_process
import next_questions
import over_http
import real_graphs
from service import memory
from service.build import COMPILED

DOCS = Path(__file__).parents[1] / "docs"
NEEDS = {"small": ("wrk", "wrk"), "batch": ("nauty-planarg", "nauty")}  # program, Debian package


def main() -> None:
    sections = {
        "core": in_process.core,
        "calls": over_http.calls,
        "small": over_http.small,
        "inputs": over_http.inputs,
        "batch": over_http.batch,
        "operations": over_http.operations,
        "growth": over_http.growth,
        "dual": next_questions.dual,
        "trees": against_ogdf.trees,
        "rome": against_ogdf.rome,
        "nearly-planar": next_questions.nearly_planar,
        "pmfg": next_questions.pmfg,
        "drawings": drawings.quality,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(sections)}; all by default")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/")
    args = parser.parse_args()
    if not COMPILED or not set(args.sections) <= set(sections):
        parser.error(f"needs the compiled build (make bench), and sections among {', '.join(sections)}")
    memory.tune_allocator()  # as in a worker; the peers in this process get the same
    for name in args.sections or sections:
        print(f"\n## {name}\n", flush=True)
        if name in NEEDS and shutil.which(NEEDS[name][0]) is None:
            print(f"Skipped: install {NEEDS[name][1]}.")
            continue
        if name in ("rome", "nearly-planar") and not real_graphs.IS_THERE:
            print("Skipped: set GRAPH_CORPUS.")
            continue
        print(tables := sections[name](), flush=True)
        if args.write:
            page = DOCS / "performance.md"
            before, after = re.split(rf"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", page.read_text(), maxsplit=1)
            page.write_text(f"{before}\n{tables}\n\n{after}")


if __name__ == "__main__":
    main()
