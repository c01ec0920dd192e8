"""The table of operations. Each module has one: its schema, how it is asked, solved, checked and written."""

from service.operations.book import BOOK_EMBEDDING
from service.operations.coloring import COLORING
from service.operations.decomposition import DECOMPOSITION
from service.operations.drawing import DRAWING
from service.operations.dual import DUAL
from service.operations.embedding import EMBEDDING
from service.operations.explain import EXPLAIN
from service.operations.hamiltonian import HAMILTONIAN_EMBED
from service.operations.outerplanarity import OUTERPLANARITY
from service.operations.planar_subgraph import PLANAR_SUBGRAPH
from service.operations.planarity import PLANARITY
from service.operations.planarization import PLANARIZATION
from service.operations.read import READ
from service.operations.row import AnyOperation
from service.operations.st_numbering import ST_NUMBERING
from service.operations.triangulation import TRIANGULATION
from service.operations.verify import VERIFY

_ROWS: list[AnyOperation] = [
    PLANARITY,
    EMBEDDING,
    ST_NUMBERING,
    HAMILTONIAN_EMBED,
    BOOK_EMBEDDING,
    VERIFY,
    DRAWING,
    EXPLAIN,
    READ,
    DUAL,
    TRIANGULATION,
    OUTERPLANARITY,
    COLORING,
    DECOMPOSITION,
    PLANAR_SUBGRAPH,
    PLANARIZATION,
]
OPERATIONS = {operation.name: operation for operation in _ROWS}
