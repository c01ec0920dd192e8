"""/outerplanarity: can all vertices lie on the outer face?"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from core.proofs import Subdivision
from core.questions.pages import outerplanarity
from service.operations.options import NoOptions
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


def _answer(request: Request, options: NoOptions) -> vec[i32] | Subdivision:
    return outerplanarity(request.graph)


def _is_yes(answer: vec[i32] | Subdivision) -> bool:
    return not isinstance(answer, Subdivision)


def _write(writer: Writer, options: NoOptions, answer: vec[i32] | Subdivision) -> None:
    writer.flag(b'"outerplanar":', _is_yes(answer))
    if isinstance(answer, Subdivision):
        writer.certificate(answer)
    else:
        writer.vertices(b'"order":', answer)


OPERATION: Final = Operation(
    "outerplanarity", "Can all vertices lie on the outer face?", NoOptions, _answer, _write, _is_yes
)
