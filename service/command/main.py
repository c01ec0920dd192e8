"""What the `planarium` command does: it runs the server, or an operation without one.

Loading modules takes longer than answering a small graph, so each is imported only where it is needed.
"""

import math
import os
import sys
from collections.abc import Sequence

from core.errors import Invalid
from core.formats.decoding import to_utf8
from core.formats.hints import Hints
from core.formats.json.text import OBJECT, JsonText, JsonValue
from core.limits import Limits
from core.support.deadline import watch
from service.call import Call
from service.command import files
from service.command.arguments import Arguments, parse
from service.command.status import ERROR, PIPE_CLOSED, YES, say, status_of
from service.operations import OPERATIONS
from service.operations.options import Sent
from service.operations.row import AnyOperation
from service.settings import BadSetting, Settings, load_settings


def run_command(arguments: Sequence[str] | None) -> int:
    """Run the command with these arguments, by default the process's own, and return its exit status."""
    args = parse(sys.argv[1:] if arguments is None else arguments)
    try:
        if args.command == "serve":
            return _serve(load_settings(flags=args.options))
        return _run(OPERATIONS[args.command], args, load_settings())
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails too
        return PIPE_CLOSED
    except BadSetting as error:
        say(str(error))
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error))
    except KeyboardInterrupt:
        say("interrupted")
    return ERROR


def _serve(settings: Settings) -> int:
    if not hasattr(os, "fork"):
        say("serve needs gunicorn, which does not run on Windows. Use WSL or the container image.")
        return ERROR
    from service.web.server import serve

    serve(settings)
    return YES


def _run(operation: AnyOperation, args: Arguments, settings: Settings) -> int:
    if args.jobs > 1 and not hasattr(os, "fork"):
        say("--jobs needs fork, which Windows does not have. Leave it out, or use WSL or the container image.")
        return ERROR
    deadline = settings.deadline_seconds if "PLANARIUM_DEADLINE_SECONDS" in os.environ else math.inf
    try:
        defaults: dict[str, Sent] = {}
        if args.proof:
            defaults = _saved_proof(args.proof, operation, settings.limits)
        elif not args.is_batch and (form := files.form_named(args.out, operation.outputs)) not in (None, "json"):
            defaults = {"output": str(form)}
        call = Call(operation, args.options.items(), settings.limits, Hints(), defaults)
        if args.is_batch:
            from service.command.many import run_batch

            return run_batch(call, args.keep, args.file, args.out, args.jobs, deadline)
        from service.command.single import run_single

        return run_single(call, args.file, args.out, deadline)
    except OSError:
        raise
    except Exception as error:
        _report(error, is_filter=args.keep is not None)
        return status_of(error)
    finally:
        watch(None)


def _report(error: Exception, is_filter: bool) -> None:
    """Write the problem as the service would, unless the output is for graphs, and name an error on standard error."""
    from service import problems
    from service.logs import trace

    refused = problems.as_refusal(error)
    if not is_filter:
        sys.stdout.buffer.write(problems.encode(problems.document(refused)))
        sys.stdout.buffer.flush()
    if status_of(error) == ERROR:
        say(refused.detail if refused is error else f"{refused.detail} {trace(error)}")


def _saved_proof(path: str, operation: AnyOperation, limits: Limits) -> dict[str, Sent]:
    """Return the options of /verify that a saved answer holds."""
    text = JsonText(to_utf8(files.read_whole(path, limits), None, []), limits)
    if text.kind(text.root) != OBJECT:
        raise Invalid("--proof takes an answer as it was saved: one JSON object.")
    members = text.members(text.root, "#")
    names = [*operation.options, *operation.option_set.body_members]
    return {name: JsonValue(text, members[name]) for name in names if name in members}
