"""Each rule about tables has an example here, under its name. So have the other ways to misread an ordinary file."""

import pytest

from core.formats.tables.doubts import DOUBTS
from core.formats.tables.index import SHORT_HEADER_RULES, WIDE_TABLE_RULES, ShortHeader, WideTable
from core.formats.tables.lookalikes import END_RULES, ROW_RULES
from core.formats.tables.rules import first_rule
from core.formats.tables.sample import sample_of
from support.reading import codes, edges, read, refusal, spelled

DOUBTED = {
    "bracket": "f(x y\ny z\nz w\ny w\n",
    "punctuation": "a b\na c\nb c\nrank: same\n",
    "arrow": "a b\na c\nb c\nx=>y c\n",
    "marks": "title: shop\nweb -> api\napi -> db\n",
    "list": 'room,doors\nhall,"bath; study"\nbath,hall\nstudy,hall\n',
    "times": "who,role,firm,start,end\nann,cook,inn,1990,1995\nbob,host,pub,1990,2001\n",
    "dates": "2021-03-01,a\n2021-03-01,b\n2021-03-02,a\n",
    "keys-first": "[[71, 1, 2], [72, 1, 3], [73, 2, 3]]",
    "keys-second": "1 901 2\n1 902 3\n2 903 3\n3 904 1\n",
    "row-numbers": '{"edges": [[1, 1, 2], [2, 1, 3], [3, 2, 3], [4, 3, 4]]}',
    "one-word": "road 1 2\nroad 1 3\nroad 2 3\n",
}
REFUSED = {
    "broken-matrix": ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\n",
    "incidence-matrix": "1 1 0 0 1\n1 0 1 0 0\n0 1 1 1 0\n",
    "vertices": "id,x,y\n7,0.5,1\n8,1.5,2\n",
    "broken-metis": "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 2\n",
    "ragged": "1 2 3\n2 3\n3 4 5\n",
    "relation": "1 knows 2\n2 knows 3\n3 knows 1\n",
    "arrows": "a->b 3\nb->c 4\n",
    "dashes": "01-02\n02-03\n",
    "brackets": "edge(a b)\nedge(b c)\n",
    "colons": "a:,b:\na:,c:\n",
    "settings": "a = 1\nb = 2\n",
}
SHORT_HEADERS = {
    "several-short": "from to\n1 2 3 4\n2 3 4 5\n",
    "quoted-alike": '"from" "to"\n"x" 1 2\n"y" 2 3\n',
    "only-an-index-fits": "from to\n4 a b\n7 b c\n",
    "nothing-fits": "from to\nNew York b\nNew Haven c\n",
    "fractions": "from to\n1 2 0.5\n2 3 1.5\n",
    "numbered": "from to\n0 5 6\n1 6 7\n",
    "both-fit": "from to\n3 5 6\n8 6 7\n",
    "own-numbers": "from to\n8 5 6\n3 6 7\n5 7 8\n",
}
WIDE_TABLES = {
    "called-so": "no,left,right\n7,a,b\n9,b,c\n",
    "no-count": "5,1,2\n9,2,3\n",
    "words-follow": "0,a,b\n1,b,c\n",
    "weights-fourth": "0,5,6,0.5\n1,6,7,1.5\n",
    "no-integer-ends": "0,5,0.5\n1,6,1.5\n2,6,2.5\n",
    "weighted-path": "0,1,7\n1,2,8\n2,3,9\n",
    "no-graph-follows": "1,0,4\n2,0,4\n3,1,9\n",
    "no-graph-with-it": "0,0,1\n1,0,2\n2,1,2\n",
}


def by_name(*tables):
    return pytest.mark.parametrize("rule", [pytest.param(rule, id=rule.name) for table in tables for rule in table])


@by_name(DOUBTS)
def test_a_doubt_is_a_warning_that_shows_the_first_edge(rule):
    document = read(DOUBTED[rule.name])
    one, other = (document.labels.json(end) for end in document.graph.ends[:2])
    assert dict(document.warnings)["doubtful-table"].startswith(
        f"{rule.reason} The first edge was read as [{one}, {other}]"
    )


@by_name(ROW_RULES, END_RULES)
def test_a_lookalike_is_refused(rule):
    assert rule.reason in refusal(REFUSED[rule.name]).detail


@by_name(SHORT_HEADER_RULES)
def test_a_rule_for_a_short_header_decides_its_example(rule):
    head, *body = sample_of(SHORT_HEADERS[rule.name].encode()).rows
    assert first_rule(SHORT_HEADER_RULES, ShortHeader(head, body)) is rule


@by_name(WIDE_TABLE_RULES)
def test_a_rule_for_a_wide_table_decides_its_example(rule):
    rows = sample_of(WIDE_TABLES[rule.name].encode()).rows
    names = rows.pop(0).cells if rule.name == "called-so" else []
    assert first_rule(WIDE_TABLE_RULES, WideTable(names, rows, list(range(rows[0].count)))) is rule


@pytest.mark.parametrize("name", ["bracket", "arrow", "keys-first", "row-numbers"])
def test_strict_lets_a_doubt_pass(name):
    assert codes(read(DOUBTED[name], strict=True)) == ["doubtful-table"]


@pytest.mark.parametrize(
    "body",
    [
        "hub a\nhub b\nhub c\n",
        "child,parent\na,r\nb,r\nc,r\n",
        "[[0, 1, 5], [1, 2, 3], [2, 3, 1], [3, 0, 2]]",
        "[[7, 1, 0.5], [8, 1, 1.5], [9, 1, 2.5]]",
        '{"vertices": [1, 7, 8, 9], "edges": [[7, 1, 8], [8, 1, 9], [9, 1, 7]]}',
        '"Paris, TX",Austin\n"Paris, TX",Waco\nAustin,Waco\n',
        "(0, 0) (0, 1)\n(0, 0) (1, 0)\n(0, 1) (1, 1)\n(1, 0) (1, 1)\n",
        "web-1 db-1\nweb-1 db-2\nweb-2 db-1\n",
    ],
)
def test_ordinary_tables_are_not_doubted(body):
    assert codes(read(body)) == []


def test_keys_are_judged_by_all_rows_and_not_by_the_first():
    rows = [(number, 1000 + number) for number in range(300)]
    assert codes(read("".join(f"{one} {other}\n" for one, other in rows))) == ["doubtful-table"]
    assert codes(read("".join(f"{one} {other}\n" for one, other in [*rows, (1000, 1)]))) == []


def test_the_advice_for_database_rows_reads_them():
    for body in (DOUBTED["keys-first"], "71,1,2\n72,1,3\n73,2,3\n", "[(71, '1', '2'), (72, '1', '3'), (73, '2', '3')]"):
        document = read(body, columns=["2", "3"])
        assert (spelled(document), codes(document)) == ("1-2 1-3 2-3", [])


@pytest.mark.parametrize(
    ("body", "meant", "warnings"),
    [
        ("source,target\nsource,a\na,b\n", "source-a a-b", ["ambiguous-line"]),
        ("from to\nfrom a\na to\nfrom to\n", "from-a a-to from-to", ["ambiguous-line"]),
        ("Source;Target;Kind\na;Target;x\n", "a-Target", ["ambiguous-line"]),
        ("parent,child\nroot,parent\nparent,x\n", "root-parent parent-x", ["ambiguous-line"]),
        ("source sink\nsource a\na sink\n", "source-sink source-a a-sink", ["ambiguous-line"]),
        ("node1 node2\na node1\n", "node1-node2 a-node1", []),
    ],
)
def test_a_header_whose_names_are_vertices_too(body, meant, warnings):
    document = read(body, strict=True)
    assert (spelled(document), codes(document)) == (meant, warnings)


@pytest.mark.parametrize(
    "body",
    [
        "who1,who2,start,end\na,b,1999,2004\nb,c,2004,2004\n",
        "from,to,buyer,seller\n2020-01-05,2020-02-01,a,b\n2020-02-01,,b,c\n",
        '{"who1": ["a", "b"], "who2": ["b", "c"], "start": [1999, 2004], "end": [2004, 2010]}',
        [{"who1": one, "who2": other, "start": 1999, "end": 2004} for one, other in ("ab", "bc")],
    ],
)
def test_a_period_is_not_taken_for_the_ends(body):
    document = read(body)
    assert (spelled(document), codes(document)) == ("a-b b-c", ["columns-guessed"])


def test_ends_called_from_and_to_stay_the_ends_beside_their_names():
    assert spelled(read("from,to,name1,name2\n1,2,a,b\n2,3,b,c\n3,1,c,a\n", strict=True)) == "1-2 2-3 3-1"


@pytest.mark.parametrize("footer", ["(2 rows)", "2 rows in set (0.01 sec)", "[2 rows x 2 columns]", "(2 Zeilen)"])
def test_the_count_below_a_printed_table_is_checked_and_is_no_row(footer):
    table = " source | target\n--------+-------\n a | b\n b | c\n"
    assert spelled(read(f"{table}{footer}\n\n", strict=True)) == "a-b b-c"
    assert codes(read(f"{table} c | d\n{footer}\n")) == ["count-mismatch"]


@pytest.mark.parametrize(
    ("body", "meant"),
    [
        ("1-2, 2-3", "1-2 2-3"),
        ("1-2\n2-3\n", "1-2 2-3"),
        ("# mine\na-b; b-c;\nc-d.\n", "a-b b-c c-d"),
        ("1-2 2-3 3-1 3-4", "1-2 2-3 3-1 3-4"),
        ("1 - 2, 2 - 3", "1-2 2-3"),
        ("1\u20132, 2\u20133", "1-2 2-3"),
        ("1-2-3-1\n", "1-2 2-3 3-1"),
        ("a->b\nc<-b\n", "a-b b-c"),
        ("a -> b -> c\n", "a-b b-c"),
        ("a--b, b<->c", "a-b b-c"),
        ("1 2, 2 3, 3 1", "1-2 2-3 3-1"),
        ("1,2; 2,3; 3,1", "1-2 2-3 3-1"),
        ("(1,2) (2,3) (3,1)", "1-2 2-3 3-1"),
        ("(a, b), (b, c)", "a-b b-c"),
        ("E = {{a,b}, {b,c}}", "a-b b-c"),
    ],
)
def test_edges_typed_by_hand(body, meant):
    assert spelled(read(body, strict=True)) == meant


@pytest.mark.parametrize(
    ("body", "meant", "warnings"),
    [
        ("web-1->db-1, web-1->db-2", [("web-1", "db-1"), ("web-1", "db-2")], []),
        ("0-0 0-1\n0-0 1-0\n", [("0-0", "0-1"), ("0-0", "1-0")], []),
        ("New-York Los-Angeles\n", [("New-York", "Los-Angeles")], []),
        ("2020-01 2020-02\n2020-03 2020-04\n", [("2020-01", "2020-02"), ("2020-03", "2020-04")], []),
        ("1 -2\n-2 3\n", [("1", "-2"), ("-2", "3")], []),
        ("1-2 1-3\n2-3 3-4\n", [("1", "2"), ("1", "3"), ("2", "3"), ("3", "4")], ["format-guessed"]),
        ("New York - Boston, Boston - Albany", [("New York", "Boston"), ("Boston", "Albany")], ["format-guessed"]),
        ("1-22-3", [("1", "22"), ("22", "3")], ["format-guessed"]),
    ],
)
def test_a_dash_can_be_part_of_a_name(body, meant, warnings):
    document = read(body)
    assert (edges(document), codes(document)) == (meant, warnings)


def test_a_long_list_of_names_with_dashes_is_a_table_though_none_recurs_in_its_first_rows():
    pairs = [(f"{row}-1", f"{row}-2") for row in range(1, 300)] + [("1-1", "2-1"), ("1-2", "2-2")]
    assert edges(read("".join(f"{one} {other}\n" for one, other in pairs), strict=True)) == pairs


def test_a_python_list_that_lacks_a_comma_is_not_read_as_typed_pairs():
    assert "Broken Python" in refusal("[(1, 2), (2, 3) (3, 1)]").detail


def test_a_line_that_leaves_the_typed_notation_is_refused_by_its_number():
    assert refusal("1-2\n" * 300 + "3\n").faults[0]["line"] == 301


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Paris", "paris"),
        ("a ", "a"),
        ("\tA", "a"),
        ("Zürich", "ZÜRICH"),
        ("x" * 30 + "Q", " " + "X" * 30 + "q"),
        ("", " "),
    ],
)
def test_names_that_differ_in_case_or_blanks_get_a_warning(one, other):
    document = read([[one, 1], [1, "Z"], ["Z", other]], strict=True)
    assert (document.graph.size, codes(document)) == (4, ["similar-names"])


def test_signs_that_differ_in_the_bit_of_case_are_not_alike():
    assert codes(read([["a[", "a{"], ["@", "`"], ["A b", "Ab"]])) == []


def linked(nodes, pairs):
    return {"nodes": nodes, "links": [{"source": one, "target": other} for one, other in pairs]}


@pytest.mark.parametrize(
    ("member", "numbers", "pairs", "meant", "warnings"),
    [
        ("node_id", [1, 2, 3], [(1, 2)], "A-B", ["links-by-member"]),
        ("node_id", [1, 2, 3], [(1, 2), (2, 3)], "A-B B-C", []),
        ("nodeId", ["1", "2", "3"], [(1, 3)], "A-C", []),
        ("station", [30, 10, 20], [(10, 20)], "B-C", []),
        ("node_id", [0, 1, 2], [(1, 2)], "B-C", []),
        ("node_id", [7, 8, 9], [(0, 1)], "A-B", []),
        ("group", [1, 2, 3], [(1, 2)], "B-C", []),
        ("arrival", [2, 0, 1], [(0, 1)], "A-B", ["links-by-member"]),
    ],
)
def test_integer_links_name_the_numbers_that_the_nodes_carry(member, numbers, pairs, meant, warnings):
    nodes = [{member: number, "name": name} for number, name in zip(numbers, "ABC", strict=True)]
    document = read(linked(nodes, pairs), strict=True)
    assert (spelled(document), codes(document)) == (meant, warnings)


def test_nodes_without_names_are_called_by_their_numbers():
    assert edges(read(linked([{"pk": 5}, {"pk": 9}], [(9, 5)]))) == [(9, 5)]


def test_sage_has_labels_on_its_edges_and_graph6_in_a_call():
    assert edges(read("[(1, 2, 'x'), ((3, 4), 2, 'y'), (1, 5, None)]")) == [(1, 2), ([3, 4], 2), (1, 5)]
    assert "columns" in refusal("[('a', 'b', 'c'), ('b', 'c', 'd')]").detail
    assert refusal('[[1, 2, "x"]]').faults[0]["pointer"] == "#/0"
    assert edges(read(r"G = Graph('C\\')")) == edges(read("C\\"))


def points(nodes):
    found = read({"nodes": [{"id": at, **node} for at, node in enumerate(nodes)], "edges": []}).points()
    return found and [found.exactly(at) for at in range(len(nodes))]


def test_x_and_y_win_as_a_pair():
    assert points([{"x": 1, "lon": 8, "lat": 9, "y": 2}, {"lat": 7, "y": 4, "x": 3, "lon": 6}]) == [(1, 2), (3, 4)]
    assert points([{"x": 1, "y": 2, "pos": [5, 6]}, {"position": {"x": 3, "y": 4}, "lon": 6, "lat": 7}]) == [
        (1, 2),
        (3, 4),
    ]
    assert points([{"x": 1, "lon": 8, "lat": 9}]) == [(8, 9)]
    assert points([{"x": 1, "lat": 9}]) is None
    assert points([{"x": 1, "y": 2, "lon": 8, "lat": 9}, {"lon": 6, "lat": 7}]) == [(8, 9), (6, 7)]
    assert points([{"x": 1, "y": 2}, {"lon": 6, "lat": 7}]) is None


def test_a_coordinate_that_is_a_large_integer_is_exact():
    assert points([{"x": 2**53 + 1, "y": -(2**60) - 1}]) == [(2**53 + 1, -(2**60) - 1)]


def test_tgf_whose_captions_are_numbers_gets_the_advice_that_reads_it():
    body = "1 2\n2 3\n3 1\n#\n1 3\n"
    assert "input=tgf" in dict(read(body, strict=True).warnings)["ambiguous-line"]
    assert spelled(read(body, input="tgf")) == "1-3"


def test_similar_names_are_found_exactly_where_there_are_some(rng):
    found = 0
    for _ in range(600):
        stem, signs = rng.choice(["", "Node", "x" * 13, "y" * 70]), rng.choice(["aAzZ", "aZ@`[{1", "a1 é"])
        names = {stem + "".join(rng.choices(signs, k=rng.randint(1, 2))) for _ in range(4)}
        has_twins = len({name.strip().lower() for name in names}) < len(names)
        assert codes(read({"vertices": sorted(names), "edges": []})) == ["similar-names"] * has_twins, names
        found += has_twins
    assert 100 < found < 500
