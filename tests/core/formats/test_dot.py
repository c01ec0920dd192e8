"""DOT's weights, captions and looks. Where Graphviz can judge, it does."""

import json
import subprocess

import pytest

from core.errors import Refusal
from core.formats.diagrams.colors import css_color, graphviz_color
from core.limits import Limits
from core.model.diagram import Style
from support.api import program
from support.diagrams import captions, diagram_of, edge_ids, edges, parents, positions, read, weights


def by_graphviz(text):
    done = subprocess.run([program("dot"), "-Tjson"], input=text, capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("strict graph { a -- b [weight=1]; b -- a [weight=7] }", [7]),
        ("strict digraph { a -> b [weight=1]; b -> a [weight=7] }", [1, 7]),
        ("strict graph { a -- b [weight=2]; edge [weight=9]; a -- b; b -- c }", [2, 9]),
        ("graph { x -- { a -- b } [weight=5] }", [None, 5, 5]),
        ("graph { x -- y -- { a -- b [weight=2] } [weight=5] }", [5, 2, 5, 5]),
        ("graph { { a -- b } [weight=5] }", [None]),
        ("graph { { edge [weight=3]; a -- b } b -- c }", [3, None]),
        ("graph { subgraph s { edge [weight=3] } edge [weight=4]; subgraph s { a -- b } }", [3]),
        ("graph { subgraph s { } edge [weight=4]; subgraph s { a -- b } }", [4]),
    ],
)
def test_weights(text, expected):
    assert weights(read(text)) == expected


def test_seeded_weights_agree_with_graphviz(rng):
    def statements(depth):
        for _ in range(rng.randint(1, 4)):
            weight = f"[weight={rng.randint(2, 9)}]"
            if rng.random() < 0.2:
                yield f"edge {weight}"
                continue
            operands = [
                "{" + "; ".join(statements(depth + 1)) + "}"
                if depth < 2 and rng.random() < 0.2
                else rng.choice("abcde")
                for _ in range(rng.randint(2, 3))
            ]
            yield " -> ".join(operands) + rng.choice(["", weight])

    for _ in range(25):
        text = "digraph {" + "; ".join(statements(0)) + "}"
        for variant in (text, "strict " + text.replace("edge [", "node [")):
            graph, document = by_graphviz(variant.replace("weight", "cost")), read(variant)
            names = {each["_gvid"]: each["name"] for each in graph.get("objects", [])}
            expected = [(names[e["tail"]], names[e["head"]], int(e.get("cost") or 0)) for e in graph.get("edges", [])]
            found = [(*edge, weight or 0) for edge, weight in zip(edges(document), weights(document), strict=True)]
            assert sorted(found) == sorted(expected), variant


@pytest.mark.parametrize(
    ("statements", "caption"),
    [
        ('a [label="List<int>"]', "List<int>"),
        ('a [label="x < 3 and y > 2"]', "x < 3 and y > 2"),
        (r'a [label="C:\\new\\Nile"]', r"C:\new\Nile"),
        (r'a [label="one\ntwo\lthree\r"]', "one two three"),
        (r'a [label="\N of \G, \N"]', "a of g, a"),
        ('a [label="R&D &amp; more&#33; a&copy"]', "R&D & more! a&copy"),
        ('node [label="same"]; a', "same"),
        ('a; node [label="later"]; a', None),
        ('{ node [label="inner"] } a', None),
        (r'node [label="x"]; a [label="\N"]', None),
        ('a [label="x"]; a [label=""]', None),
        ('a [shape=record, label="<f0> left|{<f1> up|down}|right"]', "left up down right"),
        (r'a [label="p \| q|\{r\} \<s\>"]; a [shape=Mrecord]', "p | q {r} <s>"),
        ('a [label="p|q <r>"]', "p|q <r>"),
        ("a [label=<H<sub>2</sub>O &lt; <b>ice</b><br/>cold>]", "H2O < ice cold"),
        ("a [label=<<table><tr><td>id</td><td>int</td></tr><!-- no --></table>>]", "id int"),
    ],
)
def test_captions(statements, caption):
    assert captions(read(f"digraph g {{ {statements} }}")).get("a") == caption


def test_a_default_label_cannot_fill_the_memory():
    text = f'graph {{ node [label="{"x" * 5000}"]; {" ".join(map(str, range(1000)))} }}'
    with pytest.raises(Refusal, match="MAX_ANSWER_BYTES"):
        read(text, limits=Limits(max_answer_bytes=1_000_000))


def test_positions_and_edge_ids():
    text = 'digraph { node [pos="1,2!"]; a; b [pos="3,4,5"]; a -> b [id=x, key=7]; b -> a [id="y z", key=8] }'
    assert positions(read(text)) == {"a": (1, 2), "b": (3, 4)}
    assert edge_ids(text) == ['"x"', '"y z"']
    assert edge_ids(text, "key") == ['"7"', '"8"']
    assert edge_ids("graph { a -- b -- { c -- d [id=1] } [w=2] }", "position") == [*"0123"]
    for broken, words in (("a -- b [id=1]; b -- c", "no id"), ("a -- b -- c [id=1]", "also that of")):
        with pytest.raises(Refusal, match=words):
            edge_ids(f"graph {{ {broken} }}")


def test_labels_become_rows():
    nodes = diagram_of(r"""digraph {
        a [label="one\ntwo"]; b [shape=record, label="{Name|x\ly\l||z}"]; "c\nd"; e [label=""]
        f [shape=none, label=<<TABLE><TR><TD COLSPAN="2">User</TD></TR><TR><TD>id</TD><TD>int</TD></TR></TABLE>>]
    }""").nodes
    rows = [node.rows for node in nodes.values()]
    assert rows == [["one\ntwo"], ["Name", "x\ny", "", "z"], ["c\nd"], [], ["User", "id  int"]]
    assert [node.shape for node in nodes.values()] == ["ellipse", "box", "ellipse", "ellipse", "box"]


def test_shapes_styles_and_sizes():
    diagram = diagram_of("""digraph { rankdir=LR; node [shape=box]
        a [style="rounded,filled", color=green]; b [shape=cylinder, style=dashed, penwidth=3, width=2]
        c [shape=star, style=invis, fixedsize=true, width=1]; d [pos="1,1", width=1, height=.5, fontcolor="0 1 1"]
    }""")
    a, b, c, d = diagram.nodes.values()
    assert (a.shape, a.style) == ("rounded", Style(stroke="#00ff00", fill="#00ff00"))
    assert (b.shape, b.style, b.width, b.least_width) == ("cylinder", Style(line="dashed", is_thick=True), None, 144)
    assert (c.style.is_invisible, c.width, c.height) == (True, 72, 36)
    assert (d.width, d.height, d.style.text_color) == (72, 36, "#ff0000")
    assert (diagram.direction, diagram.ignored) == ("right", ["the shape star"])


@pytest.mark.parametrize(
    ("attributes", "side"),
    [
        ("shape=circle, fixedsize=true, width=1", 72),
        ("shape=circle, fixedsize=true", 36),
        ("shape=square, fixedsize=true, height=.25", 18),
        ("shape=doublecircle, fixedsize=true, width=.25, height=1", 72),
        ("shape=point, fixedsize=true, width=.25, height=1", 18),
        ("shape=point, width=.25", 18),
    ],
)
def test_a_regular_shape_is_as_wide_as_it_is_high(attributes, side):
    [node] = diagram_of(f"graph {{ a [{attributes}] }}").nodes.values()
    assert (node.width or node.least_width, node.height or node.least_height) == (side, side)


@pytest.mark.parametrize(
    ("edge", "arrows"),
    [
        ("digraph { a -> b", (False, True)),
        ("graph { a -- b", (False, False)),
        ("graph { a -- b [dir=forward]", (False, True)),
        ("digraph { a -> b [dir=back]", (True, False)),
        ("digraph { edge [dir=both]; a -> b", (True, True)),
        ("digraph { a -> b [dir=none]", (False, False)),
        ("digraph { a -> b [dir=both, arrowhead=none]", (True, False)),
        ("digraph { a -> b [arrowtail=normal]", (False, True)),
    ],
)
def test_arrowheads(edge, arrows):
    looks = diagram_of(edge + "}").edges[0]
    assert (looks.has_source_arrow, looks.has_target_arrow) == arrows


def test_clusters():
    document = read(
        r"""digraph { compound=true; z
        subgraph cluster_a { label="A"; { subgraph cluster_b { b; z } } a }
        subgraph cluster_c { c; b }  subgraph plain { cluster=true; p }  subgraph cluster_empty { }
        a -> c [ltail=cluster_a, lhead=cluster_c, label="\T to \H"]; a -> b [lhead=cluster_a]
    }""",
        diagram=True,
    )
    diagram = document.attributes.diagram
    assert parents(document) == {
        **{"a": "cluster_a", "b": "cluster_b", "z": "cluster_b", "c": "cluster_c", "p": "plain"},
        "cluster_b": "cluster_a",
    }
    assert [cluster.node.rows for cluster in diagram.clusters] == [["A"], ["A"], [], []]
    first, second = diagram.edges.values()
    assert (first.source_cluster, first.target_cluster, first.label, second.target_cluster) == (0, 2, "a to c", None)
    assert len(diagram.ignored) == 3


def test_colours_agree_with_graphviz():
    colours = ["green", "Maroon1", "gray50", "grey90", "gray", "#1a2B3c", "0.6 0.5 .8", ".1,.2,.3"]
    colours += ["/blues9/3", "/svg/green", "lightgoldenrod4", "/x11/navy", "/paired12/12"]
    graph = by_graphviz("graph {" + "".join(f'n{i} [color="{colour}"];' for i, colour in enumerate(colours)) + "}")
    for colour, node in zip(colours, graph["objects"], strict=True):
        drawn = next(step["color"] for step in node["_draw_"] if step["op"] == "c")
        differences = zip(bytes.fromhex(graphviz_color(colour)[1:]), bytes.fromhex(drawn[1:7]), strict=True)
        assert all(abs(ours - theirs) <= 1 for ours, theirs in differences), colour


@pytest.mark.parametrize(
    ("text", "colour"),
    [
        ("green", "#008000"),
        ("#F9f", "#ff99ff"),
        ("#00000080", "#7f7f7f"),
        ("rgb(1, 2, 3)", "#010203"),
        ("rgba(0,0,0,0)", "none"),
        ("hsl(120deg 100% 50%)", "#00ff00"),
    ],
)
def test_colours_of_css(text, colour):
    assert css_color(text) == colour


@pytest.mark.parametrize(
    "text", ['red" onload="x', "url(#a)", "#12", "red5", "gray101", "1e9 1 1", "rgb(1,2)", "", "٣ ٣ ٣"]
)
def test_other_text_is_no_colour(text):
    assert graphviz_color(text) is None
    assert css_color(text) is None


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("grpah cube {\n a -- b\n b -- c\n}\n", 1),
        ("// mine\ndiagraph {\n a -> b;\n}\n", 2),
        ("digraph my graph {\n a -> b\n}", 1),
        ("digraph my-graph two {\n a -> b\n}", 1),
        ("G { a -- b; b -- c }", 1),
        ("digraph G\n a -> b\n b -> c\n}\n", 2),
        ("subgraph cluster_0 {\n a -> b\n}\n", 1),
    ],
)
def test_nearly_dot_gets_the_message_of_dot(api, text, line):
    assert api.post("/planarity", text, 400)["detail"].startswith(f"Line {line}: Broken DOT")


@pytest.mark.parametrize("text", ["grape apple {}\napple pear {}\n", "a b {'note': 'x -- y'}\nb c {'note': 'p->q'}\n"])
def test_an_edge_list_with_attributes_is_not_nearly_dot(text):
    assert read(text).format == "edgelist"
