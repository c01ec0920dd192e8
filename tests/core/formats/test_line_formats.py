"""The formats that share the line scanner. Their short paths are held to the general ones."""

import pytest

from core.errors import Refusal
from core.formats.adjacency_list import read_adjacency_list
from core.formats.body import Body
from core.formats.builder import Builder
from core.formats.hints import Hints
from core.formats.pajek import read_pajek
from core.limits import Limits
from support.reading import EVERYTHING, codes, edges, read, refusal, spelled

NAMES = ["1", "2", "30", "a", "b-c", "é", "-4", "x.y", "a long name", "/p", "q-"]
ODD = ['"', '"a b"', "\u00a0", "\u2003", "->", "--", ":", "#", "%", "[", "]", "\t", ",", ";", "\\", "&#34;", "\n", "  "]


def outcome(reader, text, fast):
    builder = Builder(Limits(), len(text), EVERYTHING)
    try:
        reader(Body(text.encode(), Hints(), Limits()), builder, fast)
    except Refusal as refused:
        return refused.detail
    document = builder.finish()
    attributes, size = document.attributes, document.graph.size
    numbers = [repr(list(floats.items)[:40]) for floats in (attributes.weights, attributes.x, attributes.y)]
    return size, edges(document), attributes.captions, numbers, document.warnings


def with_oddities(rng, text):
    for _ in range(rng.randrange(3)):
        at = rng.randrange(len(text))
        text = text[:at] + rng.choice(ODD) + text[at:]
    return text


def adjacency_lists(rng):
    mark, separator = rng.choice([":", ": ", " -> ", "->", None]), rng.choice([" ", ",", ", ", "\t", ";", "|"])
    row = rng.choice(["{}{}{}", "{}{}{}", " {}{}[{}] "]) if mark else "{}{}{}"
    heads = rng.sample(NAMES, rng.randint(1, 6))
    return "\n".join(row.format(head, mark or separator, separator.join(rng.sample(NAMES, 3))) for head in heads)


def pajek(rng):
    labels = [rng.choice(['"{}"', "{}"]).format(name) for name in rng.sample(NAMES, 4)]
    rests = ["", " 0.5 1,5", " 1 2 0.5 box", ' 1 "2"']
    vertices = [
        f"{number} {labels[number - 1]}{rng.choice(rests)}" for number in rng.sample(range(1, 5), rng.choice([3, 4]))
    ]
    arcs = [f"{rng.randint(1, 4)} {rng.randint(1, 4)}{rng.choice(rests)}" for _ in range(4)]
    return "\n".join(["*Vertices 4", *vertices, "*Arcs", *arcs])


@pytest.mark.parametrize(("reader", "write"), [(read_adjacency_list, adjacency_lists), (read_pajek, pajek)])
def test_the_short_path_reads_as_the_general_one(rng, reader, write):
    accepted = 0
    for _ in range(1200):
        text = with_oddities(rng, write(rng))
        result = outcome(reader, text, True)
        assert result == outcome(reader, text, False), text
        accepted += not isinstance(result, str)
    assert 400 < accepted < 1200


def test_long_lists_cross_the_runs_in_which_names_are_looked_up():
    text = "".join(f"v{row}: " + " ".join(f"v{other}" for other in range(row)) + "\n" for row in range(150))
    assert outcome(read_adjacency_list, text, True) == outcome(read_adjacency_list, text, False)
    assert read(text).graph.edge_count == 150 * 149 // 2


def test_a_comment_may_follow_a_list():
    assert spelled(read("a b c # the hub\nb c #\n", input="adjlist", strict=True)) == "a-b a-c b-c"
    assert codes(read("a,b,c # the hub\nb,c\nc\n", input="adjlist")) == ["ambiguous-line"]
    assert edges(read("Room # 1,Hall\nHall,Room # 1\n", input="adjlist", strict=True)) == [("Room # 1", "Hall")]


def test_pajek_may_start_with_what_describes_its_vertices():
    network = "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n"
    for above in (
        "*Partition p\n*Vertices 2\n7\n0\n*Network n\n",
        "*Vector v\n*Vertices 2\n0.5\n1.5\n",
        "*Partition p\n",
    ):
        assert spelled(read(above + network, strict=True)) == "a-b"


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("N=2\n1: 2 0\n3: 1 0\n", 3, "Expected '2:'"),
        ("N=2\n1: 2\n2: 1 0\n", 2, "Expected '1:'"),
        ("N=2\n1: 3 0\n2: 1 0\n", 2, "from 1 to 2"),
        ("N=2\n0: 1 -1\n\n1: 0 x -1\n", 4, "from 0 to 1"),
        ("N=2\n1: 2 0 1 0\n2: 1 0\n", 2, "from 1 to 2"),
    ],
)
def test_a_broken_list_of_the_c_suite_is_refused_by_its_line(body, line, words):
    refused = refusal(body)
    assert refused.faults[0]["line"] == line
    assert words in refused.detail
