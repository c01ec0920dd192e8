"""Declaring an operation's options.

An operation has a dataclass with a member for each option, such as

    certificate: bool = option(flag("prove the verdict", default=True))

The marshmallow schema, the command's flags, the playground's form and the help texts all follow from that one line.
"""

# build: interpreted

import dataclasses
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar

from core.formats.json.text import JsonValue

if TYPE_CHECKING:
    from marshmallow import Schema

Sent = JsonValue | str  # an option as it arrives: as a member of a JSON body, or as text from the query
Kind = Literal["flag", "choice", "whole", "distance", "name", "columns", "as_sent", "json"]
Options = TypeVar("Options")

_MOST_REMEMBERED = 64
_LONGEST_REMEMBERED = 100
_PLAIN_DIGITS = 9

FLAG_WORDS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


class Option(NamedTuple):
    """What an option means and which values it takes. The functions below make one of each kind."""

    kind: Kind
    meaning: str
    default: bool | int | str | None = None
    choices: Sequence[str] = ()
    least: int = 0
    most: int = 0

    @property
    def help(self) -> str:
        """The meaning, followed by the default if there is one."""
        if self.default is None:
            return self.meaning
        return f"{self.meaning} (default: {str(self.default).lower()})"


def flag(meaning: str, default: bool | None = False) -> Option:
    """Declare an option that is true or false."""
    return Option("flag", meaning, default)


def choice(meaning: str, choices: Sequence[str], default: str | None = None) -> Option:
    """Declare an option that is one of a few words."""
    return Option("choice", meaning, default, choices)


def whole(meaning: str, least: int, most: int, default: int | None = None) -> Option:
    """Declare an option that is a whole number within bounds."""
    return Option("whole", meaning, default, least=least, most=most)


def vertices(meaning: str) -> Option:
    """Declare an option that names vertices. It stays as it was `Sent` until the graph has been read."""
    return as_sent(meaning)


def as_sent(meaning: str) -> Option:
    """Declare an option that the operation reads for itself, from the text or the JSON that was `Sent`."""
    return Option("as_sent", meaning)


def json(meaning: str) -> Option:
    """Declare an option in the shape of a member of our answers. In a query it is JSON text."""
    return Option("json", meaning)


def option(declared: Option) -> Any:
    """Make a member of an options dataclass that holds this option."""
    return dataclasses.field(default=declared.default, metadata={"option": declared})


def group(options_type: type) -> Any:
    """Make a member that holds another options dataclass, for options that several operations share."""
    return dataclasses.field(default_factory=options_type, metadata={"group": options_type})


def collected(declared: Mapping[str, Option], body_members: Sequence[str]) -> Any:
    """Make a member that is a dictionary of all those options and members of the body that were sent."""
    return dataclasses.field(default_factory=dict, metadata={"collected": declared, "body_members": body_members})


@dataclasses.dataclass(frozen=True)
class NoOptions:
    """The options of an operation that has none of its own."""


class OptionSet(Generic[Options]):
    """An options dataclass, taken apart.

    `declared` has its options by name. `body_members` are what it takes from a JSON body only, without validation.
    """

    def __init__(self, options_type: type[Options]) -> None:
        self.defaults = options_type()
        self.declared: dict[str, Option] = {}
        self.body_members: list[str] = []
        self._type = options_type
        self._groups: dict[str, OptionSet[object]] = {}
        self._fields = dataclasses.fields(options_type)  # type: ignore[arg-type]
        for field in self._fields:
            if "option" in field.metadata:
                self.declared[field.name] = field.metadata["option"]
            elif "group" in field.metadata:
                self._groups[field.name] = OptionSet(field.metadata["group"])
                self.declared.update(self._groups[field.name].declared)
            else:
                self.declared.update(field.metadata["collected"])
                self.body_members.extend(field.metadata["body_members"])

    def filled(self, values: Mapping[str, object]) -> Options:
        """Return the dataclass with these validated values, and with the defaults for the rest."""
        if not values:
            return self.defaults
        arguments: dict[str, object] = {}
        for field in self._fields:
            if field.name in self._groups:
                arguments[field.name] = self._groups[field.name].filled(values)
            elif "collected" in field.metadata:
                names = [*field.metadata["collected"], *field.metadata["body_members"]]
                arguments[field.name] = {name: values[name] for name in names if name in values}
            elif field.name in values:
                arguments[field.name] = values[field.name]
        return self._type(**arguments)


class Validator:
    """Validates options with marshmallow, whose import takes longer than answering a small graph.

    So a query with only the usual words for flags and choices, and small numbers within their bounds, does without it.
    """

    def __init__(self, declared: Mapping[str, Option]) -> None:
        self.declared = declared
        self._schema: Schema | None = None
        self._remembered: dict[tuple[tuple[str, Sent], ...], dict[str, Any]] = {}

    def load(self, sent: Mapping[str, Sent]) -> dict[str, Any]:
        """Return the values of the options that were sent, or refuse the request and name each that is wrong."""
        if not sent:
            return {}
        if not all(isinstance(value, str) and len(value) <= _LONGEST_REMEMBERED for value in sent.values()):
            return self._validated(sent)
        query = tuple(sent.items())  # a caller sends the same few short queries again and again
        values = self._remembered.get(query)
        if values is None:
            values = self._validated(sent)
            if len(self._remembered) >= _MOST_REMEMBERED:
                self._remembered.clear()
            if not any(isinstance(value, JsonValue) for value in values.values()):
                self._remembered[query] = values
        return dict(values)

    def _validated(self, sent: Mapping[str, Sent]) -> dict[str, Any]:
        plain = {name: _plain_value(self.declared.get(name), value) for name, value in sent.items()}
        if None not in plain.values():
            return plain
        from service.operations import fields

        if self._schema is None:
            self._schema = fields.schema_of(self.declared)
        return fields.load(self._schema, sent)


def _plain_value(declared: Option | None, sent: Sent) -> bool | int | str | None:
    """Return the value of an option that is evidently right, or None if marshmallow has to judge it."""
    if declared is None or not isinstance(sent, str):
        return None
    if declared.kind == "flag":
        return FLAG_WORDS.get(sent.lower())
    if declared.kind == "whole" and sent.isdecimal() and len(sent) <= _PLAIN_DIGITS:
        return int(sent) if declared.least <= int(sent) <= declared.most else None
    return sent if declared.kind == "as_sent" or sent in declared.choices else None
