"""/planarity: can the graph be drawn without crossings?"""

from dataclasses import dataclass
from typing import Final

from core.planarity.engines import is_planar
from core.proofs import Rotation, Subdivision
from core.questions.planarity import Verdict, planarity
from service.operations.options import flag, option
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import ALGORITHM
from service.operations.writer import Writer


@dataclass(frozen=True)
class PlanarityOptions:
    """The options of /planarity."""

    algorithm: str = option(ALGORITHM)
    certificate: bool = option(flag("prove the verdict", default=True))


def _answer(request: Request, options: PlanarityOptions) -> Verdict | bool:
    if options.certificate:
        return planarity(request.graph, options.algorithm)
    return is_planar(request.graph, options.algorithm)


def _is_yes(answer: Verdict | bool) -> bool:
    return answer if isinstance(answer, bool) else isinstance(answer, Rotation)


def _write(writer: Writer, options: PlanarityOptions, answer: Verdict | bool) -> None:
    writer.flag(b'"planar":', _is_yes(answer))
    if isinstance(answer, Subdivision):
        writer.certificate(answer)


OPERATION: Final = Operation("planarity", "Is the graph planar?", PlanarityOptions, _answer, _write, _is_yes)
