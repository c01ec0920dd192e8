"""Mermaid's state diagrams. A state is a vertex, and a transition an edge.

`[*]` is the start or the end of the state that it stands in, and has the name that Mermaid gives it, such as
`root_start` or `Active_end`. A composite state is a cluster, and a vertex too only if a transition ends at it. So is
each of its concurrent regions, which `--` divides.
"""

# build: interpreted

import re
from dataclasses import dataclass, field

from core.errors import clipped
from core.formats.builder import Builder, several_graphs
from core.formats.diagrams.clusters import check_nesting, refuse_large_diagram
from core.formats.mermaid.keywords import end_of_embedded_diagram
from core.formats.mermaid.labels import label_text, shown_text
from core.formats.mermaid.styles import DIRECTIONS, Styles
from core.formats.mermaid.tokens import broken
from core.model.diagram import Cluster, Diagram, Edge, Node, Shape
from core.support.arrays import Stack
from core.support.deadline import checkpoint

_LONGEST_STATEMENT = 1 << 16
_START_OR_END = "[*]"
_NAME = rb"(?:[^:\s{%-]|%(?!%))++"
_STATE = rb"(?P<%s>\[\*\]|" + _NAME.replace(b"%", b"%%") + rb")(?:[ \t]*+:::[ \t]*+(?P<%s>[^:\s{-]++))?"
_DESCRIPTION = rb"(?:[ \t]*+:(?P<text>(?:#\w++;|[^:\n;]|:(?![:\n;]))*+))?"
# The first pattern that fits says what a statement is. Each is read by the method of its name.
_STATEMENTS = {
    "blanks": rb"\s++|(?:#|%%)[^\n]*+",
    "setting": (
        rb"acc(?:Title|Descr)\s*+:\s*+[^\n]*+|accDescr\s*+\{[^}]*+\}|hide empty description\b|scale\s++\d++\s++width\b"
    ),
    "header": rb"stateDiagram(?:-v2)?\s",
    "direction": rb"direction\s++(?P<direction>TB|BT|RL|LR)[^\n]*+",
    "click": rb'click[ \t]++[^\s"]++[ \t]*+(?:href[ \t]*+)?"[^"]*+"(?:[ \t]*+"[^"]*+")?',
    "style": rb"(?P<keyword>classDef|class|style)\s++(?P<names>\w++(?:,\s*+\w++)*+)(?P<rest>[^\n]*+)",
    "note": (
        rb"note\s++(?:(?:left|right) of\s++(?P<name>[^:\s-]++)(?:\s*+:(?:#\w++;|[^\n;])*+|(?s:.*?)\n[ \t]*+end note\b)"
        rb'|"[^"]*+"\s*+as[^\n]*+)'
    ),
    "broken_note": rb"note\s",
    "pseudostate": rb"state\s++(?P<name>[^\n<\[]*+)(?:<<|\[\[)(?P<kind>fork|join|choice)(?:>>|\]\])",
    "declaration": (
        rb'state\s++(?:"(?P<text>[^"]*+)"\s*+as\s++(?P<alias>(?:[^\n{%]|%(?!%))*+)|(?P<name>(?:[^\s{@]|@(?!\{))++))'
        rb"(?:[ \t]*+@\{[^}\n]*+\})?(?P<brace>\s*+\{)?"
    ),
    "embedded_diagram": rb"mermaid[ \t]++(?P<name>[^\s\[{]++)(?:\[(?P<text>[^\]]*+)\])?[ \t]*+\{[ \t]*+\n",
    "closing_brace": rb"\}",
    "divider": rb"--(?!>)",
    "transition": _STATE % (b"tail", b"tail_class")
    + rb"(?:[ \t]*+-->[ \t]*+"
    + _STATE % (b"head", b"head_class")
    + rb")?"
    + _DESCRIPTION,
}
_PATTERNS = {name: re.compile(pattern, re.IGNORECASE) for name, pattern in _STATEMENTS.items()}
# Inside a composite state, the words of a setting are names of states.
_INNER_PATTERNS = {name: pattern for name, pattern in _PATTERNS.items() if name != "setting"}


@dataclass(eq=False, slots=True)
class _State:
    """`vertex` is None until the end, when it is known which composite states are vertices."""

    name: str
    shape: Shape = "rounded"
    texts: tuple[str, ...] = ()
    parent: "_State | None" = None
    is_composite: bool = False
    is_region: bool = False
    has_transition: bool = False
    regions: int = 0
    vertex: int | None = None


@dataclass
class _Block:
    """An open composite state. Its statements belong to `holder`, which is itself or its current region."""

    state: _State
    holder: _State
    mentioned: dict[_State, None] = field(default_factory=dict)  # since the last divider


class StateReader:
    """Reads a prepared text, whose header is blanked out, into a builder."""

    def __init__(self, data: bytes, builder: Builder) -> None:
        self._data = data
        self._builder = builder
        self._diagram = builder.attributes.diagram or Diagram()
        self._styles = Styles(self._diagram)
        self._states: list[_State] = []
        self._position_of: dict[str, int] = {}
        self._ends = Stack()  # two positions in `_states` for each transition
        self._labels: dict[int, str] = {}  # by transition
        self._blocks: list[_Block] = []
        self._inner_directions: set[str] = set()
        self._at = 0

    def read(self) -> None:
        """Read the whole text."""
        while self._at < len(self._data):
            checkpoint()
            for name, pattern in (_INNER_PATTERNS if self._blocks else _PATTERNS).items():
                if found := pattern.match(self._data, self._at, self._at + _LONGEST_STATEMENT):
                    self._at = found.end()
                    parts = {key: (value or b"").decode(errors="ignore") for key, value in found.groupdict().items()}
                    getattr(self, f"_read_{name}")(parts)
                    break
            else:
                raise broken(self._data, self._at, "a state, or a transition such as a --> b")
        if self._blocks:
            raise broken(self._data, self._at, f"a '}}' that closes {clipped(self._blocks[-1].state.name)!r}")
        self._add_graph()
        if self._builder.wanted.diagram:
            self._add_diagram()

    def _read_blanks(self, parts: dict[str, str]) -> None:
        """Blanks and comments say nothing."""

    def _read_setting(self, parts: dict[str, str]) -> None:
        """A text for screen readers, or a setting that Mermaid takes from PlantUML, changes nothing that is drawn."""

    def _read_header(self, parts: dict[str, str]) -> None:
        raise several_graphs()

    def _read_click(self, parts: dict[str, str]) -> None:
        self._diagram.ignore("click")

    def _read_direction(self, parts: dict[str, str]) -> None:
        direction = DIRECTIONS[parts["direction"].upper()]
        if self._blocks:
            self._inner_directions.add(direction)
        else:
            self._diagram.direction = direction

    def _read_style(self, parts: dict[str, str]) -> None:
        if self._builder.wanted.diagram:
            styles = self._styles
            actions = {"classdef": styles.define_class, "class": styles.add_class, "style": styles.add_style}
            for name in parts["names"].split(","):
                actions[parts["keyword"].lower()](name.strip(), parts["rest"].strip(" ;"))

    def _read_note(self, parts: dict[str, str]) -> None:
        self._diagram.ignore("notes")
        if parts["name"]:
            self._mention(parts["name"])

    def _read_broken_note(self, parts: dict[str, str]) -> None:
        raise broken(
            self._data, self._at - len("note "), "a note such as 'note left of a : text', or one with 'end note'"
        )

    def _read_pseudostate(self, parts: dict[str, str]) -> None:
        """A choice is a small diamond, and a fork or a join is a dot."""
        state = self._mention(parts["name"].strip())
        state.shape = "diamond" if parts["kind"].lower() == "choice" else "point"

    def _read_declaration(self, parts: dict[str, str]) -> None:
        """A bare `state name` declares nothing in Mermaid."""
        if not (parts["alias"] or parts["brace"]):
            return
        name, colon, more_text = (parts["alias"] or parts["name"]).partition(":")
        if parts["brace"] and colon:
            name, more_text = name + colon + more_text, ""
        state = self._mention(name.partition("@")[0].strip() if parts["alias"] else name)
        self._describe(state, label_text(f'"{parts["text"]}"'))
        self._describe(state, shown_text(more_text))
        if parts["brace"]:
            if len(self._blocks) >= self._builder.limits.max_nesting:
                raise self._builder.limits.exceeded("max_nesting")
            state.is_composite = True
            self._blocks.append(_Block(state, state))

    def _read_embedded_diagram(self, parts: dict[str, str]) -> None:
        self._diagram.ignore("embedded diagrams")
        self._describe(self._mention(parts["name"]), label_text(parts["text"]))
        self._at = end_of_embedded_diagram(self._data, self._at)

    def _read_closing_brace(self, parts: dict[str, str]) -> None:
        if not self._blocks:
            raise broken(self._data, self._at - 1, "a composite state for this brace to close")
        self._blocks.pop()

    def _read_divider(self, parts: dict[str, str]) -> None:
        """The first divider shows that what came before it was a region too."""
        if not self._blocks:
            raise broken(self._data, self._at - 2, "a transition such as a --> b")
        block = self._blocks[-1]
        if block.holder is block.state:
            first = self._new_region(block)
            for state in block.mentioned:
                if state.parent is block.state:
                    state.parent = first
            for end in ("_start", "_end"):
                self._rename(block.state.name + end, first.name + end)
        block.holder = self._new_region(block)

    def _new_region(self, block: _Block) -> _State:
        block.state.regions += 1
        region = self._states[self._position(f"{block.state.name}:region{block.state.regions}")]
        region.parent, region.is_composite, region.is_region = block.state, True, True
        return region

    def _rename(self, old: str, new: str) -> None:
        if old in self._position_of and new not in self._position_of:
            position = self._position_of[new] = self._position_of.pop(old)
            self._states[position].name = new

    def _read_transition(self, parts: dict[str, str]) -> None:
        """Without an arrow, the statement names one state, and its text describes that."""
        tail = self._end_of_transition(parts["tail"], parts["tail_class"], "_start")
        if not parts["head"]:
            self._describe(tail, shown_text(parts["text"]))
            return
        head = self._end_of_transition(parts["head"], parts["head_class"], "_end")
        tail.has_transition = head.has_transition = True
        if self._ends.size >= 2 * self._builder.limits.max_edges:
            raise self._builder.limits.exceeded("max_edges")
        if parts["text"] and (self._builder.wanted.diagram or self._builder.edge_id_name == "label"):
            self._labels[self._ends.size // 2] = shown_text(parts["text"])
        self._ends.push_pair(self._position_of[tail.name], self._position_of[head.name])

    def _end_of_transition(self, name: str, class_name: str, suffix: str) -> _State:
        if name == _START_OR_END:
            state = self._mention((self._blocks[-1].holder.name if self._blocks else "root") + suffix)
            state.shape = "point"
        else:
            state = self._mention(name)
        if class_name and self._builder.wanted.diagram:
            self._styles.add_class(state.name, class_name)
        return state

    def _describe(self, state: _State, text: str) -> None:
        wanted = self._builder.wanted
        if text and (wanted.captions or wanted.diagram):
            if sum(map(len, state.texts)) <= self._builder.limits.max_label_bytes:
                state.texts += (text,)
            elif wanted.diagram:
                raise self._builder.limits.exceeded("max_label_bytes")

    def _position(self, name: str) -> int:
        position = self._position_of.setdefault(name, len(self._states))
        if position == len(self._states):
            if position >= self._builder.limits.max_vertices:
                raise self._builder.limits.exceeded("max_vertices")
            if len(name) > self._builder.limits.max_label_bytes:
                raise self._builder.limits.exceeded("max_label_bytes")
            self._states.append(_State(name))
        return position

    def _mention(self, name: str) -> _State:
        """A state lies in the last composite state that mentions it, unless that lies inside the state."""
        state = self._states[self._position(name)]
        if self._blocks and not self._lies_in(self._blocks[-1].holder, state):
            state.parent = self._blocks[-1].holder
            self._blocks[-1].mentioned[state] = None
        return state

    def _lies_in(self, inner: _State, outer: _State) -> bool:
        if not outer.is_composite:
            return False
        holder: _State | None = inner
        for _ in range(2 * self._builder.limits.max_nesting):
            if holder is None or holder is outer:
                return holder is outer
            holder = holder.parent
        raise self._builder.limits.exceeded("max_nesting")

    def _add_graph(self) -> None:
        builder = self._builder
        builder.attributes.directed = True
        for state in self._states:
            checkpoint()
            if state.has_transition or not state.is_composite:
                state.vertex = builder.labels.of(state.name)
                builder.caption(state.vertex, " ".join(state.texts))
        for transition in range(self._ends.size // 2):
            tail, head = (self._states[self._ends.items[2 * transition + end]].vertex for end in (0, 1))
            assert tail is not None
            assert head is not None
            builder.add_edge(tail, head)
            if builder.edge_id_name == "label" and self._labels.get(transition):
                builder.identify(self._labels[transition])
        linked = next((state for state in self._states if state.is_composite and state.has_transition), None)
        if linked is not None and not builder.wanted.diagram:
            what = f"The composite state {clipped(linked.name)!r} has a transition, so it was read as one more vertex."
            builder.warn("subgraph-as-vertex", f"{what} No edge joins it to the states inside it.")

    def _add_diagram(self) -> None:
        diagram = self._diagram
        composites = [state for state in self._states if state.is_composite]
        refuse_large_diagram(self._builder, len(composites))
        cluster_of: dict[_State | None, int] = {state: index for index, state in enumerate(composites)}
        for state in self._states:
            checkpoint()
            node = Node(_rows(state), shape=state.shape, parent=cluster_of.get(state.parent))
            self._styles.apply(self._styles.properties_of(state.name, not state.is_composite), node.style)
            if state.is_region:
                node.style.line = "dashed"
            if state.is_composite:
                diagram.clusters.append(Cluster(state.name, node, state.vertex))
            if state.vertex is not None:
                diagram.nodes[state.vertex] = node
        diagram.edges = {transition: Edge(label) for transition, label in self._labels.items()}
        if self._inner_directions - {diagram.direction or "down"}:
            diagram.ignore("the direction of a composite state")
        check_nesting(diagram.clusters, self._builder.limits)


def _rows(state: _State) -> list[str]:
    """The first description of a state is its title, and the others stand below a rule."""
    if state.is_region or (state.shape != "rounded" and not state.is_composite):
        return []
    title, *rest = state.texts or (state.name,)
    return [title, "\n".join(rest)] if rest else [title]
