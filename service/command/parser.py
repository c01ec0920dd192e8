"""The parser of the command line, and its help. An operation's flags follow from its options."""

import argparse
from collections.abc import Iterable, Sequence

from service import __version__
from service.command.arguments import Arguments
from service.operations import OPERATIONS
from service.operations.options import FLAG_WORDS
from service.operations.row import AnyOperation

_SERVER_FLAGS = {"host": "127.0.0.1", "port": "8000", "workers": "the usable cores"}

_STATUSES = "Exit status: 0 for yes, 1 for no, 2 for an error. With --keep: 0, or 2 if a graph could not be judged."


def parse_flags(arguments: Sequence[str]) -> Arguments:
    """Return the parsed arguments, or exit with a message. Only an operation that is named is loaded."""
    parser = argparse.ArgumentParser(
        prog="planarium", description="Test graphs for planarity, with a proof for every answer.", epilog=_STATUSES
    )
    parser.add_argument("--version", action="version", version=f"planarium {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    serve = commands.add_parser("serve", help="Run the HTTP service")
    for name, default in _SERVER_FLAGS.items():
        serve.add_argument(f"--{name}", help=f"default: {default}")

    named = OPERATIONS.get(arguments[0]) if arguments else None
    for operation in [named] if named else OPERATIONS.values():
        command = commands.add_parser(operation.name, help=operation.summary, epilog=_STATUSES, allow_abbrev=False)
        _add_flags(command, operation)
    args = parser.parse_args(_with_plain_flags(arguments, named) if named else arguments)
    if args.command == "serve":
        return Arguments(args.command, _given(args, _SERVER_FLAGS))
    options = _given(args, OPERATIONS[args.command].parameters)
    keep = None if args.keep is None else args.keep == "yes"
    is_batch = args.batch or keep is not None
    return Arguments(args.command, options, args.file, args.out, is_batch, keep, args.jobs, vars(args).get("proof"))


def _given(args: argparse.Namespace, names: Iterable[str]) -> dict[str, str]:
    """Return those of the named flags that were given, as a query would have them."""
    return {name: str(value) for name in names if (value := getattr(args, name, None)) is not None}


def _add_flags(command: argparse.ArgumentParser, operation: AnyOperation) -> None:
    command.add_argument("file", metavar="FILE", help="a graph in any supported format, or - for standard input")
    command.add_argument("-o", "--out", metavar="PATH", help="write to this file, in the form that its name ends in")
    command.add_argument(
        "--batch", action="store_true", help="many graphs: lines of JSON, graph6 or plantri, or planar_code"
    )
    command.add_argument(
        "--keep", choices=("yes", "no"), help="filter a batch: write the graphs with this answer, as they were read"
    )
    command.add_argument("--jobs", type=_job_count, default=1, metavar="N", help="processes for a batch (default: 1)")
    if operation.name == "verify":
        command.add_argument("--proof", metavar="PATH", help="a saved answer that holds the proof")
    for name, option in operation.parameters.items():
        flags = [f"-{name}", f"--{name}"] if len(name) == 1 else [_flag(name)]
        help_text = option.help.replace("%", "%%")
        if option.kind == "flag":
            command.add_argument(*flags, action=argparse.BooleanOptionalAction, help=help_text)
        else:
            command.add_argument(*flags, choices=option.choices or None, help=help_text)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _job_count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 1024:
        raise argparse.ArgumentTypeError("expected a whole number from 1 to 1024")
    return int(text)


def _with_plain_flags(arguments: Sequence[str], operation: AnyOperation) -> list[str]:
    """Turn `--faces=false` and `--faces false`, which are written as in a query, into `--no-faces`."""
    flags = {_flag(name) for name, option in operation.parameters.items() if option.kind == "flag"}
    result: list[str] = []
    for argument in arguments:
        flag, _, word = argument.partition("=")
        if result and result[-1] in flags and argument.lower() in ("true", "false"):
            flag, word = result.pop(), argument
        if flag not in flags or word.lower() not in FLAG_WORDS:
            result.append(argument)
        elif FLAG_WORDS[word.lower()]:
            result.append(flag)
        else:
            result.append("--no-" + flag.removeprefix("--"))
    return result
