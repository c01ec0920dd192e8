"""`make bench`: measures Planarium and its peers side by side, and prints a table for each section."""

import argparse
import re
import shutil
from pathlib import Path

import drawings
import in_process
import over_http
from service import memory
from service.build import COMPILED

DOCS = Path(__file__).parents[1] / "docs"
NEEDS = {"small": ("wrk", "wrk"), "batch": ("nauty-planarg", "nauty")}  # program, Debian package


def main() -> None:
    sections = {
        "core": lambda: in_process.core(DOCS / "time-per-edge.svg" if args.write else None),
        "others": in_process.others,
        "calls": over_http.calls,
        "small": over_http.small,
        "operations": over_http.operations,
        "inputs": over_http.inputs,
        "batch": over_http.batch,
        "memory": over_http.memory,
        "drawings": drawings.quality,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(sections)}; all by default")
    parser.add_argument("--write", action="store_true", help="put the tables and the plot into docs/")
    args = parser.parse_args()
    if not COMPILED or not set(args.sections) <= set(sections):
        parser.error(f"needs the compiled build (make bench), and sections among {', '.join(sections)}")
    memory.tune_allocator()  # as in a worker; the peers in this process get the same
    for name in args.sections or sections:
        print(f"\n## {name}\n", flush=True)
        if name in NEEDS and shutil.which(NEEDS[name][0]) is None:
            print(f"Skipped: install {NEEDS[name][1]}.")
            continue
        print(tables := sections[name](), flush=True)
        if args.write:
            page = DOCS / "performance.md"
            before, after = re.split(rf"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", page.read_text(), maxsplit=1)
            page.write_text(f"{before}\n{tables}\n\n{after}")


if __name__ == "__main__":
    main()
