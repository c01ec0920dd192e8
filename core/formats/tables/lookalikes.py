"""Evidence against an edge list: tables that would pass for one and mean something else."""

# build: interpreted

import re

from core.errors import clipped, invalid_line
from core.formats.tables.ends import Ends, plain
from core.formats.tables.sample import Row

ARROWS = {"-", "--", "---", "->", "<-", "<->", "-->", "<--", "=>", "→", "←", "↔", "\u2013", "\u2014"}

_DOTS = {"..", "...", "…"}
_ARROW = re.compile(r"[^-<]\s*(?:-->|->|<-|→|↔|=>)|\w--\w")
_SIGNS = re.compile(r"[-=→↔()\[\]{}]")
_DASHED = re.compile(r"\w+[-\u2013]\w+")
_VERTEX_COLUMNS = [{"label"}, {"name"}, {"x", "y"}, {"lat", "lon"}, {"lat", "lng"}, {"latitude", "longitude"}]


def adjacency_advice(rows: list[Row]) -> str:
    """Only where the rows could be that: each starts with a vertex of its own, and lists some of the others."""
    if len({row.count for row in rows}) == 1 or _could_be_metis(rows):
        return ""
    heads = {row.cells[0] for row in rows}
    tails = [row.cells[1:] for row in rows]
    if len(heads) < len(rows) or any(
        len(set(tail)) < len(tail) or row.cells[0] in tail for row, tail in zip(rows, tails, strict=True)
    ):
        return ""
    names = [cell for tail in tails for cell in tail]
    if any(re.search(r"^\{|\d\.\d", name) for name in names) or not heads & set(names):
        return ""
    return " If each row is a vertex and its neighbours, set input=adjlist."


def _could_be_metis(rows: list[Row]) -> bool:
    return len(rows) > 3 and 2 <= rows[0].count <= 4 and rows[0].cells[0] == str(len(rows) - 1)


def refuse_lookalikes(
    body: list[Row], head: Row | None, names: list[str], ends: Ends | None, is_named: bool = False
) -> None:
    """Without `ends`, by the rows as wholes; with them, by what they hold."""
    if not body:
        return
    for row in body:
        if row.cells[0] in _DOTS and row.count > 1 and _DOTS.issuperset(row.cells):
            raise invalid_line(row.line, "The table was printed with rows left out. Write all of it, as to_csv does.")
    detail = "" if is_named else _of_rows(body, head, names) if ends is None else _of_ends(body, ends)
    if detail:
        raise invalid_line(body[0].line, detail)


def _of_rows(body: list[Row], head: Row | None, names: list[str]) -> str:
    if not names and max(row.count for row in body) <= 2:
        return ""
    firsts = [row.cells[0] for row in body]
    if head and len(names) > 3 and len(body) > 1 and firsts[: len(names) - 1] == names[1 : len(body) + 1]:
        return "This looks like an adjacency matrix, but it is not square or has a cell that is no number. Mend it."
    cells = {cell for row in body for cell in row.cells[1:]}
    if (
        len(body) > 2
        and min(row.count for row in body) > 2
        and cells <= {"0", "1", "0.0", "1.0", "-1"}
        and (head or set(firsts) <= cells)
    ):
        return (
            "This looks like a matrix whose rows are not its columns, such as an incidence matrix. "
            "Send one row for each edge, or a square matrix with the same names on both sides."
        )
    words = {plain(name) for name in names}
    if words & {"id", "node", "vertex"} and any(columns <= words for columns in _VERTEX_COLUMNS):
        return "This looks like a table of vertices. Send the table of edges, or name two ends with the option columns."
    if _could_be_metis(body) and all(row.count > 2 for row in body[1:]) and body[0].count == 2:
        return "This looks like METIS, but its lists are not symmetric or its counts are wrong. Send the whole file."
    is_ragged = len({row.count for row in body}) > 1
    if (
        is_ragged
        and not head
        and adjacency_advice(body)
        and {row.cell(2) for row in body} & {row.cell(at) for row in body for at in (0, 1)} - {""}
    ):
        return (
            "The rows differ in length, so they could be vertices with their neighbours or edges with weights. "
            "If the former, set input=adjlist; if the latter, name the ends with the option columns."
        )
    return ""


def _of_ends(body: list[Row], ends: Ends) -> str:
    cells = [cell for row in body for cell in row.cells]
    text = "".join(cells)
    if text.isalnum():
        return ""
    has_signs = _SIGNS.search(text) is not None

    def most(test: re.Pattern[str] | None) -> bool:
        found = [
            any(
                test.search(cell) if test else _is_unbalanced(cell)
                for cell in (row.cell(ends.one), row.cell(ends.other))
            )
            for row in (body if has_signs else ())
        ]
        return 2 * sum(found) > len(body)

    if most(_ARROW):
        return (
            "The rows have arrows without blanks round them. Write 'a -> b' on each line, or wrap them in digraph { }."
        )
    if (
        (len(body) == 1 or ends.one == ends.other)
        and all(map(_DASHED.fullmatch, cells))
        and (ends.one == ends.other or cells[0][0].isdigit())
    ):
        return f"{clipped(cells[0])!r} could be an edge or a name. Put one edge on each line, with a blank for '-'."
    if ends.one == ends.other:
        return ""
    if most(None) and (len(body) > 1 or _is_unbalanced(body[0].cell(ends.one))):
        return "The rows have brackets that span several columns. Remove them, or put each label in quotes."
    if all(row.cells[0].endswith(":") for row in body):
        return "The rows start with a name and a colon, but are no lists of neighbours. Write one edge on each line."
    if len(body) > 1 and all(row.cell(ends.other) in ("=", ":", ":=") for row in body):
        return "The rows look like settings. Write the two ends of an edge on each line."
    return ""


def _is_unbalanced(cell: str) -> bool:
    return sum(map(cell.count, "([{")) != sum(map(cell.count, ")]}"))
