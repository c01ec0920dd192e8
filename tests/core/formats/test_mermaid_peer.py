"""The reader of Mermaid against the parser of the `mermaid` package, on generated statements.

Whatever the package accepts must give the same nodes, links, texts and subgraphs. Some texts follow the grammar, and
others are pieces thrown together, which try the borders between tokens.

Known differences are not generated. Mermaid takes any line with words such as `direction LR` in it for that statement,
and any characters before an `@` for the id of a link, even a semicolon.
"""

import pytest

from support.diagrams import captions, edges, names, parents, read
from support.peers_in_node import ask_node

IDS = [
    *"abcdxov",
    "A1",
    "1",
    "12",
    "n_1",
    "a-b",
    "a.b",
    "R&D",
    ":core:ui",
    "é",
    "数据",
    "a,b",
    "q?",
    "$v",
    "a/b",
    "it's",
]
IDS += ["endpoint", "styles", "classes", "default", "graphs", "clicked", "L_a_b_0", "L_a_b_2", "g1", "g2", "fox"]
WORDS = [
    "Start",
    "two words",
    "x < 3 and y > 2",
    "List<int>",
    "p; q",
    "50%",
    "a & b",
    "2**3",
    "é",
    "a -- b",
    "end",
    "/x",
]
QUOTED = ["a [b] (c) {d}", "x | y", "x ~~~ y", "a --> b", "50%% off", "me@home"]
BRACKETS = [
    "[]",
    "()",
    "{}",
    "(())",
    "((()))",
    "([])",
    "[[]]",
    "[()]",
    "{{}}",
    "[//]",
    "[\\\\]",
    "[/\\]",
    "[\\/]",
    "(--)",
]
LINKS = ["-->", "--->", "---", "----", "-.->", "-..->", "-.-", ".->", "==>", "===", "~~~", "--x", "--o", "<-->", "x--x"]
LINKS += ["o--o", "<==>", "<-.->", "<.->", "o==o", "-.-x"]
SPLIT_LINKS = [("--", "-->"), ("--", "---"), ("-.", ".->"), ("-.", ".-"), ("==", "==>"), ("<--", "-->"), ("--", "--x")]
OTHERS = [
    "%% a --> z",
    "%% it's \"odd [",
    '%%{init: {\n"theme": "dark"\n}}%%',
    "classDef hot fill:#f96,stroke:#333,stroke-width:4px\n",  # Mermaid drops the last semicolon of such a line
    "classDef hot fill:#f96;\n",
    "class a,b hot",
    "style {id} fill:#bbf,stroke-dasharray: 5 5\n",
    "style {id} fill:#bbf;color:red\n",
    "linkStyle default stroke:red",
    "linkStyle 0 interpolate basis",
    "click {id} callback",
    'click {id} "https://example.org/a;b" "tip; top" _blank',
    'click {id} href "https://example.org"',
    "click {id} call show(1; 2)",
    "accTitle: a --> z; y",
    "accDescr {\n a --> z\n}",
    "\ndirection LR\n",
    "e1@{ animate: true }",
    "L_a_b_0@{ curve: linear }",
]
PIECES = [
    *"abxov1-.=>&:,;*#|é\\",
    " ",
    " ",
    " ",
    "\n",
    "-->",
    "-->",
    "--",
    "---",
    "-.",
    ".-",
    "==",
    "[t]",
    "(t)",
    ":::",
]
STATES = ["a", "b", "c", "Idle", "s_1", "é", "a.b", "[*]", "[*]", "states", "G1", "G2", "x;"]


def text_of(rng):
    return rng.choice([rng.choice(WORDS), f'"{rng.choice(WORDS + QUOTED)}"', f" {rng.choice(WORDS)} "])


def node(text, rng):
    if rng.random() < 0.3:
        pair = rng.choice(BRACKETS)
        opener, closer = rng.choice([(pair[: len(pair) // 2], pair[len(pair) // 2 :])] * 12 + [(">", "]")])
        text += opener + text_of(rng) + closer
    if rng.random() < 0.08:
        text += ":::hot"
    if rng.random() < 0.08:
        label = rng.choice(WORDS + QUOTED)
        text += rng.choice(
            ["@{ shape: circle }", f'@{{ shape: cyl, label: "{label}" }}', '@{\n label: two words\n shape: "diam"\n}']
        )
    return text


def link(rng):
    name = rng.choice([""] * 8 + [" e1@", " link-2@"])
    if rng.random() < 0.2:
        start, end = rng.choice(SPLIT_LINKS)
        return f"{name}{start} {rng.choice([text_of(rng), 'first' + chr(10) + 'second'])} {end}"
    return name + rng.choice(LINKS) + (f"{rng.choice(['', ' '])}|{text_of(rng)}|" if rng.random() < 0.2 else "")


def chain(rng):
    groups = [
        " & ".join(node(name, rng) for name in rng.sample(IDS, rng.choice([1, 1, 1, 2])))
        for _ in range(rng.randint(1, 3))
    ]
    blanks = ["", " ", " ", " ", " ", "\n  ", "\u00a0"]
    return groups[0] + "".join(rng.choice(blanks) + link(rng) + rng.choice(blanks) + group for group in groups[1:])


def flow_statement(rng, depth):
    kind = rng.random()
    if kind < 0.15 and depth < 2:
        title = rng.choice(["g1", "g2", "g1 [read; write]", 'g2["a [b]"]', '"Two words"', "Two words", "g3[x]"])
        inside = "".join(flow_statement(rng, depth + 1) + "\n" for _ in range(rng.randint(0, 2)))
        return f"subgraph {title}\n{inside}end"
    return rng.choice(OTHERS).replace("{id}", rng.choice(IDS)) if kind < 0.35 else chain(rng)


def flowchart(rng):
    header = rng.choice(
        ["flowchart LR\n", "graph TD;", "graph\n", "flowchart-elk BT\n", "graph >\n", "flowchart TB \n"]
    )
    preamble = rng.choice(["", "", "", "%% note\n", "---\ntitle: T\n---\n", "  ---\n  title: T\n  ---\n  "])
    statements = [flow_statement(rng, 0) + rng.choice(["\n", "\n  ", ";", ";\n"]) for _ in range(rng.randint(1, 3))]
    return preamble + header + "".join(statements)


def jumble(rng):
    return "flowchart LR\na" + "".join(rng.choices(PIECES, k=rng.randint(1, 7))) + "b\n"


def state_statement(rng, depth):
    one, other, word = rng.choice(STATES), rng.choice(STATES), rng.choice(WORDS)
    plain = one.strip("[*];") or "z"
    if rng.random() < 0.15 and depth < 2:
        inside = "".join(state_statement(rng, depth + 1) + "\n" for _ in range(rng.randint(1, 3)))
        name = f"G{depth + 1}"
        if rng.random() < 0.3:
            inside += f"--\n{one} --> {other}\n"
            name = f"Regions{rng.getrandbits(30)}"
        return rng.choice([f"state {name} {{", f'state "Group" as {name} {{', f"state {name}\n{{"]) + f"\n{inside}}}"
    transitions = [f"{one} --> {other}", f"{one}-->{other}", f"{one} --> {other} : {word}", f"{one}:::hot --> {other}"]
    others = [
        *(one, f"{plain} : {word}", f"{plain}: at 10:30", f'state "{word}" as {plain}', f"state {plain}\na"),
        *(f"state {plain} <<choice>>", f"state {plain} <<fork>>", f"note right of {plain} : a note"),
        *(f"note left of {plain}\n p --> q\nend note", "%% p --> q", f"{one} --> {other} %% so", "direction LR"),
        *("classDef hot fill:#f00", "class a, b hot", "style a fill:#f00", "hide empty description", "accTitle: p q"),
    ]
    return rng.choice(transitions if rng.random() < 0.5 else others)


def state_diagram(rng):
    header = rng.choice(["stateDiagram-v2\n", "stateDiagram\n", "---\ntitle: T\n---\nstateDiagram-v2\n"])
    return header + "".join(f"  {state_statement(rng, 0)}\n" for _ in range(rng.randint(1, 4)))


def check_flowchart(text, model):
    document = read(text, input="mermaid")
    subgraphs = {subgraph["id"] for subgraph in model["subgraphs"]}
    links = [link for link in model["edges"] if link["stroke"] != "invisible"]
    ends = {link[end] for link in model["edges"] for end in ("start", "end")}
    assert edges(document) == [(link["start"], link["end"]) for link in links]
    assert set(names(document)) - subgraphs == ({vertex["id"] for vertex in model["vertices"]} | ends) - subgraphs
    for vertex in model["vertices"]:
        if vertex["id"] not in subgraphs:
            assert captions(document).get(vertex["id"], vertex["id"]) == " ".join(vertex["text"].split())

    drawn = subgraphs | {
        vertex["id"] for vertex in model["vertices"]
    }  # its subgraphs also list ids of links and titles
    holders = {member: each["id"] for each in model["subgraphs"] for member in each["nodes"] if member in drawn}
    if subgraphs.isdisjoint(names(document)) and not any(holders.get(holders.get(g)) == g for g in subgraphs):
        document = read(text, diagram=True, input="mermaid")
        named = {
            cluster.name: g["id"]
            for cluster, g in zip(document.attributes.diagram.clusters, model["subgraphs"], strict=True)
        }
        assert {named.get(member, member): named[holder] for member, holder in parents(document).items()} == holders
        for edge, link in zip(document.attributes.diagram.edges.values(), links, strict=True):
            # Mermaid takes the last letter of `-- hello--> b` for a mark of the link. We keep it.
            assert " ".join(edge.label.split()) in [" ".join((link["text"] + end).split()) for end in ("", "x", "o")]
            if link["type"] != "INVALID":
                assert edge.has_target_arrow == (link["type"] != "arrow_open")
                assert edge.has_source_arrow == link["type"].startswith("double")
                assert (edge.style.line == "dashed") == (link["stroke"] == "dotted")


def check_states(text, model):
    document = read(text, diagram=True)
    assert edges(document) == [(transition["from"], transition["to"]) for transition in model["transitions"]]
    clusters = {cluster.name for cluster in document.attributes.diagram.clusters}
    assert set(names(document)) | clusters == {state["id"] for state in model["states"] + model["regions"]}
    assert parents(document) == {s["id"]: s["parent"] for s in model["states"] + model["regions"] if "parent" in s}
    for state in model["states"]:
        if state["id"] not in clusters:
            assert captions(document).get(state["id"], "") in (" ".join(state["descriptions"]), state["id"])


@pytest.mark.parametrize("count", [300, pytest.param(20_000, marks=pytest.mark.stress)])
@pytest.mark.parametrize(
    ("generate", "check"), [(flowchart, check_flowchart), (jumble, check_flowchart), (state_diagram, check_states)]
)
def test_what_mermaid_accepts_is_read_as_it_reads_it(generate, check, count, rng):
    texts = [generate(rng) for _ in range(count)]
    models = ask_node("ask_mermaid.cjs", "mermaid", texts)
    accepted = [(text, model) for text, model in zip(texts, models, strict=True) if model is not None]
    assert len(accepted) > count / 10
    for text, model in accepted:
        try:
            check(text, model)
        except Exception as error:
            error.add_note(text)
            raise
