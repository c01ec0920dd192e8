"""The statements of a flowchart that start with a keyword: subgraphs, styles, and those that draw nothing."""

# build: interpreted

import re
from collections.abc import Callable

from core.errors import clipped
from core.formats.builder import Builder, several_graphs
from core.formats.mermaid.labels import label_text
from core.formats.mermaid.looks import FlowchartLooks
from core.formats.mermaid.tokens import broken
from core.model.labels import Labels
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_LONGEST_STATEMENT = 1 << 16
_END = rb"(?=[;\n])"
_QUOTED = rb'"[^"]*+"'
# A keyword is only a node's id if a link, a shape or an ampersand follows it.
_THEN_WORDS = rb"[ \t]++(?![xo<]?(?:--|==|-\.|\.++-)|~~~|&\s|[\[({;\n])"
# Mermaid drops the last semicolon of a line that has a colour such as #f00, so more properties can follow it.
_NO_LINK = rb"(?:[^\n;\[({>=~-]|(?<!\.)-(?![-.]))*+"
_MORE_PROPERTIES = rb"(?:; *+(?:fill|stroke|color|font)[\w-]*+:" + _NO_LINK + _END + rb"|;" + _NO_LINK + rb"(?=\n))*+"
_PROPERTIES = rb"(?:[^\n;#]*+#[^\n;]*+" + _MORE_PROPERTIES + rb"|[^\n;]*+)"
_NAMES_AND_PROPERTIES = _THEN_WORDS + rb"(?P<names>[^\s;]++)(?P<rest>" + _PROPERTIES + rb")" + _END

_PATTERNS = {
    b"subgraph": (
        rb'(?![^\s;"\[])(?P<id>(?:' + _QUOTED + rb'|#\w++;|[^\n;"\[])*+)'
        rb"(?:\[(?P<title>(?:" + _QUOTED + rb'|[^"\]])*+)\](?:[ \t]*+:::(?P<class>[\w-]++))?)?[ \t]*+(?:%%[^\n]*+)?'
    )
    + _END,
    b"end": rb"(?:[ \t]*+(?:%%[^\n]*+)?" + _END + rb"|(?P<more>" + _THEN_WORDS + rb"))",
    b"direction": rb"\s++(?P<direction>TB|TD|BT|RL|LR)[^\n;]*+",
    b"style": _NAMES_AND_PROPERTIES,
    b"classDef": _NAMES_AND_PROPERTIES,
    b"linkStyle": _THEN_WORDS + rb"(?P<names>default|[\d, ]*+)(?P<rest>" + _PROPERTIES + rb")" + _END,
    b"class": _THEN_WORDS + rb"(?P<names>(?:, ++|[^\s;])++)(?P<rest>[^\n;]*+)" + _END,
    b"click": _THEN_WORDS + rb"\S++\s?(?:call\s[^(]*+\([^)]*+\)|href\s)?(?:" + _QUOTED + rb"|[^\n;])*+" + _END,
    b"accTitle": rb"\s*+:\s*+[^\n]*+",
    b"accDescr": rb"\s*+(?::\s*+[^\n]*+|\{[^}]*+\})",
    b"mermaid": rb'[ \t]++(?P<id>[^\s\[{]++)(?:\[(?P<title>(?:"[^"]*+"|[^"\]])*+)\])?[ \t]*+\{[ \t]*+\n',
    b"flowchart": rb"[ \t]++(?:TB|TD|BT|RL|LR)\b",
    b"graph": rb"[ \t]++(?:TB|TD|BT|RL|LR)\b",
}
KEYWORDS = frozenset(_PATTERNS)


class KeywordReader:
    """Reads such statements one at a time, wherever the reader of chains meets one."""

    def __init__(self, data: bytes, builder: Builder, looks: FlowchartLooks) -> None:
        self._data = data
        self._builder = builder
        self._looks = looks
        self._subgraph_ids = Labels(builder.limits, 0)
        self._styled_ids = Labels(builder.limits, 0)
        self._depth = 0  # how many subgraphs are open
        self._doubts: set[str] = set()

    def read(self, keyword: bytes, begin: int) -> int:
        """Read the statement at `begin`, and return where it ends. Return NONE if the keyword is a node's id here."""
        checkpoint()
        found = re.compile(_PATTERNS[keyword]).match(self._data, begin + len(keyword), begin + _LONGEST_STATEMENT)
        if found is None:
            return NONE
        actions: dict[bytes, Callable[[re.Match[bytes]], int]] = {
            b"subgraph": self._open_subgraph,
            b"end": self._close_subgraph,
            b"direction": self._read_direction,
            b"mermaid": self._read_embedded_diagram,
        }
        if keyword in actions:
            return actions[keyword](found)
        if keyword in (b"flowchart", b"graph"):
            raise several_graphs()
        if keyword == b"click":
            self._looks.ignore("click")
        elif not keyword.startswith(b"acc"):
            self._read_style(keyword, found["names"].decode(), found["rest"].decode().strip())
        return found.end()

    def _open_subgraph(self, found: re.Match[bytes]) -> int:
        """A subgraph that has only a title of several words gets no id from it."""
        written = found["id"].partition(b" %%")[0].decode().strip()
        name = written.replace('"`', "").replace('`"', "").replace('"', "").strip()
        title = written if found["title"] is None else found["title"].decode()
        if found["title"] is None and len(name.split()) > 1:
            name = ""
        if name:
            self._subgraph_ids.of(name)
        self._depth += 1
        if self._builder.wanted.diagram:
            self._looks.open_subgraph(name, label_text(title))
            if found["class"]:
                self._looks.styles.add_class(name, found["class"].decode())
        return found.end()

    def _close_subgraph(self, found: re.Match[bytes]) -> int:
        if self._depth == 0:
            return NONE if found["more"] else found.end()
        self._depth -= 1
        if self._builder.wanted.diagram:
            made_id = self._looks.close_subgraph()
            self._subgraph_ids.of(made_id)
        return found.end()

    def _read_direction(self, found: re.Match[bytes]) -> int:
        """Where this statement starts a line, Mermaid passes over the rest of the line."""
        self._looks.note_direction(found["direction"].decode())
        begin = found.start() - len(b"direction")
        if self._data[max(begin - 200, 0) : begin].rpartition(b"\n")[2].strip():
            return found.end()
        line_end = self._data.find(b"\n", found.end())
        if self._data[found.end() : line_end].strip(b"; \t"):
            self._doubt(found.end(), "what follows `direction` was passed over", "Give it a line of its own.")
        return line_end

    def _read_embedded_diagram(self, found: re.Match[bytes]) -> int:
        """A block `mermaid id {` holds a whole diagram, and is one node."""
        vertex = self._builder.labels.of(found["id"].decode())
        self._looks.ignore("embedded diagrams")
        if self._builder.wanted.diagram:
            self._looks.mention(vertex)
        if found["title"] is not None:
            self._looks.apply_shape(vertex, "[", found["title"].decode())
        return end_of_embedded_diagram(self._data, found.end())

    def _read_style(self, keyword: bytes, names: str, rest: str) -> None:
        if keyword == b"style" and self._looks.link_ids.find(names) == NONE:
            self._styled_ids.of(names)
        if not self._builder.wanted.diagram:
            return
        styles = self._looks.styles
        for name in [names] if keyword == b"style" else names.replace(" ", "").split(","):
            if keyword == b"style":
                styles.add_style(name, rest)
            elif keyword == b"classDef":
                styles.define_class(name, rest)
            elif keyword == b"class":
                styles.add_class(name, rest)
            else:
                self._looks.style_link(name, rest)

    def doubt_link_on_new_line(self, at: int) -> None:
        """Warn that a line such as `x-->y` goes on with the chain above it, and has no node x."""
        what = f"{chr(self._data[at])!r} is the start of a link from the node above, and no node"
        self._doubt(at, what, "If it is a node, put a blank after it.")

    def _doubt(self, at: int, what: str, way_out: str) -> None:
        if way_out not in self._doubts:
            self._doubts.add(way_out)
            line = self._data.count(b"\n", 0, at) + 1
            self._builder.warn("surprising-syntax", f"On line {line}, {what}, as in Mermaid itself. {way_out}")

    def finish(self) -> None:
        """Add the nodes that only a style names, as Mermaid does, and warn of links to subgraphs."""
        labels = self._builder.labels
        for index in range(self._styled_ids.size):
            checkpoint()
            name = self._styled_ids.text(index)
            if self._subgraph_ids.find(name) == NONE and not re.fullmatch(r"subGraph\d+", name):
                labels.of(name)
        if self._builder.wanted.diagram:
            return
        for index in range(self._subgraph_ids.size):
            checkpoint()
            name = self._subgraph_ids.text(index)
            if labels.find(name) != NONE:
                what = f"A link names the subgraph {clipped(name)!r}, which was read as one more vertex."
                self._builder.guess("subgraph-as-vertex", what, "Link to its nodes instead.")
                return


def end_of_embedded_diagram(data: bytes, begin: int) -> int:
    """Return the place after the brace that closes a block. Only braces at the start or the end of a line count."""
    at, depth = begin, 1
    while (line_end := data.find(b"\n", at)) >= 0:
        checkpoint()
        line = data[at:line_end].strip()
        if line.startswith(b"}"):
            depth -= 1
            if depth == 0:
                return data.index(b"}", at) + 1
        if line.endswith(b"{") and line.count(b'"') % 2 == 0:
            depth += 1
        at = line_end + 1
    raise broken(data, begin - 1, "a '}' that closes this block")
