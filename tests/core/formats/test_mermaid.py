"""What Mermaid's flowcharts and state diagrams say besides their graph. `test_mermaid_peer` has the grammar."""

import pytest

from core.errors import Refusal
from core.limits import Limits
from core.model.diagram import Style
from support.diagrams import captions, diagram_of, edge_ids, edges, names, parents, read


def codes(document):
    return [code for code, _ in document.warnings]


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("flowchart LR\n\u00a0 \u00a0a --> b\n\u3000b --> c\n", ["ab", "bc"]),
        ("flowchart LR\na[Start]\n  --> b[Work]\n  %% then\n  --> c\n", ["ab", "bc"]),
        ("flowchart LR\na-->b;click a callback;b-->c\n", ["ab", "bc"]),
        ('flowchart LR\na -- "x ~~~ y" --> b ~~~ c\nL_a_b_0@{ animate: true }', ["ab"]),
        ("```mermaid\nflowchart LR\na --> b\n```\n", ["ab"]),
        ("graph TD %% down\na [text] --> b %% why\nb& c --> d[x]&e\n", ["ab", "bd", "be", "cd", "ce"]),
        ("graph TD;x-->o;o-->x", ["xo", "ox"]),
        ('graph TD\na["<a href="x">y</a>"] --> b', ["ab"]),
        ('graph TD\nmermaid m["Inner"] {\n graph LR\n p --> q\n}\nm --> b', ["mb"]),
    ],
)
def test_chains(text, pairs):
    document = read(text)
    assert (edges(document), document.warnings) == ([tuple(pair) for pair in pairs], [])


def test_surprises_of_mermaid_are_followed_and_named():
    document = read("graph TD\na-->b\nx-->y\n", strict=True)
    assert (edges(document), codes(document)) == ([("a", "b"), ("b", "y")], ["surprising-syntax"])
    document = read("graph TD\nsubgraph g\n direction LR; a-->b\n c\nend\n")
    assert (names(document), codes(document)) == (["c"], ["surprising-syntax"])


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("graph TD\na --> b\nc -- d\nd -- e\n", 3, "a whole link"),
        ("---\ntitle: x\n---\ngraph TD\n%%{\n}%%\na[open --> b\n", 7, "closed with ']'"),
        ('graph TD\na["open] --> b\n', 2, "quote is closed"),
        ("graph TD\na(open --> b\nc(x) --> d\n", 2, "closed before the next"),
        ("graph TD\na->b[x]\n", 2, "a link such as"),
        ("graph TD\na b\n", 2, "a link such as"),
        ("graph TD\na -->\n", 2, "a node's id"),
        ("stateDiagram-v2\nstate A {\na --> b\n", 3, "closes 'A'"),
        ("stateDiagram-v2\na --> b\nb -> c\n", 3, "a transition"),
        ("stateDiagram-v2\nnote left of a\nnever closed\n", 2, "end note"),
    ],
)
def test_refusals_name_the_line(text, line, words):
    with pytest.raises(Refusal, match=f"Line {line}: Broken Mermaid.*{words}"):
        read(text)


@pytest.mark.parametrize(
    ("shape", "caption"),
    [
        ('["List<int>"]', "List<int>"),
        ("[Box<B> or Map<a>]", "Box<B> or Map<a>"),
        ("{x < 3 and y > 2}", "x < 3 and y > 2"),
        ("[>5 and 2**3]", ">5 and 2**3"),
        ("(/usr/bin/)", "/usr/bin/"),
        ("[/in\\]", "in"),
        ("[<b>bold</b><br/>next]", "bold next"),
        ('["#quot;q#quot; #35;1 &amp; &#40x&#41 #tag;"]', '"q" #1 & (x) #tag;'),
        ('["`**very** _much_ so_so`"]', "very much so_so"),
        ("[fa:fa-car Car]", "Car"),
        ("@{ label: plain words, shape: cyl }", "plain words"),
        ("@{ label: 'it''s, so' }", "it's, so"),
        ("@{\n label: |\n  one\n  two\n shape: rect\n}", "one two"),
        ("[old]\na[ ]", None),
    ],
)
def test_captions(shape, caption):
    assert captions(read(f"flowchart TD\na{shape}\n")).get("a") == caption


def test_shapes_and_links():
    diagram = diagram_of("""flowchart RL
        a(one<br>two) -.->|maybe| b{c} <==> c[(d)] --- d((e)) -- "so" --x e{{f}} ~~~ f@{ shape: stadium }
    """)
    assert [node.shape for node in diagram.nodes.values()] == [
        "rounded",
        "diamond",
        "cylinder",
        "ellipse",
        "box",
        "rounded",
    ]
    assert (diagram.direction, diagram.nodes[0].rows) == ("left", ["one\ntwo"])
    assert [(e.label, e.has_source_arrow, e.has_target_arrow, e.style) for e in diagram.edges.values()] == [
        ("maybe", False, True, Style(line="dashed")),
        ("", True, True, Style(is_thick=True)),
        ("", False, False, Style()),
        ("so", False, True, Style()),
    ]
    assert diagram.ignored == ["the shape hexagon", "the shapes of arrowheads", "invisible links (~~~)"]


def test_styles_apply_in_any_order():
    diagram = diagram_of("""graph TD
        style a fill:#f00,stroke-width:4px;color:white
        a:::hot ~~~ b --> c e1@--> a
        classDef default stroke:gray
        classDef hot,warm fill:#f96,stroke-dasharray: 5 5,font-size:20px
        class b,e1 warm
        style c fill:url(#x)
        linkStyle default color:blue
        linkStyle 1 stroke:rgb(0, 255, 0),stroke-width:4px
    """)
    assert [node.style for node in diagram.nodes.values()] == [
        Style("#808080", "#ff0000", "#ffffff", "dashed", is_thick=True),
        Style("#808080", "#ff9966", None, "dashed"),
        Style("#808080"),
    ]
    assert [edge.style for edge in diagram.edges.values()] == [
        Style("#00ff00", None, "#0000ff", is_thick=True),
        Style(None, None, "#0000ff", "dashed"),
    ]
    assert diagram.ignored == ["the style font-size", "invisible links (~~~)", "the colour 'url(#x)'"]


def test_subgraphs_are_clusters_and_links_may_end_at_them():
    text = (
        "graph TD\nc --> a\nsubgraph out [Outer]\nsubgraph in\na --> out\nend\na --> b\nend\nsubgraph Two words\nend\n"
    )
    document = read(text, diagram=True, strict=True)
    assert parents(document) == {"a": "in", "b": "out", "in": "out"}
    clusters = [(each.name, each.node.rows, each.vertex) for each in document.attributes.diagram.clusters]
    assert clusters == [("in", ["in"], None), ("out", ["Outer"], 2), ("Two words", ["Two words"], None)]
    assert codes(read(text)) == ["subgraph-as-vertex"]


def test_subgraphs_that_hold_each_other_or_lie_too_deep_are_refused():
    with pytest.raises(Refusal, match="cycle"):
        diagram_of("graph TD\nsubgraph A\nB\nend\nsubgraph B\nA\nend\n")
    chain = "graph TD\n" + "".join(f"subgraph g{level + 1}\ng{level}\nend\n" for level in range(5))
    assert len(diagram_of(chain, limits=Limits(max_nesting=5)).clusters) == 5
    with pytest.raises(Refusal, match="MAX_NESTING"):
        diagram_of(chain, limits=Limits(max_nesting=4))


def test_edge_ids():
    assert edge_ids("graph TD\na one@--> b two-2@==>|x| c\none@{ animate: true }") == ['"one"', '"two-2"']
    assert edge_ids("stateDiagram\na --> b : go\nb --> a : back", "label") == ['"go"', '"back"']
    with pytest.raises(Refusal, match=r'no id .*\["b", "c"\]'):
        edge_ids("graph TD\na one@--> b --> c")


def test_state_diagram():
    text = """stateDiagram-v2
        direction LR
        [*] --> Busy : job
        state "Working" as Busy {
            [*] --> Read
            --
            state Inner { Write }
        }
        Read : Reading
        Read : the input
        state pick <<choice>>
        note right of pick : why
    """
    plain = read(text, strict=True)
    assert edges(plain) == [("root_start", "Busy"), ("Busy:region1_start", "Read")]
    assert names(plain) == ["root_start", "Busy", "Busy:region1_start", "Read", "Write", "pick"]
    assert (codes(plain), plain.attributes.directed) == (["subgraph-as-vertex"], True)
    document = read(text, diagram=True)
    diagram = document.attributes.diagram
    assert [(node.shape, node.rows) for node in diagram.nodes.values()] == [
        *(("point", []), ("rounded", ["Working"]), ("point", []), ("rounded", ["Reading", "the input"])),
        *(("rounded", ["Write"]), ("diamond", [])),
    ]
    assert (parents(document)["Write"], parents(document)["Inner"]) == ("Inner", "Busy:region2")
    assert (diagram.direction, diagram.edges[0].label, diagram.ignored) == ("right", "job", ["notes"])
