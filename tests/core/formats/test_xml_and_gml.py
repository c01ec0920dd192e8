"""What GraphML, GEXF and GML say besides their graph."""

import io
from xml.etree import ElementTree

import networkx as nx
import pytest

from core.errors import Refusal
from core.model.diagram import Style
from support.diagrams import captions, diagram_of, edge_ids, edges, names, parents, positions, read, weights

NODES = '<node id="a"/><node id="b"/><node id="c"/>'


def graphml(keys, content):
    return f'<graphml xmlns:y="http://www.yworks.com/xml/graphml">{keys}<graph>{content}</graph></graphml>'


def gexf(attributes, nodes, links):
    return f"<gexf><graph>{attributes}<nodes>{nodes}</nodes><edges>{links}</edges></graph></gexf>"


def edge(ends, inside="", more=""):
    return f'<edge source="{ends[0]}" target="{ends[1]}" {more}>{inside}</edge>'


def yed_node(name, x, y, inside=""):
    geometry = f'<y:Geometry x="{x}" y="{y}" width="40" height="20"/>'
    return f'<node id="{name}"><data key="g"><y:ShapeNode>{geometry}{inside}</y:ShapeNode></data></node>'


def test_a_default_of_graphml_holds_for_its_own_kind_of_element():
    keys = """<key id="w" for="edge" attr.name="weight"><default>2.5</default></key>
        <key id="v" for="node" attr.name="weight"><default>9</default></key>
        <key id="l" for="node" attr.name="label"><desc>text</desc><default>some</default></key>
        <key id="n" for="graph" attr.name="name"/>"""
    nodes = '<node id="a"><data key="l">own</data></node><node id="b"/><data key="n">the graph</data>'
    document = read(graphml(keys, nodes + edge("ab") + edge("ba", '<data key="w">0</data>')))
    assert (weights(document), captions(document)) == ([2.5, 0], {"a": "own", "b": "some"})


def test_gexf_has_a_default_weight_and_separate_ids_for_nodes_and_edges():
    assert weights(read(gexf("", NODES, edge("ab", more='weight="3"') + edge("bc")))) == [3, 1]
    assert weights(read(gexf("", NODES, edge("ab")))) == [None]
    assert weights(read(gexf("", NODES, edge("ab")), weight="weight")) == [1]
    declared = """<attributes class="edge"><attribute id="0" title="cost"><default>7</default></attribute></attributes>
        <attributes class="node"><attribute id="0" title="name"/></attributes>"""
    value = '<attvalues><attvalue for="0" value="{}"/></attvalues>'
    nodes = f'<node id="a">{value.format("Ann")}</node><node id="b"/>'
    document = read(gexf(declared, nodes, edge("ab", value.format(4)) + edge("ba")), weight="cost")
    assert (weights(document), captions(document)) == ([4, 7], {"a": "Ann"})


def test_the_y_of_yed_runs_down_the_screen():
    assert positions(read(graphml("", yed_node("a", 0, -10) + yed_node("b", 0, 90)))) == {"a": (20, 0), "b": (20, -100)}
    nodes = "graph [ node [ id 1 graphics [ x 1 y 2 ] ] ]"
    assert positions(read('Creator "yFiles"\n' + nodes)) == {"1": (1, -2)}
    assert positions(read(nodes)) == {"1": (1, 2)}


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml])
@pytest.mark.parametrize("order", ["x y lon lat", "lat x lon y", "lon lat y x", "lon lat", "x lon lat"])
def test_x_and_y_win_as_a_pair(write, order):
    values = {"x": 1.0, "y": 2.0, "lon": 3.0, "lat": 4.0}
    graph, file = nx.Graph(), io.BytesIO()
    graph.add_node("a", **{name: values[name] for name in order.split()})
    write(graph, file)
    assert positions(read(file.getvalue())) == {"a": (1, 2) if "y" in order else (3, 4)}


def test_the_curves_and_the_crs_of_osmnx_are_kept():
    keys = '<key id="c" for="graph" attr.name="crs"/><key id="g" for="edge" attr.name="geometry"/>'
    curve = "LINESTRING (0 0, 1 1, 2 0)"
    content = '<data key="c">epsg:32618</data>' + NODES + edge("ab") + edge("bc", f'<data key="g">{curve}</data>')
    geography = read(graphml(keys, content)).attributes.geography
    assert (geography.crs, geography.curves) == ("epsg:32618", {1: curve})


def test_edge_ids():
    key = '<key id="k" for="edge" attr.name="row" attr.type="long"/>'
    links = edge("ab", '<data key="k">7</data>', 'id="e&amp;1"') + edge("ab", '<data key="k">8</data>', 'id="2"')
    assert edge_ids(graphml(key, NODES + links)) == ['"e&1"', '"2"']
    assert edge_ids(graphml(key, NODES + links), "row") == ["7", "8"]
    assert edge_ids(gexf("", NODES, edge("ab", more='id="0" label="x"')), "label") == ['"x"']
    text = 'graph [ node [ id 1 ] edge [ id 5 source 1 target 1 row_id "r" ] edge [ source 1 target 1 id "x" ] ]'
    assert edge_ids(text) == ["5", '"x"']
    with pytest.raises(Refusal, match="position 1"):
        edge_ids(text, "row_id")


def test_networkx_numbers_the_repeats_of_an_edge_so_its_attribute_id_wins():
    graph, file = nx.MultiGraph([(1, 2, {"id": "p"}), (2, 3, {"id": "q"})]), io.BytesIO()
    nx.write_graphml(graph, file)
    assert edge_ids(file.getvalue()) == ['"p"', '"q"']


def test_nested_graphs_are_clusters():
    inner = '<node id="in"><graph><data key="label">no</data><node id="a"/></graph></node>'
    text = graphml("", f'<node id="out"><graph>{inner}</graph><data key="label">Out</data></node>' + edge(["a", "out"]))
    document = read(text, diagram=True)
    assert (parents(document), captions(document)) == ({"a": "in", "in": "out"}, {"out": "Out"})
    assert [cluster.vertex for cluster in document.attributes.diagram.clusters] == [0, 1]
    assert parents(read(gexf("", '<node id="a" pid="b"/><node id="b"/>', ""), diagram=True)) == {"a": "b"}
    groups = 'graph [ node [ id 1 label "a" gid 2 ] node [ id 2 label "b" isGroup 1 ] ]'
    assert parents(read(groups, diagram=True)) == {"a": "b"}
    with pytest.raises(Refusal, match="cycle"):
        diagram_of(gexf("", '<node id="a" pid="b"/><node id="b" pid="a"/>', ""))


def test_the_looks_of_yed():
    looks = '<y:Fill color="#FFCC00"/><y:NodeLabel>one\ntwo<y:Model/></y:NodeLabel><y:Shape type="diamond"/>'
    line = '<y:LineStyle color="#ff0000" type="dashed" width="3.0"/><y:Arrows source="standard" target="none"/>'
    link = edge("aa", f'<data key="e"><y:PolyLineEdge>{line}<y:EdgeLabel>so</y:EdgeLabel></y:PolyLineEdge></data>')
    gml = """graph [ node [ id 1 label "one\ntwo" graphics [ w 40.0 h 20.0 type "diamond" fill "#FFCC00" ] ]
        edge [ source 1 target 1 label "so"
            graphics [ fill "#ff0000" style "dashed" width 3 sourceArrow "standard" ] ] ]"""
    for text in (graphml("", yed_node("a", 0, 0, looks) + link), gml):
        diagram = diagram_of(text)
        node, loop = diagram.nodes[0], diagram.edges[0]
        assert (node.rows, node.width, node.height) == (["one\ntwo"], 40, 20)
        assert (node.shape, node.style.fill) == ("diamond", "#ffcc00")
        assert (loop.label, loop.has_source_arrow, loop.has_target_arrow) == ("so", True, False)
        assert loop.style == Style(stroke="#ff0000", line="dashed", is_thick=True)


def test_the_scanner_sees_what_a_whole_parser_of_xml_sees(rng):
    ids = [
        "a",
        "b&amp;c",
        "&#x41;&#66;",
        "p>q",
        "tab\there",
        "it&apos;s",
        "back\\slash",
        "é",
        "line\nend",
        "&#10;",
        "/",
    ]
    noise = ["", "\n", '<!-- <edge source="x" target="y"/> > -->', '<?note <node id="z"/> ?>', "text > more"]
    noise += ['<desc><![CDATA[<node id="z"/> ]] > ]]></desc>', "<desc a='\">' b=\"'/>\"/>"]
    prolog = '<!DOCTYPE graphml [ <!ELEMENT x ANY> <!-- it\'s > --> <!ATTLIST x y CDATA "a>b"> ]>'

    def attribute(name):
        quote = rng.choice("'\"")
        return rng.choice([" ", "\n\t"]) + name + rng.choice(["=", " = "]) + quote + rng.choice(ids) + quote

    for _ in range(60):
        links = [
            f"<edge{attribute('target')}{attribute('source')}{rng.choice(['/>', ' />', '></edge >'])}" for _ in "abc"
        ]
        label = rng.choice(["x &lt; y", "<![CDATA[<b>&amp;]]>!", "a<!-- b -->c"])
        node = f'<node id="n"><data key="label">{label}</data></node>'
        text = rng.choice(["", prolog]) + graphml("", node + "".join(link + rng.choice(noise) for link in links))
        root, document = ElementTree.fromstring(text), read(text)
        assert edges(document) == [(link.get("source"), link.get("target")) for link in root.iter("edge")]
        assert captions(document) == {"n": root.find(".//data").text}


def test_every_cut_of_a_document_is_refused():
    text = graphml('<key id="l"><default>&#65;</default></key>', "<!-- c --><node id='é'><data key='l'>x</data></node>")
    assert names(read(text)) == ["é"]
    for length in range(1, len(text)):
        with pytest.raises(Refusal, match="Broken XML"):
            read(text[:length], input="graphml")


def test_no_break_spaces_divide_the_words_of_gml():
    text = 'graph [\n\u00a0 node [ id\u00a01 label\u00a0"a\u00a0b" unit\u00a0°C ] node [ id 2 label µ° ] ]'
    assert names(read(text)) == ["a\u00a0b", "µ°"]
