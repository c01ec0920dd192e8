"""A graph or subgraph of DOT, with the defaults that hold in it."""

from typing import Final, final

from mypy_extensions import i64

from core.support.arrays import NONE


@final
class Defaults:
    """The attributes of a graph, and those that its new nodes and edges get. Scopes share these, so none is changed."""

    def __init__(self, graph: dict[str, str], node: dict[str, str], edge: dict[str, str]) -> None:
        self.graph: Final = graph
        self.node: Final = node
        self.edge: Final = edge

    def overridden_by(self, other: "Defaults") -> "Defaults":
        """Return these defaults, with the other ones taking precedence."""
        return Defaults(self.graph | other.graph, self.node | other.node, self.edge | other.edge)


NO_DEFAULTS: Final = Defaults({}, {}, {})


@final
class Scope:
    """A subgraph that has a name can be opened again from the same parent, and then remembers what it held."""

    def __init__(self, name: str, parent: "Scope | None") -> None:
        self.name: Final = name
        self.parent: Final = parent
        self.members: Final[dict[int, None]] = {}  # its vertices, in order, with those of its subgraphs
        self.subgraphs: Final[dict[str, Scope]] = {}
        self.defaults: Defaults = NO_DEFAULTS if parent is None else parent.defaults
        self.own_defaults = NO_DEFAULTS  # those that were set in this scope itself
        self.closing_brace: i64 = NONE

        # The statement that is being read in this scope has its state on the parser's stacks, from these places on.
        self.tails: i64 = NONE  # the vertices before an edge operator; NONE between statements
        self.first_edge: i64 = 0
        self.first_operator: i64 = 0

    def set_defaults(self, kind: str, attributes: dict[str, str]) -> None:
        """Apply a statement that starts with the keyword `kind`, which is graph, node or edge."""
        if attributes:
            change = Defaults(
                attributes if kind == "graph" else {},
                attributes if kind == "node" else {},
                attributes if kind == "edge" else {},
            )
            self.defaults = self.defaults.overridden_by(change)
            self.own_defaults = self.own_defaults.overridden_by(change)

    def reopen(self, parent: "Scope") -> None:
        """Take over the defaults that the parent has set in the meantime. The graph's own attributes stay."""
        inherited = Defaults(self.defaults.graph, parent.defaults.node, parent.defaults.edge)
        self.defaults = inherited.overridden_by(self.own_defaults)
