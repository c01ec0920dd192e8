"""Refusals as RFC 9457 problem documents."""

from typing import Any, NamedTuple

import msgspec

from core.errors import Flaw, Refusal

MEDIA_TYPE = "application/problem+json"


class Kind(NamedTuple):
    """The HTTP status of a type of problem, its title, and the text that a GET of the type returns."""

    status: int
    title: str
    explanation: str


KINDS = {
    "unreadable-body": Kind(400, "Unreadable body", "The syntax is broken, or the body was cut short."),
    "bad-request": Kind(400, "Bad request", "The request line or a header is not valid HTTP."),
    "unauthorized": Kind(401, "Unauthorized", "Operations need the header 'Authorization: Bearer <token>'."),
    "not-found": Kind(404, "Not found", "Nothing has this path. GET / lists the operations."),
    "method-not-allowed": Kind(405, "Method not allowed", "Operations take POST, and all else takes GET."),
    "request-timeout": Kind(408, "Request timeout", "The request stalled, or arrived too slowly."),
    "too-large": Kind(413, "Too large", "The request is past a limit. The detail names it and its setting."),
    "uri-too-long": Kind(414, "URI too long", "The request line is too long. Long lists belong in the body."),
    "unsupported-media-type": Kind(415, "Unsupported media type", "The body must be text, plain or in gzip."),
    "invalid-request": Kind(422, "Invalid request", "The body is readable, but the graph or an option is not valid."),
    "no-st-numbering": Kind(
        422,
        "No st-numbering",
        "The graph is disconnected, or has a cut vertex even with the edge st. See certificate.",
    ),
    "invalid-cycle": Kind(422, "Invalid cycle", "The cycle misses or repeats a vertex, or steps along no edge."),
    "not-hamiltonian": Kind(422, "Not Hamiltonian", "It was proved that the graph has no Hamiltonian cycle."),
    "search-exhausted": Kind(422, "Search exhausted", "The search for a cycle ended undecided. Send one as cycle."),
    "edges-cross": Kind(422, "Edges cross", "The positions are no drawing without crossings. See certificate."),
    "no-such-embedding": Kind(422, "No such embedding", "The vertices of outer cannot share a face. See certificate."),
    "busy": Kind(429, "Busy", "The queue is full. Try again after the seconds in Retry-After."),
    "headers-too-large": Kind(431, "Headers too large", "A header is too long, or there are too many."),
    "abandoned": Kind(499, "Abandoned", "The caller left before the answer. Only logs and metrics show this."),
    "internal-error": Kind(500, "Internal error", "The service failed, or an answer failed its own check."),
    "deadline-exceeded": Kind(503, "Deadline exceeded", "The work took longer than the deadline allows."),
    "shutting-down": Kind(503, "Shutting down", "This replica is finishing its requests. Send new ones elsewhere."),
}


def refusal(name: str, detail: str) -> Refusal:
    """Return a refusal of a type that only the service raises, and that has no class of its own."""
    result = Refusal(detail)
    result.name = name
    return result


def as_refusal(error: Exception) -> Refusal:
    """Return what to tell the caller about an error. Any error but a refusal is our own fault."""
    if isinstance(error, Refusal):
        return error
    cause = "The answer failed its own check and was withheld" if isinstance(error, Flaw) else "The service failed"
    return refusal("internal-error", f"{cause}. The fault is ours: please report it, with the graph.")


def document(refused: Refusal) -> dict[str, Any]:
    """Return the members of a refusal's problem document."""
    kind = KINDS[refused.name]
    problem: dict[str, Any] = {
        "type": f"/problems/{refused.name}",
        "title": kind.title,
        "status": kind.status,
        "detail": refused.detail,
    }
    if refused.faults:
        problem["errors"] = [
            {"pointer": f"#/{fault['parameter']}", **fault} if "parameter" in fault else fault
            for fault in refused.faults
        ]
    if refused.certificate:
        problem["certificate"] = msgspec.Raw(refused.certificate)
    if refused.picture:
        problem["picture"] = refused.picture
    return problem


def encode(value: object) -> bytes:
    """Return a value as one line of JSON."""
    return msgspec.json.encode(value) + b"\n"
