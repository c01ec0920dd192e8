"""The entry of the `planarium` command, whose parts are in `service.command`."""

import gc
import os
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, by default the process's own, and return its exit status."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # shapely loads NumPy, which would start a thread for each core
    # Loading modules makes many objects and no garbage. Searching them for some, now and again at the exit, would take
    # a tenth of a small call.
    gc.disable()
    from service.command.main import run_command

    gc.freeze()
    gc.enable()
    return run_command(arguments)
