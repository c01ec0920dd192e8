"""The ways in which work ends without an answer.

Every subclass of `Refusal` belongs here, where it is interpreted. A compiled subclass of an interpreted exception
crashes the garbage collector.
"""

# build: interpreted

from collections.abc import Callable, Sequence

MAX_FAULTS = 20

Fault = dict[str, str | int]  # "detail", with "pointer", "parameter" or "line"


class Refusal(Exception):
    """A request gets no answer. `name` is the problem's type, and `detail` gives the cause and the way out."""

    name = "invalid-request"
    picture = ""  # an SVG that marks the cause, for a request that asked for a picture

    def __init__(self, detail: str, faults: Sequence[Fault] = (), certificate: bytes = b"") -> None:
        super().__init__(detail)
        self.detail = detail
        self.faults = list(faults[:MAX_FAULTS])
        self.certificate = certificate  # JSON text


class Invalid(Refusal):
    """The request is readable, but the graph or an option is not valid."""


class Unreadable(Refusal):
    """The body's syntax is broken, or it was cut short."""

    name = "unreadable-body"


class NotALiteral(Unreadable):
    """The body is not a Python literal. `is_json` says whether all before the fault was JSON."""

    is_json = False


class TooLarge(Refusal):
    """The request is past one of the limits."""

    name = "too-large"


class Unsupported(Refusal):
    """The body is not text, or is packed in a way that is not read."""

    name = "unsupported-media-type"


class DeadlineExceeded(Refusal):
    """The work has used up its time."""

    name = "deadline-exceeded"


class NoStNumbering(Refusal):
    """It was proved that the graph has no st-numbering for these ends."""

    name = "no-st-numbering"


class InvalidCycle(Refusal):
    """The cycle that was sent is not a Hamiltonian cycle of the graph."""

    name = "invalid-cycle"


class NotHamiltonian(Refusal):
    """It was proved that the graph has no Hamiltonian cycle."""

    name = "not-hamiltonian"


class SearchExhausted(Refusal):
    """A search ran out of steps before it could decide."""

    name = "search-exhausted"


class EdgesCross(Refusal):
    """The positions that were sent are not a drawing without crossings."""

    name = "edges-cross"


class NoSuchEmbedding(Refusal):
    """It was proved that no embedding has the chosen vertices on one face."""

    name = "no-such-embedding"


class Abandoned(Refusal):
    """Whoever asked has gone."""

    name = "abandoned"


# These refusals are answers too: each says no, with a proof.
ANSWERS_OF_NO = (NoStNumbering, NotHamiltonian, NoSuchEmbedding)


class Overrun(BaseException):
    """The work has used its share of a lane, and must begin again in a slower one.

    It is no `Exception`, so that no handler of errors takes it for one.
    """


class Flaw(Exception):
    """A proof is wrong. Each `{}` of the template stands for one of the vertices."""

    def __init__(self, template: str, *vertices: int) -> None:
        super().__init__(template.format(*vertices) if vertices else template)
        self.template = template
        self.vertices = vertices

    def describe(self, name: Callable[[int], str]) -> str:
        """Return the message, with each vertex called by the name that the caller knows."""
        if not self.vertices:
            return self.template
        return self.template.format(*map(name, self.vertices))


def invalid(faults: Sequence[Fault]) -> Invalid:
    """Return one refusal for several faults. Its detail repeats the first."""
    first = faults[0]
    place = f"Line {first['line']}" if "line" in first else first.get("pointer", first.get("parameter"))
    more = " See errors for the other faults." if len(faults) > 1 else ""
    return Invalid(f"{place}: {first['detail']}{more}", faults)


def invalid_at(pointer: str, detail: str) -> Invalid:
    """Return the refusal of the value that a JSON pointer leads to."""
    return invalid([{"pointer": pointer, "detail": detail}])


def invalid_line(line: int, detail: str) -> Invalid:
    """Return the refusal of a line that is readable and not valid."""
    return invalid([{"line": line, "detail": detail}])


def unreadable_line(line: int, detail: str) -> Unreadable:
    """Return the refusal of a line whose syntax is broken."""
    return Unreadable(f"Line {line}: {detail}", [{"line": line, "detail": detail}])


def clipped(text: str, most: int = 60) -> str:
    """Return a user's text, cut short enough to stand in a message."""
    return text if len(text) <= most else text[: most - 3] + "..."
