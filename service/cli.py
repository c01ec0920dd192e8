"""The `planarium` command: the server, and each operation without one."""

import argparse
import contextlib
import math
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO

from core.errors import Invalid, NoStNumbering, NoSuchEmbedding, NotHamiltonian
from core.formats.body import Hints
from core.formats.decoding import to_utf8
from core.formats.json.text import OBJECT, JsonText, JsonValue
from core.limits import Limits
from core.support.deadline import progress, watch
from service import __version__, inflate, jobs, problems
from service.batch import Batch
from service.call import Call
from service.clock import Clock
from service.logs import trace
from service.operations import OPERATIONS
from service.operations.options import FLAG_WORDS
from service.operations.row import AnyOperation
from service.settings import BadSetting, Settings, load_settings

YES, NO, ERROR = 0, 1, 2

_SERVER_FLAGS = {"host": "127.0.0.1", "port": "8000", "workers": "the usable cores"}


def main(arguments: Sequence[str] | None = None) -> int:
    args = _parser().parse_args(_with_plain_flags(sys.argv[1:] if arguments is None else arguments))
    try:
        settings = load_settings(flags=_given(args, _SERVER_FLAGS))
        if args.command == "serve":
            from service.web.server import serve

            serve(settings)
            return YES
        return _run(OPERATIONS[args.command], args, settings)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails too
    except BadSetting as error:
        print(f"planarium: {error}", file=sys.stderr)
    except OSError as error:
        print(f"planarium: {error.filename}: {error.strerror}", file=sys.stderr)
    except KeyboardInterrupt:
        print("planarium: interrupted", file=sys.stderr)
    return ERROR


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="planarium",
        description="Test graphs for planarity, with a proof for every answer.",
        epilog="Exit status: 0 for yes, 1 for no, 2 for an error.",
    )
    parser.add_argument("--version", action="version", version=f"planarium {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    serve = commands.add_parser("serve", help="Run the HTTP service")
    for name, default in _SERVER_FLAGS.items():
        serve.add_argument(f"--{name}", help=f"default: {default}")
    for operation in OPERATIONS.values():
        command = commands.add_parser(operation.name, help=operation.summary, epilog=parser.epilog, allow_abbrev=False)
        command.add_argument("file", metavar="FILE", help="a graph in any supported format, or - for standard input")
        command.add_argument("-o", "--out", metavar="PATH", help="write the answer to this file")
        command.add_argument("--batch", action="store_true", help="one graph on each line, as JSON or graph6")
        command.add_argument(
            "--jobs", type=_positive, default=1, metavar="N", help="processes for --batch (default: 1)"
        )
        if operation.name == "verify":
            command.add_argument("--proof", metavar="PATH", help="a saved answer that holds the proof")
        for name, option in operation.parameters.items():
            flags = [f"-{name}"] * (len(name) == 1) + [f"--{name.replace('_', '-')}"]
            if option.kind == "flag":
                command.add_argument(*flags, action=argparse.BooleanOptionalAction, help=option.help)
            else:
                command.add_argument(*flags, choices=option.choices or None, help=option.help)
    return parser


def _positive(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 1024:
        raise argparse.ArgumentTypeError("expected a whole number from 1 to 1024")
    return int(text)


def _with_plain_flags(arguments: Sequence[str]) -> list[str]:
    """`--faces=false` and `--faces false`, as in a query, mean `--no-faces`."""
    operation = OPERATIONS.get(arguments[0]) if arguments else None
    parameters = operation.parameters if operation else {}
    flags = {f"--{name}" for name, option in parameters.items() if option.kind == "flag"}
    result: list[str] = []
    for argument in arguments:
        flag, _, word = argument.partition("=")
        if result and result[-1] in flags and argument.lower() in ("true", "false"):
            flag, word = result.pop(), argument
        value = FLAG_WORDS.get(word.lower()) if flag in flags else None
        result.append(argument if value is None else flag if value else f"--no-{flag[2:]}")
    return result


def _given(args: argparse.Namespace, names: Iterable[str]) -> dict[str, str]:
    return {name: str(value) for name in names if (value := getattr(args, name, None)) is not None}


def _run(operation: AnyOperation, args: argparse.Namespace, settings: Settings) -> int:
    query = _given(args, operation.parameters)
    suffix = str(args.out).lower().rpartition(".")[2]
    is_implied = "output" in operation.options and suffix in operation.outputs and not args.batch
    try:
        defaults: dict[str, JsonValue | str] = {"output": suffix} if is_implied else {}
        if getattr(args, "proof", None):
            defaults = _saved_proof(args.proof, operation, settings.limits)
        call = Call(operation, query.items(), settings.limits, Hints(), defaults)
        data = _read(args.file, settings.limits)
        clock = Clock(settings.deadline_seconds if "PLANARIUM_DEADLINE_SECONDS" in os.environ else math.inf)
        watch(clock.enforce)
        if args.batch:
            return _run_batch(call, data, args.out, args.jobs)
        with _progress_shown(clock) if sys.stderr.isatty() else contextlib.nullcontext():
            answer = call.answer(data)
        with _output(args.out) as out:
            out.write(answer.body)
        return YES if answer.is_yes else NO
    except OSError:
        raise
    except Exception as error:
        refused = problems.as_refusal(error)
        sys.stdout.buffer.write(problems.encode(problems.document(refused)))
        if _status_of(error) == ERROR:
            print(f"planarium: {refused.detail}", *([] if refused is error else [trace(error)]), file=sys.stderr)
        return _status_of(error)
    finally:
        watch(None)


def _status_of(error: Exception) -> int:
    """A proof that there is no such numbering, cycle or embedding is a no."""
    return NO if isinstance(error, NoStNumbering | NotHamiltonian | NoSuchEmbedding) else ERROR


@contextlib.contextmanager
def _progress_shown(clock: Clock) -> Iterator[None]:
    shown = ""

    def show() -> None:
        nonlocal shown
        clock.enforce()
        if (text := progress()) != shown:
            print(f"\r{text:{len(shown)}}", end="", file=sys.stderr, flush=True)
            shown = text

    watch(show, 0.1)
    try:
        yield
    finally:
        print(end="\n" if shown else "", file=sys.stderr)


def _run_batch(call: Call, data: bytes, path: str | None, processes: int) -> int:
    """The status is the worst of all lines."""
    lines, status, yes = Batch(call, data), YES, 0
    with _output(path) as out:
        shows_progress = sys.stderr.isatty() and not out.isatty()
        for done in jobs.answers(lines, processes, _status_of):
            out.write(done.text)
            status, yes = max(status, done.status, NO if done.no else YES), yes + done.yes
            if shows_progress:
                print(
                    f"\r{done.index:,} of {lines.line_count:,} graphs, {yes:,} yes", end="", file=sys.stderr, flush=True
                )
        print(end="\n" if shows_progress else "", file=sys.stderr)
    return status


def _saved_proof(path: str, operation: AnyOperation, limits: Limits) -> dict[str, JsonValue | str]:
    """The options of /verify that a saved answer holds."""
    text = JsonText(to_utf8(_read(path, limits), None, []), limits)
    if text.kind(text.root) != OBJECT:
        raise Invalid("--proof takes an answer as it was saved: one JSON object.")
    members = text.members(text.root, "#")
    return {
        name: JsonValue(text, members[name])
        for name in (*operation.options, *operation.option_set.body_members)
        if name in members
    }


def _read(path: str, limits: Limits) -> bytes:
    with contextlib.nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        data = file.read(limits.max_body_bytes + 1)
    if len(data) > limits.max_body_bytes:
        raise limits.exceeded("max_body_bytes")
    return inflate.inflate(data, limits) if data.startswith(inflate.MAGIC) else data


@contextlib.contextmanager
def _output(path: str | None) -> Iterator[BinaryIO]:
    with contextlib.nullcontext(sys.stdout.buffer) if path in (None, "-") else open(str(path), "wb") as file:
        yield file
        file.flush()
