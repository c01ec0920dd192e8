"""The short cuts for plain Mermaid, DOT and GraphML against the general readers, on valid and on damaged bodies."""

import pytest

from core.errors import Refusal
from core.formats.body import Hints
from core.formats.source import Source
from core.limits import Limits
from core.model.document import Wanted
from support.diagrams import edges, names

IDS = ["a", "b1", "x", "o", "1x", "fox", "x1", "12", "end", "subgraph", "style", "_", "é"]


def outcome(text, format, wanted):
    try:
        document = Source(text.encode(), Hints(input=format), Limits()).read(wanted)
    except Refusal as refusal:
        return refusal.detail
    return names(document), edges(document), document.attributes.directed


def damaged(text, pieces, rng):
    at = rng.randrange(len(text))
    return text[:at] + rng.choice(["", *pieces]) + text[at + rng.randint(0, 1) :]


def test_mermaid(rng):
    for _ in range(400):
        lines = [
            rng.choice(IDS)
            + rng.choice([" --> ", "-->", " --- ", "---"])
            + rng.choice(IDS)
            + rng.choice(["\n", ";\n  "])
            for _ in range(4)
        ]
        text = "graph TD\n" + damaged("".join(lines), "x->\n &[", rng)
        assert outcome(text, "mermaid", Wanted()) == outcome(text, "mermaid", Wanted(diagram=True)), text


def test_dot(rng):
    ids = ["a", "b1", "12", "007", "_", "n10", "alpha", "node1"] * 4 + ["node", "1x", "1.5", "-2", "é"]
    for _ in range(1000):
        ends = [";", ";\n", "\n", " ", ", ", " [w=1]\n", ":p\n", " -- z\n"]
        lines = [rng.choice(ids) + rng.choice([" -- ", "->"]) + rng.choice(ids) + rng.choice(ends) for _ in range(4)]
        text = "graph {" + damaged("".join(lines) + "}", 'x-=\n {"#.', rng)
        assert outcome(text, "dot", Wanted()) == outcome(text, "dot", Wanted(captions=True)), text


@pytest.mark.parametrize(("count", "size"), [(400, 4), (12, 400)], ids=["short", "longer than a chunk"])
def test_graphml(count, size, rng):
    forms = ['<node id="n{2}"/>', '<node id="n{2}">\n</node>', '<edge source="{}" target="{}" />']
    forms += ['<edge id="e" source="{}" target="{}"/>', '<edge source="{}" target="{}" id="e"></edge>']
    for _ in range(count):
        elements = [rng.choice(forms).format(*rng.choices(IDS[:-1], k=2), index) for index in range(size)]
        text = "<graphml><graph>\n" + "\n  ".join(elements) + "</graph></graphml>"
        text = damaged(text, [*'<>"&/ é', "<!--", "<desc>", ' id="e"', '<node id="n1"/>'], rng)
        assert outcome(text, "graphml", Wanted()) == outcome(text, "graphml", Wanted(captions=True)), text
