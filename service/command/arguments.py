"""What a command line asks for."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from service.operations import OPERATIONS


class Arguments(NamedTuple):
    """`command` is "serve" or an operation. `options` has its options or the server's flags, as a query would."""

    command: str
    options: Mapping[str, str]
    file: str = "-"
    out: str | None = None
    is_batch: bool = False
    keep: bool | None = None
    jobs: int = 1
    proof: str | None = None


def parse(words: Sequence[str]) -> Arguments:
    """Return what the words ask for, or exit with a message.

    The usual line is an operation and a file. It has no flags, so it does without loading and building a parser.
    """
    if len(words) == 2 and (words[1] == "-" or not words[1].startswith("-")) and words[0] in OPERATIONS:
        return Arguments(words[0], {}, words[1])
    from service.command.parser import parse_flags

    return parse_flags(words)
