"""The kinds of option, as marshmallow fields. One arrives as text from the query or as a `JsonValue` from the body."""

# build: interpreted

import csv
from collections.abc import Sequence
from typing import Any, ClassVar, TypeVar

from marshmallow import Schema, ValidationError, fields

from core.errors import Unreadable, clipped
from core.formats.json.text import BOOLEAN, NUMBER, STRING, JsonText, JsonValue
from core.formats.source import FORMATS
from core.limits import Limits

Fields = dict[str, fields.Field[Any]]
Sent = JsonValue | str
Value = TypeVar("Value")


def _shown(value: Sent) -> str:
    return value.text.shown(value.at) if isinstance(value, JsonValue) else repr(clipped(value))


class _Option(fields.Field[Value]):
    def __init__(self, help: str) -> None:
        super().__init__(metadata={"help": help})


class Flag(_Option[bool]):
    WORDS: ClassVar = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}

    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> bool:
        if isinstance(value, str) and value.lower() in self.WORDS:
            return self.WORDS[value.lower()]
        if isinstance(value, JsonValue) and value.text.kind(value.at) == BOOLEAN:
            return value.text.shown(value.at) == "true"
        raise ValidationError(f"Expected true or false, not {_shown(value)}.")


class Choice(_Option[str]):
    def __init__(self, choices: Sequence[str], help: str) -> None:
        super().__init__(help)
        self.choices = choices

    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> str:
        is_string = isinstance(value, JsonValue) and value.text.kind(value.at) == STRING
        word = value.text.string(value.at) if isinstance(value, JsonValue) and is_string else value
        if isinstance(word, str) and word in self.choices:
            return word
        raise ValidationError(f"Expected one of {', '.join(self.choices)}, not {_shown(value)}.")


class Whole(_Option[int]):
    def __init__(self, least: int, most: int, help: str) -> None:
        super().__init__(help)
        self.least, self.most = least, most

    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> int:
        is_number = isinstance(value, JsonValue) and value.text.kind(value.at) == NUMBER
        digits = value.text.spelling(value.at) if isinstance(value, JsonValue) and is_number else value
        if (
            isinstance(digits, str)
            and digits.isdecimal()
            and len(digits) < 20
            and self.least <= int(digits) <= self.most
        ):
            return int(digits)
        raise ValidationError(f"Expected a whole number from {self.least} to {self.most}, not {_shown(value)}.")


class Name(_Option[str]):
    def _deserialize(self, value: str, *_: Any, **__: Any) -> str:
        if not value.strip():
            raise ValidationError("Expected a name, or a column's position from 1.")
        return value.strip()


class Columns(_Option[list[str]]):
    def _deserialize(self, value: str, *_: Any, **__: Any) -> list[str]:
        names = [name.strip() for name in next(csv.reader([" ".join(value[:4096].splitlines())]), [])]
        if len(names) != 2 or not all(names):
            raise ValidationError(f"Expected two columns, as in 1,2 or from,to, not {_shown(value)}.")
        return names


class Vertices(_Option[Sent]):
    """One vertex or a list of them. It is matched with the graph's labels by the operation."""


class Json(_Option[JsonValue]):
    """A member in the shape of our answers. In a query it is JSON text."""

    def _deserialize(self, value: Sent, *_: Any, **__: Any) -> JsonValue:
        if isinstance(value, JsonValue):
            return value
        try:
            text = JsonText(value.encode(), Limits())
        except Unreadable:
            raise ValidationError(f"Expected JSON, not {_shown(value)}.") from None
        return JsonValue(text, text.root)


def describe(name: str, field: fields.Field[Any]) -> dict[str, object]:
    """What a form needs to offer the option."""
    kind = {Flag: "flag", Choice: "choice", Whole: "number", Json: "json"}.get(type(field), "text")
    choices = {"choices": list(field.choices)} if isinstance(field, Choice) else {}
    return {"name": name, "kind": kind, "help": field.metadata["help"], **choices}


INPUT = Schema.from_dict(
    {
        "input": Choice(FORMATS, "the format, where the content does not tell"),
        "columns": Columns("the two columns of a table of edges, by header or from 1"),
        "header": Flag("whether an edge list has a header"),
        "weight": Name("the column or attribute that holds weights"),
        "strict": Flag("refuse whatever would be a guess (default: false)"),
    }
)()  # these say how to read the body, and so cannot be in it
