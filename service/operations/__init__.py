"""The table of operations, which HTTP, batches and the command share.

Each operation is the `OPERATION` of the module with its name. A module is imported when it is first asked for, so that
the command loads only the one that it runs.
"""

from collections.abc import Iterator, Mapping
from importlib import import_module

from service.operations.row import AnyOperation

_NAMES = [
    "planarity",
    "embedding",
    "st-numbering",
    "hamiltonian-embed",
    "book-embedding",
    "verify",
    "drawing",
    "explain",
    "read",
    "dual",
    "triangulation",
    "outerplanarity",
    "coloring",
    "decomposition",
    "planar-subgraph",
    "planarization",
    "diagram",
]


class _Operations(Mapping[str, AnyOperation]):
    def __getitem__(self, name: str) -> AnyOperation:
        if name not in _NAMES:
            raise KeyError(name)
        operation: AnyOperation = import_module(f"{__name__}.{name.replace('-', '_')}").OPERATION
        return operation

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


OPERATIONS: Mapping[str, AnyOperation] = _Operations()
