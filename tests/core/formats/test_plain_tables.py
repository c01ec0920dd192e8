"""The short way to a sample of plain rows, held to the general one."""

import random

from core.errors import Refusal
from core.formats.body import Body
from core.formats.source import Hints, Source
from core.formats.tables.plain import plain_sample
from core.limits import Limits
from core.model.document import Wanted

NAMES = [
    str,
    "{:03}".format,
    "v{}".format,
    "node{}".format,
    "Köln-{}".format,
    lambda number: "abcdefghijklmnopqrstuvwxyz"[number % 26],
    lambda number: "".join(random.Random(number).choices("aeghmé_", k=2 + number % 5)),
]
STRAYS = ["7", "07", "x", "word", "w7", "NA", "None", "2.0", "-1", '"q"', "a b", ""]
TOPS = ["source target w", "0 1 2", "u v k", "who whom 3", "id label x", "a b c", "30 40 1", "Total 4 5"]
HINTS = [Hints()] * 5 + [Hints(header=True), Hints(header=False), Hints(columns=["2", "1"]), Hints(input="adjlist")]


def table(rng):
    size, separator, width = rng.choice([3, 9, 40]), rng.choice(" \t,;"), rng.choice([2, 2, 2, 3])
    one = rng.choice(NAMES)
    other = rng.choice([one, one, rng.choice(NAMES)])
    weight = rng.choice(["1", "{}", "{}.5", "-{}"]).format
    rows = [
        [one(rng.randrange(size)), other(rng.randrange(size)), weight(rng.randrange(size))]
        for _ in range(rng.choice([1, 2, 3, 8, 12, 40, 40, 205]))
    ]
    if rng.random() < 0.3:
        rng.choice(rows)[rng.randrange(width)] = rng.choice(STRAYS)
    rows[:0] = [rng.choice(TOPS).split() for _ in range(rng.choice([0, 0, 1, 1, 2]))]
    comment = rng.choice(["", "", "# from, to\n", "% x\n#u\tv\n"])
    return (comment + "".join(separator.join(row[:width]) + "\n" for row in rows)).encode()


def outcome(data, hints):
    try:
        document = Source(data, hints, Limits()).read(Wanted(weights=True))
    except Refusal as refusal:
        return refusal.detail, refusal.faults
    edges = [document.labels.text(end) for end in document.graph.ends]
    return document.format, document.graph.size, edges, repr(list(document.attributes.weights.items)), document.warnings


def test_it_leads_to_the_same_graph_warnings_and_refusals(monkeypatch):
    rng = random.Random(5)
    cases = [(table(rng), rng.choice(HINTS)) for _ in range(3000)]
    cases.append((b"0,1\n" + b"01,02\n" * 20 + b"10,02\n01,03\n", Hints()))
    assert sum(plain_sample(data) is not None for data, _ in cases) > 2000
    short = [outcome(*case) for case in cases]
    monkeypatch.setattr(Body, "plain", None)
    for case, expected in zip(cases, short, strict=True):
        assert outcome(*case) == expected, case


def test_pairs_of_one_pattern_are_left_out_and_a_new_pattern_is_kept():
    lines = [f"{number} {number + 1}" for number in range(100)]
    lines[50] = "50 fifty"
    data = ("# numbers\n" + "\n".join(lines) + "\n").encode()
    rows = plain_sample(data).rows
    assert [row.line for row in rows] == [*range(2, 11), 52, 101]
    assert all(data[row.begin :].startswith(" ".join(row.cells).encode() + b"\n") for row in rows)
