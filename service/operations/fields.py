"""A marshmallow field for each kind of option. A value arrives as text from the query, or as JSON from the body."""

# build: interpreted

import csv
import math
from collections.abc import Mapping
from typing import Any, TypeVar

from marshmallow import Schema, ValidationError, fields

from core.errors import Fault, Unreadable, clipped, invalid
from core.formats.json.text import BOOLEAN, NUMBER, STRING, JsonText, JsonValue
from core.limits import Limits
from service.operations.options import FLAG_WORDS, Kind, Option, Sent

Value = TypeVar("Value")

_MOST_DIGITS = 19


class _OptionField(fields.Field[Value]):
    def __init__(self, option: Option) -> None:
        super().__init__()
        self.option = option


class _Flag(_OptionField[bool]):
    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> bool:
        word = _text(value, BOOLEAN).lower()
        if word not in FLAG_WORDS:
            raise ValidationError(f"Expected true or false, not {_shown(value)}.")
        return FLAG_WORDS[word]


class _Choice(_OptionField[str]):
    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> str:
        word = _text(value, STRING)
        if word not in self.option.choices:
            raise ValidationError(f"Expected one of {', '.join(self.option.choices)}, not {_shown(value)}.")
        return word


class _Whole(_OptionField[int]):
    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> int:
        least, most = self.option.least, self.option.most
        digits = value if isinstance(value, str) else ""
        if isinstance(value, JsonValue) and value.text.kind(value.at) == NUMBER:
            digits = value.text.spelling(value.at) or ""  # which spells 2.0 as 2
        if digits.isdecimal() and len(digits) <= _MOST_DIGITS and least <= int(digits) <= most:
            return int(digits)
        raise ValidationError(f"Expected a whole number from {least} to {most}, not {_shown(value)}.")


class _Distance(_OptionField[float]):
    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> float:
        try:
            distance = float(_text(value, NUMBER))
        except ValueError:
            distance = math.nan
        if not 0 <= distance < math.inf:
            raise ValidationError(f"Expected a number that is 0 or more, not {_shown(value)}.")
        return distance


class _Name(_OptionField[str]):
    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> str:
        name = _text(value, STRING).strip()
        if not name:
            raise ValidationError("Expected a name, or a column's position from 1.")
        return name


class _Columns(_OptionField[list[str]]):
    def _deserialize(self, value: str, *_: Any, **__: Any) -> list[str]:
        line = " ".join(value[:4096].splitlines())
        names = [name.strip() for name in next(csv.reader([line]), [])]
        if len(names) != 2 or not all(names):
            raise ValidationError(f"Expected two columns, as in 1,2 or from,to, not {_shown(value)}.")
        return names


class _AsSent(_OptionField[Sent]):
    """The operation reads it for itself, as it does vertices once the graph's labels are known."""


class _Json(_OptionField[JsonValue]):
    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> JsonValue:
        if isinstance(value, JsonValue):
            return value
        try:
            text = JsonText(value.encode(), Limits())
        except Unreadable:
            raise ValidationError(f"Expected JSON, not {_shown(value)}.") from None
        return JsonValue(text, text.root)


_FIELDS: dict[Kind, type[_OptionField[Any]]] = {
    "flag": _Flag,
    "choice": _Choice,
    "whole": _Whole,
    "distance": _Distance,
    "name": _Name,
    "columns": _Columns,
    "as_sent": _AsSent,
    "json": _Json,
}


def schema_of(declared: Mapping[str, Option]) -> Schema:
    """Build the schema that validates these options."""
    return Schema.from_dict({name: _FIELDS[option.kind](option) for name, option in declared.items()})()


def load(schema: Schema, sent: Mapping[str, Sent]) -> dict[str, Any]:
    """Return the values of the options, or refuse the request with a fault for each one that is wrong."""
    try:
        values: dict[str, Any] = schema.load(sent)
    except ValidationError as error:
        faults: list[Fault] = []
        for name, messages in error.messages_dict.items():
            if isinstance(sent[name], str):
                faults.append({"parameter": name, "detail": messages[0]})
            else:
                faults.append({"pointer": f"#/{name}", "detail": messages[0]})
        raise invalid(faults) from None
    return values


def describe(name: str, option: Option) -> dict[str, object]:
    """Return what a form needs to offer the option."""
    kind = {"flag": "flag", "choice": "choice", "whole": "number", "json": "json"}.get(option.kind, "text")
    choices = {"choices": list(option.choices)} if option.choices else {}
    return {"name": name, "kind": kind, "help": option.help, **choices}


def _text(value: Sent, json_kind: int) -> str:
    """Return the text of a query's value, or of a JSON value of this kind. Any other JSON gives an empty text."""
    if isinstance(value, str):
        return value
    if value.text.kind(value.at) != json_kind:
        return ""
    return value.text.string(value.at) if json_kind == STRING else value.text.shown(value.at)


def _shown(value: Sent) -> str:
    return value.text.shown(value.at) if isinstance(value, JsonValue) else repr(clipped(value))
