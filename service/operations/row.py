"""One row of the table of operations."""

# build: interpreted

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Generic, TypeVar

from core.model.document import Wanted
from service.operations.options import Option, OptionSet, Validator, choice
from service.operations.request import Request
from service.operations.shared_options import EDGE_IDS, MULTIGRAPH, READING
from service.operations.writer import Writer

Options = TypeVar("Options")
Answer = TypeVar("Answer")

_ONLY_THE_GRAPH = Wanted()


@dataclass(frozen=True)
class Output(Generic[Options, Answer]):
    """A form of the answer other than our JSON. `wanted` is what `render` needs from the body for itself.

    `implies` returns the options that this output sets, given the names of those that the request has set itself.
    """

    render: Callable[[Request, Options, Answer], bytes]
    wanted: Wanted = _ONLY_THE_GRAPH
    implies: Callable[[Collection[str]], Mapping[str, Any]] = lambda sent: {}


@dataclass(frozen=True)
class Operation(Generic[Options, Answer]):
    """All that the service, a batch and the command need to know about an operation.

    `options_type` is the dataclass of its options, and `wants` says what the reader must keep besides the graph.
    `answer` matches the options with the graph's labels, asks `core.questions` for a checked answer, and adds any
    warnings to the request. `is_yes` decides the command's exit status. `write` writes the members of the JSON answer,
    or raises the refusal that a checked proof stands for.

    An operation that `takes_multigraph` has that option. networkx writes a member of the same name into every file,
    and only an operation that `follows_networkx` takes that for the option.
    """

    name: str
    summary: str
    options_type: type[Options]
    answer: Callable[[Request, Options], Answer]
    write: Callable[[Writer, Options, Answer], None]
    is_yes: Callable[[Answer], bool] = lambda answer: True
    wants: Callable[[Options], Wanted] = lambda options: _ONLY_THE_GRAPH
    other_outputs: Mapping[str, Output[Options, Answer]] = field(default_factory=dict)
    takes_multigraph: bool = False
    follows_networkx: bool = False

    @cached_property
    def option_set(self) -> OptionSet[Options]:
        """The dataclass of the options, taken apart."""
        return OptionSet(self.options_type)

    @cached_property
    def outputs(self) -> list[str]:
        """The values of the option `output`."""
        has_picture = "svg" not in self.other_outputs and find_spec(self._picture_module) is not None
        return ["json", *(["svg"] if has_picture else []), *self.other_outputs]

    @cached_property
    def options(self) -> dict[str, Option]:
        """The options that may be in the query or in a JSON body."""
        options = dict(self.option_set.declared)
        if self.takes_multigraph:
            options["multigraph"] = MULTIGRAPH
        options["edge_ids"] = EDGE_IDS
        if len(self.outputs) > 1:
            options["output"] = choice("the form of the answer", self.outputs, default="json")
        return options

    @cached_property
    def parameters(self) -> dict[str, Option]:
        """All that may be in the query: the options, and those that say how to read the body."""
        return {**self.options, **READING}

    @cached_property
    def members(self) -> list[str]:
        """The names that it takes from a JSON body, beside the graph."""
        return [*self.options, *self.option_set.body_members]

    @cached_property
    def validator(self) -> Validator:
        """Validates the `options`."""
        return Validator(self.options)

    def output(self, name: str) -> Output[Options, Answer]:
        """Return one of the `outputs` other than JSON."""
        if name in self.other_outputs:
            return self.other_outputs[name]
        picture: Output[Options, Answer] = import_module(self._picture_module).PICTURE
        return picture

    def wanted(self, options: Options, output: str) -> Wanted:
        """Say what the reader must keep for these options and this output."""
        wanted = self.wants(options)
        return wanted if output == "json" else wanted.also(self.output(output).wanted)

    @property
    def _picture_module(self) -> str:
        return f"service.operations.pictures.{self.name.replace('-', '_')}"


AnyOperation = Operation[Any, Any]
