"""The three kinds of label in DOT: text with escapes, records, and HTML."""

# build: interpreted

import re

from core.formats.builder import Builder
from core.formats.diagrams.markup import TextBudget, decode_entities, tidy_lines
from core.formats.dot.tokens import HTML_MARK
from core.model.dot import Field
from core.support.deadline import tick

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_IS_SPECIAL = re.compile(r"[\\&\0]")
_RECORD_PIECE = re.compile(r"[{}|]|<[^<>|{}]*+>|(?:\\.|[^{}|<\\])++|.", re.DOTALL)
_HTML_PIECE = re.compile(r"<!--.*?(?:-->|\Z)|<(/?) *+(\w*+)[^<>]*+>|[^<]++", re.DOTALL)
_DEEPEST = 20  # fields that are nested deeper count as part of the field round them


class LabelReader:
    """Reads the labels of one file. `names` says what the escapes for names stand for, such as N for the node's."""

    def __init__(self, builder: Builder, graph_name: str) -> None:
        self._budget = TextBudget(builder)
        self._graph_name = graph_name

    def read(self, label: str, names: dict[str, str], is_record: bool = False, is_across: bool = True) -> Field:
        """Return a label's fields. The outer fields of a record stand side by side if `is_across`."""
        names = {"G": self._graph_name} | names
        self._budget.spend(len(label) + sum(label.count("\\" + key) * len(name) for key, name in names.items()))
        is_html = label.startswith(HTML_MARK)
        if is_html:
            return _html_fields(label[1:], names)
        label = _with_names(label, names)
        return _record_fields(label, is_across) if is_record else Field(_plain_text(label))


def add_captions(builder: Builder, labels: dict[int, str], records: set[int], graph_name: str) -> None:
    """Give each vertex that has a label the text of that label as its caption."""
    reader = LabelReader(builder, graph_name)
    for vertex, label in labels.items():
        tick(vertex)
        if len(label) < 100 and vertex not in records and not _IS_SPECIAL.search(label):
            builder.caption(vertex, label)
        else:
            fields = reader.read(label, {"N": builder.labels.text(vertex)}, vertex in records)
            builder.caption(vertex, " ".join(rows_of(fields)))


def rows_of(label: Field) -> list[str]:
    """Return a label as rows: one for each field of a record, or for each row of a table. An empty label has none."""
    if not label.is_table:
        texts = [tidy_lines(leaf.text) for leaf in label.leaves()]
        return texts if any(texts) else []
    rows: list[str] = []
    for table_row in label.parts:
        cells = [cell_rows for cell in table_row.parts if (cell_rows := rows_of(cell))]
        if len(cells) == 1:
            rows += cells[0]
        elif cells:
            rows.append("  ".join("\n".join(cell_rows) for cell_rows in cells))
    return rows


def _with_names(label: str, names: dict[str, str]) -> str:
    return _ESCAPE.sub(lambda escape: names.get(escape[1], escape[0]), label)


def _plain_text(label: str) -> str:
    """Three escapes end a line. Before any other character, the backslash is dropped."""
    text = _ESCAPE.sub(lambda escape: "\n" if escape[1] in "nlr" else escape[1], label)
    return decode_entities(text.removesuffix("\n"))


def _record_fields(label: str, is_across: bool) -> Field:
    """Bars divide the fields, braces turn the direction, and a name in angle brackets is a port."""
    record = Field(parts=[Field()], is_side_by_side=is_across)
    groups = [record]
    for piece in _RECORD_PIECE.findall(label):
        group = groups[-1]
        current = group.parts[-1]
        if piece == "|":
            group.parts.append(Field())
        elif piece == "{" and len(groups) < _DEEPEST:
            inner = Field(parts=[Field(current.text)], is_side_by_side=not group.is_side_by_side)
            if current.parts:
                group.parts.append(inner)
            else:
                group.parts[-1] = inner
            groups.append(inner)
        elif piece == "}":
            if len(groups) > 1:
                groups.pop()
        elif piece.startswith("<") and piece.endswith(">"):
            current.port = piece
        else:
            text = _plain_text(piece)
            if not current.parts:
                current.text += text
            elif text.strip():
                group.parts.append(Field(text))
    return record


def _html_fields(label: str, names: dict[str, str]) -> Field:
    """Keep the tables with their rows and cells, and the line breaks. All other tags only change the font."""
    whole = Field(is_html=True)
    cells = [whole]  # the open cell of each open table, after the label itself
    for piece in _HTML_PIECE.finditer(label):
        is_closing, tag = piece[1] == "/", (piece[2] or "").lower()
        if not piece[0].startswith("<"):
            text = re.sub(r"\s+", " ", _with_names(piece[0], names).replace("\\\\", "\\"))
            cells[-1].text += decode_entities(text)
        elif tag == "br" and not is_closing:
            cells[-1].text += "\n"
        elif tag == "table" and is_closing:
            if len(cells) > 1:
                cells.pop()
        elif tag == "table" and len(cells) < _DEEPEST:
            cells[-1].is_table = True
            cells.append(Field())
        elif tag in ("tr", "td") and not is_closing and len(cells) > 1:
            rows = cells[-2].parts
            if tag == "tr" or not rows:
                rows.append(Field(is_side_by_side=True))
            cells[-1] = Field()
            if tag == "td":
                rows[-1].parts.append(cells[-1])
    return whole
