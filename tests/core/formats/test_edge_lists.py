import codecs

import pytest

from support.judges import edge_set

HEADER, TITLE, WEIGHTS = "header-guessed", "title-skipped", "weights-ignored"


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        ("1 2\n2 3\n", []),
        ("1\t2\r\n2\t3", []),
        ("1,2\r2,3\r", []),
        ("1 ; 2;\n2;3;;\n;;\n", []),
        ("1|2\n2|3\n", []),
        ("  1    2\n\n\n2\t 3  \n", []),
        ("1 2;\n2 3;\n", []),
        ('"1","2"\n"2", "3"\n', []),
        ("1\u00a0,2\n2,\u200b3\n", []),
        (",1,2\n,2,3\n", []),
        ("1 -> 2\n2 -> 3\n", []),
        ("# a, comment\n% another\n1 2 # why\n2 3\n", []),
        ("1 2 {}\n2 3 {'weight': 1, 'colour': 'red'}\n", []),
        ("sep=;\n1;2\n2;3\n", []),
        ("1 2 0.5\n2 3 1e3\n", [WEIGHTS]),
        ("1;2;0,5\n2;3;1,5\n", [WEIGHTS]),
        ("1 2 0,5\n2 3 1,5\n", [WEIGHTS]),
        ("1,2,7\n2,3\n", [WEIGHTS]),
        ("Source,TARGET\n1,2\n2,3\n", []),
        ("Anfang;Schluss\n1;2\n2;3\n", [HEADER]),
        ("甲,乙\n1,2\n2,3\n", [HEADER]),
        ("id,kind,to,from\n7,x,2,1\n8,y,3,2\n", []),
        (",u,v\n0,1,2\n1,2,3\n", []),
        ("Roads of 2024\n\nfrom,to\n1,2\n2,3\n", [TITLE]),
        ("Roads, 2024\nfrom,to\n1,2\n2,3\n", [TITLE]),
        ("Roads,,\nu,v,\n1,2,\n2,3,\n", [TITLE, HEADER]),
        ("My road map\n1 2\n2 3\n", [TITLE]),
        ("3 2\n1 2\n2 3\n", ["counts-skipped"]),
        ("#a,#b\n1,2\n2,3\n", ["comment-skipped"]),
    ],
    ids=repr,
)
def test_one_path_in_many_shapes(api, text, warnings):
    assert api.read(text) == (["1", "2", "3"], edge_set(["12", "23"]), warnings)


@pytest.mark.parametrize(
    ("text", "query", "edges", "warnings"),
    [
        ("01001 1001\n", "", [("01001", "1001")], []),
        (
            "New York,Los Angeles\nLos Angeles,Reno\n",
            "",
            [("New York", "Los Angeles"), ("Los Angeles", "Reno")],
            [],
        ),
        ('"a, b" "c ""d"""\n', "", [("a, b", 'c "d"')], []),
        ('"a\nb",c\\d\n', "", [("a\nb", "c\\d")], []),
        ("Reno, NV\tElko, NV\n", "", [("Reno, NV", "Elko, NV")], []),
        ("a b\nc d\n", "", ["ab", "cd"], []),
        ("s t\ns 1\n1 2\n2 t\n", "", ["st", "s1", "12", ("2", "t")], []),
        ("start end\nend mid\n", "", [("start", "end"), ("end", "mid")], []),
        ("x y\n1 2\n1 x\n", "", ["xy", "12", "1x"], []),
        ("Ort,Nachbar,km\nUlm,Hof,3\n", "", [("Ulm", "Hof")], [WEIGHTS, HEADER]),
        ("node1 node2\nnode3 node4\n", "", [("node1", "node2"), ("node3", "node4")], []),
        (" 0  1\n 1  2\n 2  3\n", "", ["01", "12", "23"], ["possible-header"]),
        ("0,1\n1,2\n2,3\n", "", ["01", "12", "23"], []),
        ("u v\na b\nb c\n", "", ["uv", "ab", "bc"], ["possible-header"]),
        ("who,tag\nann,1\nbob,2\nann,2\n", "", [("ann", "1"), ("bob", "2"), ("ann", "2")], [HEADER]),
        ("mji,jirani\nx,y\ny,z\nz,x\n", "", ["xy", "yz", "zx"], [HEADER]),
        (
            "mji,jirani\nUlm,Hof\nHof,Aue\n",
            "",
            [("mji", "jirani"), ("Ulm", "Hof"), ("Hof", "Aue")],
            ["possible-header"],
        ),
        ("mji,jirani\nUlm,Hof\n", "header=true", [("Ulm", "Hof")], []),
        ("from,to\n1,2\n", "header=false", [("from", "to"), "12"], []),
        ("3 2\n1 2\n2 4\n", "", ["32", "12", "24"], []),
        ("a,b,c,d\ne,f,g,h\n", "columns=2,4", ["bd", "fh"], []),
        ("n,one,m,two\nx,1,y,2\n", "columns=2,4", ["12"], [HEADER]),
        ("title\nn,one,m,two\nx,a,y,b\n", "columns=ONE,two", ["ab"], [TITLE]),
    ],
    ids=repr,
)
def test_labels_headers_and_columns(api, text, query, edges, warnings):
    assert api.read(text, query)[1:] == (edge_set(edges), warnings)


@pytest.mark.parametrize(
    ("encoding", "mark", "warnings"),
    [
        ("utf-8", b"", []),
        ("utf-8", codecs.BOM_UTF8, []),
        ("utf-16", b"", []),
        ("utf-16-be", codecs.BOM_UTF16_BE, []),
        ("utf-16-le", b"", []),
        ("cp1252", b"", ["encoding-guessed"]),
    ],
)
@pytest.mark.parametrize("text", ["Köln,€\r\n", '[["Köln", "€"]]', 'graph {\r\nKöln -- "€"}'])
def test_encodings(api, text, encoding, mark, warnings):
    assert api.read(mark + text.encode(encoding))[::2] == (["Köln", "€"], warnings)


def test_a_declared_code_page_is_no_guess(api):
    assert api.read("Łódź,b\n".encode("cp1250"), content_type="text/csv; charset=windows-1250")[::2] == (
        ["Łódź", "b"],
        [],
    )


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("1 2 3 4\n5 6 7 8\n", 422, "option columns"),
        ("a knows b\nb likes c\n", 422, "option columns"),
        ("1 22 33 1", 422, "--data-binary"),
        ("1,22,33,1", 422, "--data-binary"),
        ("1 22 3", 422, "--data-binary"),
        ("# edges1 22 3", 400, "--data-binary"),
        ("p edge 3 2e 1 2e 2 3", 400, "--data-binary"),
        ("1 2\n2 3\n4\n", 422, "Line 3"),
        ("a b\nb c\nNew York d\n", 422, "Line 3"),
        ("1 2\n" * 300 + "1 2 3 4\n", 422, "Line 301"),
        ('a,b\n"c,d\n', 400, "Line 2"),
        ("hello\n", 422, "neither an edge"),
        (b"a,b\n\x00\x01\x02" * 9, 400, "not text"),
        ("é,b\n".encode() + b"\xff,c\n", 400, "Line 2"),
        (b"PK\x03\x04", 415, "CSV"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusals_name_their_cause(api, text, status, words):
    assert words in api.post("/planarity", text, status)["detail"]


@pytest.mark.parametrize("query", ["columns=1", "columns=1,1", "columns=1,3", "columns=x,y", "header=maybe"])
def test_bad_columns(api, query):
    assert api.post(f"/planarity?{query}", "a,b\n", 422)["errors"][0]["parameter"] == query.partition("=")[0]


def test_names_that_are_nearly_numerals_stay_apart(api, rng):
    names = ["0", "00", "01", "1", "10", "1:", "1?", "1a", "9", "9.", "A", "7", "007", "99999999", "1234567"]
    rows = [rng.sample(names, 2) for _ in range(600)]
    assert api.post("/read?input=edgelist&header=false", "".join(f"{u} {v}\n" for u, v in rows))["edges"] == rows
