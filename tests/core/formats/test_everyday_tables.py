"""Tables that look like something else: drawn borders, words that are also headers, and double names."""

import pytest

from support.reading import codes, edges, read, spelled

BORDERED = {
    "sqlite": (
        "┌────┬────────┬────────┐\n"
        "│ id │ source │ target │\n"
        "├────┼────────┼────────┤\n"
        "│ 1  │ a      │ b      │\n"
        "│ 2  │ b      │ c      │\n"
        "└────┴────────┴────────┘\n"
    ),
    "duckdb": (
        "┌───────┬─────────┬─────────┐\n"
        "│  id   │ source  │ target  │\n"
        "│ int32 │ varchar │ varchar │\n"
        "├───────┼─────────┼─────────┤\n"
        "│     1 │ a       │ b       │\n"
        "│     2 │ b       │ c       │\n"
        "└───────┴─────────┴─────────┘\n"
    ),
    "psql": " source │ target\n────────┼────────\n a      │ b\n b      │ c\n(2 rows)\n",
    "heavy": "┏━━━━━━┳━━━━┓\n┃ from ┃ to ┃\n┡━━━━━━╇━━━━┩\n│ a    │ b  │\n│ b    │ c  │\n└──────┴────┘",
}


@pytest.mark.parametrize("name", BORDERED)
def test_borders_may_be_drawn_with_box_characters(name):
    document = read(BORDERED[name], strict=True)
    assert (spelled(document), codes(document)) == ("a-b b-c", [])


def test_box_characters_stay_in_names_where_no_rule_is_drawn():
    assert spelled(read("a│b,c\nc,d─e\n")) == "a│b-c c-d─e"


@pytest.mark.parametrize(
    ("body", "meant", "warnings"),
    [
        ("from to\nto be\nbe or\n", "from-to to-be be-or", ["ambiguous-line"]),
        ("from to\nto from\n", "from-to to-from", ["ambiguous-line"]),
        ("source target 3\nsource a 4\n", "source-target source-a", ["ambiguous-line"]),
        ("source target {}\nsource a {}\n", "source-target source-a", ["ambiguous-line"]),
        ("the from\nfrom to\nto the\n", "the-from from-to to-the", []),
        ("source,target,0\nsource,a,4\n", "source-a", ["ambiguous-line"]),
        ("from,to\nto,be\nbe,or\n", "to-be be-or", ["ambiguous-line"]),
        ("from\tto\nto\tbe\nbe\tor\n", "to-be be-or", ["ambiguous-line"]),
    ],
)
def test_the_words_of_a_header_can_be_an_edge(body, meant, warnings):
    document = read(body, strict=True)
    assert (spelled(document), codes(document)) == (meant, warnings)


@pytest.mark.parametrize("separator", [",", " ", "\t", "; "])
def test_double_names_are_not_split(separator):
    document = read(f"Jean-Luc{separator}Anne-Marie\nJean-Paul{separator}Marie-Claire\n", strict=True)
    assert spelled(document) == "Jean-Luc-Anne-Marie Jean-Paul-Marie-Claire"
    assert len(edges(document)) == 2


@pytest.mark.parametrize("body", ["1-1,1-2\n2-1,2-2\n", "555-1234,555-9876\n555-1111,555-2222\n"])
def test_codes_with_a_dash_are_not_split(body):
    assert len(edges(read(body, strict=True))) == 2


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_programs_table_of_likely_edges_has_names_and_a_warning(separator):
    document = read(f"A-B{separator}B-A\nA-C{separator}C-A\n", strict=True)
    assert (edges(document), codes(document)) == ([("A-B", "B-A"), ("A-C", "C-A")], ["ambiguous-line"])


@pytest.mark.parametrize("body", ["pump-tank tank-valve\nvalve-drain drain-pump\n", "1-3 1-4\n2-3 2-4\n"])
def test_likely_edges_are_read_as_typed(body):
    document = read(body)
    assert (len(edges(document)), codes(document)) == (4, ["format-guessed"])
