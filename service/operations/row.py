"""One row of the table of operations."""

# build: interpreted

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from marshmallow import Schema, fields

from core.graph import Graph
from core.model.document import Document, Wanted
from service.operations.fields import INPUT
from service.operations.options import Given, Options
from service.operations.writer import Writer

Question = TypeVar("Question")
Proof = TypeVar("Proof")
Findings = TypeVar("Findings")

_NOTHING = Wanted()


def _nothing(options: Options) -> Wanted:
    return _NOTHING


@dataclass(frozen=True)
class Operation(Generic[Question, Proof, Findings]):
    """`ask` resolves the options against the labels, and `check` raises `Flaw` or returns what it found on its way.

    `write` returns whether the answer is yes, or raises the refusal that a checked proof stands for.
    """

    name: str
    summary: str
    options: Mapping[str, fields.Field[Any]]
    ask: Callable[[Document, Options, Given], Question]
    solve: Callable[[Graph, Question], Proof]
    check: Callable[[Graph, Question, Proof], Findings]
    write: Callable[[Writer, Question, Proof, Findings], bool]
    wants: Callable[[Options], Wanted] = _nothing
    members: Collection[str] = ()  # of a JSON body, which it takes and a query does not

    @cached_property
    def schema(self) -> Schema:
        return Schema.from_dict(dict(self.options))()

    @cached_property
    def parameters(self) -> dict[str, fields.Field[Any]]:
        return {**self.options, **INPUT.fields}


AnyOperation = Operation[Any, Any, Any]
