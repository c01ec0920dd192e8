"""The ways in which work ends without an answer."""

# build: interpreted

from collections.abc import Callable, Sequence

MAX_FAULTS = 20

Fault = dict[str, str | int]  # "detail", with "pointer", "parameter" or "line"


class Refusal(Exception):
    """A request that gets no answer. `name` is the problem type; `detail` gives cause and way out."""

    name = "invalid-request"

    def __init__(self, detail: str, faults: Sequence[Fault] = (), certificate: bytes = b"") -> None:
        super().__init__(detail)
        self.detail = detail
        self.faults = list(faults[:MAX_FAULTS])
        self.certificate = certificate  # JSON text


class Invalid(Refusal):
    """Readable, but not a valid graph or option."""


class Unreadable(Refusal):
    name = "unreadable-body"


class NotALiteral(Unreadable):
    """`is_json` says whether all before the fault was JSON. Compiled, a subclass of these would crash the collector."""

    is_json = False


class TooLarge(Refusal):
    name = "too-large"


class Unsupported(Refusal):
    name = "unsupported-media-type"


class DeadlineExceeded(Refusal):
    name = "deadline-exceeded"


class NoStNumbering(Refusal):
    name = "no-st-numbering"


class InvalidCycle(Refusal):
    name = "invalid-cycle"


class NotHamiltonian(Refusal):
    name = "not-hamiltonian"


class SearchExhausted(Refusal):
    name = "search-exhausted"


class EdgesCross(Refusal):
    name = "edges-cross"


class NoSuchEmbedding(Refusal):
    name = "no-such-embedding"


class Abandoned(Refusal):
    """Whoever asked has gone."""

    name = "abandoned"


class Overrun(BaseException):
    """The work is to be begun again, later. No handler of errors may take this for one."""


class Flaw(Exception):
    """A proof is wrong. Each `{}` of the template stands for one of the vertices."""

    def __init__(self, template: str, *vertices: int) -> None:
        super().__init__(template.format(*vertices) if vertices else template)
        self.template = template
        self.vertices = vertices

    def describe(self, name: Callable[[int], str]) -> str:
        if not self.vertices:
            return self.template
        return self.template.format(*map(name, self.vertices))


def invalid(faults: Sequence[Fault]) -> Invalid:
    """One refusal for several faults; its detail repeats the first."""
    first = faults[0]
    place = f"Line {first['line']}" if "line" in first else first.get("pointer", first.get("parameter"))
    more = " See errors for the other faults." if len(faults) > 1 else ""
    return Invalid(f"{place}: {first['detail']}{more}", faults)


def invalid_at(pointer: str, detail: str) -> Invalid:
    return invalid([{"pointer": pointer, "detail": detail}])


def invalid_line(line: int, detail: str) -> Invalid:
    return invalid([{"line": line, "detail": detail}])


def unreadable_line(line: int, detail: str) -> Unreadable:
    return Unreadable(f"Line {line}: {detail}", [{"line": line, "detail": detail}])


def clipped(text: str, most: int = 60) -> str:
    """Users' text, short enough to stand in a message."""
    return text if len(text) <= most else text[: most - 3] + "..."
