"""Bounded runs of atheris on each reader: `make fuzz`, or `fuzz_readers.py SECONDS [FORMAT...]`.

A body may be read or refused; any other exception is a finding, and its input is saved under build/.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from support.samples import SAMPLES

SEEDS = {
    "json": [
        '{"edges": [[1, "a\\n", 2.0], {"from": 1, "to": -2e3}], "faces": true, "s": 1}',
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": {"index": 1}}]}',
        '{"elements": {"nodes": [{"data": {"id": "1", "value": 1, "name": "1"}}], "edges": []}}',
        '[{"data": {"id": "a"}, "group": "nodes"}, {"data": {"source": "a", "target": "a"}}]',
        '{"graphs": [{"nodes": {"a": {}}, "edges": [{"source": "a", "target": "a"}]}]}',
        '{"1": [2], "2": {"1": {}}}',
        '{"nodes": [{"name": "a"}], "adjacency": [[{"id": 0}]], "directed": true}',
        '{"nodes": [{"no": 1}, {"no": 2}], "links": [{"source": 1, "target": 2}]}',
        '{"faces": [[1, 2]], "regions": [{"faces": [0]}], "dual_edges": [{"edge": [1, 2], "left": 0, "right": 0}]}',
        '{"vertices": [1, 2], "matrix": [[0, 1], [true, 0.0]]}',
    ],
    "edgelist": [
        'title\nfrom,to,w\n"a ""b",c,1\n# x\n',
        "3 2\n1 2 {}\n2 3 0,5\n",
        "sep=;\n;u;v\n0;a;b # c\n",
        "a -> b\n",
        "1-2, 2-3; a->b->c\n",
        "E = {(a,b), {b,c}}",
        "a,b,start,end\nx,y,1999,2000\ny,z,2000,2001\n(2 rows)\n",
    ],
    "graph6": [">>graph6<<D~{\n", ":Fa@x^\n", "~?@?\n"],
    "dimacs": ["c x\np edge 3 2\ne 0 1\nn 1 5\na 1 2 3\n", "p ocr 1 1 1\n1 2\n"],
    "mtx": [
        "%%MatrixMarket matrix coordinate real general\n%\n2 2 1\n1 2 0.5\n",
        "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n",
    ],
    "graphml": [
        '<!DOCTYPE g [<!ENTITY e "f">]><graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>'
    ],
    "gml": ['Creator "x" graph [ node [ id 1 label "&#252;" g [ x 1.0 ] ] edge [ source 1 target 1 ] ]'],
    "dot": ['strict digraph "g" { node [a=b]; a:p -> subgraph s { b, <<i>c</i>> } -> "d" + "e" [x=1]; k=v /* c */ }'],
    "pajek": ['*Network x\n*Vertices 2\n1 "a"\n2 b\n*Edges\n1 2 1.0\n'],
    "adjlist": ["#\n# GMT x\na b c\nb: c\n", "a 1\nb {}\n"],
}
SEEDS["lists"] = ["2 3\n1 3\n1 2 4\n3\n"]
for name, body in SAMPLES.values():
    SEEDS.setdefault(name, []).append(body)
SEEDS["detected"] = [seed for seeds in SEEDS.values() for seed in seeds]
SEEDS["verify"] = [
    '{"edges": [[1, 2]], "rotation": [{"vertex": 1, "neighbors": [2], "edges": [0]}, '
    '{"vertex": 2, "neighbors": [1], "edges": [0]}]}',
    '{"edges": [[1, 2]], "certificate": {"type": "K5", "branch_vertices": [1], "paths": [[1, 2]], "edges": [[1, 2]]}}',
    '{"edges": [[1, 2]], "numbering": [{"vertex": 1, "number": 1}, {"vertex": 2, "number": 2}], "s": 1}',
    '{"edges": [[1, 2]], "pages": [[[1, 2]], []], "order": [2, 1]}',
    '{"edges": [[1, 2]], "odd_cycle": [[1, 2]]}',
    '{"edges": [[1, 2]], "faces": [[1, 2]], "outer_faces": [0], "regions": [{"faces": [0]}], '
    '"dual_edges": [{"edge": [1, 2], "left": 0, "right": 0}]}',
    '{"edges": [[1, 2], [3, 4]], "crossings": [[[1, 2], [3, 4]]], "lower_bound": 0, '
    '"routes": [{"edge": [1, 2], "crossings": [0]}, {"edge": [3, 4], "crossings": [0]}]}',
    '{"edges": [[1, 2]], "kept": [[1, 2]], "removed": [], "coloring": [{"vertex": 1, "color": 0}]}',
    '{"edges": [[1, 2]], "cut_vertices": [], "blocks": [{"vertices": [1, 2], "planar": true, "nodes": []}]}',
]


def fuzz(name, seconds, folder):
    import atheris

    with atheris.instrument_imports(include=["core", "service"]):
        from core.errors import Refusal
        from core.formats.body import Hints
        from core.limits import Limits
        from service import problems
        from service.call import Call
        from service.operations import OPERATIONS

    query = [] if name in ("detected", "verify") else [("input", name)]
    limits = Limits(max_vertices=200, max_edges=400)
    call = Call(OPERATIONS["verify" if name == "verify" else "read"], query, limits, Hints())

    def one(data):
        try:
            call.answer(data).body.decode()
        except Refusal as refused:
            problems.encode(problems.document(refused))

    flags = [
        f"-max_total_time={seconds}",
        "-seed=1",
        "-max_len=400",
        "-timeout=10",
        f"-artifact_prefix=build/{name}-",
    ]
    atheris.Setup([sys.argv[0], folder, *flags], one)
    atheris.Fuzz()


def main(seconds="30", *names):
    Path("build").mkdir(exist_ok=True)
    failures = 0
    for name in names or SEEDS:
        with tempfile.TemporaryDirectory() as folder:
            for index, seed in enumerate(SEEDS[name]):
                Path(folder, str(index)).write_text(seed)
            run = subprocess.run(
                [sys.executable, __file__, "--one", name, seconds, folder],
                capture_output=True,
                text=True,
                errors="replace",
            )
        failures += run.returncode != 0
        print(
            f"{name}:",
            run.stdout[-1500:] + run.stderr[-300:] if run.returncode else run.stderr.splitlines()[-1],
            flush=True,
        )
    return failures


if __name__ == "__main__":
    sys.exit(fuzz(*sys.argv[2:]) if sys.argv[1:2] == ["--one"] else main(*sys.argv[1:]))
